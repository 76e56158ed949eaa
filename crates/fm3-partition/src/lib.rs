#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod coarse_first;
mod communities;
mod dense;
mod error;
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

pub use communities::{Communities, CommunityOptions, communities};
pub use error::PartitionError;
pub use fm3_graph::Graph;
pub use options::{Method, Options};
pub use partition::Partition;
pub use problem::Problem;
pub use spectral::{Fiedler, fiedler};
