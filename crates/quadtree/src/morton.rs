//! Way B. Sorting by a 32-bit Morton key builds a complete subtree of 16 levels, and reading the
//! occupied branches off the sorted keys thins it out.

use bumpalo::collections::Vec as ArenaVec;
use rayon::prelude::*;

use crate::Square;
use crate::draft::Draft;
use crate::entries::{Entry, index, key, sort};
use crate::square::POINTS_PER_TASK;

const LEVELS: u32 = 16;

/// Entries in a cache line.
const LINE: usize = 8;
const MOST_SCANNED: usize = 64 * LINE;

/// A node to split.
#[derive(Clone, Copy)]
struct Task {
    node: usize,
    /// The square that its keys divide, unless they are used up.
    keyed: Option<Square>,
    rounds_left: u32,
}

/// Splits the root, sorting no point more than `rounds` times, in `room` for two entries a point. Writes
/// the `order` of the points, and returns the nodes that the rounds did not suffice for.
pub(crate) fn split<'arena>(
    draft: &mut Draft<'arena, '_>,
    rounds: u32,
    room: &mut [Entry],
    order: &mut [u32],
) -> ArenaVec<'arena, usize> {
    let (arena, points) = (draft.arena, draft.points);
    let (entries, spare) = room.split_at_mut(points.len());
    let numbered = entries.par_iter_mut().enumerate().with_min_len(POINTS_PER_TASK);
    numbered.for_each(|(index, entry)| *entry = index as Entry);
    let mut unfinished = ArenaVec::new_in(arena);
    let mut tasks = ArenaVec::new_in(arena);
    tasks.extend(draft.must_split(0).then_some(Task { node: 0, keyed: None, rounds_left: rounds }));
    while let Some(Task { node, keyed, mut rounds_left }) = tasks.pop() {
        let (own, cell) = (&mut entries[draft.nodes[node].range()], draft.nodes[node].small_cell);
        if keyed.is_none() {
            if rounds_left == 0 {
                unfinished.push(node);
                continue;
            }
            rounds_left -= 1;
            assign_keys(own, points, cell);
            sort(own, &mut spare[..own.len()]);
        }
        let keyed = keyed.unwrap_or(cell);
        for child in draft.add_children(node, quarter_counts(own)) {
            let own = &entries[draft.nodes[child].range()];
            let levels = shared_levels(own);
            draft.nodes[child].small_cell = if levels < LEVELS {
                keyed.part(deinterleave(key(own[0])), LEVELS, levels)
            } else {
                Square::around(own, |&entry| points[index(entry) as usize])
            };
            if draft.must_split(child) {
                tasks.push(Task {
                    node: child,
                    keyed: (levels < LEVELS).then_some(keyed),
                    rounds_left,
                });
            }
        }
    }
    let places = order.par_iter_mut().zip(entries).with_min_len(POINTS_PER_TASK);
    places.for_each(|(place, entry)| *place = index(*entry));
    unfinished
}

fn shared_levels(sorted: &[Entry]) -> u32 {
    (key(sorted[0]) ^ key(sorted[sorted.len() - 1])).leading_zeros() / 2
}

/// The number of entries in each quarter, at the first level where they differ.
fn quarter_counts(sorted: &[Entry]) -> [usize; 4] {
    let shift = 2 * (LEVELS - 1 - shared_levels(sorted));
    let [a, b, c] = [1, 2, 3].map(|quarter| {
        let is_before = |&entry: &Entry| (key(entry) >> shift) & 3 < quarter;
        // Bisection waits for each cache line in turn. A scan of a few asks for all at once.
        let (mut start, mut end) = (0, sorted.len());
        if end <= MOST_SCANNED {
            end = LINE * sorted.iter().step_by(LINE).filter(|entry| is_before(entry)).count();
            (start, end) = (end.saturating_sub(LINE), end.min(sorted.len()));
        }
        start + sorted[start..end].partition_point(is_before)
    });
    [a, b - a, c - b, sorted.len() - c]
}

fn assign_keys(entries: &mut [Entry], points: &[[f64; 2]], cell: Square) {
    let ruler = cell.ruler(LEVELS);
    entries.par_chunks_mut(POINTS_PER_TASK).for_each(|chunk| {
        for entry in chunk {
            let point = points[index(*entry) as usize];
            *entry = u64::from(interleave(ruler(point, 0), ruler(point, 1))) << 32
                | u64::from(index(*entry));
        }
    });
}

/// Bit k of `x` goes to bit 2k, and of `y` to bit 2k + 1.
fn interleave(x: u32, y: u32) -> u32 {
    let mut both = u64::from(y) << 32 | u64::from(x);
    both = (both | both << 8) & 0x00ff_00ff_00ff_00ff;
    both = (both | both << 4) & 0x0f0f_0f0f_0f0f_0f0f;
    both = (both | both << 2) & 0x3333_3333_3333_3333;
    both = (both | both << 1) & 0x5555_5555_5555_5555;
    (both | both >> 31) as u32
}

fn deinterleave(key: u32) -> [u32; 2] {
    let mut both = (u64::from(key) << 31 | u64::from(key & 0x5555_5555)) & 0x5555_5555_5555_5555;
    both = (both | both >> 1) & 0x3333_3333_3333_3333;
    both = (both | both >> 2) & 0x0f0f_0f0f_0f0f_0f0f;
    both = (both | both >> 4) & 0x00ff_00ff_00ff_00ff;
    both = (both | both >> 8) & 0x0000_ffff_0000_ffff;
    [both as u32, (both >> 32) as u32]
}
