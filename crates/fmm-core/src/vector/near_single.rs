//! P2P in `f32`.
//!
//! Offsets from the middle of the targets are scaled so that theirs are at most 1, and kept as two
//! floats, high + low. One float serves for distant pairs, but its rounding would dominate the error of
//! the closest. Targets with a pair too close even for two floats are done again in `f64`.

use std::ops::Range;

use fearless_simd::{f32x16, f64x8, mask32x16, prelude::*};

use super::lanes::{Lanes, WIDTH, padded, zero_padded};
use super::{ln, near_double};
use crate::{Charges, Fused, Values};

/// Sources in a run: small enough for the first-level cache.
pub(super) const CAPACITY: usize = 768;

const TARGETS: usize = 2 * WIDTH;

/// Two floats resolve 2⁻⁴⁸, so a distance of 2⁻²⁴ still has 24 good bits.
const TOO_CLOSE: f32 = 1.0 / (1u64 << 48) as f32;

/// One float resolves 2⁻²⁴, so this distance still has 20 good bits.
const DISTANT: f32 = 1.0 / 16.0;

/// No source lies farther away than this many units, which keeps charge / d² well within range.
const MOST_REACH: f64 = 65536.0;

/// Sixteen sources in `f32`, as all x and then all y. Spare lanes repeat the last point, with no charge.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Block {
    high: [[f32; TARGETS]; 2],
    low: [[f32; TARGETS]; 2],
    charges: [f32; TARGETS],
}

/// A run of sources in `f32`.
#[derive(Clone, Debug)]
pub(super) struct Narrowed([Block; CAPACITY / TARGETS]);

impl Narrowed {
    pub(super) fn new() -> Self {
        Self([Block::default(); CAPACITY / TARGETS])
    }
}

/// The units of a run. They are powers of two, so scaling is exact.
#[derive(Clone, Copy)]
struct Frame<S: Simd> {
    simd: S,
    origin: [f64; 2],
    length: f64,
    charge: f64,
}

#[cfg_attr(not(debugging), inline(always))]
pub(super) fn p2p<S: Simd>(
    simd: S,
    run: Charges<'_>,
    narrowed: &mut Narrowed,
    leading: usize,
    targets: &[[f64; 2]],
    values: &mut Values<'_>,
) {
    let frame = Frame::around(simd, run, targets);
    let blocks = &mut narrowed.0[..run.len().div_ceil(TARGETS)];
    frame.narrow(run, blocks);
    let with_potential = values.potentials.is_some();
    let (mut total_charge, mut ln_length) = (0.0, 0.0);
    if with_potential {
        total_charge = run.charges.iter().sum();
        ln_length = ln(f64x8::splat(simd, frame.length))[0];
    }
    for (index, points) in targets.chunks(TARGETS).enumerate() {
        let first = index * TARGETS;
        let own = (index, leading.saturating_sub(first).min(points.len()));
        let mut sums = Sums::at(frame, points);
        if with_potential {
            sums.add_run::<true>(blocks, own, run.len());
        } else {
            sums.add_run::<false>(blocks, own, run.len());
        }
        let spare = (u64::MAX << points.len()) & sums.closest.simd_lt(TOO_CLOSE).to_bitmask();
        if sums.closest.simd_lt(TOO_CLOSE).to_bitmask() != spare {
            near_double::p2p(simd, run, points, first, values);
            continue;
        }
        let (x, y, potential) =
            (sums.field[0].widen(), sums.field[1].widen(), sums.potential.widen());
        for (half, (re, im, potential)) in
            [(x.0, y.0, potential.0), (x.1, y.1, potential.1)].into_iter().enumerate()
        {
            let first = first + half * WIDTH;
            let count = points.len().saturating_sub(half * WIDTH).min(WIDTH);
            let mut potential = potential * (0.5 * frame.charge);
            if with_potential {
                for lane in 0..count {
                    let own_charge =
                        if first + lane < leading { run.charges[first + lane] } else { 0.0 };
                    potential[lane] += (total_charge - own_charge) * ln_length;
                }
            }
            Lanes { re, im }
                .times(frame.charge / frame.length)
                .add_to(potential, values, first, count);
        }
    }
}

