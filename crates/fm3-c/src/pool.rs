//! Threads that end with their owner, so that the caller may fork, or unload the library.

use std::thread::{self, JoinHandle};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::status::{Error, FM3_ERROR_THREADS, Result};

/// More is taken for a mistake: idle workers search each other's queues, which takes quadratic time.
const MOST_THREADS: usize = 1024;

pub(crate) fn thread_count(value: i64) -> Result<usize> {
    usize::try_from(value).ok().filter(|&count| count <= MOST_THREADS).ok_or_else(|| {
        Error::argument(format_args!("the threads must be from 0 to {MOST_THREADS}, not {value}"))
    })
}

#[derive(Debug)]
pub(crate) struct Pool {
    /// Dropped first, which tells the workers to end.
    pub(crate) rayon: ThreadPool,
    _workers: Workers,
}

impl Pool {
    /// Zero is one thread for each core.
    pub(crate) fn new(threads: usize) -> Result<Self> {
        let mut workers = Workers(Vec::new());
        let builder = ThreadPoolBuilder::new().num_threads(threads).spawn_handler(|worker| {
            workers.0.push(thread::Builder::new().spawn(|| worker.run())?);
            Ok(())
        });
        let rayon = builder.build().map_err(|error| {
            Error::new(FM3_ERROR_THREADS, format_args!("cannot start the threads: {error}"))
        })?;
        Ok(Self { rayon, _workers: workers })
    }
}

#[derive(Debug)]
struct Workers(Vec<JoinHandle<()>>);

impl Drop for Workers {
    fn drop(&mut self) {
        self.0.drain(..).for_each(|worker| _ = worker.join());
    }
}

#[test]
fn its_threads_have_ended_once_it_is_dropped() {
    use std::cell::Cell;
    use std::sync::Arc;
    thread_local!(static HELD: Cell<Option<Arc<()>>> = const { Cell::new(None) });

    let (pool, token) = (Pool::new(3).unwrap(), Arc::new(()));
    pool.rayon.broadcast(|_| HELD.set(Some(Arc::clone(&token))));
    assert_eq!(Arc::strong_count(&token), 4);
    drop(pool);
    assert_eq!(Arc::strong_count(&token), 1);
}
