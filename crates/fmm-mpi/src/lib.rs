#![doc = include_str!("../README.md")]

mod balance;
mod comm;
mod error;
mod migration;
mod solver;
mod tree;
mod work;

pub use balance::{Decomposition, Forecast, Split, Wear};
#[cfg(feature = "mpi")]
pub use comm::Mpi;
pub use comm::{Communicator, Threads};
pub use error::Error;
pub use migration::Migration;
pub use solver::{Load, Solver};
