//! t-SNE's attraction, r / (1 + r²). It fades with distance, so that long edges let groups part.

use fearless_simd::{f32x16, prelude::*};
use fmm_core::Fused;

use crate::relax::force::Law;

#[derive(Clone, Copy)]
pub(crate) struct Cauchy;

impl Law for Cauchy {
    fn tension(self, r: f64) -> f64 {
        r / (1.0 + r * r)
    }

    /// The slope turns negative beyond r = 1. The rate bounds it from above.
    #[inline(always)]
    fn rate_and_stiffness<S: Simd>(self, r: f32x16<S>) -> (f32x16<S>, f32x16<S>) {
        let one = f32x16::splat(r.simd, 1.0);
        let rate = one / r.fma(r, one);
        (rate, rate)
    }
}
