//! The communication graphs of the lecture's sections 10.5.2 to 10.5.4.
//!
//! The nodes are the boxes and then the particles. All graphs have the edges of the tree, both ways.

use std::collections::BTreeSet;

use fmm_solver::engine::{Cell, Relation};

use super::boxes::{Boxes, Square};

/// A directed graph with weights.
#[derive(Clone, Debug, Default)]
pub struct Communication {
    /// The parent of each node but the root, which is node 0, and the data units that come from it:
    /// its own, and those that it forwards. One goes back up.
    pub tree: Vec<(u32, usize)>,
    /// The other edges, from sender to receiver. Each has weight 1.
    pub arcs: Vec<[u32; 2]>,
}

impl Communication {
    /// Each edge, from sender to receiver, with its weight.
    pub fn edges(&self) -> impl Iterator<Item = ([u32; 2], usize)> {
        let both_ways = |(node, &(parent, units))| [([parent, node], units), ([node, parent], 1)];
        (1..).zip(&self.tree).flat_map(both_ways).chain(self.arcs.iter().map(|&arc| (arc, 1)))
    }

    /// Sends each leaf the boxes that it `needs` through its parent for as long as that `relays`
    /// them, one copy along each edge. Returns the arcs by which they enter the tree.
    fn combine(
        &mut self,
        boxes: &Boxes,
        mut needs: Vec<BTreeSet<u32>>,
        relays: impl Fn(Square, Square) -> bool,
    ) -> Vec<[u32; 2]> {
        let mut entries = Vec::new();
        for cell in boxes.tree.cells().iter().rev() {
            let Some(parent) = cell.parent() else { break };
            for source in std::mem::take(&mut needs[cell.index() as usize]) {
                if relays(boxes.squares[parent as usize], boxes.squares[source as usize]) {
                    self.tree[cell.index() as usize - 1].1 += 1;
                    needs[parent as usize].insert(source);
                } else if source != cell.index() {
                    entries.push([source, cell.index()]);
                }
            }
        }
        entries
    }
}

/// The three graphs of one set of particles.
#[derive(Debug)]
pub struct Graphs {
    /// FM ∪ NF: the interaction pairs of the refined FMM, and the near field.
    pub multipole: Communication,
    /// BH_S: an arc to each particle from each box that is evaluated there.
    pub sequential: Communication,
    /// BH_P ∪ NF: the edges of `multipole`, with those boxes forwarded down the tree.
    pub parallel: Communication,
}

impl Graphs {
    /// Builds all three.
    pub fn new(boxes: &Boxes) -> Self {
        let (cells, lists) = (boxes.tree.cells(), boxes.barnes_hut());
        let leaves = boxes.tree.leaves().iter();
        let homes = leaves.flat_map(|&leaf| cells[leaf as usize].points().map(move |_| leaf));
        let parents = cells.iter().filter_map(Cell::parent).chain(homes);
        let tree: Vec<_> = parents.map(|parent| (parent, 1)).collect();
        let [far, near] = [0, 1].map(|kind| {
            let of_leaf = |cell: &Cell| {
                let own = if cell.is_leaf() { &lists[cell.points()] } else { &[] };
                own.iter().flat_map(|lists| &lists[kind]).copied().collect()
            };
            cells.iter().map(of_leaf).collect::<Vec<BTreeSet<u32>>>()
        });

        let to_particles = (cells.len() as u32..).zip(&lists);
        let arcs =
            to_particles.flat_map(|(node, [far, _])| far.iter().map(move |&from| [from, node]));
        let sequential = Communication { tree: tree.clone(), arcs: arcs.collect() };

        // A near leaf that is larger sends to the ancestor of its own size.
        let mut multipole = Communication { tree, arcs: Vec::new() };
        multipole.arcs = multipole.combine(boxes, near, |relay, source| relay.side <= source.side);
        let pairs = boxes.refined_pairs();
        for to in cells.iter().map(Cell::index) {
            let sources = [Relation::M2L, Relation::M2P].map(|how| pairs.list(to, how)).concat();
            multipole.arcs.extend(sources.into_iter().map(|from| [from, to]));
        }
        multipole.arcs.sort_unstable();
        multipole.arcs.dedup();

        // A far box sends to the largest box around the particle that is well separated from it.
        let mut parallel = multipole.clone();
        parallel.combine(boxes, far, Square::is_separated);
        for (edge, [far, _]) in parallel.tree[cells.len() - 1..].iter_mut().zip(&lists) {
            edge.1 += far.len();
        }
        Self { multipole, sequential, parallel }
    }
}
