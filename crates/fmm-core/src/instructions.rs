use std::fmt;

use fearless_simd::{Level, prelude::*};

/// Instructions that this machine has. The default is the fastest.
///
/// Results are the same bit for bit on all that [fuse](InstructionSet::fuses) a multiply-add.
#[derive(Clone, Copy)]
pub struct InstructionSet {
    name: &'static str,
    level: Level,
}

impl InstructionSet {
    /// Each set that this machine can run, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let levels = [
            #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
            ("scalar", Some(Level::fallback())),
            #[cfg(target_arch = "x86_64")]
            ("SSE2", Level::new().as_sse2().map(Level::Sse2)),
            #[cfg(target_arch = "aarch64")]
            ("NEON", Level::new().as_neon().map(Level::Neon)),
            #[cfg(target_arch = "x86_64")]
            ("AVX2", Level::new().as_avx2().map(Level::Avx2)),
            #[cfg(target_arch = "x86_64")]
            ("AVX-512", Level::new().as_avx512().map(Level::Avx512)),
        ];
        levels.into_iter().filter_map(|(name, level)| Some(Self { name, level: level? }))
    }

    /// Whether a multiply-add is rounded once. Only SSE2, for x86-64 processors without AVX2, rounds
    /// twice: to imitate the others would be many times slower. It is about as accurate, but gives other bits.
    pub fn fuses(self) -> bool {
        fuses(self.level)
    }

    #[doc(hidden)]
    #[inline]
    pub fn level(self) -> Level {
        self.level
    }
}

impl Default for InstructionSet {
    fn default() -> Self {
        Self::available().last().expect("the slowest set is always there")
    }
}

impl fmt::Debug for InstructionSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name)
    }
}

/// Runs a body compiled for an [`InstructionSet`]. It makes fewer copies than fearless_simd's own `dispatch!`.
#[doc(hidden)]
#[macro_export]
macro_rules! vectorised {
    ($instructions:expr, $simd:pat => $body:expr) => {
        match $instructions.level() {
            #[cfg(target_arch = "x86_64")]
            ::fearless_simd::Level::Avx512(token) => $crate::vectorised!(@on token, $simd => $body),
            #[cfg(target_arch = "x86_64")]
            ::fearless_simd::Level::Avx2(token) => $crate::vectorised!(@on token, $simd => $body),
            #[cfg(target_arch = "aarch64")]
            level => $crate::vectorised!(@on level.as_neon().expect("aarch64 has NEON"), $simd => $body),
            #[cfg(target_arch = "x86_64")]
            level => $crate::vectorised!(@on level.as_sse2().expect("x86-64 has SSE2"), $simd => $body),
            #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
            _ => $crate::vectorised!(@on ::fearless_simd::Fallback::new(), $simd => $body),
        }
    };
    (@on $token:expr, $simd:pat => $body:expr) => {{
        let token = $token;
        let $simd = token;
        ::fearless_simd::Simd::vectorize(token, #[inline(always)] || $body)
    }};
}

/// The fused multiply-add that every kernel of this workspace uses.
pub trait Fused<S: Simd>: SimdFloat<S> {
    /// self · factor + term, rounded once on each set that [fuses](InstructionSet::fuses).
    #[cfg_attr(not(unoptimised), inline(always))]
    fn fma(self, factor: impl SimdInto<Self, S>, term: Self) -> Self {
        let factor = factor.simd_into(self.token());
        if fuses(self.token().level()) {
            self.mul_add_precise(factor, term)
        } else {
            self * factor + term
        }
    }
}

impl<S: Simd, V: SimdFloat<S>> Fused<S> for V {}

#[inline(always)]
fn fuses(level: Level) -> bool {
    match level {
        #[cfg(target_arch = "x86_64")]
        Level::Sse2(_) => false,
        _ => true,
    }
}
