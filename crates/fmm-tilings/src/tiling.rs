use std::fmt::Debug;

/// A cell of a [`Tiling`]. It means something only to the tiling that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tile {
    pub(crate) level: u32,
    pub(crate) index: u64,
}

impl Tile {
    /// The one tile of level 0.
    pub const ROOT: Self = Self { level: 0, index: 0 };

    /// The number of steps from the root.
    pub fn level(self) -> u32 {
        self.level
    }

    /// Its path from the root, one digit a level, in base [`Shape::children`].
    pub fn index(self) -> u64 {
        self.index
    }

    /// The digits of its path, from the root down.
    pub(crate) fn digits(self, base: u64) -> impl Iterator<Item = usize> {
        (0..self.level).rev().map(move |place| (self.index / base.pow(place) % base) as usize)
    }
}

/// The constants of a [`Tiling`]. Lengths are in units of a tile's radius.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shape {
    /// `square`, `hexagon` or `triangle`.
    pub name: &'static str,
    /// The children of a tile.
    pub children: u64,
    /// The deepest level.
    pub depth: u32,
    /// An interior tile and its neighbours: the paper's P2.
    pub neighbourhood: u64,
    /// A tile covers the disc of this radius about its centre.
    pub inradius: f64,
    /// The least distance between the centres of two tiles of one level that do not touch.
    pub separation: f64,
}

impl Shape {
    /// The radius of a disc about a tile's centre that covers the tile. The root's is 1.
    pub fn radius(&self, level: u32) -> f64 {
        1.0 / libm::pow(self.children as f64, f64::from(level)).sqrt()
    }

    /// Each further term multiplies the bound on the error by this: the paper's 1 / (1 + ρ/r).
    pub fn convergence(&self) -> f64 {
        1.0 / (self.separation - 1.0)
    }

    /// The sources in a leaf at which M2L and the direct sums cost the same: the paper's S_opt.
    /// With the counts exchanged, it gives the targets in a leaf.
    pub fn optimal_density(&self, terms: usize, sources: usize, targets: usize) -> f64 {
        let (children, near) = (self.children as f64, self.neighbourhood as f64);
        // For each leaf: an interaction list, M2M and L2L, on its own level and on those above.
        let translations = (near * (children - 1.0) + 2.0) * children / (children - 1.0);
        terms as f64 * (translations / near * sources as f64 / targets.max(1) as f64).sqrt()
    }

    /// The tile on `level` that holds the tile of the deepest level with this index.
    pub(crate) fn ancestor(&self, index: u64, level: u32) -> Option<Tile> {
        Some(Tile { level, index: index / self.children.pow(self.depth.checked_sub(level)?) })
    }
}

pub(crate) mod sealed {
    pub trait Sealed {}
}

/// A hierarchy of tiles. The root has its centre at the origin, and fits in the unit disc.
///
/// Only this crate implements it, since the solver's error bound rests on each [`Shape`].
pub trait Tiling: sealed::Sealed + Debug + Send + Sync {
    /// Its constants.
    fn shape(&self) -> &'static Shape;

    /// The tile on `level` that holds `point`, unless the point is outside the root or the level is
    /// deeper than [`Shape::depth`]: the paper's CellIndex.
    fn tile_at(&self, point: [f64; 2], level: u32) -> Option<Tile>;

    /// The centre of a tile.
    fn centre(&self, tile: Tile) -> [f64; 2];

    /// The corners of a tile, in order round it.
    fn corners(&self, tile: Tile) -> Vec<[f64; 2]>;

    /// The other tiles of its level that share a corner with a tile.
    fn neighbours(&self, tile: Tile) -> Vec<Tile>;

    /// The tile with this level and index, if there is one.
    fn tile(&self, level: u32, index: u64) -> Option<Tile> {
        let Shape { children, depth, .. } = self.shape();
        (level <= *depth && index < children.pow(level)).then_some(Tile { level, index })
    }

    /// The tile one level up that holds a tile, unless it is the root.
    fn parent(&self, tile: Tile) -> Option<Tile> {
        self.tile(tile.level.checked_sub(1)?, tile.index / self.shape().children)
    }

    /// The tiles one level down that make up a tile. There are none on the deepest level.
    fn children(&self, tile: Tile) -> Vec<Tile> {
        let count = self.shape().children;
        (0..count)
            .filter_map(|digit| self.tile(tile.level + 1, tile.index * count + digit))
            .collect()
    }

    /// The children of the parent and of its neighbours that do not touch a tile: those that it
    /// receives from by M2L.
    fn interaction_list(&self, tile: Tile) -> Vec<Tile> {
        let Some(parent) = self.parent(tile) else { return Vec::new() };
        let near = self.neighbours(tile);
        // Siblings need not touch: in a septree, most do not.
        let family = self.neighbours(parent).into_iter().chain([parent]);
        let candidates = family.flat_map(|elder| self.children(elder));
        candidates.filter(|other| *other != tile && !near.contains(other)).collect()
    }
}
