//! Starts the threads that a command runs on.

#[cfg(target_os = "linux")]
mod pinning;

use anyhow::{Context, Result};
use rayon::ThreadPoolBuilder;

/// Runs `command` on the calling thread, as one of `threads`. The default is all cores.
pub(crate) fn run(threads: Option<u16>, command: impl FnOnce() -> Result<()> + Send) -> Result<()> {
    let pool = || ThreadPoolBuilder::new().num_threads(threads.map_or(0, usize::from));
    // Working on this thread spares each parallel step a hand-over. A process can do so only once.
    if pool().use_current_thread().build_global().is_err() {
        return pool().build().context("cannot start the threads")?.install(command);
    }
    #[cfg(target_os = "linux")]
    let _pins = pinning::Pins::while_alone();
    command()
}
