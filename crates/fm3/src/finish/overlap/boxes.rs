//! The boxes and the index that finds their overlaps.

use fm3_graph::plane::Vec2;
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, RTreeObject, SelectionFunction};

/// Coordinates in the index are clamped to this, so that its areas stay finite. Clamping keeps
/// order, and drawings are far smaller.
const REACH: f64 = 1e100;

pub(super) type Envelope = AABB<[f64; 2]>;
type Entry = GeomWithData<Rectangle<[f64; 2]>, u32>;

/// Asks whether to give up.
pub(super) type Cancelled<'a> = &'a (dyn Fn() -> bool + Sync);

pub(super) struct Boxes {
    pub(super) centres: Vec<Vec2>,
    /// Half the width and height, gap included.
    pub(super) halves: Vec<Vec2>,
    pub(super) pinned: Vec<bool>,
}

impl Boxes {
    pub(super) fn len(&self) -> usize {
        self.centres.len()
    }

    pub(super) fn area(&self, v: usize) -> f64 {
        4.0 * self.halves[v].area()
    }

    pub(super) fn rect(&self, v: usize) -> Envelope {
        rect(self.centres[v], self.halves[v])
    }

    /// For each box, whether it is chosen and overlaps another chosen one.
    pub(super) fn overlapping(&self, chosen: impl Fn(usize) -> bool + Sync) -> Vec<bool> {
        let index = Index::new((0..self.len()).filter(|&v| chosen(v)).map(|v| (v, self.rect(v))));
        let overlaps = |v| chosen(v) && index.overlapping(self.rect(v)).any(|u| u != v);
        (0..self.len()).into_par_iter().map(overlaps).collect()
    }
}

pub(super) fn rect(centre: Vec2, half: Vec2) -> Envelope {
    let corner = |corner: Vec2| corner.map(|part| part.clamp(-REACH, REACH)).into();
    AABB::from_corners(corner(centre - half), corner(centre + half))
}

pub(super) struct Index(RTree<Entry>);

impl Index {
    pub(super) fn new(rects: impl Iterator<Item = (usize, Envelope)>) -> Self {
        Self(RTree::bulk_load(rects.map(|(v, rect)| entry(v, rect)).collect()))
    }

    pub(super) fn insert(&mut self, v: usize, rect: Envelope) {
        self.0.insert(entry(v, rect));
    }

    /// The boxes that overlap `rect`; touching does not count. Their order follows the shape of
    /// the tree, which may differ between platforms, so no result may depend on it.
    pub(super) fn overlapping(&self, rect: Envelope) -> impl Iterator<Item = usize> {
        self.0.locate_with_selection_function(Overlaps(rect)).map(|entry| entry.data as usize)
    }
}

fn entry(v: usize, rect: Envelope) -> Entry {
    GeomWithData::new(Rectangle::from_aabb(rect), v as u32)
}

struct Overlaps(Envelope);

impl SelectionFunction<Entry> for Overlaps {
    fn should_unpack_parent(&self, other: &Envelope) -> bool {
        let along = |k: usize| {
            (self.0.lower()[k] < other.upper()[k]) & (other.lower()[k] < self.0.upper()[k])
        };
        along(0) & along(1)
    }

    fn should_unpack_leaf(&self, leaf: &Entry) -> bool {
        self.should_unpack_parent(&leaf.envelope())
    }
}
