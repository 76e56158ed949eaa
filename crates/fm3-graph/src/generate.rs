//! The graphs behind [`Family`](crate::Family), which has checked their sizes.

use crate::Graph;
use crate::random::Random;

#[derive(Default)]
struct Draft {
    nodes: u32,
    edges: Vec<[u32; 2]>,
}

impl Draft {
    /// Returns the first of the new nodes.
    fn add_nodes(&mut self, count: u32) -> u32 {
        self.nodes += count;
        self.nodes - count
    }

    /// Hangs a path of new nodes on `anchor`, and returns its end.
    fn add_path(&mut self, anchor: u32, nodes: u32) -> u32 {
        (0..nodes).fold(anchor, |end, _| {
            let next = self.add_nodes(1);
            self.edges.push([end, next]);
            next
        })
    }

    fn add_clique(&mut self, size: u32) -> u32 {
        let first = self.add_nodes(size);
        self.edges.extend((first..first + size).flat_map(|v| (first..v).map(move |u| [u, v])));
        first
    }

    fn finish(self) -> Graph {
        Graph::from_edges(self.nodes as usize, &self.edges)
            .expect("generated edges join generated nodes")
    }
}

pub(crate) fn grid(side: u32) -> Graph {
    let mut draft = Draft::default();
    draft.add_nodes(side * side);
    for node in 0..side * side {
        if node % side + 1 < side {
            draft.edges.push([node, node + 1]);
        }
        if node / side + 1 < side {
            draft.edges.push([node, node + side]);
        }
    }
    draft.finish()
}

pub(crate) fn random_grid(side: u32, mut random: Random) -> Graph {
    let full = grid(side);
    let mut kept: Vec<u32> = full.nodes().collect();
    random.shuffle(&mut kept);
    kept.truncate(kept.len() - kept.len() * 3 / 100);
    kept.sort_unstable();
    full.subgraph(&kept, |node| kept.binary_search(&node).ok().map(|place| place as u32))
}

pub(crate) fn sierpinski(depth: u32) -> Graph {
    fn divide(draft: &mut Draft, [a, b, c]: [u32; 3], depth: u32) {
        if depth == 0 {
            return draft.edges.extend([[a, b], [b, c], [c, a]]);
        }
        let ab = draft.add_nodes(3);
        let (bc, ca) = (ab + 1, ab + 2);
        for corners in [[a, ab, ca], [ab, b, bc], [ca, bc, c]] {
            divide(draft, corners, depth - 1);
        }
    }
    let mut draft = Draft { nodes: 3, ..Draft::default() };
    divide(&mut draft, [0, 1, 2], depth);
    draft.finish()
}

pub(crate) fn tree(arity: u32, depth: u32) -> Graph {
    let nodes = (0..depth).fold(1, |below, _| 1 + arity * below);
    Draft { nodes, edges: (1..nodes).map(|node| [(node - 1) / arity, node]).collect() }.finish()
}

pub(crate) fn snowflake(scale: u32) -> Graph {
    let mut draft = Draft::default();
    let hub = draft.add_nodes(1);
    for _ in 0..25 * scale {
        draft.add_path(hub, 1);
    }
    for _ in 0..6 {
        let fork = draft.add_path(hub, 3 * scale);
        for _ in 0..3 {
            draft.add_path(fork, 3 * scale);
        }
    }
    draft.finish()
}

pub(crate) fn spider(nodes: u32) -> Graph {
    let ring = nodes / 5;
    let mut draft = Draft { nodes: ring, ..Draft::default() };
    draft
        .edges
        .extend((0..ring).flat_map(|node| (1..=4).map(move |step| [node, (node + step) % ring])));
    for leg in 0..8 {
        draft.add_path(leg * ring / 8, nodes / 10);
    }
    draft.finish()
}

pub(crate) fn flower(petal: u32) -> Graph {
    const CLIQUE: u32 = 30;
    let mut draft = Draft::default();
    let centre = draft.add_clique(CLIQUE);
    for round in 0..6 {
        let mut exit = centre + 2 * round;
        for _ in 0..petal {
            let entry = draft.add_clique(CLIQUE);
            draft.edges.push([exit, entry]);
            exit = entry + 1;
        }
        draft.edges.push([exit, centre + 2 * round + 1]);
    }
    draft.finish()
}

/// Each component is a random tree with a few short cycles. Sizes are about log-uniform, up to a
/// quarter of the graph.
pub(crate) fn disconnected(nodes: u32, mut random: Random) -> Graph {
    let mut draft = Draft::default();
    let octaves = (nodes / 4).max(2).ilog2() as usize;
    while draft.nodes < nodes {
        let least = 1 << random.below(octaves);
        let size = ((least + random.below(least)) as u32).min(nodes - draft.nodes);
        let first = draft.add_nodes(size);
        let mut parents = vec![0];
        for node in 1..size {
            let parent = random.below(node as usize);
            draft.edges.push([first + parent as u32, first + node]);
            if random.below(3) == 0 {
                draft.edges.push([first + parents[parent], first + node]);
            }
            parents.push(parent as u32);
        }
    }
    draft.finish()
}
