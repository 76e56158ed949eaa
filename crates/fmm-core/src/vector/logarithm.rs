use fearless_simd::{SimdFloatElement, prelude::*};

use crate::Fused;

/// The layout of a float, and the series that its precision takes.
pub trait Real: SimdFloatElement {
    const FRACTION_BITS: u32;
    const BIAS: f64;
    /// 2 atanh(s) / s in powers of s², for |s| < 0.172: the Taylor series, economised by Chebyshev polynomials.
    const SERIES: &[f64];

    fn of(value: f64) -> Self;
}

impl Real for f32 {
    const FRACTION_BITS: u32 = 23;
    const BIAS: f64 = 127.0;
    const SERIES: &[f64] = &[2.0, 0.666_668_16, 0.399_747_99, 0.299_255_83];

    #[cfg_attr(not(unoptimised), inline(always))]
    fn of(value: f64) -> Self {
        value as f32
    }
}

impl Real for f64 {
    const FRACTION_BITS: u32 = 52;
    const BIAS: f64 = 1023.0;
    const SERIES: &[f64] = &[
        2.0,
        0.666_666_666_665_523,
        0.400_000_000_619_916_25,
        0.285_714_159_843_022_73,
        0.222_234_369_955_683,
        0.181_218_594_106_187_82,
        0.168_385_218_245_862_8,
    ];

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
    // ln m = 2 atanh s.
    let s = (m - one) / (m + one);
    let square = s * s;
    let mut series = V::splat(simd, T::of(T::SERIES[T::SERIES.len() - 1]));
    for k in (0..T::SERIES.len() - 1).rev() {
        series = series.fma(square, V::splat(simd, T::of(T::SERIES[k])));
    }
    e.fma(V::splat(simd, T::of(std::f64::consts::LN_2)), series * s)
}
