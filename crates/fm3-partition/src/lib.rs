#![doc = include_str!("../README.md")]

mod dense;
mod geometric;
mod options;
mod partition;
mod piece;
mod problem;
mod recursion;
mod refine;
mod separator;
mod spectral;
mod split;

pub use options::{Method, Options};
pub use partition::Partition;
pub use problem::{PartitionError, Problem};
pub use spectral::{Fiedler, fiedler};
