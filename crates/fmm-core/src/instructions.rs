use std::fmt;

use fearless_simd::{Level, prelude::*};

/// Instructions that this machine has. Results are the same bit for bit on all of them.
///
/// The default is the fastest. The scalar path, for x86 processors without AVX2, computes each fused
/// multiply-add in software and is many times slower.
#[derive(Clone, Copy)]
pub struct InstructionSet {
    name: &'static str,
    level: Level,
}

impl InstructionSet {
    /// Each set that this machine can run, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let levels = [
            ("scalar", Some(Level::fallback())),
            #[cfg(target_arch = "aarch64")]
            ("NEON", Level::new().as_neon().map(Level::Neon)),
            #[cfg(target_arch = "x86_64")]
            ("AVX2", Level::new().as_avx2().map(Level::Avx2)),
            #[cfg(target_arch = "x86_64")]
            ("AVX-512", Level::new().as_avx512().map(Level::Avx512)),
        ];
        levels.into_iter().filter_map(|(name, level)| Some(Self { name, level: level? }))
    }

    #[doc(hidden)]
    #[inline]
    pub fn level(self) -> Level {
        self.level
    }
}

impl Default for InstructionSet {
    fn default() -> Self {
        Self::available().last().expect("the scalar path is always there")
    }
}

impl fmt::Debug for InstructionSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name)
    }
}

/// Runs a body compiled for an [`InstructionSet`]. Unlike fearless_simd's own `dispatch!`, it makes no
/// SSE copies: without a fused multiply-add they gain little, and take minutes to compile.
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
            ::fearless_simd::Level::Neon(token) => $crate::vectorised!(@on token, $simd => $body),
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
    /// self · factor + term, rounded once.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn fma(self, factor: impl SimdInto<Self, S>, term: Self) -> Self {
        let factor = factor.simd_into(self.token());
        if matches!(self.token().level(), Level::Fallback(_)) {
            in_software(self, factor, term)
        } else {
            self.mul_add_precise(factor, term)
        }
    }
}

impl<S: Simd, V: SimdFloat<S>> Fused<S> for V {}

/// Thousands of instructions, which must not be copied into every kernel.
#[inline(never)]
fn in_software<S: Simd, V: SimdFloat<S>>(value: V, factor: V, term: V) -> V {
    value.mul_add_precise(factor, term)
}
