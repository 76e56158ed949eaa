#![doc = include_str!("../README.md")]

mod instructions;
pub mod scalar;
mod types;
mod vector;

#[doc(hidden)]
pub use instructions::Fused;
pub use instructions::InstructionSet;
pub use num_complex::Complex;
pub use types::{Charges, Disc, Value, Values};
#[doc(hidden)]
pub use vector::ln;
pub use vector::{MAX_TERMS, NearField, Operators, Precision};
