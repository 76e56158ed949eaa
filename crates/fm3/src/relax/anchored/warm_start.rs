//! Given positions that are enough of a drawing to keep, and the places of the nodes that they lack.

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;
use multilevel::Point;

use crate::edge_averages::{distance, median};
use crate::prepare::Anchors;

/// A free node is a stray if each of its edges is this many times longer than the median.
const STRAY: f64 = 1000.0;

/// New nodes up to this many hops from a given one can be placed one by one without folds.
const SAFE_HOPS: usize = 4;

/// Folds among so few further nodes do not show: this many, plus one in `FEW_IN` of all.
const FEW_NODES: usize = 10;
const FEW_IN: usize = 50;

/// Parts nodes that were given one place, as a share of an edge.
const JITTER: f32 = 0.01;

/// Edges longer than this share of the distance of random pairs show nothing of the graph.
const RANDOM_EDGE: f64 = 0.9;

/// Fewer nodes may lie on a circle in a good drawing.
const LEAST_ON_A_CIRCLE: usize = 6;

/// A ring or path with at most one fork in this many nodes may well be drawn as a circle or a line.
const RARE_FORKS: usize = 10;

/// Inversion magnifies the rounding of points within this share of the width from its pole.
const NEAR_THE_POLE: f64 = 0.2;

/// Points lie on a line if the ratio of their two principal variances is below about this.
const THIN: f64 = 1e-6;

pub(super) struct WarmStart<'a> {
    graph: &'a Graph,
    /// The given positions, less strays.
    pub(super) nodes: Vec<(u32, Point)>,
    /// The median length of an edge between them.
    edge: f32,
}

impl<'a> WarmStart<'a> {
    /// `None` if fewer than half of the nodes have positions, or if those show nothing of the graph.
    pub(super) fn of(graph: &'a Graph, anchors: &Anchors) -> Option<Self> {
        if 2 * anchors.given.len() < graph.node_count() {
            return None;
        }
        let known = by_node(graph, &anchors.given);
        let length = |u: u32, v: u32| Some(distance(known[u as usize]?, known[v as usize]?));
        let edge = median(graph.edges().filter_map(|[u, v]| length(u, v)).collect());
        let edge = edge.filter(|&edge| edge > 0.0);

        let is_stray = |node: u32| {
            let lengths = graph.neighbours(node).iter().filter_map(|&other| length(node, other));
            lengths.reduce(f64::min).zip(edge).is_some_and(|(least, edge)| least > STRAY * edge)
                && anchors.pins.binary_search_by_key(&node, |pin| pin.0).is_err()
        };
        let nodes = anchors.given.iter().copied().filter(|&(node, _)| !is_stray(node)).collect();
        let start = Self { graph, nodes, edge: edge.unwrap_or(1.0) as f32 };
        let is_held = 2 * anchors.pins.len() >= graph.node_count();
        (is_held || !(start.is_random() || start.is_on_a_circle())).then_some(start)
    }

    /// A position for every node, unless many lie so far from the given ones that they would fold.
    pub(super) fn complete(&self, random: &Random) -> Option<Vec<Point>> {
        let (graph, mut known) = (self.graph, by_node(self.graph, &self.nodes));
        let mut front: Vec<u32> = self.nodes.iter().map(|&(node, _)| node).collect();
        let mut unplaced = graph.node_count() - front.len();
        for hops in 0.. {
            if hops == SAFE_HOPS && unplaced > FEW_NODES + graph.node_count() / FEW_IN {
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
            *position = position.map(|value| value + JITTER * self.edge * random.signed() as f32);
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
        apart == 0.0
            || (self.nodes.len() >= LEAST_NODES && f64::from(self.edge) > RANDOM_EDGE * apart)
    }

    /// Whether a graph that branches has all its nodes on one circle or line, as placeholders do.
    fn is_on_a_circle(&self) -> bool {
        let count = self.nodes.len();
        let forks = self.graph.nodes().filter(|&node| self.graph.degree(node) > 2).count();
        if count < LEAST_ON_A_CIRCLE || forks * RARE_FORKS <= self.graph.node_count() {
            return false;
        }
        // An inversion about one of the points turns a circle through it into a line.
        let pole = self.nodes[0].1;
        let width = self.nodes.iter().map(|node| distance(pole, node.1)).fold(0.0, f64::max);
        let others =
            self.nodes.iter().filter(|node| distance(pole, node.1) > NEAR_THE_POLE * width);
        let inverted: Vec<Vec2> = others
            .map(|&(_, point)| {
                let scale = width / (distance(pole, point) * distance(pole, point));
                (Vec2::from(point) - pole.into()).widen() * scale
            })
            .collect();
        let offsets = inverted.iter().map(|&point| point - inverted[0]);
        let [xx, xy, yy] = offsets
            .fold([0.0; 3], |[xx, xy, yy], Vec2 { x, y }| [xx + x * x, xy + x * y, yy + y * y]);
        2 * inverted.len() > count && xx * yy - xy * xy <= THIN * (xx + yy) * (xx + yy)
    }

    /// At the mean of the placed neighbours, or about an edge away from a single one.
    fn among_neighbours(&self, known: &[Option<Point>], node: u32, mut random: Random) -> Point {
        let neighbours = self.graph.neighbours(node);
        let placed = || neighbours.iter().filter_map(|&other| known[other as usize]);
        let count = placed().count() as f32;
        let sum = placed().fold(Vec2::default(), |sum, point| sum + point.into());
        (sum / count + random.in_square().narrow() * (self.edge / (count * count))).into()
    }
}

fn by_node(graph: &Graph, given: &[(u32, Point)]) -> Vec<Option<Point>> {
    let mut known = vec![None; graph.node_count()];
    given.iter().for_each(|&(node, position)| known[node as usize] = Some(position));
    known
}
