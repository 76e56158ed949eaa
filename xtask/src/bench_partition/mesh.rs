//! A well-shaped tetrahedral mesh.

use fm3_graph::Graph;
use fm3_graph::random::Random;

/// In cells. Little enough that no tetrahedron turns over.
const JITTER: f64 = 0.1;

/// A block of `side` × `side` × 2 `side` jittered nodes. Each cube of them is six tetrahedra around
/// its diagonal, so a node is joined to the seven other corners of the cube that it starts.
pub fn tetrahedral(side: u32) -> (Graph, Vec<[f64; 3]>) {
    let (nodes, strides) = (0..2 * side.pow(3), [1, side, side * side]);
    let place = |node: u32| [node % side, node / side % side, node / (side * side)];
    let edge = |node: u32, corner: u32| {
        let steps = [0, 1, 2].map(|axis| corner >> axis & 1);
        let fits =
            (0..3).all(|axis| place(node)[axis] + steps[axis] < [side, side, 2 * side][axis]);
        fits.then(|| [node, node + (0..3).map(|axis| steps[axis] * strides[axis]).sum::<u32>()])
    };
    let edges = nodes.clone().flat_map(|node| (1..8).filter_map(move |corner| edge(node, corner)));
    let graph = Graph::from_edges(nodes.len(), &edges.collect::<Vec<_>>()).expect("edges fit");
    let mut random = Random::new(1);
    (
        graph,
        nodes.map(|node| place(node).map(|x| f64::from(x) + JITTER * random.signed())).collect(),
    )
}