impl<S: Simd> Frame<S> {
    #[cfg_attr(not(debugging), inline(always))]
    fn around(simd: S, run: Charges<'_>, targets: &[[f64; 2]]) -> Self {
        let ([min, max], sources) = (bounds(simd, targets), bounds(simd, run.points));
        let origin = [(min[0] + max[0]) / 2.0, (min[1] + max[1]) / 2.0];
        let reach = |[min, max]: [[f64; 2]; 2]| {
            (max[0] - origin[0])
                .max(origin[0] - min[0])
                .max(max[1] - origin[1])
                .max(origin[1] - min[1])
        };
        let mut charge = f64x8::splat(simd, 1e-300);
        for charges in run.charges.chunks(WIDTH) {
            charge = charge.max(f64x8::load_array(simd, padded(charges)).abs());
        }
        let power_above = |value: f64| 2.0 * f64::from_bits(value.to_bits() & (0x7ff << 52));
        let length = power_above(reach([min, max]).max(reach(sources) / MOST_REACH).max(1e-150));
        Self { simd, origin, length, charge: power_above(charge.reduce_max()) }
    }

    /// The high and the low parts of x and y, for the first sixteen points.
    #[cfg_attr(not(debugging), inline(always))]
    fn split(self, points: &[[f64; 2]]) -> [[f32x16<S>; 2]; 2] {
        let back = &points[WIDTH.min(points.len() - 1)..];
        let front = Lanes::offsets(self.simd, points, self.origin).times(self.length.recip());
        let back = Lanes::offsets(self.simd, back, self.origin).times(self.length.recip());
        let high = [front.re.narrow(back.re), front.im.narrow(back.im)];
        let (x, y) = (high[0].widen(), high[1].widen());
        [high, [(front.re - x.0).narrow(back.re - x.1), (front.im - y.0).narrow(back.im - y.1)]]
    }

    #[cfg_attr(not(debugging), inline(always))]
    fn narrow(self, run: Charges<'_>, blocks: &mut [Block]) {
        let unit = self.charge.recip();
        let sources = run.points.chunks(TARGETS).zip(run.charges.chunks(TARGETS));
        for ((points, charges), block) in sources.zip(blocks) {
            let [high, low] = self.split(points);
            let back = match charges.get(WIDTH..) {
                None | Some([]) => f64x8::splat(self.simd, 0.0),
                Some(charges) => zero_padded(self.simd, charges),
            };
            *block = Block {
                high: [high[0].to_array(), high[1].to_array()],
                low: [low[0].to_array(), low[1].to_array()],
                charges: (zero_padded(self.simd, charges) * unit).narrow(back * unit).to_array(),
            };
        }
    }
}

/// The lowest and the highest corner of the box around some points.
#[cfg_attr(not(debugging), inline(always))]
fn bounds<S: Simd>(simd: S, points: &[[f64; 2]]) -> [[f64; 2]; 2] {
    let first = Lanes::offsets(simd, points, [0.0; 2]);
    let (mut min, mut max) = (first, first);
    for points in points.chunks(WIDTH).skip(1) {
        let at = Lanes::offsets(simd, points, [0.0; 2]);
        min = Lanes { re: min.re.min(at.re), im: min.im.min(at.im) };
        max = Lanes { re: max.re.max(at.re), im: max.im.max(at.im) };
    }
    [[min.re.reduce_min(), min.im.reduce_min()], [max.re.reduce_max(), max.im.reduce_max()]]
}

/// Sixteen targets and what they have received.
struct Sums<S: Simd> {
    high: [f32x16<S>; 2],
    low: [f32x16<S>; 2],
    field: [f32x16<S>; 2],
    /// Σ q ln d².
    potential: f32x16<S>,
    /// The least d².
    closest: f32x16<S>,
}

impl<S: Simd> Sums<S> {
    #[cfg_attr(not(debugging), inline(always))]
    fn at(frame: Frame<S>, points: &[[f64; 2]]) -> Self {
        let ([high, low], zero) = (frame.split(points), f32x16::splat(frame.simd, 0.0));
        Self { high, low, field: [zero; 2], potential: zero, closest: zero + 1.0 }
    }

