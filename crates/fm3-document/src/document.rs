//! The document itself.

use std::borrow::Cow;

use fm3_graph::{Graph, GraphError};

use crate::attributes::Attributes;
use crate::groups::Groups;
use crate::ids::Ids;

/// What the names and values of a document's attributes mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Vocabulary {
    /// Names such as `label`, `x` and `width` mean what they say. Lengths are in points.
    #[default]
    Plain,
    /// As Graphviz defines them: sizes and `len` in inches, `pos`, and escapes in labels.
    Graphviz,
}

/// A graph with all that its file said: ids, order, direction, loops, repeated edges, attributes.
///
/// Nodes and edges are numbered from zero in input order. Like indexing, a method that takes such
/// a number may panic if there is no such node or edge. Lengths are in points, and y points up.
#[derive(Clone, Debug, Default)]
pub struct Document {
    #[doc(hidden)]
    pub vocabulary: Vocabulary,
    #[doc(hidden)]
    pub name: Option<String>,
    #[doc(hidden)]
    pub ids: Ids,
    #[doc(hidden)]
    pub edges: Vec<[u32; 2]>,
    #[doc(hidden)]
    pub directed: bool,
    /// The edges, in rising order, whose direction is not `directed`.
    #[doc(hidden)]
    pub exceptions: Vec<u32>,
    #[doc(hidden)]
    pub graph_attributes: Attributes,
    #[doc(hidden)]
    pub node_attributes: Attributes,
    #[doc(hidden)]
    pub edge_attributes: Attributes,
    /// What the source's own graphics say, under the names that `look.rs` reads.
    #[doc(hidden)]
    pub node_look: Attributes,
    #[doc(hidden)]
    pub edge_look: Attributes,
    #[doc(hidden)]
    pub groups: Groups,
    /// The points in a unit of Graphviz's `pos`, unless that is one.
    #[doc(hidden)]
    pub position_scale: Option<f64>,
}

impl Document {
    /// An undirected document with the edges of `graph`, and ids from 1.
    pub fn from_graph(graph: &Graph) -> Self {
        let ids = Ids::Numbered { first: 1, count: graph.node_count() };
        Self { ids, edges: graph.edges().collect(), ..Self::default() }
    }

    /// What the attributes mean.
    pub fn vocabulary(&self) -> Vocabulary {
        self.vocabulary
    }

    /// The graph's name or id.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.ids.len()
    }

    /// The number of edges, loops and repeats included.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The id of `node` in the file.
    pub fn id(&self, node: usize) -> Cow<'_, str> {
        self.ids.get(node)
    }

    /// Each edge as `[source, target]`.
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges
    }

    /// Whether any edge has a direction; without edges, whether the file says that they would.
    pub fn is_directed(&self) -> bool {
        if self.directed {
            self.edges.is_empty() || self.exceptions.len() < self.edges.len()
        } else {
            !self.exceptions.is_empty()
        }
    }

    /// Whether `edge` has a direction. A file may mix both kinds.
    pub fn is_edge_directed(&self, edge: usize) -> bool {
        self.directed != self.exceptions.binary_search(&(edge as u32)).is_ok()
    }

    /// The attributes of the whole graph, in row 0.
    pub fn graph_attributes(&self) -> &Attributes {
        &self.graph_attributes
    }

    /// The attributes of the nodes.
    pub fn node_attributes(&self) -> &Attributes {
        &self.node_attributes
    }

    /// The attributes of the edges.
    pub fn edge_attributes(&self) -> &Attributes {
        &self.edge_attributes
    }

    /// The undirected graph, less loops and repeats, with the same node numbers.
    ///
    /// For lengths or weights, pass [`Document::edges`] and [`Document::edge_values`] to
    /// [`Graph::builder`].
    ///
    /// # Errors
    /// If the graph is too large.
    pub fn graph(&self) -> Result<Graph, GraphError> {
        Graph::from_edges(self.node_count(), &self.edges)
    }
}
