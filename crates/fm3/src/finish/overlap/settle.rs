//! Moves each box that still overlaps to a free place nearby.
//!
//! Invariant: no two boxes in the index overlap, unless both are pinned.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;

use super::boxes::{Boxes, Cancelled, Index, rect};

/// Places to try beside other boxes before probing at random.
const SLIDES: usize = 64;
/// How much further each random probe may reach.
const WIDENING: f64 = 1.03;
/// A moved box keeps this share of its size and coordinate clear, so that rounding cannot matter.
const SLACK: [f64; 2] = [1e-6, 16.0 * f64::EPSILON];

pub(super) fn settle(boxes: &mut Boxes, cancelled: Cancelled) -> Option<()> {
    let overlapping = boxes.overlapping(|_| true);
    let (mut loose, fixed): (Vec<usize>, Vec<usize>) =
        (0..boxes.len()).partition(|&v| overlapping[v] && !boxes.pinned[v]);
    let mut index = Index::new(fixed.into_iter().map(|v| (v, boxes.rect(v))));
    // Large boxes first, since small ones fit in the holes.
    loose.sort_by(|&u, &v| boxes.area(v).total_cmp(&boxes.area(u)));
    for v in loose {
        if cancelled() {
            return None;
        }
        boxes.centres[v] = slide(boxes, &index, v).unwrap_or_else(|| probe(boxes, &index, v));
        index.insert(v, boxes.rect(v));
    }
    Some(())
}

/// Searches, nearest first, the places reached by sliding off whichever box is in the way.
fn slide(boxes: &Boxes, index: &Index, v: usize) -> Option<Vec2> {
    let (home, half) = (boxes.centres[v], boxes.halves[v]);
    let mut places = vec![home];
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    for _ in 0..SLIDES {
        let place = places[queue.pop()?.0.1];
        let Some(u) = index.overlapping(rect(place, half)).min() else {
            return Some(place);
        };
        for (k, sign) in [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)] {
            let (centre, reach) = (boxes.centres[u][k], boxes.halves[u][k] + half[k]);
            let mut next = place;
            next[k] = centre + sign * (reach + SLACK[0] * reach + SLACK[1] * centre.abs());
            if next[k].is_finite() && !places.contains(&next) {
                // The bits of a non-negative float sort as it does.
                queue.push(Reverse(((next - home).square().to_bits(), places.len())));
                places.push(next);
            }
        }
    }
    None
}

/// Tries random places ever further away. It ends, as the reach soon exceeds the whole drawing.
fn probe(boxes: &Boxes, index: &Index, v: usize) -> Vec2 {
    let (home, half) = (boxes.centres[v], boxes.halves[v]);
    let mut random = Random::new(v as u64).keyed(1);
    let mut reach = half.larger_part().max(SLACK[0]);
    while reach < f64::MAX.sqrt() {
        let place = home + random.in_square() * reach;
        if index.overlapping(rect(place, half)).next().is_none() {
            return place;
        }
        reach *= WIDENING;
    }
    home
}
