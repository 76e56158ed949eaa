use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

use crate::{Graph, GraphError};

impl Graph {
    /// Copies the structure of any petgraph graph, ignoring direction.
    ///
    /// Nodes are numbered in the order of `node_identifiers()`. That is their index, except in a
    /// stable graph with removed nodes.
    ///
    /// # Errors
    /// If the graph is too large.
    pub fn from_petgraph<G>(graph: G) -> Result<Self, GraphError>
    where
        G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable,
    {
        let mut numbers = vec![0; graph.node_bound()];
        let mut node_count = 0;
        for node in graph.node_identifiers() {
            numbers[graph.to_index(node)] = node_count as u32;
            node_count += 1;
        }
        let ends = |edge: G::EdgeRef| {
            [edge.source(), edge.target()].map(|end| numbers[graph.to_index(end)])
        };
        Self::from_edges(node_count, &graph.edge_references().map(ends).collect::<Vec<_>>())
    }

    /// The same nodes and edges as a petgraph graph, whose edge weights are our weights, or 1.
    pub fn to_petgraph(&self) -> UnGraph<(), f32> {
        let mut graph = UnGraph::with_capacity(self.node_count(), self.edge_count());
        for _ in self.nodes() {
            graph.add_node(());
        }
        for u in self.nodes() {
            for (v, weight) in self.neighbours_with_weights(u).filter(|&(v, _)| u < v) {
                graph.add_edge(NodeIndex::from(u), NodeIndex::from(v), weight);
            }
        }
        graph
    }
}
