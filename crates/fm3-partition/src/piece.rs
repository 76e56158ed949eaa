use fm3_graph::Graph;

/// Some nodes of the problem, numbered afresh.
pub(crate) struct Piece {
    pub(crate) graph: Graph,
    pub(crate) weights: Vec<f64>,
    /// Within ±1, so that squares are finite. Empty if the method needs none.
    pub(crate) positions: Vec<[f64; 3]>,
    /// The caller's number of each node.
    pub(crate) originals: Vec<u32>,
}

impl Piece {
    /// All nodes in breadth-first order, which keeps neighbours close in memory.
    pub(crate) fn whole(graph: &Graph, weights: &[f64], positions: &[[f64; 3]]) -> Self {
        let components = graph.components();
        let order = (0..components.count()).flat_map(|index| components.nodes(index));
        let mut piece = Self::new(graph, weights, positions, order.copied().collect());
        let coordinates = piece.positions.as_flattened_mut();
        let largest = coordinates.iter().fold(f64::MIN_POSITIVE, |most, x| most.max(x.abs()));
        coordinates.iter_mut().for_each(|x| *x /= largest);
        piece
    }

    /// The nodes on one side of a bisection.
    pub(crate) fn side(&self, sides: &[u8], side: u8) -> Self {
        let nodes = self.graph.nodes().filter(|&node| sides[node as usize] == side).collect();
        let mut piece = Self::new(&self.graph, &self.weights, &self.positions, nodes);
        piece.originals = gather(&self.originals, &piece.originals);
        if piece.weights.iter().all(|&weight| weight == 0.0) {
            piece.weights.fill(1.0);
        }
        piece
    }

    fn new(graph: &Graph, weights: &[f64], positions: &[[f64; 3]], nodes: Vec<u32>) -> Self {
        let mut places = vec![None; graph.node_count()];
        (0..).zip(&nodes).for_each(|(place, &node)| places[node as usize] = Some(place));
        Self {
            graph: graph.subgraph(&nodes, |node| places[node as usize]),
            weights: gather(weights, &nodes),
            positions: if positions.is_empty() { Vec::new() } else { gather(positions, &nodes) },
            originals: nodes,
        }
    }
}

/// The values at `places`.
pub(crate) fn gather<T: Copy>(values: &[T], places: &[u32]) -> Vec<T> {
    places.iter().map(|&place| values[place as usize]).collect()
}
