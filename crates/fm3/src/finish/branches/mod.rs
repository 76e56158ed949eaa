//! Removes the crossings of a tree.
//!
//! Edges are ranked by the size of the branch that they carry, and settled in that order: one that
//! crosses a settled edge swings to the nearest place where it does not, and has room. There always
//! is one, since a short enough edge crosses nothing. So one pass removes all crossings, unless the
//! work that it is allowed runs out.

mod index;
mod ranked;

use std::collections::BTreeSet;

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use multilevel::Point;
use rayon::prelude::*;

use crate::LayoutError;
use crate::edge_averages::typical_edge;
use crate::progress::Tracker;
use index::{Index, Place};
use ranked::Ranked;

/// The turns about the parent that are tried, in radians either way, and the lengths, as shares.
const TURNS: [f32; 11] = [0.04, 0.1, 0.2, 0.35, 0.5, 0.7, 0.95, 1.25, 1.6, 2.1, 2.7];
const LENGTHS: [f32; 7] = [1.0, 0.85, 1.25, 0.7, 1.6, 0.5, 0.3];

/// If none of those is free, all are tried again at this share of the length, until `f32` could not
/// tell the ends apart.
const RETREAT: f32 = 0.25;
const RETREATS: usize = 6;

/// The room that a node wants about it, in typical edges.
const ROOM: f32 = 0.7;

/// Having no room at all is as bad as moving by this many typical edges. So leaves do not pile up.
const CROWDING: f32 = 10.0;

const EDGES_PER_TASK: usize = 1024;

/// `work` is how many pairs of edges may be compared for each node. The tree has three nodes or more.
pub(super) fn uncross(
    graph: &Graph,
    positions: &mut [Point],
    work: f32,
    tracker: &Tracker<'_>,
) -> Result<(), LayoutError> {
    let (tree, unit) = (Ranked::new(graph), typical_edge(graph, positions));
    let original = |rank: u32| Place::from(positions[tree.nodes[rank as usize] as usize]);
    let index = Index::new(&tree, (0..tree.len()).map(original).collect(), unit);
    let is_crossed = |&edge: &u32| index.crosses_settled(edge, index.place(edge), &mut 0);
    let edges = (1..tree.len()).into_par_iter().with_min_len(EDGES_PER_TASK);
    let mut waiting: BTreeSet<u32> = edges.filter(is_crossed).collect();

    let mut search = Search { index, unit, trials: trials(), spent: 0 };
    while (search.spent as f32) < work * tree.len() as f32
        && let Some(node) = waiting.pop_first()
    {
        tracker.advance(0.0)?;
        let (index, parent) = (&search.index, tree.parent(node));
        let (pivot, has_moved) = (index.place(parent), index.place(parent) != original(parent));
        if has_moved || index.crosses_settled(node, index.place(node), &mut search.spent) {
            let place = search.best_place(node, pivot, original(node) - original(parent));
            search.index.shift(node, place);
            waiting
                .extend(tree.children(graph, node).chain(search.index.unsettled_crossings(node)));
        }
    }
    for (rank, &node) in (0..).zip(&tree.nodes) {
        positions[node as usize] = search.index.place(rank).into();
    }
    Ok(())
}

/// Each turn and length as a complex factor, the least change first.
fn trials() -> Vec<Place> {
    let turns = [0.0].into_iter().chain(TURNS.iter().flat_map(|&turn| [turn, -turn]));
    let factors =
        turns.map(libm::sincosf).flat_map(|(sin, cos)| LENGTHS.map(|l| Vec2::new(cos, sin) * l));
    let mut trials: Vec<Place> = factors.collect();
    trials.sort_by_key(|&factor| (factor - Vec2::new(1.0, 0.0)).square().to_bits());
    trials
}

struct Search<'a> {
    index: Index<'a>,
    unit: f32,
    trials: Vec<Place>,
    spent: usize,
}

impl Search<'_> {
    /// For a node whose parent is at `pivot`, and which would like to lie at `edge` from there.
    fn best_place(&mut self, node: u32, pivot: Place, mut edge: Place) -> Place {
        let (wanted, room) = (pivot + edge, ROOM * self.unit);
        let mut best = (f32::INFINITY, wanted);
        for _ in 0..RETREATS {
            for trial in &self.trials {
                let place = pivot + edge * trial.x + edge.left() * trial.y;
                let way = (place - wanted).length() / self.unit;
                if way < best.0 && !self.index.crosses_settled(node, place, &mut self.spent) {
                    let lack =
                        1.0 - self.index.clearance(node, place, room, &mut self.spent) / room;
                    let cost = way + CROWDING * lack * lack;
                    if cost < best.0 {
                        best = (cost, place);
                    }
                }
            }
            if best.0.is_finite() {
                break;
            }
            edge = edge * RETREAT;
        }
        best.1
    }
}
