//! The paper's spring, with tension r² ln r.

use fearless_simd::{f32x16, prelude::*};
use fmm_core::{Fused, ln};

use crate::relax::force::Law;

/// Keeps the logarithm of a spring of no length finite.
const SHORTEST: f32 = 1e-9;

/// A slack spring would allow any step.
const LEAST_STIFFNESS: f32 = 0.5;

#[derive(Clone, Copy)]
pub(crate) struct Logarithmic;

impl Law for Logarithmic {
    fn tension(self, r: f64) -> f64 {
        r * r * libm::log(r)
    }

    #[inline(always)]
    fn rate_and_stiffness<S: Simd>(self, r: f32x16<S>) -> (f32x16<S>, f32x16<S>) {
        let rate = r * ln(r.max(SHORTEST));
        (rate, rate.fma(2.0, r).max(LEAST_STIFFNESS))
    }
}
