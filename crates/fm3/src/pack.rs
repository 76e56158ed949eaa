//! Packs rectangles into a page, in shelves within shelves.

use std::cmp::Reverse;
use std::collections::BTreeSet;

/// How many of the tallest fitting rectangles are tried for their width.
const LOOKAHEAD: usize = 32;

/// The lower left corner of each rectangle, in a page of about the given width over height.
pub(crate) fn pack(sizes: &[[f64; 2]], page_ratio: f64) -> Vec<[f64; 2]> {
    let area: f64 = sizes.iter().map(|size| size[0] * size[1]).sum();
    let widest = sizes.iter().map(|size| size[0]).fold(0.0, f64::max);
    let tallest = sizes.iter().map(|size| size[1]).fold(0.0, f64::max);
    let least_width = (area * page_ratio).sqrt().max(tallest * page_ratio).max(widest);
    // Many rectangles fill any shelf well; a few depend on its width.
    let trials = if sizes.len() <= 2000 { 16 } else { 1 };
    let page_side = |corners: &Vec<[f64; 2]>| {
        let sides = corners
            .iter()
            .zip(sizes)
            .map(|(corner, size)| ((corner[0] + size[0]) / page_ratio).max(corner[1] + size[1]));
        sides.fold(0.0, f64::max)
    };
    let packings = (1..=trials)
        .map(|trial| pack_in_width(sizes, least_width * (0.97 + 0.04 * f64::from(trial))));
    packings.min_by(|a, b| page_side(a).total_cmp(&page_side(b))).unwrap_or_default()
}

/// Puts the tallest rectangle that fits into the corner of a free region, and then fills the shelf
/// to its right and the region above.
fn pack_in_width(sizes: &[[f64; 2]], width: f64) -> Vec<[f64; 2]> {
    let mut waiting: BTreeSet<_> =
        sizes.iter().enumerate().map(|(index, size)| (Reverse(size[1].to_bits()), index)).collect();
    let mut corners = vec![[0.0; 2]; sizes.len()];
    let mut regions = vec![([0.0, 0.0], [width, f64::INFINITY])];
    while let Some(([x, y], room)) = regions.pop() {
        let mut low_enough = waiting.range((Reverse(room[1].to_bits()), 0)..).take(LOOKAHEAD);
        let Some(&entry) = low_enough.find(|entry| sizes[entry.1][0] <= room[0]) else { continue };
        waiting.remove(&entry);
        corners[entry.1] = [x, y];
        let size = sizes[entry.1];
        regions.push(([x, y + size[1]], [room[0], room[1] - size[1]]));
        regions.push(([x + size[0], y], [room[0] - size[0], size[1]]));
    }
    corners
}
