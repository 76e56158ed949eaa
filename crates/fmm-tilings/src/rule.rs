use fmm_solver::engine::{Cell, RadiusRule, Relation, Rule};

use crate::Shape;
use crate::frame::MARGIN;

/// Gives tiles of one level the paper's interaction lists, and holds all other pairs to the same
/// rate of convergence.
///
/// Two tiles of a level touch exactly if their discs are closer than [`Shape::separation`], so discs
/// decide, without any arithmetic on indices, and across levels and frames too.
pub(crate) struct TileRule<'a> {
    pub(crate) discs: RadiusRule,
    pub(crate) targets: &'a [[f64; 2]],
    pub(crate) sources: &'a [[f64; 2]],
}

/// The ratio of a [`RadiusRule`] that just separates tiles that do not touch.
pub(crate) fn ratio(shape: &Shape) -> f64 {
    1.0 / (shape.separation / (MARGIN * MARGIN) - 1.0)
}

impl TileRule<'_> {
    /// Whether a small, crowded cell's expansions hold at each point of a large leaf. The leaf's disc
    /// overlaps its neighbours, so a cluster could otherwise meet a leaf of every level point by point.
    fn clears(&self, cell: &Cell, leaf: &Cell, points: &[[f64; 2]]) -> bool {
        leaf.is_leaf()
            && 3.0 * cell.disc().radius < leaf.disc().radius
            && cell.points().len() > leaf.points().len()
            && points[leaf.points()].iter().all(|&point| self.discs.clears_point(cell, point))
    }
}

impl Rule for TileRule<'_> {
    fn relate(&self, target: &Cell, source: &Cell) -> Relation {
        let radius = target.disc().radius;
        let is_one_level_up = (1.5 * radius..3.0 * radius).contains(&source.disc().radius);
        if is_one_level_up && !source.is_leaf() {
            return Relation::SplitSource;
        }
        match self.discs.relate(target, source) {
            far @ (Relation::M2L | Relation::M2P | Relation::P2L) => far,
            _ if self.clears(source, target, self.targets) => Relation::M2P,
            _ if self.clears(target, source, self.sources) => Relation::P2L,
            near => near,
        }
    }
}
