#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod bodies;
mod error;
mod gravity;
mod scenes;
mod simulation;
mod softened;
mod totals;

pub use bodies::Bodies;
pub use error::Error;
pub use fmm_solver::Options;
pub use gravity::{Field, Gravity};
pub use simulation::Simulation;
pub use totals::{Drift, Totals};

/// The rule and the kernels of softened gravity, for `fmm-mpi`. No part of the public interface.
#[doc(hidden)]
pub mod softening {
    pub use crate::softened::{Border, Inner, Moments, Outer};
}
