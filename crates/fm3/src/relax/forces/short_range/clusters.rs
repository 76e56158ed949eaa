//! A tree whose leaves have exactly one vector of nodes, by median cuts.
//!
//! The leaves of a quadtree are a quarter to wholly full, which wastes lanes and pairs.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use fearless_simd::{f32x16, prelude::*};
use fmm_core::{Fused, InstructionSet, vectorised};
use fmm_solver::engine::{Cell, CellTree};
use multilevel::Point;
use rayon::prelude::*;

use super::cuts::{self, GROUP, halves};
use crate::relax::lanes::{LANES, MOST_CHUNKS, gather, load_points};

const NODES_PER_TASK: usize = 4096;

/// Leaves may grow by this factor in area, on average, before they overlap so much that sorting anew
/// is cheaper than the extra pairs.
const MOST_GROWTH: f32 = 3.0;

/// The size of a leaf smaller than this many units makes no difference to its lists.
const LEAST_RADIUS: f32 = 0.1;

pub(super) struct Clusters {
    instructions: InstructionSet,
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
    pub(super) fn new(nodes: usize, instructions: InstructionSet) -> Self {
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
        Self {
            instructions,
            tree,
            order: identity(),
            places: identity(),
            ranks,
            first_areas: Vec::new(),
        }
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
    pub(super) fn refit(&mut self, points: &[[Point; LANES]], unit: f32) -> bool {
        self.tree.fit_by(|leaf| {
            let points = &points[leaf.points().start / LANES];
            vectorised!(self.instructions, simd => fit(simd, leaf, points));
        });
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

    /// Sorts the nodes into the leaves, in five buffers with a place for each lane. [`Clusters::refit`] must follow.
    pub(super) fn regroup(&mut self, positions: &[Point], room: [&mut [f32]; 5]) {
        self.first_areas.clear();
        cuts::sort(
            &mut self.order,
            &positions[self.tree.cells()[0].points()],
            room,
            self.instructions,
        );
        let places: Vec<AtomicU32> =
            std::mem::take(&mut self.places).into_iter().map(AtomicU32::new).collect();
        let nodes = self.order.par_iter().enumerate().with_min_len(NODES_PER_TASK);
        nodes.for_each(|(place, &node)| places[node as usize].store(place as u32, Relaxed));
        self.places = places.into_iter().map(AtomicU32::into_inner).collect();
    }
}

/// Spare lanes must repeat one of the leaf's points.
#[inline(always)]
fn fit<S: Simd>(simd: S, leaf: &mut Cell, points: &[Point; LANES]) {
    let (x, y) = load_points(simd, points);
    let (min, max) = ([x.reduce_min(), y.reduce_min()], [x.reduce_max(), y.reduce_max()]);
    let centre = [(min[0] + max[0]) / 2.0, (min[1] + max[1]) / 2.0];
    let (dx, dy): (f32x16<S>, _) = (x - centre[0], y - centre[1]);
    let half = |axis: usize| f64::from((max[axis] - min[axis]) / 2.0);
    let radius = dx.fma(dx, dy * dy).reduce_max().sqrt();
    leaf.set_bounds([centre[0].into(), centre[1].into()], [half(0), half(1)], radius.into());
}
