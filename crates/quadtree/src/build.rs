use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;
use rayon::prelude::*;

use crate::{Node, Quadtree, Square, morton, sorted_lists};

/// Keeps sides, and the scale factors of the Morton keys, finite.
const LARGEST_COORDINATE: f64 = 1e300;
const FINEST_RESOLUTION: f64 = 1e-290;

/// The constructions of section 2 of "A Provably Fast Multipole Method". All give the same tree, up
/// to the order of the nodes and of the points within a leaf.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// Way A, from lists sorted by x and by y: O(N log N) for any distribution, on one thread.
    SortedLists,
    /// Way B, from complete subtrees of 16 levels, thinned out; each is one threaded sort by Morton
    /// key. The fastest, but each 16 levels of depth cost another round.
    Morton,
    /// Way C: way B for log₂ N rounds, then way A.
    #[default]
    Hybrid,
}

/// How to build a [`Quadtree`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The most points in a leaf, unless they coincide. Zero counts as one.
    pub leaf_capacity: usize,
    /// A cell with a side up to this is a leaf, however many points it has. At least 1e-290, the default.
    pub resolution: f64,
    /// The construction.
    pub construction: Construction,
}

impl Options {
    /// The defaults, with leaves of up to `leaf_capacity` points.
    pub fn new(leaf_capacity: usize) -> Self {
        Self { leaf_capacity, resolution: FINEST_RESOLUTION, construction: Construction::default() }
    }
}

/// Why a tree could not be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The point with this index has a coordinate that is NaN, or beyond ±1e300.
    #[error("point {0} has a coordinate that is not a number within ±1e300")]
    BadPoint(usize),
    /// There are 2³¹ points or more.
    #[error("a quadtree holds fewer than 2^31 points")]
    TooManyPoints,
}

impl<'arena> Quadtree<'arena> {
    /// Builds the tree of `points` in `arena`, on the current rayon pool.
    ///
    /// The result does not depend on the number of threads.
    ///
    /// # Errors
    /// If a coordinate is NaN or beyond ±1e300, or there are too many points.
    pub fn build(
        arena: &'arena Bump,
        points: &[[f64; 2]],
        options: &Options,
    ) -> Result<Self, BuildError> {
        check(points)?;
        let mut draft = Draft::new(arena, points, options);
        let rounds = match options.construction {
            Construction::SortedLists => 0,
            Construction::Morton => u32::MAX,
            Construction::Hybrid => points.len().max(2).ilog2(),
        };
        let (order, unfinished) = morton::split(&mut draft, rounds);
        for node in unfinished {
            sorted_lists::split(&mut draft, node, order);
        }
        Ok(Self { nodes: draft.nodes.into_bump_slice(), order })
    }
}

fn check(points: &[[f64; 2]]) -> Result<(), BuildError> {
    if points.len() > i32::MAX as usize {
        return Err(BuildError::TooManyPoints);
    }
    let is_good = |value: &f64| value.abs() <= LARGEST_COORDINATE;
    // No early exit inside a chunk, so that the loop is vectorised.
    let are_good = |chunk: &[f64]| chunk.iter().fold(true, |all, value| all & is_good(value));
    let values = points.as_flattened();
    if values.par_chunks(morton::POINTS_PER_TASK).all(are_good) {
        return Ok(());
    }
    Err(BuildError::BadPoint(values.iter().take_while(|value| is_good(value)).count() / 2))
}

/// A tree under construction.
pub(crate) struct Draft<'arena, 'input> {
    pub(crate) arena: &'arena Bump,
    pub(crate) points: &'input [[f64; 2]],
    pub(crate) nodes: ArenaVec<'arena, Node>,
    leaf_capacity: usize,
    resolution: f64,
}

impl<'arena, 'input> Draft<'arena, 'input> {
    fn new(arena: &'arena Bump, points: &'input [[f64; 2]], options: &Options) -> Self {
        let leaf_capacity = options.leaf_capacity.max(1);
        let mut nodes = ArenaVec::with_capacity_in(
            1 + (4 * points.len() / leaf_capacity).min(2 * points.len()),
            arena,
        );
        let small_cell = if points.is_empty() {
            Square::point([0.0; 2])
        } else {
            Square::around(points, |&p| p)
        };
        nodes.push(Node { small_cell, parent: 0, children: 0..0, points: 0..points.len() as u32 });
        Self {
            arena,
            points,
            nodes,
            leaf_capacity,
            resolution: options.resolution.max(FINEST_RESOLUTION),
        }
    }

    /// Whether a node, whose small cell is set, needs children.
    pub(crate) fn must_split(&self, node: usize) -> bool {
        let node = &self.nodes[node];
        node.points.len() > self.leaf_capacity && node.small_cell.side() > self.resolution
    }

    /// Gives a node a child for each quarter that has points. The caller sets their small cells.
    pub(crate) fn add_children(
        &mut self,
        parent: usize,
        counts: [usize; 4],
    ) -> std::ops::Range<usize> {
        let first = self.nodes.len();
        let (small_cell, mut start) =
            (self.nodes[parent].small_cell, self.nodes[parent].points.start);
        for count in counts.into_iter().filter(|&count| count > 0) {
            let points = start..start + count as u32;
            start = points.end;
            self.nodes.push(Node { small_cell, parent: parent as u32, children: 0..0, points });
        }
        self.nodes[parent].children = first as u32..self.nodes.len() as u32;
        first..self.nodes.len()
    }
}
