//! P2P: sources are copied into one run, and each is then broadcast against a vector of targets.

use super::near_double;
use super::near_single::{self, CAPACITY, Narrowed};
use crate::{Charges, InstructionSet, Values, vectorised};

/// The arithmetic of the direct sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Precision {
    /// `f32`, with a relative error below 2e-6 for every pair, however close or far from the origin.
    Single,
    /// `f64`, at about a third of the speed.
    Double,
}

/// The vector form of [`scalar::p2p`](crate::scalar::p2p), with its buffers (33 kB, inline).
#[derive(Clone, Debug)]
pub struct NearField {
    instructions: InstructionSet,
    precision: Precision,
    points: [[f64; 2]; CAPACITY],
    charges: [f64; CAPACITY],
    narrowed: Narrowed,
}

impl NearField {
    /// Buffers for one thread.
    pub fn new(precision: Precision, instructions: InstructionSet) -> Self {
        let narrowed = Narrowed::new();
        Self {
            instructions,
            precision,
            points: [[0.0; 2]; CAPACITY],
            charges: [0.0; CAPACITY],
            narrowed,
        }
    }

    /// Adds to `values` what all `sources` exert on each of `targets`.
    ///
    /// Where the targets carry charges too, give those as `own` rather than among the sources: the
    /// result is the same, but single precision then has no coincident pairs to look into.
    pub fn p2p<'a>(
        &mut self,
        targets: &'a [[f64; 2]],
        own: Option<&'a [f64]>,
        sources: impl IntoIterator<Item = Charges<'a>>,
        values: &mut Values<'_>,
    ) {
        let own = own.map(|charges| Charges { points: targets, charges });
        let mut leading = own.map_or(0, |own| own.len().min(CAPACITY));
        let mut filled = 0;
        for group in own.into_iter().chain(sources) {
            let mut first = 0;
            while first < group.len() {
                let count = (group.len() - first).min(CAPACITY - filled);
                self.points[filled..][..count].copy_from_slice(&group.points[first..][..count]);
                self.charges[filled..][..count].copy_from_slice(&group.charges[first..][..count]);
                (first, filled) = (first + count, filled + count);
                if filled == CAPACITY {
                    self.flush(filled, leading, targets, values);
                    (filled, leading) = (0, 0);
                }
            }
        }
        self.flush(filled, leading, targets, values);
    }

    /// The first `leading` sources of the run are the first `leading` targets.
    fn flush(
        &mut self,
        filled: usize,
        leading: usize,
        targets: &[[f64; 2]],
        values: &mut Values<'_>,
    ) {
        if filled == 0 || targets.is_empty() {
            return;
        }
        let run = Charges { points: &self.points[..filled], charges: &self.charges[..filled] };
        let narrowed = &mut self.narrowed;
        match self.precision {
            Precision::Single => vectorised!(self.instructions, simd => {
                near_single::p2p(simd, run, narrowed, leading, targets, values);
            }),
            Precision::Double => {
                vectorised!(self.instructions, simd => near_double::p2p(simd, run, targets, 0, values));
            }
        }
    }
}
