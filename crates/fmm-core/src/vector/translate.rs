//! M2L, a source cell to a lane.

use fearless_simd::{f64x8, prelude::*};
use num_complex::Complex;

use super::lanes::{Lanes, RECIPROCALS, WIDTH, padded};
use super::ln;
use crate::{Disc, Fused, MAX_TERMS};

/// The most output coefficients that accumulate together.
const BLOCK: usize = 4;

/// `BINOMIALS[k][j]` is C(j + k, j).
static BINOMIALS: [[f64; MAX_TERMS]; MAX_TERMS + 1] = {
    let mut table = [[0.0; MAX_TERMS]; MAX_TERMS + 1];
    let mut row = [1u128; MAX_TERMS + 1];
    let mut j = 0;
    while j < MAX_TERMS {
        let (mut k, mut sum) = (0, 0);
        while k <= MAX_TERMS {
            table[k][j] = row[k] as f64;
            sum += row[k];
            row[k] = sum;
            k += 1;
        }
        j += 1;
    }
    table
};

type Source<'a> = (Disc, &'a [Complex<f64>]);

/// All `sources` have the same number of terms.
#[cfg_attr(not(debugging), inline(always))]
pub(super) fn m2l<S: Simd>(
    simd: S,
    sources: &[Source<'_>],
    target: Disc,
    local: &mut [Complex<f64>],
    potential: bool,
) {
    // Zeroing room for all 60 terms would take longer than a translation of 4.
    match local.len() {
        0 => {}
        1..=20 => translate::<S, 20>(simd, sources, target, local, potential),
        _ => translate::<S, { MAX_TERMS + 1 }>(simd, sources, target, local, potential),
    }
}

#[cfg_attr(not(debugging), inline(always))]
fn translate<S: Simd, const ROOM: usize>(
    simd: S,
    sources: &[Source<'_>],
    target: Disc,
    local: &mut [Complex<f64>],
    potential: bool,
) {
    let zero = Lanes::splat(simd, Complex::ZERO);
    let count = sources.first().map_or(0, |(_, multipole)| multipole.len()).min(local.len());
    if count == 0 {
        return;
    }
    let [mut moments, mut sums] = [[zero; ROOM]; 2];
    let (moments, sums) = (&mut moments[..count], &mut sums[..local.len()]);
    for batch in sources.chunks(WIDTH) {
        let lanes: [Source<'_>; WIDTH] = padded(batch);
        let (mut centres, mut radii, mut present) = ([[0.0; 2]; WIDTH], [0.0; WIDTH], [0.0; WIDTH]);
        for lane in 0..WIDTH {
            (centres[lane], radii[lane]) = (lanes[lane].0.centre, lanes[lane].0.radius);
            present[lane] = if lane < batch.len() { 1.0 } else { 0.0 };
        }
        let offsets = Lanes::offsets(simd, &centres, target.centre).times(-1.0);
        let inverse = offsets.inv();
        let ratio = inverse.scale(f64x8::load_array(simd, radii));
        gather(&lanes, Lanes::real(f64x8::load_array(simd, present)), ratio, moments);
        if potential {
            sums[0].re += moments[0].re * ln(offsets.norm_sqr()) * 0.5;
            for (moment, reciprocal) in moments.iter().zip(RECIPROCALS) {
                sums[0].re = moment.re.fma(-reciprocal, sums[0].re);
            }
        }
        convolve(moments, inverse, inverse.times(-target.radius), &mut sums[1..]);
    }
    for (coefficient, sum) in local.iter_mut().zip(sums) {
        *coefficient += sum.total();
    }
}

/// Sets `moments[k]` to mₖ · power · ratioᵏ.
#[cfg_attr(not(debugging), inline(always))]
fn gather<S: Simd>(
    lanes: &[Source<'_>; WIDTH],
    mut power: Lanes<S>,
    ratio: Lanes<S>,
    moments: &mut [Lanes<S>],
) {
    let mut multipoles = [&lanes[0].1[..moments.len()]; WIDTH];
    for lane in 0..WIDTH {
        multipoles[lane] = &lanes[lane].1[..moments.len()];
    }
    for (k, moment) in moments.iter_mut().enumerate() {
        let mut pairs = [[0.0; 2]; WIDTH];
        for lane in 0..WIDTH {
            pairs[lane] = [multipoles[lane][k].re, multipoles[lane][k].im];
        }
        *moment = Lanes::offsets(ratio.re.simd, &pairs, [0.0; 2]) * power;
        power = power * ratio;
    }
}

/// Adds power · ratioʲ · Σₖ C(j + k, j) · `moments[k]` to `sums[j]`.
#[cfg_attr(not(debugging), inline(always))]
fn convolve<S: Simd>(
    moments: &[Lanes<S>],
    mut power: Lanes<S>,
    ratio: Lanes<S>,
    sums: &mut [Lanes<S>],
) {
    // Eight registers of sums: fewer would wait on each other, and more would spill.
    let size = const { BLOCK * size_of::<S::f64s>() / size_of::<f64x8<S>>() };
    for (first, sums) in (0..MAX_TERMS).step_by(size).zip(sums.chunks_mut(size)) {
        let mut block = [Lanes::splat(ratio.re.simd, Complex::ZERO); BLOCK];
        for (moment, binomials) in moments.iter().zip(&BINOMIALS) {
            let binomials = &binomials[first..first + size];
            for j in 0..size {
                block[j].re = moment.re.fma(binomials[j], block[j].re);
                block[j].im = moment.im.fma(binomials[j], block[j].im);
            }
        }
        for (j, term) in block.into_iter().enumerate() {
            if let Some(sum) = sums.get_mut(j) {
                *sum = term.mul_add(power, *sum);
                power = power * ratio;
            }
        }
    }
}
