//! Gives each thread a core of its own, for as long as nothing else wants the cores.
//!
//! In virtual machines, Linux often wakes a thread on its waker's core and leaves another idle for
//! the whole of a run as short as ours. But a pinned thread cannot step aside for another process.

use std::fs;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use rustix::thread::{CpuSet, Pid, gettid, sched_getaffinity, sched_getcpu, sched_setaffinity};

/// Several of the scheduler's time slices, and little beside a run worth sharing out.
const BETWEEN_LOOKS: Duration = Duration::from_millis(20);

/// Half of what a thread waits between two looks when it shares its core with one other.
const MOST_WAITING: Duration = Duration::from_millis(5);

/// The threads are set free when this is dropped, if not before.
pub(super) struct Pins {
    _watcher: Sender<()>,
}

impl Pins {
    /// Pins the threads of the pool if it has exactly one for each core, and if they can be watched.
    pub(super) fn while_alone() -> Option<Self> {
        let allowed = sched_getaffinity(None).ok()?;
        let mut cores: Vec<_> = (0..CpuSet::MAX_CPU).filter(|&core| allowed.is_set(core)).collect();
        if cores.len() == 1 || cores.len() != rayon::current_num_threads() {
            return None;
        }
        // The main thread stays where the system put it, which is away from other runs.
        let here = sched_getcpu();
        let first = cores.iter().position(|&core| core == here)?;
        cores.rotate_left(first);
        let main = gettid();
        let mut waited = time_waited(main)?;

        let (sender, end) = mpsc::channel();
        let (send_threads, threads) = mpsc::channel::<Vec<Pid>>();
        // Started before the pinning, which a new thread would inherit.
        let watch = move || {
            let threads = threads.recv().unwrap_or_default();
            while end.recv_timeout(BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout)
                && let Some(total) = time_waited(main)
                && total.saturating_sub(waited) < MOST_WAITING
            {
                waited = total;
            }
            threads.into_iter().for_each(|thread| _ = sched_setaffinity(Some(thread), &allowed));
        };
        thread::Builder::new().spawn(watch).ok()?;
        _ = send_threads.send(rayon::broadcast(|thread| {
            let mut own = CpuSet::new();
            own.set(cores[thread.index()]);
            // A refusal costs only speed.
            _ = sched_setaffinity(None, &own);
            gettid()
        }));
        Some(Self { _watcher: sender })
    }
}

/// How long a thread has been ready to run, but without a core.
fn time_waited(thread: Pid) -> Option<Duration> {
    let path = format!("/proc/self/task/{}/schedstat", thread.as_raw_nonzero());
    Some(Duration::from_nanos(fs::read_to_string(path).ok()?.split(' ').nth(1)?.parse().ok()?))
}
