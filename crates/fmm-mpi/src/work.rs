//! The cost of an evaluation, in units of one directly summed pair.

use fmm_core::Precision;
use fmm_solver::engine::{Cell, Interactions, Relation, Settings};

/// In an evenly filled quadtree, a leaf sums over 9 leaves and a cell translates from 27 cells.
const NEAR_LEAVES: f64 = 9.0;
const FAR_CELLS: f64 = 27.0;

/// The costs at which the solver's choices of leaf size and of direct sums break even.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    /// Sorting, P2M and L2P of one point.
    point: f64,
    /// M2P or P2L of one point.
    series: f64,
    /// One M2L.
    translation: f64,
    leaf_capacity: f64,
}

impl Costs {
    pub(crate) fn new(settings: &Settings) -> Self {
        let terms = settings.terms as f64;
        let pair = if settings.precision == Precision::Single { 1.0 } else { 3.0 };
        Self {
            point: (200.0 + 8.0 * terms) / pair,
            series: (8.0 + terms) / pair,
            translation: (100.0 + 2.0 * terms * terms) / pair,
            leaf_capacity: settings.leaf_capacity as f64,
        }
    }

    pub(crate) fn of_points(&self, count: f64) -> f64 {
        self.point * count
    }

    /// The work on the lists of `target`. `size` gives the number of charges in a source cell.
    pub(crate) fn of_lists(
        &self,
        target: &Cell,
        lists: &Interactions,
        size: impl Fn(u32) -> usize,
    ) -> f64 {
        let list = |relation| lists.list(target.index(), relation);
        let charges = |relation| list(relation).iter().map(|&s| size(s)).sum::<usize>() as f64;
        let each = charges(Relation::P2P) + self.series * list(Relation::M2P).len() as f64;
        target.points().len() as f64 * each
            + self.series * charges(Relation::P2L)
            + self.translation * list(Relation::M2L).len() as f64
    }

    /// The expected work in a box that `count` points fill evenly, at random.
    pub(crate) fn of_box(&self, count: f64) -> f64 {
        // A cell's count varies by its square root, so near the capacity only some cells split.
        let splitting = (0.5 + (count - self.leaf_capacity) / (3.0 * count.sqrt())).clamp(0.0, 1.0);
        let as_leaf = self.of_points(count) + NEAR_LEAVES * count * count;
        let as_parent = if splitting > 0.0 { 4.0 * self.of_box(count / 4.0) } else { 0.0 };
        FAR_CELLS * self.translation + splitting * as_parent + (1.0 - splitting) * as_leaf
    }

    /// The number of leaves along a side of such a box.
    pub(crate) fn leaves_across(&self, count: f64) -> f64 {
        if count > self.leaf_capacity { 2.0 * self.leaves_across(count / 4.0) } else { 1.0 }
    }
}
