//! Work on other threads whose results the calling thread takes in order.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, sync_channel};

/// Enough parts in flight that no thread waits for work, and few enough to stay in cache.
const PARTS_PER_THREAD: usize = 3;

/// Waits for the result of a task in the pool, and works on the pool's tasks meanwhile, since there
/// may be no other thread to run this one.
pub(crate) fn wait_for<T>(result: &Receiver<T>) -> T {
    loop {
        if let Ok(value) = result.try_recv() {
            return value;
        } else if rayon::yield_now() != Some(rayon::Yield::Executed) {
            return result.recv().expect("a task sends its result unless it panics");
        }
    }
}

/// Calls `make` for each index below `count` on all threads, and `take` for each result in turn on
/// this one, up to its first error. A few parts are used over and over, so `make` must clear its own.
pub(crate) fn in_order<Part: Default + Send, Made: Send, E>(
    count: usize,
    make: impl Fn(usize, &mut Part) -> Made + Sync,
    mut take: impl FnMut(Made, &Part) -> Result<(), E>,
) -> Result<(), E> {
    if count <= 1 {
        let mut part = Part::default();
        return (0..count).try_for_each(|index| take(make(index, &mut part), &part));
    }
    let (make, window) = (&make, PARTS_PER_THREAD * rayon::current_num_threads());
    rayon::in_place_scope_fifo(|scope| {
        let start = |index: usize, mut part: Part| {
            let (sender, result) = sync_channel(1);
            scope.spawn_fifo(move |_| _ = sender.send((make(index, &mut part), part)));
            result
        };
        let mut waiting = 0..count;
        let mut started: VecDeque<_> =
            waiting.by_ref().take(window).map(|index| start(index, Part::default())).collect();
        while let Some(result) = started.pop_front() {
            let (made, part) = wait_for(&result);
            take(made, &part)?;
            started.extend(waiting.next().map(|index| start(index, part)));
        }
        Ok(())
    })
}

#[test]
fn parts_come_in_order_up_to_the_first_error_on_any_number_of_threads() {
    for (threads, count) in [(1, 0), (1, 1), (1, 100), (2, 100), (5, 1000)] {
        let mut taken = Vec::new();
        let take = |index, square: &usize| {
            taken.push(*square);
            if index < 70 { Ok(()) } else { Err(index) }
        };
        let make = |index, square: &mut usize| {
            *square = index * index;
            index
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert_eq!(pool.install(|| in_order(count, make, take)).err(), (count > 70).then_some(70));
        assert!(taken.into_iter().eq((0..count.min(71)).map(|index| index * index)));
    }
}
