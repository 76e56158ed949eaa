/// Keeps the scale factors of the Morton keys finite.
pub(crate) const FINEST_RESOLUTION: f64 = 1e-290;

/// The constructions of section 2 of "A Provably Fast Multipole Method". All give the same tree, up
/// to the order of the nodes and of the points within a leaf.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// Way A, from lists sorted by x and by y: O(N log N) for any distribution, on one thread.
    SortedLists,
    /// Way B, from complete subtrees of 16 levels, thinned out; each is one linear sort by Morton
    /// key. The fastest, but each 16 levels of depth cost another round.
    Morton,
    /// Way C: way B for log₂ N rounds, then way A: O(N) at best, and O(N log N) at worst.
    #[default]
    Hybrid,
}

/// How to build a [`Quadtree`](crate::Quadtree).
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
