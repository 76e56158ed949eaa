//! Coarsen once, divide the coarse graph, and refine all borders on the way back.
//!
//! Recursion on the whole graph would coarsen it log₂ K times.

use fm3_graph::Graph;
use fm3_graph::random::Random;
use rayon::prelude::*;

use crate::piece::Piece;
use crate::recursion::Recursion;
use crate::refine::{Cut, Levels};

/// The coarse graph keeps at least this many nodes for each part.
const NODES_PER_PART: f64 = 30.0;
/// It also keeps one node in this many, shared between the rounds of the recursion.
const SHRINKAGE: f64 = 30.0;

/// The part of each node.
pub(crate) fn divide(
    graph: &Graph,
    weights: &[f64],
    recursion: &Recursion,
    random: &Random,
) -> Vec<u32> {
    let &Recursion { parts, share, part_limit, .. } = recursion;
    if parts == 1 {
        return vec![0; weights.len()];
    }
    // Coarse nodes must fit in the room that a part has above its share.
    let for_balance = parts as f64 * (share / (part_limit - share)).max(NODES_PER_PART);
    let for_shape = weights.len() as f64 / SHRINKAGE / f64::from(parts.ilog2());
    let levels =
        Levels::new(graph, weights, for_balance.max(for_shape) as usize, &mut random.keyed(0));
    let (top, limits) = (levels.top(), &vec![part_limit; parts]);
    let cost = |cut: &Cut<'_>| cut.cost(limits);
    let attempt =
        |key| levels.start(top, &recursion.run(levels.top_piece(), &random.keyed(key)), limits);
    // A single bisection has no others to even out its luck, and leaves a thread idle.
    let keys = if parts == 2 && top > 0 { 1..3 } else { 1..2 };
    let best = keys.into_par_iter().map(attempt).min_by_key(cost).expect("there is an attempt");
    let mut cut = (0..top).rev().fold(best, |cut, index| levels.lower(&cut, index, limits));
    // Moves between neighbours cannot mend every overload, as recursion on the whole graph does.
    if top > 0 && cut.overload(limits) > 0.0 {
        let direct = recursion.run(Piece::whole(graph, weights, &[]), random);
        cut = std::cmp::min_by_key(cut, levels.start(0, &direct, limits), cost);
    }
    cut.parts().collect()
}
