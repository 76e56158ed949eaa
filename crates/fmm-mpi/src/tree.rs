//! From a quadtree to the engine's cells.

use fmm_solver::engine::{self, Cell, CellTree, Settings};
use fmm_solver::{Error, Input};
use quadtree::{Bump, Quadtree};

use crate::tally::Tally;

/// A rank's sources or targets.
#[derive(Debug, Default)]
pub(crate) struct Geometry {
    pub(crate) tree: CellTree,
    /// The caller's index of each own point.
    pub(crate) order: Vec<u32>,
    /// The own points in the order of the tree, then any imported ones.
    pub(crate) points: Vec<[f64; 2]>,
}

impl Geometry {
    pub(crate) fn new(
        input: Input,
        points: &[[f64; 2]],
        settings: &Settings,
    ) -> Result<Self, Error> {
        input.check_values(points.as_flattened(), 2)?;
        let (mut tree, mut sorted) = (CellTree::default(), Vec::new());
        let order = shape(&mut tree, points, settings.leaf_capacity, 1);
        let order = order.map_err(|_| Error::TooManyPoints)?;
        gather(&order, points, &mut sorted);
        tree.fit(&sorted);
        Ok(Self { tree, order, points: sorted })
    }

    pub(crate) fn own_points(&self) -> &[[f64; 2]] {
        &self.points[..self.order.len()]
    }

    pub(crate) fn tally(&self) -> Tally {
        Tally::of(self.own_points())
    }
}

/// Leaves room for the imports, so that appending them rarely moves the rest.
pub(crate) fn gather<T: Copy + Send + Sync>(order: &[u32], values: &[T], sorted: &mut Vec<T>) {
    sorted.clear();
    sorted.reserve(order.len() + order.len() / 8);
    engine::gather(order, values, sorted);
}

/// Gives `tree` the shape of the quadtree of `points`, with `stride` places for each point, and
/// returns their order. The caller has checked them, and fits the cells.
pub(crate) fn shape(
    tree: &mut CellTree,
    points: &[[f64; 2]],
    leaf_capacity: usize,
    stride: usize,
) -> Result<Vec<u32>, quadtree::BuildError> {
    let (arena, mut options) = (Bump::new(), quadtree::Options::new(leaf_capacity));
    options.resolution = Cell::COINCIDENT;
    let quadtree = Quadtree::build_in_range(&arena, points, &options)?;
    tree.copy_shape(&quadtree, stride, &mut Vec::new());
    Ok(quadtree.order().to_vec())
}
