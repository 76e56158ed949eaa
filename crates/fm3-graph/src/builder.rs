use std::ops::Range;

use rayon::prelude::*;

use crate::rows::{accumulate, fill_runs};
use crate::{Graph, Rows};

/// Both directions of each edge must have a `u32` slot.
pub(crate) const MAX_COUNT: usize = i32::MAX as usize;

/// Each task reads all edges and files those at its own nodes, so more than this many gain nothing.
const MOST_TASKS: usize = 8;

const EDGES_PER_TASK: usize = 1 << 15;

/// Sums and squares of values in this range stay finite and non-zero.
const VALUE_RANGE: std::ops::RangeInclusive<f64> = 1e-15..=1e15;

/// Why a graph could not be built. Edges are counted from zero, in the order given.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages explain the fields")]
pub enum GraphError {
    #[error("edge {edge} names node {node}, but there are only {node_count} nodes")]
    NodeOutOfRange { edge: usize, node: u32, node_count: usize },
    #[error("edge {edge} has length {value}; it must be a number from 1e-15 to 1e15")]
    BadLength { edge: usize, value: f64 },
    #[error("edge {edge} has weight {value}; it must be a number from 1e-15 to 1e15")]
    BadWeight { edge: usize, value: f64 },
    #[error("{values} lengths or weights were given for {edges} edges")]
    CountMismatch { edges: usize, values: usize },
    #[error("a graph holds at most {MAX_COUNT} nodes and as many edges")]
    TooLarge,
}

/// Builds a [`Graph`] whose edges have lengths or weights. See [`Graph::builder`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct GraphBuilder<'a> {
    node_count: usize,
    edges: &'a [[u32; 2]],
    lengths: Option<&'a [f64]>,
    weights: Option<&'a [f64]>,
}

impl Graph {
    /// The graph with these edges, less loops and repeats.
    ///
    /// # Errors
    /// If an edge names a node from `node_count` up, or the graph is too large.
    pub fn from_edges(node_count: usize, edges: &[[u32; 2]]) -> Result<Self, GraphError> {
        Self::builder(node_count, edges).build()
    }

    /// Like [`Graph::from_edges`], for edges with lengths or weights.
    pub fn builder(node_count: usize, edges: &[[u32; 2]]) -> GraphBuilder<'_> {
        GraphBuilder { node_count, edges, lengths: None, weights: None }
    }
}

impl<'a> GraphBuilder<'a> {
    /// The desired length of each edge. Repeated edges get the mean of theirs.
    pub fn lengths(self, lengths: &'a [f64]) -> Self {
        Self { lengths: Some(lengths), ..self }
    }

    /// The weight of each edge. Repeated edges get the sum of theirs.
    pub fn weights(self, weights: &'a [f64]) -> Self {
        Self { weights: Some(weights), ..self }
    }

    /// Drops loops, merges repeated edges and sorts the neighbour lists.
    ///
    /// # Errors
    /// If an edge names a missing node, or a length or weight is not a number from 1e-15 to 1e15.
    pub fn build(self) -> Result<Graph, GraphError> {
        self.check()?;
        let offsets = self.offsets();
        if self.lengths.is_none() && self.weights.is_none() {
            let targets = self.scatter(&offsets, |target, _| target);
            let graph = Graph { offsets, targets, lengths: None, weights: None };
            let is_tidy = |node| graph.neighbours(node).is_sorted_by(|a, b| a < b);
            let tidy = graph.nodes().into_par_iter().with_min_len(4096).all(is_tidy);
            return Ok(if tidy { graph } else { without_repeats(&graph) });
        }
        let entries = self.scatter(&offsets, |target, edge| (target, edge as u32));
        let sum = |values: Option<&[f64]>, repeats: &[(u32, u32)]| -> f64 {
            values
                .map_or(0.0, |values| repeats.iter().map(|&(_, edge)| values[edge as usize]).sum())
        };
        Ok(Rows::collect(
            self.node_count,
            self.lengths.is_some(),
            self.weights.is_some(),
            |nodes, rows| {
                let mut row = Vec::new();
                for node in nodes {
                    row.clear();
                    row.extend_from_slice(
                        &entries[offsets[node] as usize..offsets[node + 1] as usize],
                    );
                    row.sort_unstable();
                    rows.push(row.chunk_by(|a, b| a.0 == b.0).map(|repeats| {
                        let length = sum(self.lengths, repeats) / repeats.len() as f64;
                        (repeats[0].0, length as f32, sum(self.weights, repeats) as f32)
                    }));
                }
            },
        ))
    }

