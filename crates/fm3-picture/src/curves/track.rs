//! The course of one edge.

use kurbo::{BezPath, ParamCurve, PathSeg, Point, Vec2};

/// Pieces that join end to end. The parameter runs from 0 to their number.
#[derive(Clone, Debug)]
pub(super) struct Track(pub(super) Vec<PathSeg>);

/// Each piece is tried at this many places when looking for a crossing.
const STEPS: usize = 8;

impl Track {
    pub(super) fn end(&self) -> f64 {
        self.0.len() as f64
    }

    pub(super) fn at(&self, t: f64) -> Point {
        let piece = (t as usize).min(self.0.len() - 1);
        self.0[piece].eval(t - piece as f64)
    }

    /// Going from `from` to `to`, the first parameter that is not inside; `to` if there is none.
    pub(super) fn exit(&self, [from, to]: [f64; 2], is_inside: impl Fn(Point) -> bool) -> f64 {
        let steps = STEPS * self.0.len();
        let place = |step: usize| from + (to - from) * step as f64 / steps as f64;
        match (0..=steps).find(|&step| !is_inside(self.at(place(step)))) {
            None => to,
            Some(0) => from,
            Some(step) => {
                let (mut inside, mut outside) = (place(step - 1), place(step));
                for _ in 0..16 {
                    let middle = f64::midpoint(inside, outside);
                    *if is_inside(self.at(middle)) { &mut inside } else { &mut outside } = middle;
                }
                outside
            }
        }
    }

    /// The part between two parameters, the lesser first.
    pub(super) fn part(&self, [from, to]: [f64; 2]) -> Self {
        let first = (from as usize).min(self.0.len() - 1);
        let last = (to.ceil() as usize).clamp(first + 1, self.0.len());
        let cut = |piece: usize| {
            let [from, to] = [from, to].map(|t| (t - piece as f64).clamp(0.0, 1.0));
            self.0[piece].subsegment(from..to)
        };
        Self((first..last).map(cut).collect())
    }

    pub(super) fn path(&self) -> BezPath {
        let mut path = BezPath::new();
        path.move_to(self.at(0.0));
        path.extend(self.0.iter().map(PathSeg::as_path_el));
        path
    }

    /// Points close enough to stand for the curve.
    pub(super) fn points(&self) -> impl Iterator<Item = Point> {
        (0..=STEPS * self.0.len()).map(|step| self.at(step as f64 / STEPS as f64))
    }

    pub(super) fn length(&self) -> f64 {
        self.points().zip(self.points().skip(1)).map(|(a, b)| a.distance(b)).sum()
    }

    /// The point that lies `distance` along it, and the unit direction there.
    pub(super) fn along(&self, mut distance: f64) -> (Point, Vec2) {
        let mut last = (self.at(0.0), Vec2::new(1.0, 0.0));
        for (a, b) in self.points().zip(self.points().skip(1)).filter(|(a, b)| a != b) {
            let step = a.distance(b);
            last = (a.lerp(b, (distance / step).clamp(0.0, 1.0)), (b - a) / step);
            distance -= step;
            if distance <= 0.0 {
                break;
            }
        }
        last
    }
}
