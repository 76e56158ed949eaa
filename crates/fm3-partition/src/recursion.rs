//! Any number of parts from bisections.

use std::sync::atomic::{AtomicU32, Ordering};

use fm3_graph::random::Random;

use crate::piece::Piece;
use crate::refine::refine;
use crate::spectral::Accuracy;
use crate::split::Goal;
use crate::{Method, Options, geometric, spectral};

pub(crate) struct Recursion {
    method: Method,
    refine: bool,
    pub(crate) parts: usize,
    /// The ideal weight of a final part.
    pub(crate) share: f64,
    /// The most that it may weigh.
    pub(crate) part_limit: f64,
    /// Whether all weights are whole numbers, so that limits can be rounded.
    is_whole: bool,
}

impl Recursion {
    pub(crate) fn new(weights: &[f64], parts: usize, method: Method, options: &Options) -> Self {
        let is_whole = weights.iter().all(|&weight| weight == 1.0 || weight.fract() == 0.0);
        let share = weights.iter().sum::<f64>() / parts as f64;
        let limit = share * (1.0 + options.imbalance.min(parts as f64));
        let part_limit = if is_whole { limit.floor().max(share.ceil()) } else { limit };
        Self { method, refine: options.refine, parts, share, part_limit, is_whole }
    }

    /// The part of each original node.
    pub(crate) fn run(&self, whole: Piece, random: &Random) -> Vec<u32> {
        // Each entry is written by one task at a time.
        let of_node: Vec<_> = whole.weights.iter().map(|_| AtomicU32::new(0)).collect();
        if self.parts > 1 {
            self.divide(whole, 0, self.parts, random, &of_node);
        }
        of_node.into_iter().map(AtomicU32::into_inner).collect()
    }

    /// Shares `piece`, whose nodes are all in part `first`, among two or more parts from there up.
    fn divide(
        &self,
        piece: Piece,
        first: usize,
        count: usize,
        random: &Random,
        of_node: &[AtomicU32],
    ) {
        let goal = self.goal(&piece, count);
        let sides = self.bisect(&piece, &goal, &random.keyed(2));
        let firsts = [first, first + goal.parts[0]];
        for (&node, &side) in piece.originals.iter().zip(&sides) {
            of_node[node as usize].store(firsts[side as usize] as u32, Ordering::Relaxed);
        }
        let half = |side: u8| (goal.parts[side as usize] > 1).then(|| piece.side(&sides, side));
        let (left, right) = rayon::join(|| half(0), || half(1));
        drop(piece);
        let descend = |half: Option<Piece>, side: usize| {
            if let Some(half) = half {
                self.divide(
                    half,
                    firsts[side],
                    goal.parts[side],
                    &random.keyed(side as u64),
                    of_node,
                );
            }
        };
        rayon::join(|| descend(left, 0), || descend(right, 1));
    }

    /// The room that a side has left is shared evenly between this bisection and those below it.
    /// A node's weight for each part is kept for the last, which has the fewest nodes to choose from.
    fn goal(&self, piece: &Piece, count: usize) -> Goal {
        let total: f64 = piece.weights.iter().sum();
        let mean_weight = total / piece.weights.len() as f64;
        let parts = [count / 2, count - count / 2];
        let shares = parts.map(|parts| total * parts as f64 / count as f64);
        let limits = [0, 1].map(|side| {
            let room = (self.part_limit * parts[side] as f64 - shares[side]).max(0.0);
            let bisections = parts[side].next_power_of_two().ilog2() + 1;
            let reserve = if parts[side] > 1 { mean_weight * parts[side] as f64 } else { 0.0 };
            let spare = (room - reserve).max(room / 4.0) / f64::from(bisections);
            let limit = shares[side] + spare.min(shares[1 - side] / 2.0);
            if self.is_whole { limit.floor().max(shares[side].ceil()) } else { limit }
        });
        Goal { parts, shares, limits }
    }

    fn bisect(&self, piece: &Piece, goal: &Goal, random: &Random) -> Vec<u8> {
        let accuracy = if self.refine { Accuracy::ROUGH } else { Accuracy::FULL };
        let start = || match self.method {
            Method::Spectral => spectral::bisect(piece, goal, accuracy, random),
            Method::Geometric => geometric::by_circles(piece, goal, random),
            Method::Coordinate => geometric::by_coordinate(piece, goal),
            Method::Inertial => geometric::by_inertia(piece, goal),
        };
        if self.refine { refine(piece, goal, start, &random.keyed(0)) } else { start() }
    }
}