    fn check(&self) -> Result<(), GraphError> {
        let node_count = self.node_count;
        if node_count > MAX_COUNT || self.edges.len() > MAX_COUNT {
            return Err(GraphError::TooLarge);
        }
        let is_bad = |&[u, v]: &[u32; 2]| u.max(v) as usize >= node_count;
        // No early exit inside a chunk, so that the loop is vectorised.
        let has_bad = |edges: &[[u32; 2]]| {
            edges.as_flattened().iter().fold(false, |any, &v| any | (v >= node_count as u32))
        };
        if self.edges.par_chunks(EDGES_PER_TASK).any(has_bad)
            && let Some(edge) = self.edges.iter().position(is_bad)
        {
            let node = self.edges[edge][0].max(self.edges[edge][1]);
            return Err(GraphError::NodeOutOfRange { edge, node, node_count });
        }
        self.check_values(self.lengths, |edge, value| GraphError::BadLength { edge, value })?;
        self.check_values(self.weights, |edge, value| GraphError::BadWeight { edge, value })
    }

    fn check_values(
        &self,
        values: Option<&[f64]>,
        error: fn(usize, f64) -> GraphError,
    ) -> Result<(), GraphError> {
        let Some(values) = values else { return Ok(()) };
        if values.len() != self.edges.len() {
            return Err(GraphError::CountMismatch {
                edges: self.edges.len(),
                values: values.len(),
            });
        }
        let bad = values.iter().position(|value| !VALUE_RANGE.contains(value));
        bad.map_or(Ok(()), |edge| Err(error(edge, values[edge])))
    }

    fn nodes_per_task(&self) -> usize {
        let tasks = (self.edges.len() / EDGES_PER_TASK).clamp(1, MOST_TASKS);
        self.node_count.div_ceil(tasks.min(rayon::current_num_threads())).max(1)
    }

    /// Visits both ends of each edge that are among `nodes`: with the end's place among those, the
    /// other end, and the edge.
    #[inline]
    fn ends_at(&self, nodes: Range<usize>, mut visit: impl FnMut(usize, u32, usize)) {
        for (edge, &[u, v]) in self.edges.iter().enumerate().filter(|(_, [u, v])| u != v) {
            for (from, to) in [(u, v), (v, u)] {
                let place = (from as usize).wrapping_sub(nodes.start);
                if place < nodes.len() {
                    visit(place, to, edge);
                }
            }
        }
    }

    fn offsets(&self) -> Vec<u32> {
        let (mut offsets, per_task) = (vec![0; self.node_count + 1], self.nodes_per_task());
        offsets[1..].par_chunks_mut(per_task).enumerate().for_each(|(task, degrees)| {
            let first = task * per_task;
            self.ends_at(first..first + degrees.len(), |place, _, _| degrees[place] += 1);
        });
        accumulate(&mut offsets);
        offsets
    }

    /// Files `entry(other end, edge)` under both ends of each edge.
    fn scatter<T: Copy + Default + Send>(
        &self,
        offsets: &[u32],
        entry: impl Fn(u32, usize) -> T + Sync,
    ) -> Vec<T> {
        let mut entries = vec![T::default(); offsets[self.node_count] as usize];
        fill_runs(offsets, &mut entries, self.nodes_per_task(), |nodes, entries| {
            let base = offsets[nodes.start];
            let mut next: Vec<u32> =
                offsets[nodes.clone()].iter().map(|offset| offset - base).collect();
            self.ends_at(nodes, |place, to, edge| {
                entries[next[place] as usize] = entry(to, edge);
                next[place] += 1;
            });
        });
        entries
    }
}

fn without_repeats(graph: &Graph) -> Graph {
    Rows::collect(graph.node_count(), false, false, |nodes, rows| {
        let mut row = Vec::new();
        for node in nodes {
            row.clear();
            row.extend_from_slice(graph.neighbours(node as u32));
            row.sort_unstable();
            row.dedup();
            rows.push(row.iter().map(|&target| (target, 1.0, 1.0)));
        }
    })
}
