//! The lecture's hierarchical tree, and its two methods as rules of the solver's traversal.

use fmm_solver::engine::{Cell, CellTree, Interactions, Relation, Rule};

/// A box is well separated from what is more than β of its radii from its centre. With 2, equal
/// boxes are so unless they touch.
pub const BETA: f64 = 2.0;
/// The lecture's m: the most particles in a leaf.
pub const LEAF_CAPACITY: usize = 8;
/// Coincident particles share a leaf of this side.
const LEAST_SIDE: f64 = 1e-12;

/// A box, or with no side, a particle.
#[derive(Clone, Copy, Debug)]
pub struct Square {
    /// Its middle.
    pub centre: [f64; 2],
    /// Its width and height.
    pub side: f64,
}

impl Square {
    /// Whether it is well separated from every point of `other`.
    pub fn clears(self, other: Self) -> bool {
        let gap = |axis: usize| {
            ((self.centre[axis] - other.centre[axis]).abs() - other.side / 2.0).max(0.0)
        };
        gap(0) * gap(0) + gap(1) * gap(1) > BETA * BETA * self.side * self.side / 2.0
    }

    /// Whether each is well separated from the other.
    pub fn is_separated(self, other: Self) -> bool {
        self.clears(other) && other.clears(self)
    }
}

/// A quadtree of the unit square. Unlike the solver's it skips no level, since the lecture's
/// pairs are of boxes within a factor of two.
#[derive(Debug)]
pub struct Boxes {
    /// The boxes that hold particles.
    pub tree: CellTree,
    /// The square of each.
    pub squares: Vec<Square>,
    /// In the order of the tree.
    pub particles: Vec<Square>,
}

impl Boxes {
    /// Divides boxes until none has more than [`LEAF_CAPACITY`] of the `points`.
    pub fn new(points: &[[f64; 2]]) -> Self {
        let mut particles: Vec<_> =
            points.iter().map(|&centre| Square { centre, side: 0.0 }).collect();
        let (mut tree, mut squares) =
            (CellTree::default(), vec![Square { centre: [0.5; 2], side: 1.0 }]);
        tree.rebuild(points.len(), |cell, range, sizes| {
            let Square { centre, side } = squares[cell as usize];
            if range.len() <= LEAF_CAPACITY || side < LEAST_SIDE {
                return;
            }
            let quadrant =
                |particle: &Square| [0, 1].map(|axis| particle.centre[axis] >= centre[axis]);
            particles[range.clone()].sort_by_key(quadrant);
            for run in particles[range].chunk_by(|a, b| quadrant(a) == quadrant(b)) {
                let offsets =
                    quadrant(&run[0]).map(|is_high| if is_high { side } else { -side } / 4.0);
                let centre = [0, 1].map(|axis| centre[axis] + offsets[axis]);
                squares.push(Square { centre, side: side / 2.0 });
                sizes.push(run.len());
            }
        });
        Self { tree, squares, particles }
    }

    /// The pairs of the refined FMM: M2L both ways, or M2P one way with P2L as its mirror, or P2P.
    pub fn refined_pairs(&self) -> Interactions {
        let mut pairs = Interactions::default();
        pairs.rebuild(&self.tree, &self.tree, &RefinedPair(self));
        pairs
    }

    /// For each particle, the boxes that Barnes–Hut evaluates there, and the leaves that are too near.
    pub fn barnes_hut(&self) -> Vec<[Vec<u32>; 2]> {
        let (mut targets, mut lists) = (CellTree::default(), Interactions::default());
        targets.rebuild(self.particles.len(), |cell, range, sizes| {
            range.filter(|_| cell == 0).for_each(|_| sizes.push(1));
        });
        lists.rebuild(&targets, &self.tree, &BarnesHut(self));
        let of_target =
            |cell| [Relation::M2P, Relation::P2P].map(|how| lists.list(cell, how).to_vec());
        targets.cells()[0].children().map(of_target).collect()
    }

    fn square(&self, cell: &Cell) -> Square {
        self.squares[cell.index() as usize]
    }
}

/// The procedure Refined Interaction-Pair.
struct RefinedPair<'a>(&'a Boxes);

impl Rule for RefinedPair<'_> {
    fn relate(&self, target: &Cell, source: &Cell) -> Relation {
        // Ties are broken alike from both ends, so that each box finds the same pairs.
        let rank = |cell: &Cell| (self.0.square(cell).side, cell.is_leaf(), cell.index());
        let is_target_larger = rank(target) >= rank(source);
        let [larger, smaller] = if is_target_larger { [target, source] } else { [source, target] };
        let [large, small] = [larger, smaller].map(|cell| self.0.square(cell));
        let mut particles = self.0.particles[larger.points()].iter();
        if large.is_separated(small) && large.side <= 2.0 * small.side {
            Relation::M2L
        } else if larger.is_leaf() && larger != smaller && particles.all(|&at| small.clears(at)) {
            if is_target_larger { Relation::M2P } else { Relation::P2L }
        } else if target.is_leaf() && source.is_leaf() {
            Relation::P2P
        } else if source.is_leaf() || is_target_larger && !target.is_leaf() {
            Relation::SplitTarget
        } else {
            Relation::SplitSource
        }
    }
}

/// For a tree of targets whose root has each particle as a child.
struct BarnesHut<'a>(&'a Boxes);

impl Rule for BarnesHut<'_> {
    fn relate(&self, target: &Cell, source: &Cell) -> Relation {
        if !target.is_leaf() {
            Relation::SplitTarget
        } else if self.0.square(source).clears(self.0.particles[target.points().start]) {
            Relation::M2P
        } else if source.is_leaf() {
            Relation::P2P
        } else {
            Relation::SplitSource
        }
    }
}
