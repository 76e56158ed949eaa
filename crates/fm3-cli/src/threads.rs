//! Starts the threads that a command runs on.

use anyhow::{Context, Result};
use rayon::ThreadPoolBuilder;

/// Runs `command` on the calling thread, as one of `threads`. The default is all cores.
pub(crate) fn run(threads: Option<u16>, command: impl FnOnce() -> Result<()> + Send) -> Result<()> {
    let pool = || ThreadPoolBuilder::new().num_threads(threads.map_or(0, usize::from));
    // Working on this thread spares each parallel step a hand-over. A process can do so only once.
    if pool().use_current_thread().build_global().is_err() {
        return pool().build().context("cannot start the threads")?.install(command);
    }
    spread_over_cores();
    command()
}

/// Gives each thread a core of its own, if the pool has exactly one for each core.
///
/// In virtual machines, Linux often wakes a thread on its waker's core and leaves another idle for
/// the whole of a run as short as ours.
#[cfg(target_os = "linux")]
fn spread_over_cores() {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};
    let Ok(allowed) = sched_getaffinity(None) else { return };
    let cores: Vec<usize> = (0..CpuSet::MAX_CPU).filter(|&core| allowed.is_set(core)).collect();
    if cores.len() == rayon::current_num_threads() {
        rayon::broadcast(|thread| {
            let mut own = CpuSet::new();
            own.set(cores[thread.index()]);
            // A refusal costs only speed.
            _ = sched_setaffinity(None, &own);
        });
    }
}

#[cfg(not(target_os = "linux"))]
fn spread_over_cores() {}
