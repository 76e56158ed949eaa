//! Fiduccia–Mattheyses passes on one level.

use std::collections::BinaryHeap;

use super::adjacency::Adjacency;
use crate::split::{Goal, loads, sort_key};

const PASSES: usize = 8;
/// A pass gives up after one fruitless move for every four border nodes, within these bounds.
const PATIENCE: [usize; 2] = [20, 300];

pub(super) struct Bisection<'a> {
    graph: Adjacency<'a>,
    weights: &'a [f64],
    goal: Goal,
    pub(super) sides: Vec<u8>,
    loads: [f64; 2],
    cut: f64,
    /// The weight of each node's edges to the other side.
    across: Vec<f64>,
    /// The weight of all its edges.
    degrees: Vec<f64>,
}

impl<'a> Bisection<'a> {
    pub(super) fn new(
        graph: Adjacency<'a>,
        weights: &'a [f64],
        goal: Goal,
        sides: Vec<u8>,
    ) -> Self {
        let sums = |(node, &side): (u32, &u8)| {
            let edges = graph.neighbours_with_weights(node).map(|(v, w)| (v, f64::from(w)));
            edges.fold((0.0, 0.0), |(across, all), (other, weight)| {
                (across + if sides[other as usize] == side { 0.0 } else { weight }, all + weight)
            })
        };
        let (across, degrees): (Vec<f64>, _) = graph.nodes().zip(&sides).map(sums).unzip();
        let (loads, cut) = (loads(weights, &sides), across.iter().sum::<f64>() / 2.0);
        Self { graph, weights, goal, sides, loads, cut, across, degrees }
    }

    /// Lower is better: first the limits, then the cut, then evenness.
    pub(super) fn cost(&self) -> [i64; 3] {
        let unevenness = (self.loads[0] - self.goal.shares[0]).abs();
        [self.goal.overload(self.loads), self.cut, unevenness].map(sort_key)
    }

    pub(super) fn improved(mut self) -> Self {
        let mut queues = Queues::new(self.sides.len());
        let mut is_stuck = false;
        for _ in 0..PASSES {
            let before = self.cost();
            self.pass(&mut queues, is_stuck);
            // The border alone may not mend the balance: a component has none.
            let was_stuck = std::mem::replace(&mut is_stuck, self.overloaded_side().is_some());
            if self.cost()[..2] == before[..2] && is_stuck == was_stuck {
                break;
            }
        }
        self
    }

    fn overloaded_side(&self) -> Option<usize> {
        (0..2).find(|&side| self.loads[side] > self.goal.limits[side])
    }

    /// How much the cut falls if `node` changes sides.
    fn gain(&self, node: usize) -> f64 {
        2.0 * self.across[node] - self.degrees[node]
    }

    /// Moves each node at most once, best first and even at a loss, then returns to the best state.
    fn pass(&mut self, queues: &mut Queues, offer_all: bool) {
        queues.clear();
        for node in (0..self.sides.len()).filter(|&node| offer_all || self.across[node] > 0.0) {
            queues.offer(node, self.sides[node], self.gain(node));
        }
        let patience = (queues.offers as usize / 4).clamp(PATIENCE[0], PATIENCE[1]);
        let (mut moved, mut kept, mut best) = (Vec::new(), 0, self.cost());
        while moved.len() < kept + patience {
            let Some(node) = queues.take(self.overloaded_side()) else { break };
            self.flip(node, |other, side, gain| queues.offer(other, side, gain));
            moved.push(node);
            if self.cost() < best {
                (kept, best) = (moved.len(), self.cost());
            }
        }
        moved[kept..].iter().rev().for_each(|&node| self.flip(node, |_, _, _| ()));
    }

    /// Moves `node` to the other side, and reports each neighbour with its side and new gain.
    fn flip(&mut self, node: usize, mut changed: impl FnMut(usize, u8, f64)) {
        let from = self.sides[node];
        self.cut -= self.gain(node);
        self.across[node] = self.degrees[node] - self.across[node];
        self.sides[node] = 1 - from;
        self.loads[from as usize] -= self.weights[node];
        self.loads[1 - from as usize] += self.weights[node];
        for (other, weight) in self.graph.neighbours_with_weights(node as u32) {
            let (other, side) = (other as usize, self.sides[other as usize]);
            self.across[other] += f64::from(if side == from { weight } else { -weight });
            changed(other, side, self.gain(other));
        }
    }
}

/// The nodes that may leave each side, by gain. Of equals the latest wins, which keeps a run of
/// moves in one place.
struct Queues {
    /// Gain, number of the offer, node. Outdated offers are dropped when they reach the top.
    heaps: [BinaryHeap<(i64, u32, u32)>; 2],
    /// The number of each node's valid offer, or `TAKEN`.
    latest: Vec<u32>,
    /// One for each node and each direction of an edge at most.
    offers: u32,
}

const TAKEN: u32 = u32::MAX;

impl Queues {
    fn new(node_count: usize) -> Self {
        Self { heaps: Default::default(), latest: vec![0; node_count], offers: 0 }
    }

    fn clear(&mut self) {
        self.heaps.iter_mut().for_each(BinaryHeap::clear);
        self.latest.fill(0);
        self.offers = 0;
    }

    fn offer(&mut self, node: usize, side: u8, gain: f64) {
        if self.latest[node] != TAKEN {
            self.offers += 1;
            self.latest[node] = self.offers;
            self.heaps[side as usize].push((sort_key(gain), self.offers, node as u32));
        }
    }

    /// The best node of `side`, or of either. It can make no more offers.
    fn take(&mut self, side: Option<usize>) -> Option<usize> {
        for heap in &mut self.heaps {
            while heap.peek().is_some_and(|&(_, offer, node)| self.latest[node as usize] != offer) {
                heap.pop();
            }
        }
        let side = side.unwrap_or(usize::from(self.heaps[1].peek() > self.heaps[0].peek()));
        let node = self.heaps[side].pop()?.2 as usize;
        self.latest[node] = TAKEN;
        Some(node)
    }
}
