//! A tree whose leaves have exactly one vector of nodes, by median cuts.
//!
//! The leaves of a quadtree are a quarter to wholly full, which wastes lanes and pairs.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use fmm_solver::engine::CellTree;
use multilevel::Point;
use rayon::prelude::*;

use crate::relax::lanes::{LANES, MOST_CHUNKS, gather};

const NODES_PER_TASK: usize = 4096;

/// Each run of this many leaves is one cell.
pub(super) const GROUP: usize = LANES;

/// Leaves may grow by this factor in area, on average, before they overlap so much that sorting anew
/// is cheaper than the extra pairs.
const MOST_GROWTH: f32 = 2.5;

/// The size of a leaf smaller than this many units makes no difference to its lists.
const LEAST_RADIUS: f32 = 0.1;

#[derive(Clone, Copy)]
struct Entry {
    /// The coordinates, as integers in the same order.
    keys: [i32; 2],
    node: u32,
}

pub(super) struct Clusters {
    pub(super) tree: CellTree,
    /// The node in each lane of each leaf, and idle nodes in the spare lanes.
    order: Vec<u32>,
    /// The inverse of `order`.
    pub(super) places: Vec<u32>,
    /// For each cell, the rank of its first leaf.
    pub(super) ranks: Vec<u32>,
    /// The squared radius of each leaf when it was formed, in the drawing.
    first_areas: Vec<f32>,
}

impl Clusters {
    /// The shape of the tree depends only on the number of nodes.
    pub(super) fn new(nodes: usize) -> Self {
        let mut tree = CellTree::default();
        tree.rebuild(nodes, |_, points, sizes| {
            for half in halves(points.len()).into_iter().flatten() {
                let is_group = half <= GROUP * LANES && points.len() > GROUP * LANES;
                match halves(half).filter(|_| !is_group) {
                    Some(quarters) => quarters.into_iter().for_each(|quarter| sizes.push(quarter)),
                    None => sizes.push(half),
                }
            }
        });
        let ranks = tree.cells().iter().map(|cell| (cell.points().start / LANES) as u32).collect();
        let identity = || {
            (0..nodes.next_multiple_of(LANES) as u32)
                .into_par_iter()
                .with_min_len(NODES_PER_TASK)
                .collect()
        };
        Self { tree, order: identity(), places: identity(), ranks, first_areas: Vec::new() }
    }

    pub(super) fn is_grouped(&self) -> bool {
        !self.first_areas.is_empty()
    }

    /// Copies a value for each node into the leaves, and passes each run of them to `adjust`.
    pub(super) fn arrange<T: Copy + Send + Sync>(
        &self,
        values: &[T],
        leaves: &mut [[T; LANES]],
        adjust: impl Fn(&mut [T]) + Sync,
    ) {
        const LEAVES_PER_TASK: usize = 128;
        let nodes = self.order.as_chunks().0.par_chunks(LEAVES_PER_TASK);
        leaves.par_chunks_mut(LEAVES_PER_TASK).zip(nodes).with_max_len(MOST_CHUNKS).for_each(
            |(leaves, nodes)| {
                gather(values, nodes, leaves);
                adjust(leaves.as_flattened_mut());
            },
        );
    }

    /// Fits the cells to `points`, which are in units, and tells whether the leaves are still compact.
    pub(super) fn refit(&mut self, points: &[Point], unit: f32) -> bool {
        self.tree.fit(points);
        let area = |&leaf: &u32| {
            (self.tree.cells()[leaf as usize].disc().radius as f32).max(LEAST_RADIUS) * unit
        };
        let areas = self.tree.leaves().iter().map(area).map(|radius| radius * radius);
        if self.first_areas.is_empty() {
            self.first_areas.extend(areas);
            return true;
        }
        let growth: f32 = areas.zip(&self.first_areas).map(|(now, first)| now / first - 1.0).sum();
        growth < (MOST_GROWTH - 1.0) * self.first_areas.len() as f32
    }

    /// Sorts the nodes into the leaves. [`Clusters::refit`] must follow.
    pub(super) fn regroup(&mut self, positions: &[Point]) {
        self.first_areas.clear();
        let order = &mut self.order[self.tree.cells()[0].points()];
        let entry = |&node: &u32| Entry {
            keys: positions[node as usize].map(|value| flip(value.to_bits() as i32)),
            node,
        };
        let mut entries: Vec<Entry> =
            order.par_iter().with_min_len(NODES_PER_TASK).map(entry).collect();
        cut(&mut entries);
        let places: Vec<AtomicU32> =
            std::mem::take(&mut self.places).into_iter().map(AtomicU32::new).collect();
        order.par_iter_mut().zip(entries).enumerate().with_min_len(NODES_PER_TASK).for_each(
            |(place, (node, entry))| {
                *node = entry.node;
                places[entry.node as usize].store(place as u32, Relaxed);
            },
        );
        self.places = places.into_iter().map(AtomicU32::into_inner).collect();
    }
}

/// The sizes of the two sides of a cut, unless there is only one leaf. The first has whole groups,
/// or within a group, whole leaves.
fn halves(nodes: usize) -> Option<[usize; 2]> {
    let grain = if nodes > GROUP * LANES { GROUP * LANES } else { LANES };
    let first = nodes.div_ceil(grain) / 2 * grain;
    (first > 0).then_some([first, nodes - first])
}

fn cut(entries: &mut [Entry]) {
    let Some([first, _]) = halves(entries.len()) else {
        // Selection leaves an order that may differ between versions of the standard library.
        return entries.sort_unstable_by_key(|entry| entry.node);
    };
    let (min, max) =
        entries.iter().fold(([i32::MAX; 2], [i32::MIN; 2]), |(min, max), Entry { keys, .. }| {
            ([min[0].min(keys[0]), min[1].min(keys[1])], [max[0].max(keys[0]), max[1].max(keys[1])])
        });
    let extent = |axis: usize| {
        f32::from_bits(flip(max[axis]) as u32) - f32::from_bits(flip(min[axis]) as u32)
    };
    let key =
        |entry: &Entry, axis: usize| i64::from(entry.keys[axis]) << 32 | i64::from(entry.node);
    if extent(0) >= extent(1) {
        entries.select_nth_unstable_by_key(first, |entry| key(entry, 0));
    } else {
        entries.select_nth_unstable_by_key(first, |entry| key(entry, 1));
    }
    let (low, high) = entries.split_at_mut(first);
    if first >= NODES_PER_TASK / 4 {
        rayon::join(|| cut(low), || cut(high));
    } else {
        cut(low);
        cut(high);
    }
}

/// Maps the bits of floats to integers in the same order, and back.
fn flip(bits: i32) -> i32 {
    bits ^ ((bits >> 31) as u32 >> 1) as i32
}
