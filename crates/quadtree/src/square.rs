use rayon::prelude::*;

/// For passes that do little with each point.
pub(crate) const POINTS_PER_TASK: usize = 1 << 14;

/// A square of the binary grid: its side is a power of two, and its corners are multiples of that.
///
/// A square includes the borders that face the axes, and a coordinate of zero counts as positive.
/// Two more kinds complete the grid: a single point, with side zero, and a square centred on the
/// origin, for points on both sides of an axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Square {
    /// The corner nearest to the origin. Unlike the others, it is always a float, however small the side.
    corner: [f64; 2],
    negative: [bool; 2],
    centred: bool,
    side: f64,
}

impl Square {
    /// The length of a side: zero, or a power of two.
    pub fn side(&self) -> f64 {
        self.side
    }

    /// The centre, rounded to the nearest float.
    pub fn centre(&self) -> [f64; 2] {
        let half = if self.centred { 0.0 } else { self.side / 2.0 };
        [0, 1].map(|axis| self.corner[axis] + if self.negative[axis] { -half } else { half })
    }

    /// The square of the grid with this side that covers this one. `side` is a power of two; one that
    /// is no larger gives the same square.
    pub fn enlarged(&self, side: f64) -> Self {
        if side <= self.side {
            return *self;
        }
        Self { corner: self.corner.map(|value| truncate(value, side)), side, ..*self }
    }

    /// Whether the squares overlap or their borders meet.
    pub fn touches(&self, other: &Self) -> bool {
        (0..2).all(|axis| {
            let (a, b) = (self.corner[axis].abs(), other.corner[axis].abs());
            match (self.centred, other.centred) {
                (true, _) => b <= self.side / 2.0,
                (_, true) => a <= other.side / 2.0,
                _ if self.negative[axis] != other.negative[axis] => a == 0.0 && b == 0.0,
                _ => b - a <= self.side && a - b <= other.side,
            }
        })
    }

    pub(crate) fn point(point: [f64; 2]) -> Self {
        Self { corner: point, negative: point.map(|value| value < 0.0), centred: false, side: 0.0 }
    }

    /// The smallest square that covers a rectangle.
    pub(crate) fn covering(min: [f64; 2], max: [f64; 2]) -> Self {
        if (0..2).any(|axis| min[axis] < 0.0 && max[axis] >= 0.0) {
            let reach =
                min.iter().chain(&max).fold(0.0, |reach: f64, value| reach.max(value.abs()));
            return Self {
                corner: [0.0; 2],
                negative: [false; 2],
                centred: true,
                side: 2.0 * common_side(0.0, reach),
            };
        }
        Self::point(min).enlarged(common_side(min[0], max[0]).max(common_side(min[1], max[1])))
    }

    /// The smallest square that covers the points of some items, of which there is at least one.
    pub(crate) fn around<T: Sync>(items: &[T], point: impl Fn(&T) -> [f64; 2] + Sync) -> Self {
        type Bounds = ([f64; 2], [f64; 2]);
        let join = |a: Bounds, b: Bounds| {
            let lower =
                [0, 1].map(|axis| if b.0[axis] < a.0[axis] { b.0[axis] } else { a.0[axis] });
            (lower, [0, 1].map(|axis| if b.1[axis] > a.1[axis] { b.1[axis] } else { a.1[axis] }))
        };
        let first = (point(&items[0]), point(&items[0]));
        let bounds = |chunk: &[T]| chunk.iter().map(&point).map(|p| (p, p)).fold(first, join);
        let (min, max) = items.par_chunks(POINTS_PER_TASK).map(bounds).reduce(|| first, join);
        Self::covering(min, max)
    }

    /// The part that holds a column and a row of the [ruler](Square::ruler) for `levels`, and has the
    /// side of `kept` levels.
    pub(crate) fn part(&self, place: [u32; 2], levels: u32, kept: u32) -> Self {
        let (side, sign) =
            (self.side / f64::from(1 << kept), u32::from(self.centred) << (levels - 1));
        let negative = [0, 1].map(|axis| self.negative[axis] || place[axis] & sign != 0);
        let corner = [0, 1].map(|axis| {
            let steps = (place[axis] & !sign) >> (levels - kept);
            let size = self.corner[axis].abs() + f64::from(steps) * side;
            if negative[axis] { -size } else { size }
        });
        Self { corner, negative, centred: false, side }
    }

    /// Gives a point's column or row when this square is cut into 2^`levels` of them.
    ///
    /// They count away from the axes, and the negative half of a centred square comes second.
    pub(crate) fn ruler(&self, levels: u32) -> impl Fn([f64; 2], usize) -> u32 + Sync + use<> {
        let (base, scale) = (self.corner.map(f64::abs), f64::from(1 << levels) / self.side);
        let sign = u32::from(self.centred) << (levels - 1);
        // The subtraction is exact, since the corner is the point less some low bits.
        move |point, axis| {
            ((point[axis].abs() - base[axis]) * scale) as u32
                | if point[axis] < 0.0 { sign } else { 0 }
        }
    }
}

/// Rounds towards zero, to a multiple of a power of two.
fn truncate(value: f64, unit: f64) -> f64 {
    let units = value / unit;
    if units.abs() >= (1u64 << 53) as f64 { value } else { units as i64 as f64 * unit }
}

/// The least power of two at which two numbers of one sign truncate alike; zero if they are equal.
fn common_side(a: f64, b: f64) -> f64 {
    let (a, b) = (a.abs().to_bits(), b.abs().to_bits());
    if a == b {
        return 0.0;
    }
    let leading_unit = f64::from_bits(a.max(b) & (0x7ff << 52)).max(f64::MIN_POSITIVE);
    let differing_bits = (u64::BITS - (a ^ b).leading_zeros()).min(53);
    leading_unit * ((1u64 << differing_bits) as f64 * f64::EPSILON)
}
