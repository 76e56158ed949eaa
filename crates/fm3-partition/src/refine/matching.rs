//! Which pairs of nodes to join.

use fm3_graph::random::Random;

use super::adjacency::Adjacency;

/// A node that outweighs this share of the graph stays alone.
const HEAVIEST_SHARE: f64 = 1.0 / 40.0;
/// Nodes are visited in random order within blocks, which stay in the cache.
const BLOCK: usize = 1024;

struct Matching {
    mates: Vec<u32>,
    /// About one over a node's weight, and zero once it is not to be had.
    appeals: Vec<f64>,
}

/// The mate of each node, which is itself if it stays alone.
pub(super) fn mates(graph: Adjacency<'_>, weights: &[f64], random: &mut Random) -> Vec<u32> {
    let total: f64 = weights.iter().sum();
    let floor = 0.01 / weights.len() as f64;
    let appeal = |share: f64| if share <= HEAVIEST_SHARE { 1.0 / (share + floor) } else { 0.0 };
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
        order.chunks_mut(BLOCK).for_each(|block| random.shuffle(block));
        for node in order {
            if !self.is_free(node) {
                continue;
            }
            // The upper bits of a rating above the neighbour: an integer maximum needs no branch.
            let rated = graph.neighbours_with_weights(node).map(|(other, weight)| {
                let rating = f64::from(weight) * f64::from(weight) * self.appeals[other as usize];
                rating.to_bits() >> 32 << 32 | u64::from(!other)
            });
            if let Some(best) = rated.max().filter(|best| best >> 32 > 0) {
                self.join(node, !(best as u32));
            }
        }
    }

    /// Pairs free nodes that are most strongly tied to the same neighbour, or have none.
    fn through_neighbours(&mut self, graph: Adjacency<'_>) {
        let count = graph.node_count();
        let mut waiting = vec![None; count + 1];
        for node in graph.nodes() {
            if !self.is_free(node) {
                continue;
            }
            let edges = graph.neighbours_with_weights(node);
            let hub = edges.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(count, |e| e.0 as usize);
            match waiting[hub].take() {
                Some(other) => self.join(node, other),
                None => waiting[hub] = Some(node),
            }
        }
    }
}
