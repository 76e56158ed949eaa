use std::ops::Range;

use rayon::prelude::*;

use crate::Graph;

pub(crate) const NODES_PER_TASK: usize = 1024;

/// Rows are collected in this many batches, unless one would then have too few tasks for the threads.
const MOST_BATCHES: usize = 16;
const LEAST_BATCH: usize = 8;

/// Neighbour lists under construction, for workspace crates that derive one graph from another.
///
/// The caller vouches that the lists are symmetric and free of loops and repeats.
#[derive(Debug)]
pub struct Rows(Graph);

impl Rows {
    /// Calls `fill` in parallel on ranges of nodes. It pushes one row for each.
    pub fn collect(
        node_count: usize,
        has_lengths: bool,
        has_weights: bool,
        fill: impl Fn(Range<usize>, &mut Rows) + Sync,
    ) -> Graph {
        let piece = |nodes: Range<usize>| {
            let mut rows = Rows(Graph {
                offsets: vec![0],
                targets: Vec::new(),
                lengths: has_lengths.then(Vec::new),
                weights: has_weights.then(Vec::new),
            });
            fill(nodes, &mut rows);
            rows
        };
        let task = |start: usize| piece(start..node_count.min(start + NODES_PER_TASK));
        if node_count <= NODES_PER_TASK {
            return task(0).0;
        }
        // One batch is appended while the next is filled, so the graph never stands twice in memory.
        let starts: Vec<usize> = (0..node_count).step_by(NODES_PER_TASK).collect();
        let (mut all, mut filled) = (piece(0..0), Vec::new());
        for batch in starts.chunks(starts.len().div_ceil(MOST_BATCHES).max(LEAST_BATCH)) {
            let fill_batch =
                || batch.par_iter().with_max_len(1).map(|&start| task(start)).collect();
            filled = rayon::join(fill_batch, || all.append(filled)).0;
        }
        all.append(filled);
        all.0
    }

    fn append(&mut self, pieces: Vec<Self>) {
        let graph = &mut self.0;
        for Self(piece) in pieces {
            let base = graph.targets.len() as u32;
            graph.offsets.extend(piece.offsets[1..].iter().map(|offset| base + offset));
            graph.targets.extend(piece.targets);
            for (all, own) in
                [(&mut graph.lengths, piece.lengths), (&mut graph.weights, piece.weights)]
            {
                all.iter_mut().zip(own).for_each(|(all, own)| all.extend(own));
            }
        }
    }

    /// Adds a row of `(neighbour, length, weight)`, sorted by neighbour.
    #[inline]
    pub fn push(&mut self, row: impl Iterator<Item = (u32, f32, f32)>) {
        let graph = &mut self.0;
        for (target, length, weight) in row {
            graph.targets.push(target);
            if let Some(lengths) = &mut graph.lengths {
                lengths.push(length);
            }
            if let Some(weights) = &mut graph.weights {
                weights.push(weight);
            }
        }
        graph.offsets.push(graph.targets.len() as u32);
    }

    /// Adds a row of neighbours in any order, to a graph without lengths or weights.
    #[inline]
    pub(crate) fn push_plain(&mut self, row: impl Iterator<Item = u32>) {
        let graph = &mut self.0;
        let start = graph.targets.len();
        graph.targets.extend(row);
        graph.targets[start..].sort_unstable();
        graph.offsets.push(graph.targets.len() as u32);
    }
}

/// Calls `fill` in parallel on runs of `per_task` nodes, with their part of `slots`.
pub(crate) fn fill_runs<T: Send>(
    offsets: &[u32],
    mut slots: &mut [T],
    per_task: usize,
    fill: impl Fn(Range<usize>, &mut [T]) + Sync,
) {
    let count = offsets.len() - 1;
    if count <= per_task {
        return fill(0..count, slots);
    }
    let run = |first: usize| {
        let nodes = first..count.min(first + per_task);
        let size = (offsets[nodes.end] - offsets[first]) as usize;
        (nodes, slots.split_off_mut(..size).expect("the offsets span the slots"))
    };
    let runs: Vec<_> = (0..count).step_by(per_task).map(run).collect();
    runs.into_par_iter().with_max_len(4).for_each(|(nodes, slots)| fill(nodes, slots));
}

/// Turns the degree of each node, stored after it, into the offsets of the rows.
pub(crate) fn accumulate(offsets: &mut [u32]) {
    let mut total = 0;
    for offset in offsets {
        total += *offset;
        *offset = total;
    }
}
