use bytemuck::{Pod, Zeroable};
use fmm_solver::engine::Cell;

/// The number of some points, and the rectangle around them.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Tally {
    pub(crate) min: [f64; 2],
    pub(crate) max: [f64; 2],
    pub(crate) count: u64,
    /// Zero unless it has been counted. A whole number, so that the order of adding does not matter.
    pub(crate) work: u64,
}

impl Tally {
    pub(crate) const EMPTY: Self =
        Self { min: [f64::INFINITY; 2], max: [f64::NEG_INFINITY; 2], count: 0, work: 0 };

    pub(crate) fn of(points: &[[f64; 2]]) -> Self {
        points.iter().fold(Self::EMPTY, |tally, &point| tally.add(point, 0))
    }

    #[inline]
    pub(crate) fn add(self, point: [f64; 2], work: u32) -> Self {
        self.merge(Self { min: point, max: point, count: 1, work: work.into() })
    }

    #[inline]
    pub(crate) fn merge(self, other: Self) -> Self {
        let (smaller, larger) =
            (|a, b| if a < b { a } else { b }, |a, b| if a > b { a } else { b });
        Self {
            min: [smaller(self.min[0], other.min[0]), smaller(self.min[1], other.min[1])],
            max: [larger(self.max[0], other.max[0]), larger(self.max[1], other.max[1])],
            count: self.count + other.count,
            work: self.work + other.work,
        }
    }

    pub(crate) fn centre(&self) -> [f64; 2] {
        [0, 1].map(|axis| (self.min[axis] + self.max[axis]) / 2.0)
    }

    pub(crate) fn side(&self) -> f64 {
        (self.max[0] - self.min[0]).max(self.max[1] - self.min[1])
    }

    pub(crate) fn is_point(&self) -> bool {
        self.side() <= Cell::COINCIDENT
    }
}
