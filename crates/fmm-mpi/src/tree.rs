//! From a quadtree to the engine's cells.

use fmm_solver::engine::CellTree;
use quadtree::{Bump, Quadtree};

/// Points closer than this coincide, as in the solver.
pub(crate) const RESOLUTION: f64 = 1e-150;

/// Gives `tree` the shape of the quadtree of `points`, with `stride` places for each point, and
/// returns their order. The caller fits the cells.
pub(crate) fn shape(
    tree: &mut CellTree,
    points: &[[f64; 2]],
    leaf_capacity: usize,
    stride: usize,
) -> Result<Vec<u32>, quadtree::BuildError> {
    let (arena, mut options) = (Bump::new(), quadtree::Options::new(leaf_capacity));
    options.resolution = RESOLUTION;
    let quadtree = Quadtree::build(&arena, points, &options)?;
    let mut queue = vec![quadtree.root()];
    tree.rebuild(stride * points.len(), |cell, _, sizes| {
        let children = quadtree.children(queue[cell as usize]);
        children.iter().for_each(|child| sizes.push(stride * child.range().len()));
        queue.extend(children);
    });
    Ok(quadtree.order().to_vec())
}
