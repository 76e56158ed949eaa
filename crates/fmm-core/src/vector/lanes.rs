//! Eight complex numbers side by side.

use std::ops::{Add, Mul};

use fearless_simd::{f64x8, prelude::*};
use num_complex::Complex;

use crate::{Fused, MAX_TERMS, Values};

pub(super) const WIDTH: usize = 8;

/// 1/k, and 0 for k = 0.
pub(super) const RECIPROCALS: [f64; MAX_TERMS + 1] = {
    let mut table = [0.0; MAX_TERMS + 1];
    let mut k = 1;
    while k <= MAX_TERMS {
        table[k] = 1.0 / k as f64;
        k += 1;
    }
    table
};

#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Simd> {
    pub(super) re: f64x8<S>,
    pub(super) im: f64x8<S>,
}

impl<S: Simd> Lanes<S> {
    #[cfg_attr(not(debugging), inline(always))]
    pub(super) fn splat(simd: S, value: Complex<f64>) -> Self {
        Self { re: f64x8::splat(simd, value.re), im: f64x8::splat(simd, value.im) }
    }

    #[cfg_attr(not(debugging), inline(always))]
    pub(super) fn real(re: f64x8<S>) -> Self {
        Self { re, im: f64x8::splat(re.simd, 0.0) }
    }

    /// The first eight of `points`, less `origin`. Spare lanes repeat the last point.
    #[cfg_attr(not(debugging), inline(always))]
    pub(super) fn offsets(simd: S, points: &[[f64; 2]], origin: [f64; 2]) -> Self {
        let padded: [[f64; 2]; WIDTH] = padded(points);
        let (low, high) = padded.as_flattened().split_at(WIDTH);
        let (x, y) = f64x8::from_slice(simd, low).deinterleave(f64x8::from_slice(simd, high));
        Self { re: x - origin[0], im: y - origin[1] }
    }

    #[cfg_attr(not(debugging), inline(always))]
    pub(super) fn scale(self, factor: f64x8<S>) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    #[cfg_attr(not(debugging), inline(always))]
    pub(super) fn times(self, factor: f64) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    #[cfg_attr(not(debugging), inline(always))]
    pub(super) fn norm_sqr(self) -> f64x8<S> {
        self.re.fma(self.re, self.im * self.im)
    }

    #[cfg_attr(not(debugging), inline(always))]
    pub(super) fn conj(self) -> Self {
        Self { re: self.re, im: -self.im }
    }

    #[cfg_attr(not(debugging), inline(always))]
    pub(super) fn inv(self) -> Self {
        self.conj().scale(f64x8::splat(self.re.simd, 1.0) / self.norm_sqr())
    }

    /// self · factor + term.
    #[cfg_attr(not(debugging), inline(always))]
    pub(super) fn mul_add(self, factor: Self, term: Self) -> Self {
        Self {
            re: self.re.fma(factor.re, (-self.im).fma(factor.im, term.re)),
            im: self.re.fma(factor.im, self.im.fma(factor.re, term.im)),
        }
    }

    /// The sum over the lanes, in a fixed order.
    #[cfg_attr(not(debugging), inline(always))]
    pub(super) fn total(self) -> Complex<f64> {
        let (low, high) = self.re.interleave(self.im);
        let (low, high) = (low + high).split();
        let (low, high) = (low + high).split();
        let sum = low + high;
        Complex::new(sum[0], sum[1])
    }

    /// Adds the lanes to the fields of `count` targets from `first`, and `potential` to theirs.
    #[cfg_attr(not(debugging), inline(always))]
    pub(super) fn add_to(
        self,
        potential: f64x8<S>,
        values: &mut Values<'_>,
        first: usize,
        count: usize,
    ) {
        let (low, high) = self.re.interleave(self.im);
        let fields = values.fields.get_mut(first..).unwrap_or_default().as_flattened_mut();
        if count == WIDTH && fields.len() >= 2 * WIDTH {
            for (sums, terms) in fields.chunks_exact_mut(WIDTH).zip([low, high]) {
                (f64x8::from_slice(low.simd, sums) + terms).store_slice(sums);
            }
        } else {
            let terms = [low.to_array(), high.to_array()];
            fields
                .iter_mut()
                .zip(&terms.as_flattened()[..2 * count])
                .for_each(|(sum, term)| *sum += term);
        }
        if let Some(potentials) = &mut values.potentials {
            potentials
                .iter_mut()
                .skip(first)
                .zip(&potential.as_slice()[..count])
                .for_each(|(sum, term)| *sum += term);
        }
    }
}

impl<S: Simd> Add for Lanes<S> {
    type Output = Self;

    #[cfg_attr(not(debugging), inline(always))]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<S: Simd> Mul for Lanes<S> {
    type Output = Self;

    #[cfg_attr(not(debugging), inline(always))]
    fn mul(self, other: Self) -> Self {
        Self {
            re: self.re.fma(other.re, -(self.im * other.im)),
            im: self.re.fma(other.im, self.im * other.re),
        }
    }
}

/// The first N items of a non-empty slice, repeating the last where there are fewer.
#[cfg_attr(not(debugging), inline(always))]
pub(super) fn padded<T: Copy, const N: usize>(items: &[T]) -> [T; N] {
    if let Some(&chunk) = items.first_chunk() {
        return chunk;
    }
    let mut chunk = [items[0]; N];
    for (lane, item) in chunk.iter_mut().enumerate() {
        *item = items[lane.min(items.len() - 1)];
    }
    chunk
}

/// The first eight of a non-empty slice, with zeros in spare lanes.
#[cfg_attr(not(debugging), inline(always))]
pub(super) fn zero_padded<S: Simd>(simd: S, items: &[f64]) -> f64x8<S> {
    let lanes = f64x8::load_array(simd, [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
    lanes
        .simd_lt(items.len() as f64)
        .select(f64x8::load_array(simd, padded(items)), f64x8::splat(simd, 0.0))
}
