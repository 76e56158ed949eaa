//! Pushes overlapping neighbours apart, each pair along the axis that takes less.

use rayon::prelude::*;

use super::boxes::{Index, rect};
use super::{Boxes, Cancelled};

const ROUNDS: usize = 6;
/// Sweeps over one list of near pairs.
const SWEEPS: usize = 24;
/// Pairs are near if they overlap at this multiple of their size.
const NEAR: f64 = 1.6;
/// Pushing too far carries room through a crowd sooner, and ends an overlap in finitely many steps.
const OVERSHOOT: f64 = 1.6;
const CLEARANCE: f64 = 0.004;

pub(super) fn relax(boxes: &mut Boxes, cancelled: Cancelled) -> Option<()> {
    for _ in 0..ROUNDS {
        let pairs = near_pairs(boxes);
        for sweep in 0..SWEEPS {
            if cancelled() {
                return None;
            }
            let pushed =
                pairs.iter().filter(|&&[u, v]| push(boxes, u as usize, v as usize)).count();
            match (pushed, sweep) {
                (0, 0) => return Some(()),
                (0, _) => break,
                _ => {}
            }
        }
    }
    Some(())
}

/// Each near pair with a movable box, once, in sorted order.
fn near_pairs(boxes: &Boxes) -> Vec<[u32; 2]> {
    let grown = |v: usize| rect(boxes.centres[v], boxes.halves[v].map(|half| NEAR * half));
    let index = Index::new((0..boxes.len()).map(|v| (v, grown(v))));
    let partners = |v: usize| {
        let near = index.overlapping(grown(v)).filter(move |&u| u > v || boxes.pinned[u]);
        near.map(move |u| [v as u32, u as u32])
    };
    let movable = (0..boxes.len()).into_par_iter().filter(|&v| !boxes.pinned[v]);
    let mut pairs: Vec<_> = movable.flat_map_iter(partners).collect();
    pairs.par_sort_unstable();
    pairs
}

/// Separates the movable `u` from `v`, and says whether they overlapped.
#[inline]
fn push(boxes: &mut Boxes, u: usize, v: usize) -> bool {
    let apart = [0, 1].map(|k| boxes.centres[u][k] - boxes.centres[v][k]);
    let reach = [0, 1].map(|k| boxes.halves[u][k] + boxes.halves[v][k]);
    let depth = [0, 1].map(|k| reach[k] - apart[k].abs());
    if depth[0].min(depth[1]) <= 0.0 {
        return false;
    }
    let k = usize::from(depth[1] < depth[0]);
    let smaller = boxes.halves[u][k].min(boxes.halves[v][k]);
    let extra = ((OVERSHOOT - 1.0) * depth[k]).min(smaller / 4.0) + CLEARANCE * reach[k];
    let step = (depth[k] + extra).copysign(apart[k]);
    if boxes.pinned[v] {
        boxes.centres[u][k] += step;
    } else {
        // The smaller box gives way.
        let share = boxes.halves[v][k] / reach[k];
        boxes.centres[u][k] += step * share;
        boxes.centres[v][k] -= step * (1.0 - share);
    }
    true
}
