use fmm_core::Disc;
use fmm_solver::engine::Cell;
use rayon::prelude::*;

use crate::{Tile, Tiling};

/// Discs are this much larger than their tiles, to cover rounding.
pub(crate) const MARGIN: f64 = 1.001;

/// Where the root of a tiling lies in the plane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub(crate) tiling: &'static dyn Tiling,
    pub(crate) root: Disc,
}

impl Frame {
    /// A frame whose root holds all the points.
    pub(crate) fn around(
        tiling: &'static dyn Tiling,
        points: impl ParallelIterator<Item = [f64; 2]>,
    ) -> Self {
        let bounds = points.map(|point| [point; 2]).reduce_with(|[a, b], [c, d]| {
            [[a[0].min(c[0]), a[1].min(c[1])], [b[0].max(d[0]), b[1].max(d[1])]]
        });
        let [min, max] = bounds.unwrap_or_default();
        let centre = [0, 1].map(|axis| (min[axis] + max[axis]) / 2.0);
        let [x, y] = [0, 1].map(|axis| (max[axis] - centre[axis]).max(centre[axis] - min[axis]));
        let reach = libm::hypot(x, y).max(Cell::COINCIDENT / 4.0);
        Self { tiling, root: Disc { centre, radius: MARGIN * reach / tiling.shape().inradius } }
    }

    /// The index of the deepest tile at a point, unless it is outside the root.
    pub(crate) fn key(&self, [x, y]: [f64; 2]) -> Option<u64> {
        let Disc { centre, radius } = self.root;
        let point = [(x - centre[0]) / radius, (y - centre[1]) / radius];
        self.tiling.tile_at(point, self.tiling.shape().depth).map(Tile::index)
    }

    /// A disc that covers the points in a tile. Those of one level have the same radius, except where
    /// floats are too sparse to place a centre well.
    pub(crate) fn disc(&self, tile: Tile) -> Disc {
        let offset = self.tiling.centre(tile).map(|value| value * self.root.radius);
        let centre = [0, 1].map(|axis| self.root.centre[axis] + offset[axis]);
        // No point is nearer to the true centre than the rounded centre is, so this is below the radius.
        let [x, y] = [0, 1].map(|axis| centre[axis] - self.root.centre[axis] - offset[axis]);
        let radius = self.tiling.shape().radius(tile.level) * self.root.radius;
        let needed = radius * (1.0 + MARGIN) / 2.0 + libm::hypot(x, y);
        Disc { centre, radius: needed.max(radius * MARGIN) }
    }
}