    /// `blocks` hold `count` sources. `own` names a block, and how many of its first sources are these
    /// targets themselves, lane by lane.
    #[cfg_attr(not(debugging), inline(always))]
    fn add_run<const POTENTIAL: bool>(
        &mut self,
        blocks: &[Block],
        own: (usize, usize),
        count: usize,
    ) {
        // The blocks are sorted out first, since a branch on each would be unpredictable.
        let distant = self.distant(blocks);
        for index in ones(distant) {
            self.add_distant::<POTENTIAL>(&blocks[index]);
        }
        for index in ones(!distant & ((1 << blocks.len()) - 1)) {
            let own = if index == own.0 { own.1 } else { 0 };
            let filled = TARGETS.min(count - index * TARGETS);
            self.add_close::<POTENTIAL, true>(&blocks[index], 0..own);
            self.add_close::<POTENTIAL, false>(&blocks[index], own..filled);
        }
    }

    /// A bit for each block that is wholly [`DISTANT`] from the box around the targets.
    #[cfg_attr(not(debugging), inline(always))]
    fn distant(&self, blocks: &[Block]) -> u64 {
        let [x, y] = self.high;
        let (min, max) = ([x.reduce_min(), y.reduce_min()], [x.reduce_max(), y.reduce_max()]);
        let mut bits = 0;
        for (index, Block { high, .. }) in blocks.iter().enumerate() {
            let (x, y) = (f32x16::load_array(x.simd, high[0]), f32x16::load_array(x.simd, high[1]));
            let gap = (x - max[0]).max(-x + min[0]).max((y - max[1]).max(-y + min[1]));
            bits |= u64::from(gap.simd_gt(DISTANT).all_true()) << index;
        }
        bits
    }

    /// Two sources at a time: one chain of multiply-adds would be slower than the divider.
    #[cfg_attr(not(debugging), inline(always))]
    fn add_distant<const POTENTIAL: bool>(&mut self, block: &Block) {
        for lane in (0..TARGETS).step_by(2) {
            let (first, strength) = self.distant_pair::<POTENTIAL>(block, lane);
            let (x, y) = (first[0] * strength, first[1] * strength);
            let (second, strength) = self.distant_pair::<POTENTIAL>(block, lane + 1);
            self.field[0] += second[0].fma(strength, x);
            self.field[1] += second[1].fma(strength, y);
        }
    }

    /// The offsets from one source, and its strength.
    #[cfg_attr(not(debugging), inline(always))]
    fn distant_pair<const POTENTIAL: bool>(
        &mut self,
        block: &Block,
        lane: usize,
    ) -> ([f32x16<S>; 2], f32x16<S>) {
        let (dx, dy) = (self.high[0] - block.high[0][lane], self.high[1] - block.high[1][lane]);
        ([dx, dy], self.strength::<POTENTIAL>(dx.fma(dx, dy * dy), block.charges[lane]))
    }

    #[cfg_attr(not(debugging), inline(always))]
    fn add_close<const POTENTIAL: bool, const OWN: bool>(
        &mut self,
        block: &Block,
        lanes: Range<usize>,
    ) {
        let simd = self.closest.simd;
        for lane in lanes.start..lanes.end.min(TARGETS) {
            let dx = (self.high[0] - block.high[0][lane]) + (self.low[0] - block.low[0][lane]);
            let dy = (self.high[1] - block.high[1][lane]) + (self.low[1] - block.low[1][lane]);
            let mut square = dx.fma(dx, dy * dy);
            if OWN {
                // A point's offset from itself is zero, so with d² = 1 it adds nothing.
                square = mask32x16::from_bitmask(simd, 1 << lane)
                    .select(f32x16::splat(simd, 1.0), square);
            }
            self.closest = self.closest.min(square);
            let strength = self.strength::<POTENTIAL>(square, block.charges[lane]);
            self.field = [dx.fma(strength, self.field[0]), dy.fma(strength, self.field[1])];
        }
    }

    /// Adds the potential of a charge, and returns charge / d².
    #[cfg_attr(not(debugging), inline(always))]
    fn strength<const POTENTIAL: bool>(&mut self, square: f32x16<S>, charge: f32) -> f32x16<S> {
        if POTENTIAL {
            self.potential = ln(square).fma(charge, self.potential);
        }
        f32x16::splat(square.simd, charge) / square
    }
}

/// The places of the bits that are set.
#[cfg_attr(not(debugging), inline(always))]
fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}
