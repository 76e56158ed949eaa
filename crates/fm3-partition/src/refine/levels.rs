//! A graph, which is level 0, and ever smaller versions of it.

use fm3_graph::Graph;
use fm3_graph::random::Random;

use super::adjacency::{Adjacency, Level};
use super::contract::{Coarse, contract};
use super::cut::Cut;
use super::matching::mates;
use crate::piece::Piece;

/// A level that keeps more than this share of the nodes is not worth making.
const STALLED_SHARE: f64 = 0.9;
/// A node stays alone once it weighs this many times the mean of the coarsest level.
const HEAVIEST: f64 = 1.5;

/// Matching halves a graph. Solar systems shrink it tenfold or more, which suits an eigenvector but
/// leaves few levels at which to move a cut.
pub(crate) struct Levels<'a> {
    fine: Level<'a>,
    coarse: Vec<Coarse>,
}

impl<'a> Levels<'a> {
    /// Coarsens until at most `coarsest` nodes are left, or few can be matched.
    pub(crate) fn new(
        graph: &'a Graph,
        weights: &'a [f64],
        coarsest: usize,
        random: &mut Random,
    ) -> Self {
        let fine = Level { graph: Adjacency::Fine(graph), weights };
        let mut levels = Self { fine, coarse: Vec::new() };
        loop {
            let level = levels.level(levels.top());
            if level.weights.len() <= coarsest {
                return levels;
            }
            let coarse = contract(level, &mates(level, HEAVIEST / coarsest as f64, random));
            if coarse.weights.len() as f64 > STALLED_SHARE * level.weights.len() as f64 {
                return levels;
            }
            levels.coarse.push(coarse);
        }
    }

    /// The index of the coarsest level.
    pub(crate) fn top(&self) -> usize {
        self.coarse.len()
    }

    pub(crate) fn top_piece(&self) -> Piece {
        match self.level(self.top()) {
            Level { graph: Adjacency::Fine(graph), weights } => Piece::whole(graph, weights, &[]),
            Level { graph, weights } => Piece::whole(&graph.to_graph(), weights, &[]),
        }
    }

    pub(super) fn level(&self, index: usize) -> Level<'_> {
        index.checked_sub(1).map_or(self.fine, |below| {
            let Coarse { blocks, weights, .. } = &self.coarse[below];
            Level { graph: Adjacency::Coarse(blocks), weights }
        })
    }

    /// Each node of the coarsest level goes to the side that has most of its members.
    pub(super) fn coarsen(&self, sides: &[u8]) -> Vec<u8> {
        let mut votes: Vec<i32> = sides.iter().map(|&side| 2 * i32::from(side) - 1).collect();
        for coarse in &self.coarse {
            let fine = std::mem::replace(&mut votes, vec![0; coarse.weights.len()]);
            coarse.of_node.iter().zip(fine).for_each(|(&node, vote)| votes[node as usize] += vote);
        }
        votes.iter().map(|&vote| u8::from(vote > 0)).collect()
    }

    /// The cut of level `index` into these `parts`, one for each limit, improved there.
    pub(crate) fn start<T: Copy + Into<u32>>(
        &self,
        index: usize,
        parts: &[T],
        limits: &[f64],
    ) -> Cut<'_> {
        Cut::new(self.level(index), parts, limits.len()).improved(limits)
    }

    /// The same cut on level `index`, from the level above, and improved.
    pub(crate) fn lower(&self, cut: &Cut<'_>, index: usize, limits: &[f64]) -> Cut<'_> {
        cut.project(self.level(index), &self.coarse[index].of_node).improved(limits)
    }
}
