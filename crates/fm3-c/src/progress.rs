//! Reports progress on the calling thread, the only one on which R and Python may be entered freely.

use std::convert::Infallible;
use std::ffi::c_void;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use fm3::LayoutError;

use crate::pool::Pool;

const INTERVAL: Duration = Duration::from_millis(30);

/// Is told the share of the work that is done, and returns 0 to go on or else cancels.
///
/// It runs on the thread that called `fm3_layout`: first with 0, then every 30 ms with a share that
/// never falls, and last with 1. It must return: no `longjmp` or exception may leave it.
pub type Progress = Option<unsafe extern "C" fn(share: f64, context: *mut c_void) -> i32>;

/// What the workers and the calling thread tell each other.
#[derive(Default)]
pub(crate) struct Board {
    /// The bits of an `f64`, which from zero up sort like its value.
    share: AtomicU64,
    is_cancelled: AtomicBool,
}

impl Board {
    pub(crate) fn post(&self, share: f64) -> ControlFlow<()> {
        // 1 is kept for the last call.
        if share < 1.0 {
            self.share.fetch_max(share.to_bits(), Relaxed);
        }
        if self.is_cancelled.load(Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

/// Runs `work` on the pool, while this thread asks `cancels` as [`Progress`] says.
pub(crate) fn watch<T: Send>(
    pool: &Pool,
    mut cancels: impl FnMut(f64) -> bool,
    work: impl FnOnce(&Board) -> Result<T, LayoutError> + Send,
) -> Result<T, LayoutError> {
    if cancels(0.0) {
        return Err(LayoutError::Cancelled);
    }
    let (board, mut outcome) = (Board::default(), None);
    pool.rayon.in_place_scope(|scope| {
        // The channel closes when the work ends, even by a panic, which the scope then passes on.
        let (open, until_closed) = channel::<Infallible>();
        scope.spawn(|_| {
            outcome = Some(work(&board));
            drop(open);
        });
        while until_closed.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
            if cancels(f64::from_bits(board.share.load(Relaxed))) {
                board.is_cancelled.store(true, Relaxed);
                break;
            }
        }
    });
    let result = outcome.expect("the scope waits for the work")?;
    if board.is_cancelled.into_inner() || cancels(1.0) {
        return Err(LayoutError::Cancelled);
    }
    Ok(result)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::status::{FM3_ERROR_INTERNAL, guard};

    #[test]
    fn work_under_way_is_reported_and_cancelled() {
        let mut shares = Vec::new();
        let cancels = |share| {
            shares.push(share);
            share == 0.5
        };
        let outcome = watch(&Pool::new(1).unwrap(), cancels, |board| {
            // It ends only if the request reaches it, and then as if it had not noticed.
            while [0.5, 0.25, 1.0].into_iter().all(|share| board.post(share).is_continue()) {
                std::thread::yield_now();
            }
            Ok(())
        });
        assert_eq!(outcome, Err(LayoutError::Cancelled));
        shares.dedup();
        assert_eq!(shares, [0.0, 0.5]);
    }

    #[test]
    fn a_panic_of_a_worker_reaches_the_guard() {
        let code = guard(|| Ok(watch(&Pool::new(2)?, |_| false, |_| panic!("in a worker"))?));
        assert_eq!(code, FM3_ERROR_INTERNAL);
    }
}
