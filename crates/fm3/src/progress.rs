use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::LayoutError;

/// Work is counted in this fraction of a node.
const STEPS_PER_NODE: f64 = 65536.0;

/// Adds up the work of all threads, tells the caller, and remembers a request to stop.
pub(crate) struct Tracker<'a> {
    report: &'a (dyn Fn(f64) -> ControlFlow<()> + Sync),
    total: f64,
    done: AtomicU64,
    cancelled: AtomicBool,
}

impl<'a> Tracker<'a> {
    pub(crate) fn new(
        node_count: usize,
        report: &'a (dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Self {
        let total = node_count.max(1) as f64 * STEPS_PER_NODE;
        Self { report, total, done: AtomicU64::new(0), cancelled: AtomicBool::new(false) }
    }

    pub(crate) fn silent() -> Self {
        Self::new(0, &|_| ControlFlow::Continue(()))
    }

    /// Counts work worth that of drawing so many nodes.
    pub(crate) fn advance(&self, nodes: f64) -> Result<(), LayoutError> {
        let steps = (nodes * STEPS_PER_NODE) as u64;
        self.tell(((self.done.fetch_add(steps, Relaxed) + steps) as f64 / self.total).min(0.99))
    }

    /// Asks the caller, with no progress to report.
    pub(crate) fn is_cancelled(&self) -> bool {
        self.advance(0.0).is_err()
    }

    pub(crate) fn finish(&self) -> Result<(), LayoutError> {
        self.tell(1.0)
    }

    fn tell(&self, share: f64) -> Result<(), LayoutError> {
        if self.cancelled.load(Relaxed) || (self.report)(share).is_break() {
            self.cancelled.store(true, Relaxed);
            return Err(LayoutError::Cancelled);
        }
        Ok(())
    }
}
