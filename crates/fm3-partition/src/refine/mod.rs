//! Multilevel Fiduccia–Mattheyses refinement.

mod adjacency;
mod contract;
mod matching;
mod moves;

use fm3_graph::random::Random;

use crate::piece::{Piece, gather};
use crate::split::Goal;
use adjacency::Adjacency;
use contract::{Coarse, contract};
use moves::Bisection;

const COARSEST_NODES: usize = 60;
/// A level that keeps more than this share of the nodes is not worth making.
const STALLED_SHARE: f64 = 0.9;
/// Cuts grown on the coarsest level.
const SEEDS: usize = 6;
/// Below this level, where most of the work is, only the better of two cuts goes on.
const DECIDING_LEVEL: usize = 2;

/// Refines the bisection that `start` makes, and never returns a worse one.
///
/// Moves cannot carry a cut far, and on graphs with hubs every method may start in the wrong place.
/// So a cut grown on the coarsest level competes with it. Coarse levels blur a cut that was already
/// exact, so the start is also refined where it stands.
pub(crate) fn refine(
    piece: &Piece,
    goal: &Goal,
    start: impl FnOnce() -> Vec<u8> + Send,
    random: &Random,
) -> Vec<u8> {
    let (start, levels) = rayon::join(start, || Levels::new(piece, goal, &mut random.keyed(0)));
    let top = levels.coarse.len();
    let deciding = DECIDING_LEVEL.min(top);
    let through_levels = || {
        let coarsened = levels.improve(top, levels.coarsen(&start));
        let grown = levels.grow(&mut random.keyed(1));
        let rivals = [coarsened, grown].map(|cut| levels.descend(cut, top, deciding));
        let better = rivals.into_iter().min_by_key(Bisection::cost).expect("there are two");
        levels.descend(better, deciding, 0)
    };
    let candidates: [Bisection; 2] =
        rayon::join(|| levels.improve(0, start.clone()), through_levels).into();
    let usable = candidates.into_iter().filter(|cut| goal.has_enough_nodes(&cut.sides));
    usable.min_by_key(Bisection::cost).map_or(start, |best| best.sides)
}

/// A piece, which is level 0, and ever smaller versions of it.
///
/// Matching halves a graph. Solar systems shrink it tenfold or more, which suits an eigenvector but
/// leaves few levels at which to move a cut.
struct Levels<'a> {
    piece: &'a Piece,
    goal: &'a Goal,
    coarse: Vec<Coarse>,
}

impl<'a> Levels<'a> {
    fn new(piece: &'a Piece, goal: &'a Goal, random: &mut Random) -> Self {
        let mut levels = Self { piece, goal, coarse: Vec::new() };
        loop {
            let (graph, weights) = levels.level(levels.coarse.len());
            if graph.node_count() <= COARSEST_NODES {
                return levels;
            }
            let coarse = contract(graph, weights, &matching::mates(graph, weights, random));
            if coarse.weights.len() as f64 > STALLED_SHARE * weights.len() as f64 {
                return levels;
            }
            levels.coarse.push(coarse);
        }
    }

    fn level(&self, index: usize) -> (Adjacency<'_>, &[f64]) {
        match index.checked_sub(1).map(|below| &self.coarse[below]) {
            Some(coarse) => (Adjacency::Coarse(&coarse.blocks), &coarse.weights),
            None => (Adjacency::Fine(&self.piece.graph), &self.piece.weights),
        }
    }

    /// Each node of the coarsest level goes to the side that has most of its members.
    fn coarsen(&self, sides: &[u8]) -> Vec<u8> {
        let mut votes: Vec<i32> = sides.iter().map(|&side| 2 * i32::from(side) - 1).collect();
        for coarse in &self.coarse {
            let fine = std::mem::replace(&mut votes, vec![0; coarse.weights.len()]);
            coarse.of_node.iter().zip(fine).for_each(|(&node, vote)| votes[node as usize] += vote);
        }
        votes.iter().map(|&vote| u8::from(vote > 0)).collect()
    }

    /// From a single node, the moves that restore the balance grow a region greedily.
    fn grow(&self, random: &mut Random) -> Bisection<'_> {
        let top = self.coarse.len();
        let count = self.level(top).1.len();
        let from_seed = |_| {
            let mut sides = vec![1; count];
            sides[random.below(count)] = 0;
            self.improve(top, sides)
        };
        (0..SEEDS).map(from_seed).min_by_key(Bisection::cost).expect("there is a seed")
    }

    fn descend<'s>(&'s self, cut: Bisection<'s>, from: usize, to: usize) -> Bisection<'s> {
        (to..from).rev().fold(cut, |cut, index| {
            self.improve(index, gather(&cut.sides, &self.coarse[index].of_node))
        })
    }

    fn improve(&self, index: usize, sides: Vec<u8>) -> Bisection<'_> {
        let (graph, weights) = self.level(index);
        // Heavy coarse nodes cannot meet tight limits, and finer levels can mend the balance.
        let mean = (self.goal.shares[0] + self.goal.shares[1]) / weights.len() as f64;
        let limits = self.goal.limits.map(|limit| if index == 0 { limit } else { limit + mean });
        Bisection::new(graph, weights, Goal { limits, ..*self.goal }, sides).improved()
    }
}
