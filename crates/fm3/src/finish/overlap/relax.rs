//! Pushes overlapping neighbours apart, each pair along the axis that takes less.

use rayon::prelude::*;

use super::boxes::{Boxes, Cancelled, Index, rect};

/// Lists of near pairs. What still overlaps after these is jammed, and left to the last stage.
const ROUNDS: usize = 6;
/// Sweeps over one list of near pairs.
const SWEEPS: usize = 24;
/// Pairs are near if they overlap at this multiple of their size.
const NEAR: f64 = 1.6;
/// Pushing too far carries room through a crowd sooner, and ends an overlap in finitely many steps.
const OVERSHOOT: f64 = 1.6;
/// The least overshoot, as a share of the pair's size.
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
    let grown = |v: usize| rect(boxes.centres[v], boxes.halves[v] * NEAR);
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
    let apart = boxes.centres[u] - boxes.centres[v];
    let reach = boxes.halves[u] + boxes.halves[v];
    let depth = reach - apart.map(f64::abs);
    if depth.x.min(depth.y) <= 0.0 {
        return false;
    }
    let k = usize::from(depth.y < depth.x);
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
