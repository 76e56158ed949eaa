//! The look of a network: a colour for each community, larger hubs, and the chief of each.

use std::cmp::Reverse;

use fm3_document::Rgba;

use crate::Theme;
use crate::frame::bounds;
use crate::measure::ranked;
use crate::room::Grid;

/// Communities are neighbours if they meet in a cell, or in two that touch, of this many a side.
const CELLS: f32 = 40.0;
/// What it costs to use a colour again, against 1 for a whole border between equal colours.
const REUSE: f32 = 0.6;
/// Colours further apart than this, in the units of [`distance`], are not confused.
const DISTINCT: f32 = 260.0;
/// At most this many communities are labelled, and none with less than this share of the largest.
const MAX_CHIEFS: usize = 30;
const MIN_SHARE: f64 = 0.06;
const MIN_MEMBERS: usize = 5;
/// The area of a node without edges. A node of mean degree has 1, unless hubs need the range.
const BASE_AREA: f32 = 0.6;
/// A component is small if it has less than this share of the nodes.
const ISLAND: f32 = 0.002;
/// Its nodes have at least a usual area in a graph of this size, and more as the dots shrink.
const ISLAND_NODES: f32 = 8000.0;
const MAX_ISLAND_AREA: f32 = 2.0;

/// A weighted distance in sRGB that follows the eye closely enough to rank colours.
fn distance(a: Rgba, b: Rgba) -> f32 {
    let square = |k: usize| (f32::from(a.0[k]) - f32::from(b.0[k])).powi(2);
    (2.5 * square(0) + 4.0 * square(1) + 2.5 * square(2)).sqrt()
}

/// A colour for each community, unlike those around it in the drawing. They are numbered by
/// falling size, and choose in that order. The first ones, which a legend lists, all differ.
pub(crate) fn colours(
    of_node: &[usize],
    sizes: &[usize],
    positions: &[[f64; 2]],
    theme: Theme,
) -> Vec<Rgba> {
    let palette = theme.community_palette();
    let likeness = palette.map(|a| palette.map(|b| (1.0 - distance(a, b) / DISTINCT).max(0.0)));
    let borders = borders(of_node, positions);
    let (mut chosen, mut used) = (Vec::<usize>::new(), palette.map(|_| 0));
    for (community, &size) in sizes.iter().enumerate() {
        let start = borders.partition_point(|border| border.0 < community);
        let own = || borders[start..].iter().take_while(|border| border.0 == community);
        let whole: f32 = own().map(|border| border.2).sum();
        let cost = |colour: usize| {
            let clash: f32 =
                own().map(|&(_, other, length)| length * likeness[colour][chosen[other]]).sum();
            4.0 * clash / whole.max(1.0) + REUSE * used[colour] as f32 / sizes[0] as f32
        };
        // The largest take the first colours of the palette, which are the strongest.
        let open = (0..palette.len()).take(community + 3);
        let open = open.filter(|&colour| community >= palette.len() || used[colour] == 0);
        let best = open.min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(0);
        used[best] += size;
        chosen.push(best);
    }
    chosen.into_iter().map(|colour| palette[colour]).collect()
}

/// A community, an earlier one, and how much they meet; in the order of the first.
fn borders(of_node: &[usize], positions: &[[f64; 2]]) -> Vec<(usize, usize, f32)> {
    /// Only the commonest few in a cell are seen there.
    const SEEN: usize = 3;
    let [low, high] = bounds(positions.iter().map(|&at| (at, [0.0; 2])));
    let half_side = (high[0] / 2.0 - low[0] / 2.0).max(high[1] / 2.0 - low[1] / 2.0);
    let grid = Grid::new([CELLS; 2], 1.0);
    let place =
        |at: [f64; 2]| [0, 1].map(|k| ((at[k] / 2.0 - low[k] / 2.0) / half_side) as f32 * CELLS);
    let mut members = vec![Vec::new(); grid.len()];
    positions.iter().zip(of_node).for_each(|(&at, &c)| members[grid.cell(place(at))].push(c));
    let tally = |members: &mut Vec<usize>| {
        members.sort_unstable();
        let same = members.chunk_by(|a, b| a == b);
        let mut shares: Vec<_> = same.map(|same| (same[0], (same.len() as f32).sqrt())).collect();
        shares.sort_by(|a, b| b.1.total_cmp(&a.1));
        shares
    };
    let cells: Vec<Vec<(usize, f32)>> = members.iter_mut().map(tally).collect();
    let mut borders = Vec::new();
    for centre in (0..=CELLS as u16)
        .flat_map(|y| (0..=CELLS as u16).map(move |x| [x, y].map(|c| f32::from(c) + 0.5)))
    {
        let around =
            || grid.cells((centre, [2.0; 2])).flat_map(|cell| cells[cell].iter().take(SEEN));
        for &(own, weight) in &cells[grid.cell(centre)] {
            let earlier = around().filter(|other| other.0 < own);
            borders.extend(earlier.map(|&(other, share)| (own, other, weight.min(share))));
        }
    }
    borders.sort_by_key(|border| border.0);
    borders
}

/// The best-connected node of each large community, the largest first.
pub(crate) fn chiefs(communities: &[u32], degrees: &[u32]) -> Vec<usize> {
    let (of_node, sizes) = ranked(communities);
    let is_large =
        |&&size: &&usize| size >= MIN_MEMBERS && size as f64 >= MIN_SHARE * sizes[0] as f64;
    let mut best = vec![None; sizes.iter().take(MAX_CHIEFS).take_while(is_large).count()];
    for (node, &community) in of_node.iter().enumerate() {
        if let Some(best) = best.get_mut(community) {
            *best = (*best).max(Some((degrees[node], Reverse(node))));
        }
    }
    best.into_iter().flatten().map(|(_, Reverse(node))| node).collect()
}

/// The diameter of each node, as a multiple of a usual one's. Its area is linear in its degree.
pub(crate) fn weights(edges: &[[u32; 2]], degrees: &[u32], communities: &[u32]) -> Vec<f32> {
    let count = degrees.len() as f32;
    let mean = 2.0 * edges.len() as f32 / count;
    // The more nodes, the smaller a dot, and the more room there is for hubs to stand out.
    let largest_area = (count.sqrt() / 3.5).clamp(6.0, 120.0);
    let most = degrees.iter().max().map_or(1.0, |&degree| degree.max(1) as f32);
    let slope = ((1.0 - BASE_AREA) / mean).min(largest_area / most);
    let mut areas: Vec<f32> =
        degrees.iter().map(|&degree| BASE_AREA + slope * degree as f32).collect();

    // A small component has no mass of dots to be seen by, so each must be.
    let (of_node, sizes) = ranked(communities);
    let mut is_island: Vec<bool> =
        sizes.iter().map(|&size| (size as f32) < ISLAND * count).collect();
    for ends in edges.iter().take_while(|_| of_node.len() == degrees.len()) {
        let [a, b] = ends.map(|node| of_node[node as usize]);
        if a != b {
            (is_island[a], is_island[b]) = (false, false);
        }
    }
    let least = (count / ISLAND_NODES).sqrt().min(MAX_ISLAND_AREA);
    for (area, _) in areas.iter_mut().zip(of_node).filter(|&(_, community)| is_island[community]) {
        *area = area.max(least);
    }
    areas.into_iter().map(f32::sqrt).collect()
}
