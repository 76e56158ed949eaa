//! The edges of a level. A [`Graph`] has sorted rows, which refinement has no use for and which
//! would slow coarsening, so coarse levels keep theirs as they were made.

use std::ops::Range;

use fm3_graph::{Graph, Rows};

pub(super) const NODES_PER_BLOCK: usize = 1024;

/// The rows of [`NODES_PER_BLOCK`] nodes in a run, which one task fills.
pub(super) struct Block {
    pub(super) offsets: Vec<u32>,
    pub(super) edges: Vec<(u32, f32)>,
}

/// A graph and the weights of its nodes.
#[derive(Clone, Copy)]
pub(super) struct Level<'a> {
    pub(super) graph: Adjacency<'a>,
    pub(super) weights: &'a [f64],
}

#[derive(Clone, Copy)]
pub(super) enum Adjacency<'a> {
    Fine(&'a Graph),
    Coarse(&'a [Block]),
}

impl Adjacency<'_> {
    pub(super) fn node_count(self) -> usize {
        match self {
            Self::Fine(graph) => graph.node_count(),
            Self::Coarse(blocks) => blocks.iter().map(|block| block.offsets.len() - 1).sum(),
        }
    }

    pub(super) fn nodes(self) -> Range<u32> {
        0..self.node_count() as u32
    }

    #[inline]
    pub(super) fn degree(self, node: u32) -> usize {
        match self {
            Self::Fine(graph) => graph.degree(node),
            Self::Coarse(blocks) => row(blocks, node).len(),
        }
    }

    /// Visits each neighbour with the weight of its edge. Unlike an iterator, this gives each kind
    /// of row a loop of its own.
    #[inline(always)]
    pub(super) fn for_each_edge(self, node: u32, mut visit: impl FnMut(u32, f32)) {
        match self {
            Self::Fine(graph) if graph.weights().is_none() => {
                graph.neighbours(node).iter().for_each(|&other| visit(other, 1.0));
            }
            Self::Fine(graph) => graph.neighbours_with_weights(node).for_each(|(v, w)| visit(v, w)),
            Self::Coarse(blocks) => row(blocks, node).iter().for_each(|&(v, w)| visit(v, w)),
        }
    }

    pub(super) fn to_graph(self) -> Graph {
        Rows::collect(self.node_count(), false, true, |nodes, rows| {
            let mut row = Vec::new();
            for node in nodes {
                self.for_each_edge(node as u32, |other, weight| row.push((other, 1.0, weight)));
                row.sort_unstable_by_key(|edge| edge.0);
                rows.push(row.drain(..));
            }
        })
    }
}

#[inline]
fn row(blocks: &[Block], node: u32) -> &[(u32, f32)] {
    let (block, row) = (&blocks[node as usize / NODES_PER_BLOCK], node as usize % NODES_PER_BLOCK);
    &block.edges[block.offsets[row] as usize..block.offsets[row + 1] as usize]
}
