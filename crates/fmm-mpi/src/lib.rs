#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod balance;
mod comm;
mod error;
mod migration;
mod simulation;
mod solver;
mod tally;
mod tree;
mod work;

// For the `loads` example, which compares the splits.
#[doc(hidden)]
pub use balance::Split;
pub use balance::Wear;
#[cfg(feature = "mpi")]
pub use comm::Mpi;
// For the program, which numbers rows as the simulation numbers bodies.
#[doc(hidden)]
pub use comm::Share;
pub use comm::{Communicator, Threads, Traffic};
pub use error::Error;
pub use fmm_solver::Options;
pub use migration::Migration;
pub use simulation::Simulation;
pub use solver::{Load, Solver};
