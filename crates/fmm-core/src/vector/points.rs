//! Between points and expansions, a point to a lane.

use fearless_simd::{f64x8, prelude::*};
use num_complex::Complex;

use super::lanes::{Lanes, RECIPROCALS, WIDTH, zero_padded};
use super::ln;
use crate::scalar::reciprocal;
use crate::{Charges, Disc, Values};

/// Vectors of points whose powers advance together, which hides latency and shares the lane sums.
const GROUP: usize = 4;

#[cfg_attr(not(debugging), inline(always))]
pub(super) fn p2m<S: Simd>(
    simd: S,
    sources: Charges<'_>,
    disc: Disc,
    multipole: &mut [Complex<f64>],
) {
    for start in (0..sources.len()).step_by(GROUP * WIDTH) {
        let [mut powers, mut ratios] = [[Lanes::splat(simd, Complex::ZERO); GROUP]; 2];
        for (member, first) in (start..sources.len()).step_by(WIDTH).take(GROUP).enumerate() {
            powers[member] = Lanes::real(zero_padded(simd, &sources.charges[first..sources.len()]));
            ratios[member] = Lanes::offsets(simd, &sources.points[first..], disc.centre)
                .times(reciprocal(disc.radius));
        }
        add_geometric(powers, ratios, multipole);
    }
}

#[cfg_attr(not(debugging), inline(always))]
pub(super) fn p2l<S: Simd>(
    simd: S,
    sources: Charges<'_>,
    disc: Disc,
    local: &mut [Complex<f64>],
    potential: bool,
) {
    let Some((constant, series)) = local.split_first_mut() else { return };
    for start in (0..sources.len()).step_by(GROUP * WIDTH) {
        let [mut powers, mut ratios] = [[Lanes::splat(simd, Complex::ZERO); GROUP]; 2];
        for (member, first) in (start..sources.len()).step_by(WIDTH).take(GROUP).enumerate() {
            let charges = zero_padded(simd, &sources.charges[first..sources.len()]);
            let offsets = Lanes::offsets(simd, &sources.points[first..sources.len()], disc.centre);
            let inverse = offsets.inv();
            powers[member] = inverse.scale(-charges);
            ratios[member] = inverse.times(disc.radius);
            if potential {
                constant.re += 0.5 * Lanes::real(charges * ln(offsets.norm_sqr())).total().re;
            }
        }
        add_geometric(powers, ratios, series);
    }
}

/// Adds Σ power · ratioᵏ over all lanes to coefficient k.
#[cfg_attr(not(debugging), inline(always))]
fn add_geometric<S: Simd>(
    mut powers: [Lanes<S>; GROUP],
    ratios: [Lanes<S>; GROUP],
    series: &mut [Complex<f64>],
) {
    for coefficient in series {
        *coefficient += ((powers[0] + powers[1]) + (powers[2] + powers[3])).total();
        for member in 0..GROUP {
            powers[member] = powers[member] * ratios[member];
        }
    }
}

#[cfg_attr(not(debugging), inline(always))]
pub(super) fn l2p<S: Simd>(
    simd: S,
    disc: Disc,
    local: &[Complex<f64>],
    targets: &[[f64; 2]],
    values: &mut Values<'_>,
) {
    let Some((constant, series)) = local.split_first() else { return };
    for (index, points) in targets.chunks(WIDTH).enumerate() {
        let u = Lanes::offsets(simd, points, disc.centre).times(reciprocal(disc.radius));
        let mut potential = f64x8::splat(simd, constant.re);
        if values.potentials.is_some() {
            potential += (polynomial::<S, true>(series, u) * u).re * disc.radius;
        }
        polynomial::<S, false>(series, u).conj().add_to(
            potential,
            values,
            index * WIDTH,
            points.len(),
        );
    }
}

#[cfg_attr(not(debugging), inline(always))]
pub(super) fn m2p<S: Simd>(
    simd: S,
    disc: Disc,
    multipole: &[Complex<f64>],
    targets: &[[f64; 2]],
    values: &mut Values<'_>,
) {
    let Some((charge, moments)) = multipole.split_first() else { return };
    for (index, points) in targets.chunks(WIDTH).enumerate() {
        let offsets = Lanes::offsets(simd, points, disc.centre);
        let inverse = offsets.inv();
        let w = inverse.times(disc.radius);
        let mut potential = f64x8::splat(simd, 0.0);
        if values.potentials.is_some() {
            potential = ln(offsets.norm_sqr()) * (0.5 * charge.re)
                - (polynomial::<S, true>(moments, w) * w).re;
        }
        let field = polynomial::<S, false>(multipole, w) * inverse;
        field.conj().add_to(potential, values, index * WIDTH, points.len());
    }
}

/// Σ cₖ uᵏ, or Σ cₖ uᵏ / (k + 1) if `INTEGRATE`. Even and odd terms run as two Horner chains.
#[cfg_attr(not(debugging), inline(always))]
fn polynomial<S: Simd, const INTEGRATE: bool>(series: &[Complex<f64>], u: Lanes<S>) -> Lanes<S> {
    let simd = u.re.simd;
    let coefficient = |k: usize| if INTEGRATE { series[k] * RECIPROCALS[k + 1] } else { series[k] };
    let square = u * u;
    let mut odd = Lanes::splat(simd, Complex::ZERO);
    let mut even =
        if series.len() % 2 == 1 { Lanes::splat(simd, coefficient(series.len() - 1)) } else { odd };
    for pair in (0..series.len() / 2).rev() {
        even = even.mul_add(square, Lanes::splat(simd, coefficient(2 * pair)));
        odd = odd.mul_add(square, Lanes::splat(simd, coefficient(2 * pair + 1)));
    }
    odd.mul_add(u, even)
}
