use std::ops::Range;

use rayon::prelude::*;

use crate::Graph;

pub(crate) const NODES_PER_TASK: usize = 1024;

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
        let piece = |start: usize| {
            let mut rows = Rows(Graph {
                offsets: vec![0],
                targets: Vec::new(),
                lengths: has_lengths.then(Vec::new),
                weights: has_weights.then(Vec::new),
            });
            fill(start..node_count.min(start + NODES_PER_TASK), &mut rows);
            rows.0
        };
        if node_count <= NODES_PER_TASK {
            return piece(0);
        }
        let pieces: Vec<Graph> = (0..node_count)
            .into_par_iter()
            .step_by(NODES_PER_TASK)
            .with_max_len(4)
            .map(piece)
            .collect();
        let mut offsets = Vec::with_capacity(node_count + 1);
        offsets.push(0);
        for piece in &pieces {
            let base = offsets[offsets.len() - 1];
            offsets.extend(piece.offsets[1..].iter().map(|offset| base + offset));
        }
        Graph {
            offsets,
            targets: concatenate(pieces.iter().map(|p| &p.targets[..]).collect()),
            lengths: pieces.iter().map(Graph::lengths).collect::<Option<_>>().map(concatenate),
            weights: pieces.iter().map(Graph::weights).collect::<Option<_>>().map(concatenate),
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

/// Parallel, since the first touch of fresh pages costs more than the copy.
fn concatenate<T: Copy + Default + Send + Sync>(pieces: Vec<&[T]>) -> Vec<T> {
    let mut all = vec![T::default(); pieces.iter().map(|piece| piece.len()).sum()];
    let mut rest = &mut all[..];
    let copies: Vec<_> =
        pieces.into_iter().map(|piece| (rest.split_off_mut(..piece.len()), piece)).collect();
    copies.into_par_iter().for_each(|(to, from)| to.expect("sized to fit").copy_from_slice(from));
    all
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
