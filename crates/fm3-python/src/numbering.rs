//! Numbers the distinct ids of a table in order of first appearance.
//!
//! One hash table would miss the cache for each id. So each block of ids is dealt out to shards,
//! each shard is matched in a small table, and the answers are collected again.

use std::hash::{BuildHasher, Hash};

use foldhash::HashMap;
use rayon::prelude::*;

const BLOCK: usize = 1 << 15;
const SHARDS: usize = 1 << u8::BITS;

pub(crate) struct Numbering {
    /// The source and target of each edge in turn.
    pub(crate) ends: Vec<u32>,
    /// The place among the ids at which each node first appears.
    pub(crate) firsts: Vec<u32>,
}

/// There are `count` ids, fewer than 2³²: `listed` nodes, then the source of each edge, then the
/// target of each. They take their turns as in a file: the listed nodes, then edge by edge.
pub(crate) fn number<K: Copy + Eq + Hash + Send + Sync>(
    count: usize,
    listed: usize,
    id_at: impl Fn(usize) -> K + Sync,
) -> Numbering {
    let edge_count = (count - listed) / 2;
    let place = |turn: usize| match turn.checked_sub(listed) {
        Some(end) => listed + end / 2 + end % 2 * edge_count,
        None => turn,
    };
    let hasher = foldhash::quality::RandomState::default();
    let deal = |ids: &mut Vec<K>, start: usize| {
        ids.clear();
        ids.extend((start..count.min(start + BLOCK)).map(|turn| id_at(place(turn))));
        Block::deal(ids, start, &hasher)
    };
    let starts = (0..count).into_par_iter().step_by(BLOCK);
    let mut blocks: Vec<_> = starts.map_init(Vec::new, deal).collect();
    find_first_turns(&mut blocks);
    let mut ends = vec![0; count];
    ends.par_chunks_mut(BLOCK).zip(blocks).for_each(|(turns, block)| block.collect_into(turns));
    let firsts = rank_first_turns(&mut ends, place);
    ends.drain(..listed);
    Numbering { ends, firsts }
}

struct Block<K> {
    /// The shard of each id, in turn.
    shards: Vec<u8>,
    /// Where each shard starts in `entries`, and where the last ends.
    starts: [usize; SHARDS + 1],
    /// Each id with a turn: its own, and later the first that has this id.
    entries: Vec<(K, u32)>,
}

impl<K: Copy + Hash> Block<K> {
    fn deal(ids: &[K], first_turn: usize, hasher: &impl BuildHasher) -> Self {
        let shards: Vec<_> = ids.iter().map(|id| hasher.hash_one(id) as u8).collect();
        let mut starts = [0; SHARDS + 1];
        shards.iter().for_each(|&shard| starts[usize::from(shard) + 1] += 1);
        (0..SHARDS).for_each(|shard| starts[shard + 1] += starts[shard]);
        let mut entries = vec![(ids[0], 0); ids.len()];
        for (turn, (slot, &id)) in (first_turn..).zip(slots(&shards, starts).zip(ids)) {
            entries[slot] = (id, turn as u32);
        }
        Self { shards, starts, entries }
    }

    fn collect_into(self, turns: &mut [u32]) {
        for (turn, slot) in turns.iter_mut().zip(slots(&self.shards, self.starts)) {
            *turn = self.entries[slot].1;
        }
    }
}

/// Where each id of a block lies among its entries.
fn slots(shards: &[u8], mut next: [usize; SHARDS + 1]) -> impl Iterator<Item = usize> {
    shards.iter().map(move |&shard| {
        next[usize::from(shard)] += 1;
        next[usize::from(shard)] - 1
    })
}

fn find_first_turns<K: Copy + Eq + Hash + Send>(blocks: &mut [Block<K>]) {
    let mut shards: Vec<Vec<&mut [(K, u32)]>> = (0..SHARDS).map(|_| Vec::new()).collect();
    for Block { starts, entries, .. } in blocks {
        let mut rest = &mut entries[..];
        for (runs, bounds) in shards.iter_mut().zip(starts.windows(2)) {
            runs.extend(rest.split_off_mut(..bounds[1] - bounds[0]));
        }
    }
    shards.into_par_iter().for_each_init(HashMap::default, |firsts, runs| {
        firsts.clear();
        for (id, turn) in runs.into_iter().flatten() {
            *turn = *firsts.entry(*id).or_insert(*turn);
        }
    });
}

/// Replaces each first turn by its rank among them, and returns their places.
fn rank_first_turns(turns: &mut [u32], place: impl Fn(usize) -> usize) -> Vec<u32> {
    let mark = |(word, turns): (usize, &[u32])| {
        let is_first = |bit: usize| u64::from(turns[bit] as usize == 64 * word + bit);
        (0..turns.len()).fold(0, |marks, bit| marks | is_first(bit) << bit)
    };
    let words: Vec<u64> = turns.par_chunks(64).enumerate().map(mark).collect();
    let (mut firsts, mut before) = (Vec::new(), Vec::with_capacity(words.len()));
    for (word, mut marks) in words.iter().copied().enumerate() {
        before.push(firsts.len() as u32);
        while marks != 0 {
            firsts.push(place(64 * word + marks.trailing_zeros() as usize) as u32);
            marks &= marks - 1;
        }
    }
    turns.par_iter_mut().with_min_len(BLOCK).for_each(|turn| {
        let (word, bit) = (*turn as usize / 64, *turn % 64);
        *turn = before[word] + (words[word] & ((1 << bit) - 1)).count_ones();
    });
    firsts
}
