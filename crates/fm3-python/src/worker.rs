//! Work that releases the GIL and gives way to Ctrl-C.

use std::error::Error;
use std::fmt::Display;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(30);

pub(crate) type Failure = Box<dyn Error + Send + Sync>;

pub(crate) fn value_error(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// Runs `work` on so many threads, or on all cores for zero. Its error becomes a `ValueError`.
///
/// If a signal handler raises, this returns at once and sets the flag that `work` is given. Each
/// call has its own pool, since a lasting one would have no threads in a forked process.
pub(crate) fn compute<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce(&AtomicBool) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    // Without a handler, a panic would abort the interpreter.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).panic_handler(drop).build();
    let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    let (sender, receiver) = channel();
    let is_cancelled = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_cancelled);
    pool.spawn(move || _ = sender.send(work(&flag)));
    py.detach(move || {
        loop {
            match receiver.recv_timeout(SIGNAL_INTERVAL) {
                Ok(result) => return result.map_err(value_error),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("fm3 failed with an internal error"));
                }
            }
            // An interpreter that is shutting down has no signals to handle.
            let signals = Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()));
            signals.inspect_err(|_| is_cancelled.store(true, Relaxed))?;
        }
    })
}
