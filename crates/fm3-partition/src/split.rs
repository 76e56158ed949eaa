//! From a score for each node to two sides, 0 and 1.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What a bisection must achieve on each side.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// The parts still to be made, and so the fewest nodes.
    pub(crate) parts: [usize; 2],
    /// The ideal weight.
    pub(crate) shares: [f64; 2],
    /// The greatest weight.
    pub(crate) limits: [f64; 2],
}

impl Goal {
    /// By how much the loads are beyond the limits.
    pub(crate) fn overload(&self, loads: [f64; 2]) -> f64 {
        (loads[0] - self.limits[0]).max(loads[1] - self.limits[1]).max(0.0)
    }

    pub(crate) fn has_enough_nodes(&self, sides: &[u8]) -> bool {
        let second = sides.iter().filter(|&&side| side == 1).count();
        sides.len() - second >= self.parts[0] && second >= self.parts[1]
    }
}

/// The weight on each side.
pub(crate) fn loads(weights: &[f64], sides: &[u8]) -> [f64; 2] {
    let mut loads = [0.0; 2];
    weights.iter().zip(sides).for_each(|(weight, &side)| loads[side as usize] += weight);
    loads
}

/// An integer that sorts as `value` does.
pub(crate) fn sort_key(value: f64) -> i64 {
    let bits = value.to_bits() as i64;
    bits ^ ((bits >> 63) & i64::MAX)
}

/// Fills side 0 in order of score, as near to its share as can be. While side 1 is over its limit,
/// a node that is too heavy for side 0 is passed over for later ones.
pub(crate) fn split(scores: impl Iterator<Item = f64>, weights: &[f64], goal: &Goal) -> Vec<u8> {
    let mut order: Vec<(i64, u32)> = scores.map(sort_key).zip(0..).collect();
    let most = order.len() - goal.parts[1];
    let (mut count, mut load) = select_prefix(&mut order, weights, goal.shares[0], most);
    let mut sides = vec![1; order.len()];
    order[..count].iter().for_each(|&(_, node)| sides[node as usize] = 0);

    let least_load = goal.shares[0] + goal.shares[1] - goal.limits[1];
    let mut rest: BinaryHeap<_> = order[count..].iter().copied().map(Reverse).collect();
    while let Some(Reverse((_, node))) = rest.pop().filter(|_| count < most) {
        let weight = weights[node as usize];
        let (fits, is_short) = (load + weight <= goal.limits[0], load < least_load);
        let is_nearer = load + weight / 2.0 <= goal.shares[0];
        if count + rest.len() < goal.parts[0] || (fits && (is_short || is_nearer)) {
            sides[node as usize] = 0;
            (count, load) = (count + 1, load + weight);
        } else if !is_short && count >= goal.parts[0] {
            break;
        }
    }
    sides
}

/// Moves the lowest scores to the front: at most `most`, weighing at most `share`. Returns their
/// number and weight, in linear time.
fn select_prefix(
    order: &mut [(i64, u32)],
    weights: &[f64],
    share: f64,
    most: usize,
) -> (usize, f64) {
    let (mut low, mut high, mut load) = (0, order.len(), 0.0);
    while high - low > 1 {
        let middle = low.midpoint(high);
        order[low..high].select_nth_unstable(middle - low);
        let added: f64 = order[low..middle].iter().map(|&(_, node)| weights[node as usize]).sum();
        if load + added <= share && middle <= most {
            (low, load) = (middle, load + added);
        } else {
            high = middle;
        }
    }
    (low, load)
}
