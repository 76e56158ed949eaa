//! A spring with tension c₀ + c₁ r + c₂ r².

use fearless_simd::{f32x16, prelude::*};
use fmm_core::Fused;

use crate::relax::force::Law;

/// Keeps the rate of a spring of no length finite.
const SHORTEST: f32 = 1e-6;

/// A slack spring would allow any step.
const LEAST_STIFFNESS: f32 = 0.5;

#[derive(Clone, Copy)]
pub(crate) struct Quadratic(pub(crate) [f32; 3]);

impl Law for Quadratic {
    fn tension(self, r: f64) -> f64 {
        let [c0, c1, c2] = self.0.map(f64::from);
        c0 + r * (c1 + r * c2)
    }

    #[inline(always)]
    fn rate_and_stiffness<S: Simd>(self, r: f32x16<S>) -> (f32x16<S>, f32x16<S>) {
        let [c0, c1, c2] = self.0;
        let rate = r.fma(c2, f32x16::splat(r.simd, c0) / r.max(SHORTEST) + c1);
        (rate, r.fma(2.0 * c2, f32x16::splat(r.simd, c1)).max(LEAST_STIFFNESS))
    }
}
