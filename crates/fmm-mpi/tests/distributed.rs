//! Real MPI, with this process as the only rank.

#![cfg(feature = "mpi")]

use fmm_mpi::{Communicator, Error, Mpi};

#[test]
fn mpi_starts_once_and_at_a_level_that_lets_threads_take_turns() {
    let world = Mpi::start().unwrap();
    assert!(mpi::environment::threading_support() >= mpi::Threading::Serialized);
    assert_eq!(world.share(&[7u8]), [[7]]);
    assert_eq!(Mpi::start().unwrap_err(), Error::AlreadyStarted);
}
