//! The edges of a tree by the squares that they pass through, kept up as nodes move.

use fm3_graph::plane::Vec2;

use super::ranked::Ranked;
use crate::finish::squares::Squares;

pub(super) type Place = Vec2<f32>;

/// Among more edges than this there is no room to be found, so looking further would only cost time.
const CROWD: usize = 200;

/// Where the leaves of two huge hubs meet, no more edges than this are seen in one square.
const THICKET: usize = 2000;

pub(super) struct Index<'a> {
    tree: &'a Ranked,
    places: Vec<Place>,
    squares: Squares,
    /// By square: each edge after its parent, sorted, so that the edges of one hub can be skipped at
    /// once. An edge that has moved on stays listed.
    edges: Vec<Vec<[u32; 2]>>,
}

impl<'a> Index<'a> {
    pub(super) fn new(tree: &'a Ranked, places: Vec<Place>, side: f32) -> Self {
        let squares = Squares::new(places.iter().copied(), side);
        let mut index = Self { tree, places, edges: vec![Vec::new(); squares.count()], squares };
        for edge in 1..tree.len() {
            for square in index.squares.along(index.ends(edge), 0.0).flatten() {
                index.edges[square].push([tree.parent(edge), edge]);
            }
        }
        index.edges.iter_mut().for_each(|edges| edges.sort_unstable());
        index
    }

    pub(super) fn place(&self, node: u32) -> Place {
        self.places[node as usize]
    }

    fn ends(&self, edge: u32) -> [Place; 2] {
        [self.place(self.tree.parent(edge)), self.place(edge)]
    }

    /// The edges about a segment, some more than once, less those of the `parent`.
    fn near(&self, ends: [Place; 2], margin: f32, parent: u32) -> impl Iterator<Item = u32> {
        self.squares.along(ends, margin).flatten().flat_map(move |square| {
            let edges = &self.edges[square];
            let (before, rest) = edges.split_at(edges.partition_point(|edge| edge[0] < parent));
            let after = &rest[rest.partition_point(|edge| edge[0] == parent)..];
            before.iter().chain(after).take(THICKET).map(|edge| edge[1])
        })
    }

    /// Whether the `edge`, if its child were at `place`, would cross one of lower rank. Adds the
    /// comparisons to `spent`.
    pub(super) fn crosses_settled(&self, edge: u32, place: Place, spent: &mut usize) -> bool {
        let parent = self.tree.parent(edge);
        let ends = [self.place(parent), place];
        let mut near = self.near(ends, 0.0, parent).inspect(|_| *spent += 1);
        near.any(|other| other < edge && cross(ends, self.ends(other)))
    }

    /// The edges of higher rank that this one crosses.
    pub(super) fn unsettled_crossings(&self, edge: u32) -> impl Iterator<Item = u32> {
        let near = self.near(self.ends(edge), 0.0, self.tree.parent(edge));
        near.filter(move |&other| other > edge && cross(self.ends(edge), self.ends(other)))
    }

    /// The distance from `place` to the nearest other node, or settled edge of another parent, up to `most`.
    pub(super) fn clearance(&self, node: u32, place: Place, most: f32, spent: &mut usize) -> f32 {
        let square = |other: u32| {
            let [from, to] = self.ends(other);
            let share = if other < node && self.tree.parent(other) != self.tree.parent(node) {
                ((place - from).dot(to - from) / (to - from).square()).clamp(0.0, 1.0)
            } else {
                1.0
            };
            (from + (to - from) * share - place).square()
        };
        let near = self.near([place; 2], most, node).take(CROWD).inspect(|_| *spent += 1);
        near.filter(|&other| other != node).map(square).fold(most * most, f32::min).sqrt()
    }

    /// Its children's edges are listed anew only once they are shifted too.
    pub(super) fn shift(&mut self, node: u32, place: Place) {
        self.places[node as usize] = place;
        let entry = [self.tree.parent(node), node];
        for square in self.squares.along(self.ends(node), 0.0).flatten() {
            if let Err(slot) = self.edges[square].binary_search(&entry) {
                self.edges[square].insert(slot, entry);
            }
        }
    }
}

/// Edges that share an end do not cross. In `f64`, where the differences of `f32` are exact.
fn cross(first: [Place; 2], second: [Place; 2]) -> bool {
    let ([a, b], [c, d]) = (first.map(Place::widen), second.map(Place::widen));
    (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0
        && (d - c).cross(a - c) * (d - c).cross(b - c) < 0.0
}
