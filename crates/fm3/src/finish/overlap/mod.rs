//! Overlap removal for axis-parallel boxes, in three stages, as chip placers work.
//!
//! 1. [`spread`] thins crowded regions, from the coarsest scale to the finest, until their boxes
//!    have room. Sparse regions keep their size, which is what saves area over scaling.
//! 2. [`relax`] pushes overlapping neighbours apart.
//! 3. [`settle`] moves each box that still overlaps to a free place nearby. It alone carries the
//!    guarantee; the first two only keep its moves short.

mod boxes;
mod relax;
mod settle;
mod spread;
#[cfg(test)]
mod tests;

use fm3_graph::plane::Vec2;

use boxes::{Boxes, Cancelled};

/// For each box, whether it overlaps another.
pub(crate) fn overlapping(centres: &[Vec2], sizes: &[Vec2]) -> Vec<bool> {
    let halves = sizes.iter().map(|&size| size / 2.0).collect();
    Boxes { centres: centres.to_vec(), halves, pinned: Vec::new() }.overlapping(|_| true)
}

/// Only pushes overlapping neighbours apart, which moves them least but may leave a crowd jammed.
/// `None` once `cancelled` says so.
pub(crate) fn nudge(
    centres: Vec<Vec2>,
    sizes: &[Vec2],
    pinned: Vec<bool>,
    gap: f64,
    cancelled: Cancelled,
) -> Option<Vec<Vec2>> {
    let halves = sizes.iter().map(|size| size.map(|side| (side + gap) / 2.0)).collect();
    let mut boxes = Boxes { centres, halves, pinned };
    relax::relax(&mut boxes, cancelled).map(|()| boxes.centres)
}

/// Moves nodes until their boxes are at least `gap` apart, along one axis or the other.
///
/// `sizes` has each node's width and height, which may be zero. `pinned` may be shorter than
/// `positions`, or empty. Pinned nodes keep their bits, and so does a drawing without overlaps.
/// A node whose position is not finite is left alone; a size that is not counts as zero.
///
/// Returns how many pinned nodes overlap another pinned node, the only overlaps that remain; or
/// `None`, with `positions` unchanged, once `cancelled` says so.
pub(crate) fn remove_overlaps(
    positions: &mut [Vec2],
    sizes: &[Vec2],
    pinned: &[bool],
    gap: f64,
    cancelled: Cancelled,
) -> Option<usize> {
    let nodes: Vec<usize> = (0..positions.len())
        .filter(|&v| positions[v].x.is_finite() && positions[v].y.is_finite())
        .collect();
    let length = |value: f64| if value.is_finite() { value.max(0.0) } else { 0.0 };
    let half = |v: usize| {
        sizes.get(v).copied().unwrap_or_default().map(|s| (length(s) + length(gap)) / 2.0)
    };
    let mut boxes = Boxes {
        centres: nodes.iter().map(|&v| positions[v]).collect(),
        halves: nodes.iter().map(|&v| half(v)).collect(),
        pinned: nodes.iter().map(|&v| pinned.get(v) == Some(&true)).collect(),
    };

    let crowded = boxes.overlapping(|_| true);
    if crowded.iter().zip(&boxes.pinned).any(|(&crowded, &pinned)| crowded && !pinned) {
        spread::spread(&mut boxes, &crowded, cancelled)?;
        relax::relax(&mut boxes, cancelled)?;
        settle::settle(&mut boxes, cancelled)?;
        for (&v, &centre) in nodes.iter().zip(&boxes.centres) {
            positions[v] = centre;
        }
    }
    Some(boxes.overlapping(|v| boxes.pinned[v]).iter().filter(|&&overlaps| overlaps).count())
}
