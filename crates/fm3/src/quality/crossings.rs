//! Counts edge crossings.
//!
//! The sampled edges go into a tree as points (x₁, y₁, x₂, y₂), which keeps long edges apart from
//! short ones. Every edge of the graph then searches that small tree.

use rayon::prelude::*;

use super::kd_tree::{Content, KdTree};
use super::{Point, sample};

const SAMPLE_SIZE: usize = 5000;

/// x₁, y₁, x₂, y₂, with x₁ ≤ x₂.
type Segment = [f64; 4];

pub(super) fn per_edge(edges: &[[u32; 2]], positions: &[Point]) -> f64 {
    let segment = |&[u, v]: &[u32; 2]| -> Segment {
        let ([ax, ay], [bx, by]) = (positions[u as usize], positions[v as usize]);
        if ax <= bx { [ax, ay, bx, by] } else { [bx, by, ax, ay] }
    };
    let mut sampled: Vec<_> = sample(edges, SAMPLE_SIZE).iter().map(segment).zip(0..).collect();
    let sample_size = sampled.len();
    let tree = KdTree::new(&mut sampled);
    let met: u64 = edges.par_iter().with_min_len(256).map(|e| count(&tree, &segment(e))).sum();
    // A crossing belongs to two edges.
    met as f64 / (2 * sample_size) as f64
}

fn count(tree: &KdTree<4>, segment: &Segment) -> u64 {
    match &tree.content {
        Content::Leaf(items) => {
            items.iter().map(|(other, _)| u64::from(cross(segment, other))).sum()
        }
        Content::Halves(halves) => {
            halves.iter().filter(|half| may_cross(half, segment)).map(|h| count(h, segment)).sum()
        }
    }
}

/// Positive on the left of the segment's line, and exactly zero at both its ends.
#[inline]
fn side(&[ax, ay, bx, by]: &Segment, x: f64, y: f64) -> f64 {
    (bx - ax) * (y - ay) - (by - ay) * (x - ax)
}

#[inline]
fn cross(a: &Segment, b: &Segment) -> bool {
    let parts = |line, &[x1, y1, x2, y2]: &Segment| side(line, x1, y1) * side(line, x2, y2) < 0.0;
    parts(a, b) & parts(b, a)
}

/// False if the tree's box misses the segment's, or all its ends lie on one side of the line.
#[inline]
fn may_cross(KdTree { low, high, .. }: &KdTree<4>, segment: &Segment) -> bool {
    let &[ax, ay, bx, by] = segment;
    let (bottom, top) = if ay <= by { (ay, by) } else { (by, ay) };
    let above = (low[1] >= top) & (low[3] >= top);
    let below = (high[1] <= bottom) & (high[3] <= bottom);
    if (low[0] >= bx) | (high[2] <= ax) | above | below {
        return false;
    }
    // `side` is monotonic in x and in y, even as rounded, so corners bound it exactly.
    let (leftward, rightward) = if ay <= by { (low, high) } else { (high, low) };
    let any_left = |end: usize| side(segment, leftward[end], high[end + 1]) > 0.0;
    let any_right = |end: usize| side(segment, rightward[end], low[end + 1]) < 0.0;
    (any_left(0) & any_right(2)) | (any_right(0) & any_left(2))
}
