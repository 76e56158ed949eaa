//! Cuts a ribbon into rungs by the distance from one end, and orders each rung from side to side.

use fm3_graph::Graph;

/// A ribbon's squared length is at least this many times its nodes. A square grid's is 4 times.
const LEAST_SLENDERNESS: usize = 9;

/// A ladder has 1.5 edges a node. With far fewer, a graph is a tree or a road map, and has no sides.
const LEAST_EDGES_PER_NODE: f64 = 1.3;

/// Tubes and solids have no order across: more than this share of their nodes break any.
const MOST_DISORDER: f64 = 0.1;

/// If more than this share of the rungs join two branches, the graph is a web of holes.
const MOST_JOINS: f64 = 0.02;

/// A node's key is this share of its own and the rest of its neighbours' in the rung, so many times over.
const OWN_SHARE: f32 = 0.5;
const SMOOTHING_ROUNDS: usize = 3;

const UNSEEN: u32 = u32::MAX;

/// Nodes at one distance that lie side by side.
pub(super) struct Rung {
    /// In order, with the same side first in every rung.
    pub(super) nodes: Vec<u32>,
    /// The rung before, and the widest one after. At an end, the rung itself.
    pub(super) previous: usize,
    pub(super) next: usize,
}

pub(in crate::relax) struct Sweep {
    pub(super) rungs: Vec<Rung>,
}

impl Sweep {
    /// `None` unless the graph is a flat ribbon, which may branch or close to a ring. Its nodes are in breadth-first order.
    pub(in crate::relax) fn of(graph: &Graph) -> Option<Self> {
        let (count, end) = (graph.node_count(), graph.nodes().next_back()?);
        let is_slender = |length: usize| length.saturating_mul(length) >= LEAST_SLENDERNESS * count;
        // A node's first neighbour is on its way to node 0, so the radius costs next to nothing.
        let way =
            std::iter::successors(Some(end), |&node| (node > 0).then(|| graph.neighbours(node)[0]));
        if (graph.edge_count() as f64) < LEAST_EDGES_PER_NODE * count as f64
            || !is_slender(2 * way.take(count).count())
        {
            return None;
        }
        let (layers, depths) = layers(graph, end);
        if !is_slender(layers.len()) {
            return None;
        }

        let (mut rungs, mut disorder, mut joins) = (Vec::<Rung>::new(), 0, 0);
        let (mut rung_of, mut ranks) = (vec![UNSEEN; count], vec![0.0f32; count]);
        for &first in layers.iter().flatten() {
            if rung_of[first as usize] != UNSEEN {
                continue;
            }
            let index = rungs.len();
            let at = |node: u32, step: i32| {
                let depth = depths[node as usize].wrapping_add_signed(step);
                let depths = &depths;
                graph.neighbours(node).iter().copied().filter(move |&v| depths[v as usize] == depth)
            };
            let mut nodes = gather(graph, &depths, first, index as u32, &mut rung_of);
            disorder += order(&mut nodes, &mut ranks, at);
            let mut before =
                nodes.iter().flat_map(|&node| at(node, -1)).map(|v| rung_of[v as usize]);
            let previous = before.next().map_or(index, |rung| rung as usize);
            joins += usize::from(before.any(|rung| rung as usize != previous));
            rungs.push(Rung { nodes, previous, next: index });
            let next = rungs[previous].next;
            if next == previous || rungs[next].nodes.len() < rungs[index].nodes.len() {
                rungs[previous].next = index;
            }
            if disorder as f64 > MOST_DISORDER * count as f64 {
                return None;
            }
        }
        (joins as f64 <= 1.0 + MOST_JOINS * rungs.len() as f64).then_some(Self { rungs })
    }
}

/// The nodes at each distance from `end`, and the distance of each node.
fn layers(graph: &Graph, end: u32) -> (Vec<Vec<u32>>, Vec<u32>) {
    let (mut layers, mut depths) = (Vec::new(), vec![UNSEEN; graph.node_count()]);
    let mut layer = vec![end];
    depths[end as usize] = 0;
    while !layer.is_empty() {
        let mut next = Vec::new();
        for &other in layer.iter().flat_map(|&node| graph.neighbours(node)) {
            if depths[other as usize] == UNSEEN {
                depths[other as usize] = layers.len() as u32 + 1;
                next.push(other);
            }
        }
        layers.push(std::mem::replace(&mut layer, next));
    }
    (layers, depths)
}

/// The nodes at the depth of `first` that reach it in hops of one or two edges. Marks them as `rung`.
fn gather(graph: &Graph, depths: &[u32], first: u32, rung: u32, rung_of: &mut [u32]) -> Vec<u32> {
    /// No node of a flat mesh has more neighbours, and looking through a hub would be quadratic.
    const MOST_DEGREE: usize = 32;
    let (mut nodes, mut done) = (vec![first], 0);
    rung_of[first as usize] = rung;
    while let Some(&node) = nodes.get(done) {
        done += 1;
        let near = graph.neighbours(node);
        let further = near.iter().flat_map(|&via| graph.neighbours(via).iter().take(MOST_DEGREE));
        for &other in near.iter().chain(further) {
            if depths[other as usize] == depths[first as usize] && rung_of[other as usize] == UNSEEN
            {
                rung_of[other as usize] = rung;
                nodes.push(other);
            }
        }
    }
    nodes
}

/// Sorts a rung by the mean rank of each node's neighbours in the rung before, and records its own
/// ranks. `at` gives a node's neighbours so many layers on. Returns how many nodes have an edge that
/// crosses an earlier node's.
fn order<I: Iterator<Item = u32>>(
    nodes: &mut [u32],
    ranks: &mut [f32],
    at: impl Fn(u32, i32) -> I,
) -> usize {
    let mean = |ranks: &[f32], own: f32, others: I| {
        let (sum, count) = others.fold((0.0, 0.0), |(s, c), v| (s + ranks[v as usize], c + 1.0));
        if count > 0.0 { sum / count } else { own }
    };
    let keys: Vec<f32> = nodes.iter().map(|&node| mean(ranks, 0.0, at(node, -1))).collect();
    nodes.iter().zip(&keys).for_each(|(&node, &key)| ranks[node as usize] = key);
    // Edges within the rung tell the children of one node apart, and iron out slips before they grow.
    for _ in 0..SMOOTHING_ROUNDS {
        let smooth = |(&node, &key): (&u32, &f32)| {
            OWN_SHARE * key + (1.0 - OWN_SHARE) * mean(ranks, key, at(node, 0))
        };
        let smoothed: Vec<f32> = nodes.iter().zip(&keys).map(smooth).collect();
        nodes.iter().zip(smoothed).for_each(|(&node, key)| ranks[node as usize] = key);
    }
    nodes.sort_by_key(|&node| ranks[node as usize].to_bits());
    let (mut reached, mut disorder) = (0.0, 0);
    for (rank, &node) in nodes.iter().enumerate() {
        let before = || at(node, -1).map(|other| ranks[other as usize]);
        disorder += usize::from(before().any(|rank| rank < reached));
        reached = before().fold(0.0, f32::max);
        ranks[node as usize] = rank as f32;
    }
    disorder
}
