use fearless_simd::{SimdFloatElement, prelude::*};

use crate::Fused;

/// The layout of a float, and how far the series must go for its precision.
pub trait Real: SimdFloatElement {
    const FRACTION_BITS: u32;
    const BIAS: f64;
    const SERIES_TERMS: u32;

    fn of(value: f64) -> Self;
}

impl Real for f32 {
    const FRACTION_BITS: u32 = 23;
    const BIAS: f64 = 127.0;
    const SERIES_TERMS: u32 = 4;

    #[cfg_attr(not(unoptimised), inline(always))]
    fn of(value: f64) -> Self {
        value as f32
    }
}

impl Real for f64 {
    const FRACTION_BITS: u32 = 52;
    const BIAS: f64 = 1023.0;
    const SERIES_TERMS: u32 = 9;

    #[cfg_attr(not(unoptimised), inline(always))]
    fn of(value: f64) -> Self {
        value
    }
}

/// The natural logarithm of positive normal numbers, to a few units in the last place.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn ln<S: Simd, T: Real, V: SimdFloat<S, Element = T>>(x: V) -> V {
    let simd = x.token();
    let one = V::splat(simd, T::of(1.0));
    // x = 2^e · m with m in [√½, √2).
    let rounding = one.to_bits() - V::splat(simd, T::of(std::f64::consts::FRAC_1_SQRT_2)).to_bits();
    let biased = (x.to_bits() + rounding) >> T::FRACTION_BITS;
    let m = V::from_bits(x.to_bits() + one.to_bits() - (biased << T::FRACTION_BITS));
    // The low bits of 2^FRACTION_BITS count in ones, which turns the integer into a float.
    let carrier = (1u64 << T::FRACTION_BITS) as f64;
    let e =
        V::from_bits(biased | V::splat(simd, T::of(carrier)).to_bits()) - T::of(carrier + T::BIAS);
    // ln m = 2 atanh s = 2 (s + s³/3 + s⁵/5 + …), and |s| < 0.172.
    let s = (m - one) / (m + one);
    let square = s * s;
    let mut series = V::splat(simd, T::of(2.0 / f64::from(2 * T::SERIES_TERMS - 1)));
    for k in (0..T::SERIES_TERMS - 1).rev() {
        series = series.fma(square, V::splat(simd, T::of(2.0 / f64::from(2 * k + 1))));
    }
    e.fma(V::splat(simd, T::of(std::f64::consts::LN_2)), series * s)
}
