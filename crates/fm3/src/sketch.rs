//! Given positions that are enough of a drawing to keep, and the places of the nodes that they lack.

use fm3_graph::Graph;
use fm3_graph::random::Random;
use multilevel::Point;

use crate::measure::{distance, median};
use crate::starts::Starts;

/// A free node is a stray if each of its edges is this many times longer than the median.
const STRAY: f64 = 1000.0;

pub(crate) struct Sketch<'a> {
    graph: &'a Graph,
    /// The given positions, less strays.
    pub(crate) nodes: Vec<(u32, Point)>,
    /// The median length of an edge between them.
    edge: f32,
}

impl<'a> Sketch<'a> {
    /// `None` if fewer than half of the nodes have positions, or if those show nothing of the graph.
    pub(crate) fn of(graph: &'a Graph, starts: &Starts) -> Option<Self> {
        if 2 * starts.given.len() < graph.node_count() {
            return None;
        }
        let known = by_node(graph, &starts.given);
        let length = |u: u32, v: u32| Some(distance(known[u as usize]?, known[v as usize]?));
        let edge = median(graph.edges().filter_map(|[u, v]| length(u, v)).collect());
        let edge = edge.filter(|&edge| edge > 0.0);

        let is_stray = |node: u32| {
            let lengths = graph.neighbours(node).iter().filter_map(|&other| length(node, other));
            lengths.reduce(f64::min).zip(edge).is_some_and(|(least, edge)| least > STRAY * edge)
                && starts.pins.binary_search_by_key(&node, |pin| pin.0).is_err()
        };
        let nodes = starts.given.iter().copied().filter(|&(node, _)| !is_stray(node)).collect();
        let sketch = Self { graph, nodes, edge: edge.unwrap_or(1.0) as f32 };
        let is_held = 2 * starts.pins.len() >= graph.node_count();
        (is_held || !(sketch.is_random() || sketch.is_on_a_circle())).then_some(sketch)
    }

    /// A position for every node, unless many lie so far from the sketch that they would fold.
    pub(crate) fn complete(&self, random: &Random) -> Option<Vec<Point>> {
        const SAFE_HOPS: usize = 4;
        let (graph, mut known) = (self.graph, by_node(self.graph, &self.nodes));
        let mut front: Vec<u32> = self.nodes.iter().map(|&(node, _)| node).collect();
        let mut unplaced = graph.node_count() - front.len();
        for hops in 0.. {
            if hops == SAFE_HOPS && unplaced > 10 + graph.node_count() / 50 {
                return None;
            } else if unplaced == 0 {
                break;
            }
            for node in std::mem::take(&mut front) {
                for &new in graph.neighbours(node) {
                    if known[new as usize].is_none() {
                        let place = self.among_neighbours(&known, new, random.keyed(new.into()));
                        known[new as usize] = Some(place);
                        front.push(new);
                    }
                }
            }
            unplaced -= front.len();
        }
        let mut positions: Vec<Point> = known.into_iter().flatten().collect();
        // Nodes in one place would feel the same forces for ever.
        for (node, position) in positions.iter_mut().enumerate() {
            let mut random = random.keyed(!(node as u64));
            *position = position.map(|value| value + 0.01 * self.edge * random.signed() as f32);
        }
        Some(positions)
    }

    /// Whether neighbours are no nearer than random pairs, as in random positions or a single heap.
    fn is_random(&self) -> bool {
        const PAIRS: usize = 256;
        // Among few nodes that is no sign of a bad drawing.
        const LEAST_NODES: usize = 20;
        let mut random = Random::new(0);
        let mut any = || self.nodes[random.below(self.nodes.len())].1;
        let apart = (0..PAIRS).map(|_| distance(any(), any())).sum::<f64>() / PAIRS as f64;
        apart == 0.0 || (self.nodes.len() >= LEAST_NODES && f64::from(self.edge) > 0.9 * apart)
    }

    /// Whether a graph that branches has all its nodes on one circle or line, as placeholders do.
    fn is_on_a_circle(&self) -> bool {
        let count = self.nodes.len();
        if count < 6 || self.graph.nodes().all(|node| self.graph.degree(node) <= 2) {
            return false;
        }
        // An inversion about one of the points turns a circle through it into a line.
        let pole = self.nodes[0].1;
        let width = self.nodes.iter().map(|node| distance(pole, node.1)).fold(0.0, f64::max);
        let others = self.nodes.iter().filter(|node| distance(pole, node.1) > 0.2 * width);
        let inverted: Vec<[f64; 2]> = others
            .map(|&(_, point)| {
                let scale = width / (distance(pole, point) * distance(pole, point));
                [0, 1].map(|axis| f64::from(point[axis] - pole[axis]) * scale)
            })
            .collect();
        let offsets = inverted.iter().map(|point| [0, 1].map(|k| point[k] - inverted[0][k]));
        let [xx, xy, yy] =
            offsets.fold([0.0; 3], |[xx, xy, yy], [x, y]| [xx + x * x, xy + x * y, yy + y * y]);
        2 * inverted.len() > count && xx * yy - xy * xy <= 1e-6 * (xx + yy) * (xx + yy)
    }

    /// At the mean of the placed neighbours, or about an edge away from a single one.
    fn among_neighbours(&self, known: &[Option<Point>], node: u32, mut random: Random) -> Point {
        let neighbours = self.graph.neighbours(node);
        let placed = || neighbours.iter().filter_map(|&other| known[other as usize]);
        let count = placed().count() as f32;
        let scatter = self.edge / (count * count);
        [0, 1].map(|axis| {
            placed().map(|point| point[axis]).sum::<f32>() / count
                + scatter * random.signed() as f32
        })
    }
}

fn by_node(graph: &Graph, given: &[(u32, Point)]) -> Vec<Option<Point>> {
    let mut known = vec![None; graph.node_count()];
    given.iter().for_each(|&(node, position)| known[node as usize] = Some(position));
    known
}
