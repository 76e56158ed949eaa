#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod instructions;
pub mod scalar;
mod types;
mod vector;

#[doc(hidden)]
pub use instructions::Fused;
pub use instructions::InstructionSet;
pub use num_complex::Complex;
pub use types::{Charges, Disc, MAX_TERMS, Value, Values};
#[doc(hidden)]
pub use vector::ln;
pub use vector::{NearField, Operators, Precision};
