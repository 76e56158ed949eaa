//! Nearest nodes by comparing all, which is slow but owes nothing to the code that is measured.

use fm3_graph::plane::Vec2;

/// The `count` of `candidates` that are nearest to `node`, which is not among them.
pub(crate) fn nearest(
    positions: &[[f64; 2]],
    node: u32,
    candidates: impl IntoIterator<Item = u32>,
    count: usize,
) -> Vec<u32> {
    let others = candidates.into_iter().filter(|&other| other != node);
    let mut others: Vec<_> =
        others.map(|other| (distance(positions, node, other), other)).collect();
    if count < others.len() {
        others.select_nth_unstable_by(count, |a, b| a.0.total_cmp(&b.0));
    }
    others.iter().take(count).map(|other| other.1).collect()
}

pub(crate) fn distance(positions: &[[f64; 2]], a: u32, b: u32) -> f64 {
    (Vec2::from(positions[a as usize]) - Vec2::from(positions[b as usize])).length()
}
