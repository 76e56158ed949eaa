//! Work that releases the GIL, tells its progress and gives way to Ctrl-C.

use std::error::Error;
use std::fmt::Display;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

const SIGNAL_INTERVAL: Duration = Duration::from_millis(30);

pub(crate) type Failure = Box<dyn Error + Send + Sync>;

pub(crate) fn value_error(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// What the work and its caller tell each other.
#[derive(Default)]
pub(crate) struct Status {
    is_cancelled: AtomicBool,
    /// The bits of an `f64`, which for positive numbers are in the same order.
    share: AtomicU64,
}

impl Status {
    /// Takes the share that is done, and says whether to go on.
    pub(crate) fn report(&self, share: f64) -> ControlFlow<()> {
        self.share.fetch_max(share.to_bits(), Relaxed);
        match self.is_cancelled.load(Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }
}

/// So many threads, or all cores for zero. Each call has its own pool, since a lasting one would
/// have no threads in a forked process.
pub(crate) fn pool(threads: usize) -> PyResult<ThreadPool> {
    // Without a handler, a panic would abort the interpreter.
    let pool = ThreadPoolBuilder::new().num_threads(threads).panic_handler(drop).build();
    pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

/// Runs `work` on a [`pool`]. Its error becomes a `ValueError`. If a signal handler raises, this
/// returns at once.
pub(crate) fn compute<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    compute_watched(py, threads, None, |_| work())
}

/// Like [`compute`], and calls `watcher` on this thread with the share that `work` has reported.
/// If that or a signal handler raises, `work` is told to stop.
pub(crate) fn compute_watched<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    watcher: Option<&Py<PyAny>>,
    work: impl FnOnce(&Status) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let (sender, receiver) = channel();
    let status = Arc::new(Status::default());
    let (pool, shared) = (pool(threads)?, Arc::clone(&status));
    pool.spawn(move || _ = sender.send(work(&shared)));
    let status = &status;
    let attend = |py: Python<'_>| {
        py.check_signals()?;
        let share = f64::from_bits(status.share.load(Relaxed));
        watcher.map_or(Ok(()), |watcher| watcher.call1(py, (share,)).map(drop))
    };
    let result = py.detach(move || {
        loop {
            match receiver.recv_timeout(SIGNAL_INTERVAL) {
                Ok(result) => return result.map_err(value_error),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("fm3 failed with an internal error"));
                }
            }
            // An interpreter that is shutting down has no signals to handle.
            let attended = Python::try_attach(attend).unwrap_or(Ok(()));
            attended.inspect_err(|_| status.is_cancelled.store(true, Relaxed))?;
        }
    })?;
    attend(py).map(|()| result)
}
