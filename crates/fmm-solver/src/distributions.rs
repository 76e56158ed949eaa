//! The point sets on which the tests and the benchmarks measure the solver, and their measure of error.
//!
//! Shared by the crates of this workspace, and no part of the public interface.

use fmm_core::{Charges, Value, scalar};
use rayon::prelude::*;

/// The first three are those of section 4.1 of "A Provably Fast Multipole Method".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Distribution {
    /// In the unit square.
    Uniform,
    /// A fifth in the unit square, and a fifth in each of four discs of radius 1/4 to 1/256.
    Nested,
    /// On the diagonal: halving from 1e25 down to 1e-25, and the rest evenly below that.
    QuasiConverging,
    /// Evenly on the unit circle.
    Circle,
    /// In a square of side 1e-3, at 1e9 from the origin, where floats are so sparse that some coincide.
    FarCluster,
    /// In tight clumps of 40, which put the charge at the rims of the cells.
    Clumps,
}

impl Distribution {
    /// Every distribution.
    pub const ALL: [Self; 6] = [
        Self::Uniform,
        Self::Nested,
        Self::QuasiConverging,
        Self::Circle,
        Self::FarCluster,
        Self::Clumps,
    ];

    /// Draws `count` points. `unit` gives random numbers in `[0, 1)`.
    pub fn points(self, count: usize, mut unit: impl FnMut() -> f64) -> Vec<[f64; 2]> {
        let polar = |radius: f64, turn: f64| {
            let (sin, cos) = libm::sincos(std::f64::consts::TAU * turn);
            [radius * cos, radius * sin]
        };
        let mut clump = [0.0; 2];
        let point = |i: usize| match self {
            Self::Nested if !i.is_multiple_of(5) => {
                polar(unit().sqrt() / f64::from(1 << (2 * (i % 5))), unit()).map(|v| 0.5 + v)
            }
            Self::Uniform | Self::Nested => [unit(), unit()],
            Self::QuasiConverging => {
                let halving = libm::scalbn(0.75e25, -(i.min(200) as i32));
                [if halving > 1e-25 { halving } else { 1e-25 * (count - i) as f64 / count as f64 };
                    2]
            }
            Self::Circle => polar(1.0, i as f64 / count as f64),
            Self::FarCluster => [1e9 + 1e-3 * unit(), -1e9 + 1e-3 * unit()],
            Self::Clumps => {
                if i.is_multiple_of(40) {
                    clump = [unit(), unit()];
                }
                clump.map(|centre| centre + 0.05 * unit() / (count as f64).sqrt())
            }
        };
        (0..count).map(point).collect()
    }
}

/// The direct sum at each target, in parallel.
pub fn direct(sources: Charges<'_>, targets: &[[f64; 2]]) -> Vec<Value> {
    targets.par_iter().map(|&target| scalar::p2p(sources, target)).collect()
}

/// The relative L2 error of section 4.1.
pub fn relative_error(fields: &[[f64; 2]], exact: impl IntoIterator<Item = [f64; 2]>) -> f64 {
    let (mut error, mut norm) = (0.0, 0.0);
    for (field, exact) in fields.iter().zip(exact) {
        error += (field[0] - exact[0]).powi(2) + (field[1] - exact[1]).powi(2);
        norm += exact[0].powi(2) + exact[1].powi(2);
    }
    (error / norm).sqrt()
}
