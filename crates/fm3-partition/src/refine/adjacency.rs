//! The edges of a level. A [`Graph`] has sorted rows, which refinement has no use for and which
//! would slow coarsening, so coarse levels keep theirs as they were made.

use std::ops::Range;

use fm3_graph::Graph;

pub(super) const NODES_PER_BLOCK: usize = 1024;

/// The rows of [`NODES_PER_BLOCK`] nodes in a run, which one task fills.
pub(super) struct Block {
    offsets: Vec<u32>,
    neighbours: Vec<u32>,
    weights: Vec<f32>,
}

impl Block {
    pub(super) fn with_capacity(entries: usize) -> Self {
        Self {
            offsets: vec![0],
            neighbours: Vec::with_capacity(entries),
            weights: Vec::with_capacity(entries),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, row: impl Iterator<Item = (u32, f32)>) {
        for (neighbour, weight) in row {
            self.neighbours.push(neighbour);
            self.weights.push(weight);
        }
        self.offsets.push(self.neighbours.len() as u32);
    }
}

#[derive(Clone, Copy)]
pub(super) enum Adjacency<'a> {
    Fine(&'a Graph),
    Coarse(&'a [Block]),
}

impl<'a> Adjacency<'a> {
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
        self.row(node).0.len()
    }

    #[inline]
    pub(super) fn neighbours_with_weights(self, node: u32) -> impl Iterator<Item = (u32, f32)> {
        let (neighbours, weights) = self.row(node);
        let weight = move |at: usize| weights.get(at).copied().unwrap_or(1.0);
        neighbours.iter().enumerate().map(move |(at, &other)| (other, weight(at)))
    }

    /// The weights are empty where all are 1.
    #[inline]
    fn row(self, node: u32) -> (&'a [u32], &'a [f32]) {
        match self {
            Self::Fine(graph) => {
                (graph.neighbours(node), graph.weights().map_or(&[], |all| &all[graph.slots(node)]))
            }
            Self::Coarse(blocks) => {
                let (block, row) =
                    (&blocks[node as usize / NODES_PER_BLOCK], node as usize % NODES_PER_BLOCK);
                let slots = block.offsets[row] as usize..block.offsets[row + 1] as usize;
                (&block.neighbours[slots.clone()], &block.weights[slots])
            }
        }
    }
}
