//! Which pairs of nodes to join.

use fm3_graph::random::Random;

use super::adjacency::{Adjacency, Level};

/// Small levels decide the shape of a cut, and are visited in random order. Larger ones are visited
/// as they lie in memory, which is quicker and cuts as well.
const SHUFFLED_NODES: usize = 5000;

struct Matching {
    mates: Vec<u32>,
    /// About one over a node's weight, and zero once it is not to be had.
    appeals: Vec<f64>,
}

/// The mate of each node, which is itself if it stays alone, as any does that has more than the
/// `heaviest` share of the weight.
pub(super) fn mates(level: Level<'_>, heaviest: f64, random: &mut Random) -> Vec<u32> {
    let Level { graph, weights } = level;
    let total: f64 = weights.iter().sum();
    let floor = 0.01 / weights.len() as f64;
    let appeal = |share: f64| if share <= heaviest { 1.0 / (share + floor) } else { 0.0 };
    let appeals = weights.iter().map(|weight| appeal(weight / total)).collect();
    let mut matching = Matching { mates: graph.nodes().collect(), appeals };
    matching.along_edges(graph, random);
    // The leaves of a hub have nobody to pair with but each other.
    if graph.nodes().filter(|&node| matching.is_free(node)).count() > graph.node_count() / 4 {
        matching.through_neighbours(graph);
    }
    matching.mates
}

impl Matching {
    fn is_free(&self, node: u32) -> bool {
        self.appeals[node as usize] > 0.0
    }

    fn join(&mut self, node: u32, other: u32) {
        self.mates.swap(node as usize, other as usize);
        (self.appeals[node as usize], self.appeals[other as usize]) = (0.0, 0.0);
    }

    /// Prefers heavy edges to light nodes, by edge weight² / node weight.
    fn along_edges(&mut self, graph: Adjacency<'_>, random: &mut Random) {
        let mut order = self.mates.clone();
        if order.len() < SHUFFLED_NODES {
            random.shuffle(&mut order);
        }
        for node in order {
            if !self.is_free(node) {
                continue;
            }
            // The upper bits of a rating above the neighbour: an integer maximum needs no branch.
            let mut best = 0;
            graph.for_each_edge(node, |other, weight| {
                let rating = f64::from(weight) * f64::from(weight) * self.appeals[other as usize];
                best = best.max(rating.to_bits() >> 32 << 32 | u64::from(!other));
            });
            if best >> 32 > 0 {
                self.join(node, !(best as u32));
            }
        }
    }

    /// Pairs free nodes that are most strongly tied to the same neighbour, or have none. Like ties
    /// go together, so that a hub can keep its dear leaves and give up the cheap ones.
    fn through_neighbours(&mut self, graph: Adjacency<'_>) {
        let with_hub = |node| {
            let mut strongest = (0, u32::MAX);
            // Positive floats sort as their bits do.
            graph.for_each_edge(node, |other, tie| {
                strongest = strongest.max((tie.to_bits(), other))
            });
            [strongest.1, strongest.0, node]
        };
        let mut free: Vec<_> =
            graph.nodes().filter(|&node| self.is_free(node)).map(with_hub).collect();
        free.sort();
        for siblings in free.chunk_by(|a, b| a[0] == b[0]) {
            siblings.chunks_exact(2).for_each(|pair| self.join(pair[0][2], pair[1][2]));
        }
    }
}
