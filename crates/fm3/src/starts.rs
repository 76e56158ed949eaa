//! The given positions of one component.

use fm3_graph::Graph;
use fm3_graph::random::Random;
use multilevel::Point;

use crate::Start;
use crate::measure::distance;

/// Positions are relative to `origin` and in layout units, where `f32` is precise enough.
pub(crate) struct Starts {
    pub(crate) origin: [f64; 2],
    pub(crate) given: Vec<(u32, Point)>,
    pub(crate) pins: Vec<(u32, Point)>,
}

impl Starts {
    /// `None` if no node of the component has a position.
    pub(crate) fn of(nodes: &[u32], starts: &[Start], unit: f64) -> Option<Self> {
        /// Keeps squares of distances within `f32`.
        const FARTHEST: f64 = 1e12;
        let own = || (0..).zip(nodes.iter().map_while(|&node| starts.get(node as usize)));
        let origin = own().find_map(|(_, start)| start.position())?;
        let local = |position: [f64; 2]| {
            [0, 1].map(|axis| {
                ((position[axis] - origin[axis]) / unit).clamp(-FARTHEST, FARTHEST) as f32
            })
        };
        let given =
            own().filter_map(|(node, start)| Some((node, local(start.position()?)))).collect();
        let pins = own().filter_map(|(node, start)| Some((node, local(start.pin()?)))).collect();
        Some(Self { origin, given, pins })
    }

    /// A position for every node, if the given ones are enough of a drawing to refine.
    pub(crate) fn complete(&self, graph: &Graph, random: &Random) -> Option<Vec<Point>> {
        if 2 * self.given.len() < graph.node_count() {
            return None;
        }
        let mut known = vec![None; graph.node_count()];
        self.given.iter().for_each(|&(node, position)| known[node as usize] = Some(position));
        let edge = self.typical_edge(graph, &known);
        let is_held = 2 * self.pins.len() >= graph.node_count();
        if !is_held && edge.is_some_and(|edge| self.is_formless(edge)) {
            return None;
        }
        let edge = edge.filter(|&edge| edge > 0.0).unwrap_or(1.0);
        let mut queue: Vec<u32> = self.given.iter().map(|&(node, _)| node).collect();
        let mut head = 0;
        while let Some(&node) = queue.get(head) {
            head += 1;
            for &new in graph.neighbours(node) {
                if known[new as usize].is_none() {
                    known[new as usize] =
                        Some(among_neighbours(graph, &known, new, edge, random.keyed(new.into())));
                    queue.push(new);
                }
            }
        }
        let mut positions: Vec<Point> = known.into_iter().flatten().collect();
        // Nodes in one place would feel the same forces for ever.
        for (node, position) in positions.iter_mut().enumerate() {
            let mut random = random.keyed(!(node as u64));
            *position = position.map(|value| value + 0.01 * edge * random.signed() as f32);
        }
        Some(positions)
    }

    /// The mean length of the edges between given nodes.
    fn typical_edge(&self, graph: &Graph, known: &[Option<Point>]) -> Option<f32> {
        let lengths = graph
            .edges()
            .filter_map(|[u, v]| Some(distance(known[u as usize]?, known[v as usize]?)));
        let (sum, count) =
            lengths.fold((0.0, 0.0), |(sum, count), length| (sum + length, count + 1.0));
        (count > 0.0).then(|| (sum / count) as f32)
    }

    /// Whether neighbours are no nearer than random pairs, as in random positions or a single heap.
    fn is_formless(&self, edge: f32) -> bool {
        const PAIRS: usize = 256;
        // Among few nodes that is no sign of a bad drawing.
        const LEAST_NODES: usize = 20;
        let mut random = Random::new(0);
        let mut any = || self.given[random.below(self.given.len())].1;
        let apart = (0..PAIRS).map(|_| distance(any(), any())).sum::<f64>() / PAIRS as f64;
        apart == 0.0 || (self.given.len() >= LEAST_NODES && f64::from(edge) > 0.85 * apart)
    }
}

/// At the mean of the placed neighbours, or about an edge away from a single one.
fn among_neighbours(
    graph: &Graph,
    known: &[Option<Point>],
    node: u32,
    edge: f32,
    mut random: Random,
) -> Point {
    let placed = || graph.neighbours(node).iter().filter_map(|&other| known[other as usize]);
    let count = placed().count() as f32;
    let scatter = edge / (count * count);
    [0, 1].map(|axis| {
        placed().map(|point| point[axis]).sum::<f32>() / count + scatter * random.signed() as f32
    })
}
