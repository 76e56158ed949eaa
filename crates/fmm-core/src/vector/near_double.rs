//! P2P in `f64`.

use fearless_simd::{f64x8, prelude::*};
use num_complex::Complex;

use super::lanes::{Lanes, WIDTH};
use super::ln;
use crate::{Charges, Fused, Values};

/// The square of the least distance between distinct points.
const COINCIDENT: f64 = 1e-300;

/// `targets` start at entry `first` of `values`.
#[inline(always)]
pub(super) fn p2p<S: Simd>(
    simd: S,
    run: Charges<'_>,
    targets: &[[f64; 2]],
    first: usize,
    values: &mut Values<'_>,
) {
    for (index, points) in targets.chunks(WIDTH).enumerate() {
        let at = Lanes::offsets(simd, points, [0.0; 2]);
        let (field, potential) = if values.potentials.is_some() {
            sum::<S, true>(run, at)
        } else {
            sum::<S, false>(run, at)
        };
        field.add_to(potential * 0.5, values, first + index * WIDTH, points.len());
    }
}

/// The field, and Σ q ln d².
#[inline(always)]
fn sum<S: Simd, const POTENTIAL: bool>(run: Charges<'_>, at: Lanes<S>) -> (Lanes<S>, f64x8<S>) {
    let simd = at.re.simd;
    let zero = f64x8::splat(simd, 0.0);
    let (mut field, mut potential) = (Lanes::splat(simd, Complex::ZERO), zero);
    for (&[x, y], &charge) in run.points.iter().zip(run.charges) {
        let offset = Lanes { re: at.re - x, im: at.im - y };
        let square = offset.norm_sqr();
        let apart = square.simd_gt(COINCIDENT);
        let strength = apart.select(f64x8::splat(simd, charge) / square, zero);
        field.re = offset.re.fma(strength, field.re);
        field.im = offset.im.fma(strength, field.im);
        if POTENTIAL {
            potential = apart.select(ln(square).fma(charge, potential), potential);
        }
    }
    (field, potential)
}
