//! What the commands share under `--distributed`.
//!
//! No rank may fail alone, or the others would wait for ever. So whatever can go wrong on some
//! ranks only passes through [`Communicator::agree`].

mod lines;
mod read;
mod write;

use anyhow::Result;
use fmm_mpi::Communicator;

pub(crate) use self::read::read_table;
pub(crate) use self::write::{on_first_rank, write_table};
use crate::report::Timings;

#[cfg(feature = "mpi")]
pub(crate) type World = fmm_mpi::Mpi;
/// Never made: it lets every build check the code for the ranks.
#[cfg(not(feature = "mpi"))]
pub(crate) type World = fmm_mpi::Threads;

#[cfg(feature = "mpi")]
fn start() -> Result<World> {
    Ok(World::start()?)
}

#[cfg(not(feature = "mpi"))]
fn start() -> Result<World> {
    anyhow::bail!(
        "--distributed needs a build with MPI: install MPICH and libclang (on Debian, mpich, \
         libmpich-dev and libclang-dev), then run `cargo install --path crates/fm3-cli --features mpi`"
    )
}

/// Runs `command` on this rank. The first rank speaks for all: it prints the timings and any
/// error, and its exit code becomes that of `mpiexec`.
pub(crate) fn run(
    timings: &mut Timings,
    command: impl FnOnce(&World, &mut Timings) -> Result<()>,
) -> Result<()> {
    let world = start()?;
    if world.rank() == 0 {
        return command(&world, timings);
    }
    _ = command(&world, &mut Timings::new(false));
    Ok(())
}
