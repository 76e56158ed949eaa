use quadtree::Square;

use super::cells::{larger, smaller, squared_distance};
use super::{COINCIDENT, Cell, Relation, Rule};

/// Separates cells by their discs, so that every expansion converges at one rate.
///
/// An expansion of radius r is used only at distances above r / `ratio`. The error of p terms is then
/// about `ratio`ᵖ at worst, whatever the sizes of the two cells.
#[derive(Clone, Copy, Debug)]
pub struct RadiusRule {
    ratio: f64,
    direct_up_to: usize,
}

impl RadiusRule {
    /// `ratio` is below 1. Up to `direct_up_to` points are cheaper to sum directly than by M2P or P2L.
    pub fn new(ratio: f64, direct_up_to: usize) -> Self {
        Self { ratio, direct_up_to }
    }

    /// The same rule with another ratio.
    #[must_use]
    pub fn with_ratio(self, ratio: f64) -> Self {
        Self { ratio, ..self }
    }

    pub(super) fn squared(self) -> Self {
        self.with_ratio(self.ratio * self.ratio)
    }

    /// Whether M2L holds between the cells.
    #[inline]
    pub(super) fn separates(&self, target: &Cell, source: &Cell) -> bool {
        let (here, there) = (target.disc(), source.disc());
        let reach = larger(here.radius, there.radius)
            + self.ratio * smaller(here.radius, there.radius)
            + COINCIDENT;
        reach * reach < self.ratio * self.ratio * squared_distance(here.centre, there.centre)
    }

    /// Whether the multipole expansion of `cell` holds at `point`, and its local one for a charge there.
    #[inline]
    pub fn clears_point(&self, cell: &Cell, point: [f64; 2]) -> bool {
        let radius = cell.disc().radius + COINCIDENT;
        radius * radius < self.ratio * self.ratio * squared_distance(point, cell.disc().centre)
    }

    /// Whether the expansions of `cell` hold at every point of `other`.
    #[inline]
    fn clears(&self, cell: &Cell, other: &Cell) -> bool {
        let radius = cell.disc().radius + COINCIDENT;
        radius * radius < self.ratio * self.ratio * other.squared_distance(cell.disc().centre)
    }
}

impl Rule for RadiusRule {
    #[inline]
    fn relate(&self, target: &Cell, source: &Cell) -> Relation {
        if self.separates(target, source) {
            return Relation::M2L;
        }
        let is_many = |cell: &Cell| cell.points().len() > self.direct_up_to;
        if target.is_leaf() && is_many(source) && self.clears(source, target) {
            Relation::M2P
        } else if source.is_leaf() && is_many(target) && self.clears(target, source) {
            Relation::P2L
        } else if !source.is_leaf()
            && (target.is_leaf() || source.disc().radius > target.disc().radius)
        {
            Relation::SplitSource
        } else if target.is_leaf() {
            Relation::P2P
        } else {
            Relation::SplitTarget
        }
    }
}

/// Separates cells of a quadtree by whether their squares touch: parts 3.1 and 3.3 of the framework
/// in "A Provably Fast Multipole Method".
#[derive(Clone, Copy, Debug)]
pub struct NeighbourRule<'a> {
    targets: &'a [Square],
    sources: &'a [Square],
}

impl<'a> NeighbourRule<'a> {
    /// Takes the small cell of each target cell and of each source cell. Their discs must be those
    /// around these squares.
    pub fn new(targets: &'a [Square], sources: &'a [Square]) -> Self {
        Self { targets, sources }
    }
}

impl Rule for NeighbourRule<'_> {
    fn relate(&self, target: &Cell, source: &Cell) -> Relation {
        let (v, u) = (self.targets[target.index() as usize], self.sources[source.index() as usize]);
        let side = v.side().max(u.side());
        // Squares too small to tell apart count as touching.
        let least = 4.0 * COINCIDENT;
        let touch = |a: Square, b: Square| {
            a.touches(&b)
                || (a.side().min(b.side()) < least
                    && squared_distance(a.centre(), b.centre()) < least * least)
        };
        if !touch(v.enlarged(side), u.enlarged(side)) {
            Relation::M2L
        } else if v.side() >= u.side() && !target.is_leaf() {
            Relation::SplitTarget
        } else if v.side() >= u.side() && !touch(v, u) {
            Relation::M2P
        } else if !source.is_leaf() {
            Relation::SplitSource
        } else if v.side() < u.side() && !touch(v, u) {
            Relation::P2L
        } else if target.is_leaf() {
            Relation::P2P
        } else {
            Relation::SplitTarget
        }
    }
}
