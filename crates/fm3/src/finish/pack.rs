//! Packs rectangles into a page, in shelves within shelves.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use fm3_graph::plane::Vec2;

/// How many of the tallest fitting rectangles are tried for their width.
const LOOKAHEAD: usize = 32;

/// More rectangles than this fill any shelf well. Fewer depend on its width, so several are tried.
const MANY: usize = 2000;
const TRIALS: u32 = 16;

/// Trial k, from 1, has this plus k steps times the least width that could hold everything.
const WIDTH_BASE: f64 = 0.97;
const WIDTH_STEP: f64 = 0.04;

/// The lower left corner of each rectangle, in a page of about the given width over height.
pub(crate) fn pack(sizes: &[Vec2], page_ratio: f64) -> Vec<Vec2> {
    let area: f64 = sizes.iter().map(|size| size.area()).sum();
    let largest = sizes.iter().fold(Vec2::default(), |most, &size| most.zip(size, f64::max));
    let least_width = (area * page_ratio).sqrt().max(largest.y * page_ratio).max(largest.x);
    let page_side = |corners: &Vec<Vec2>| {
        let far_corners = corners.iter().zip(sizes).map(|(&corner, &size)| corner + size);
        far_corners.map(|far| (far.x / page_ratio).max(far.y)).fold(0.0, f64::max)
    };
    let packings = (1..=if sizes.len() <= MANY { TRIALS } else { 1 }).map(|trial| {
        pack_in_width(sizes, least_width * (WIDTH_BASE + WIDTH_STEP * f64::from(trial)))
    });
    packings.min_by(|a, b| page_side(a).total_cmp(&page_side(b))).unwrap_or_default()
}

/// Puts the tallest rectangle that fits into the corner of a free region, and then fills the shelf
/// to its right and the region above.
fn pack_in_width(sizes: &[Vec2], width: f64) -> Vec<Vec2> {
    let mut waiting: BTreeSet<_> =
        sizes.iter().enumerate().map(|(index, size)| (Reverse(size.y.to_bits()), index)).collect();
    let mut corners = vec![Vec2::default(); sizes.len()];
    let mut regions = vec![(Vec2::default(), Vec2::new(width, f64::INFINITY))];
    while let Some((corner, room)) = regions.pop() {
        let mut low_enough = waiting.range((Reverse(room.y.to_bits()), 0)..).take(LOOKAHEAD);
        let Some(&entry) = low_enough.find(|entry| sizes[entry.1].x <= room.x) else { continue };
        waiting.remove(&entry);
        corners[entry.1] = corner;
        let size = sizes[entry.1];
        let (up, right) = (Vec2::new(0.0, size.y), Vec2::new(size.x, 0.0));
        regions.push((corner + up, room - up));
        regions.push((corner + right, Vec2::new(room.x - size.x, size.y)));
    }
    corners
}
