//! P2P in `f64`.

use std::f64::consts::LN_2;

use fearless_simd::{f64x8, prelude::*, u64x8};
use num_complex::Complex;

use super::lanes::{Lanes, WIDTH};
use super::ln;
use crate::{Charges, Fused, Values};

/// The square of the least distance between distinct points.
const COINCIDENT: f64 = 1e-300;

/// Sources whose logarithms wait for a loop of their own. In one loop with the fields, the chain of
/// dependent steps is too long for the processor to keep its divider busy.
const BLOCK: usize = 32;

/// `targets` start at entry `first` of `values`.
#[cfg_attr(not(debugging), inline(always))]
pub(super) fn p2p<S: Simd>(
    simd: S,
    run: Charges<'_>,
    targets: &[[f64; 2]],
    first: usize,
    values: &mut Values<'_>,
) {
    let are_alike = values.potentials.is_some()
        && run.charges.iter().fold(true, |all, &charge| all & (charge == run.charges[0]));
    let zero = f64x8::splat(simd, 0.0);
    let mut squares = [zero; BLOCK];
    for (index, points) in targets.chunks(WIDTH).enumerate() {
        let at = Lanes::offsets(simd, points, [0.0; 2]);
        let mut field = Lanes::splat(simd, Complex::ZERO);
        // Σ q ln d².
        let mut potential = zero;
        let sources = run.points.iter().zip(run.charges);
        if are_alike {
            let mut product = Product::one(simd);
            for (&point, &charge) in sources {
                product.multiply(receive(&mut field, at, point, charge));
            }
            potential = product.ln() * run.charges[0];
        } else if values.potentials.is_some() {
            for (points, charges) in run.points.chunks(BLOCK).zip(run.charges.chunks(BLOCK)) {
                for ((&point, &charge), square) in points.iter().zip(charges).zip(&mut squares) {
                    *square = receive(&mut field, at, point, charge);
                }
                for (&square, &charge) in squares.iter().zip(charges) {
                    potential = ln(square).fma(charge, potential);
                }
            }
        } else {
            for (&point, &charge) in sources {
                receive(&mut field, at, point, charge);
            }
        }
        field.add_to(potential * 0.5, values, first + index * WIDTH, points.len());
    }
}

/// Adds the field of one charge, and returns d², or 1 where the points coincide.
#[cfg_attr(not(debugging), inline(always))]
fn receive<S: Simd>(field: &mut Lanes<S>, at: Lanes<S>, [x, y]: [f64; 2], charge: f64) -> f64x8<S> {
    let (zero, one) = (f64x8::splat(at.re.simd, 0.0), f64x8::splat(at.re.simd, 1.0));
    let offset = Lanes { re: at.re - x, im: at.im - y };
    let square = offset.norm_sqr();
    let apart = square.simd_gt(COINCIDENT);
    // The charge comes last: charge / d² may overflow where charge / d does not.
    let inverse = apart.select(one / square, zero);
    field.re = (offset.re * inverse).fma(charge, field.re);
    field.im = (offset.im * inverse).fma(charge, field.im);
    apart.select(square, one)
}

/// A product that cannot overflow. Equal charges need only its logarithm, not one for each pair.
struct Product<S: Simd> {
    /// From 1 to 2.
    fraction: f64x8<S>,
    /// The power of two, in two's complement.
    exponent: u64x8<S>,
}

impl<S: Simd> Product<S> {
    const ONE: u64 = 1f64.to_bits();

    #[cfg_attr(not(debugging), inline(always))]
    fn one(simd: S) -> Self {
        Self { fraction: f64x8::splat(simd, 1.0), exponent: u64x8::splat(simd, 0) }
    }

    #[cfg_attr(not(debugging), inline(always))]
    fn multiply(&mut self, factor: f64x8<S>) {
        let bits = (self.fraction * factor).to_bits();
        self.exponent += (bits >> 52) - (Self::ONE >> 52);
        self.fraction = f64x8::from_bits(bits & ((1 << 52) - 1) | Self::ONE);
    }

    #[cfg_attr(not(debugging), inline(always))]
    fn ln(self) -> f64x8<S> {
        let exponent = self.exponent.to_array().map(|exponent| exponent as i64 as f64);
        f64x8::load_array(self.fraction.simd, exponent).fma(LN_2, ln(self.fraction))
    }
}
