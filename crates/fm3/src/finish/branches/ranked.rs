//! A tree hung from its centroid, with its nodes ranked by the falling size of their branches.

use std::cmp::Reverse;

use fm3_graph::Graph;

/// A rank also names the edge to that node's parent, which has a lower rank. The root has rank 0.
pub(super) struct Ranked {
    /// The node of the graph at each rank.
    pub(super) nodes: Vec<u32>,
    ranks: Vec<u32>,
    parents: Vec<u32>,
}

impl Ranked {
    /// The nodes are in breadth-first order, so that each one's first neighbour is on its way to node 0.
    pub(super) fn new(graph: &Graph) -> Self {
        let count = graph.nodes().end;
        let mut parents: Vec<u32> = graph.nodes().map(|node| graph.neighbours(node)[0]).collect();
        let mut sizes = vec![1; count as usize];
        for node in (1..count as usize).rev() {
            sizes[parents[node] as usize] += sizes[node];
        }
        // The heavy nodes form the path from node 0 to the centroid, which is turned round.
        let heavy: Vec<usize> = (0..sizes.len()).filter(|&node| 2 * sizes[node] > count).collect();
        for pair in heavy.windows(2) {
            (parents[pair[0]], sizes[pair[0]]) = (pair[1] as u32, count - sizes[pair[1]]);
        }
        let centroid = heavy[heavy.len() - 1];
        (parents[centroid], sizes[centroid]) = (centroid as u32, count);

        let mut nodes: Vec<u32> = graph.nodes().collect();
        nodes.sort_by_key(|&node| Reverse(sizes[node as usize]));
        let mut ranks = vec![0; nodes.len()];
        nodes.iter().zip(0..).for_each(|(&node, rank)| ranks[node as usize] = rank);
        let parents = nodes.iter().map(|&node| ranks[parents[node as usize] as usize]).collect();
        Self { nodes, ranks, parents }
    }

    pub(super) fn len(&self) -> u32 {
        self.nodes.len() as u32
    }

    pub(super) fn parent(&self, rank: u32) -> u32 {
        self.parents[rank as usize]
    }

    pub(super) fn children(&self, graph: &Graph, rank: u32) -> impl Iterator<Item = u32> {
        let around = graph.neighbours(self.nodes[rank as usize]).iter();
        around.map(|&node| self.ranks[node as usize]).filter(move |&other| other > rank)
    }
}
