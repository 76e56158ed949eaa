#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod collapse;
mod hierarchy;
mod modularity;
#[doc(hidden)]
pub mod moves;
mod placement;
mod random_suns;
mod solar;

#[doc(hidden)]
pub use collapse::contract;
pub use hierarchy::{Coarsening, Hierarchy, Level, Options, SingleLevel};
#[doc(hidden)]
pub use placement::scatter;
pub use solar::{Role, SolarSystems};

/// A position in a drawing.
pub type Point = [f32; 2];

const NODES_PER_TASK: usize = 2048;
