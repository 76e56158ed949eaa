//! The vector forms. Widths and sum orders are fixed, and only exactly rounded operations are used,
//! so every instruction set that fuses gives the same bits.

mod lanes;
mod logarithm;
mod near;
mod near_double;
mod near_single;
mod points;
mod translate;

use num_complex::Complex;

pub use logarithm::ln;
pub use near::{NearField, Precision};

use crate::{Charges, Disc, InstructionSet, MAX_TERMS, Values, scalar, vectorised};

/// The operators of [`scalar`] on many points or cells at once. They allocate nothing.
///
/// Expansions are in `f64`, whose range spans any tree. P2P, where the time goes, is in
/// [`NearField`] and can use `f32`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Operators {
    instructions: InstructionSet,
}

impl Operators {
    /// Operators that run on the given instructions. The default is the fastest that there are.
    pub fn new(instructions: InstructionSet) -> Self {
        Self { instructions }
    }

    /// As [`scalar::p2m`].
    pub fn p2m(&self, sources: Charges<'_>, disc: Disc, multipole: &mut [Complex<f64>]) {
        vectorised!(self.instructions, simd => points::p2m(simd, sources, disc, usable(multipole)));
    }

    /// As [`scalar::m2m`].
    pub fn m2m(
        &self,
        child: Disc,
        multipole: &[Complex<f64>],
        parent: Disc,
        sum: &mut [Complex<f64>],
    ) {
        vectorised!(self.instructions, _ => scalar::m2m(child, multipole, parent, usable(sum)));
    }

    /// As [`scalar::m2l`], for each of `sources`. The constant term is left out unless `potential`.
    pub fn m2l(
        &self,
        sources: &[(Disc, &[Complex<f64>])],
        target: Disc,
        local: &mut [Complex<f64>],
        potential: bool,
    ) {
        for sources in sources.chunk_by(|a, b| a.1.len() == b.1.len()) {
            vectorised!(self.instructions, simd => translate::m2l(simd, sources, target, usable(local), potential));
        }
    }

    /// As [`scalar::p2l`]. The constant term is left out unless `potential`.
    pub fn p2l(
        &self,
        sources: Charges<'_>,
        disc: Disc,
        local: &mut [Complex<f64>],
        potential: bool,
    ) {
        vectorised!(self.instructions, simd => points::p2l(simd, sources, disc, usable(local), potential));
    }

    /// As [`scalar::l2l`].
    pub fn l2l(&self, parent: Disc, local: &[Complex<f64>], child: Disc, sum: &mut [Complex<f64>]) {
        vectorised!(self.instructions, _ => scalar::l2l(parent, local, child, usable(sum)));
    }

    /// Adds [`scalar::l2p`] at each of `targets` to `values`.
    pub fn l2p(
        &self,
        disc: Disc,
        local: &[Complex<f64>],
        targets: &[[f64; 2]],
        values: &mut Values<'_>,
    ) {
        let local = &local[..local.len().min(MAX_TERMS + 1)];
        vectorised!(self.instructions, simd => points::l2p(simd, disc, local, targets, values));
    }

    /// Adds [`scalar::m2p`] at each of `targets` to `values`.
    pub fn m2p(
        &self,
        disc: Disc,
        multipole: &[Complex<f64>],
        targets: &[[f64; 2]],
        values: &mut Values<'_>,
    ) {
        let multipole = &multipole[..multipole.len().min(MAX_TERMS + 1)];
        vectorised!(self.instructions, simd => points::m2p(simd, disc, multipole, targets, values));
    }
}

#[cfg_attr(not(debugging), inline(always))]
fn usable(expansion: &mut [Complex<f64>]) -> &mut [Complex<f64>] {
    let count = expansion.len().min(MAX_TERMS + 1);
    &mut expansion[..count]
}
