#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod distributions;
pub mod engine;
mod error;
mod geometry;
mod options;
mod solver;

pub use error::{Error, Input};
pub use fmm_core::InstructionSet;
pub use options::{Accuracy, Options, Separation};
pub use quadtree::Construction;
pub use solver::Solver;
