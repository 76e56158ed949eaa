#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod balance;
mod comm;
mod error;
mod migration;
mod simulation;
mod solver;
mod tree;
mod work;

// For the `loads` example, which compares splits and forecasts larger runs.
pub use balance::Wear;
#[doc(hidden)]
pub use balance::{Decomposition, Forecast, Split};
#[cfg(feature = "mpi")]
pub use comm::Mpi;
pub use comm::{Communicator, Threads};
pub use error::Error;
pub use fmm_solver::Options;
pub use migration::Migration;
pub use simulation::Simulation;
pub use solver::{Load, Solver};
