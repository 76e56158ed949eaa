//! A graph as a file holds it.

mod assemble;
mod attributes;
mod colour;
pub(crate) mod entities;
mod ids;
mod label;
pub(crate) mod look;
pub(crate) mod values;

use std::borrow::Cow;

use fm3_graph::{Graph, GraphError};

pub use assemble::DocumentError;
pub(crate) use attributes::Cell;
pub use attributes::{Attribute, Attributes, Kind, Value};
pub use colour::Rgba;
pub(crate) use ids::{Ids, Interner};
pub use values::ValueError;

use crate::Format;

/// A graph with all that its file said: ids, order, direction, loops, repeated edges, attributes.
///
/// Nodes and edges are numbered from zero in input order. Like indexing, a method that takes such
/// a number may panic if there is no such node or edge. Lengths are in points, and y points up.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub(crate) format: Option<Format>,
    pub(crate) name: Option<String>,
    pub(crate) ids: Ids,
    pub(crate) edges: Vec<[u32; 2]>,
    pub(crate) directed: bool,
    /// The edges, in rising order, whose direction is not `directed`.
    pub(crate) exceptions: Vec<u32>,
    pub(crate) graph_attributes: Attributes,
    pub(crate) node_attributes: Attributes,
    pub(crate) edge_attributes: Attributes,
    /// What a format's own graphics say, under the names in [`look`].
    pub(crate) node_look: Attributes,
    pub(crate) edge_look: Attributes,
    /// `[child, parent]` for each node that lies inside another.
    pub(crate) nesting: Vec<[u32; 2]>,
    /// DOT's subgraphs and graph attributes, each statement with the number of edges before it.
    pub(crate) outline: Vec<(u32, Statement)>,
    pub(crate) dialect: crate::read::json::Dialect,
    /// What only a writer of the same format needs, in one row.
    pub(crate) native: Attributes,
    pub(crate) warnings: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Open(Option<Box<str>>),
    Close,
    Node(u32),
    Attribute(Box<str>, Box<str>, Kind),
}

impl Document {
    /// An undirected document with the edges of `graph`, and ids from 1.
    pub fn from_graph(graph: &Graph) -> Self {
        let ids = Ids::Numbered { first: 1, count: graph.node_count() };
        Self { ids, edges: graph.edges().collect(), ..Self::default() }
    }

    /// The format that it was read from.
    pub fn format(&self) -> Option<Format> {
        self.format
    }

    /// The graph's name or id.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// What the reader skipped or had to interpret, one line each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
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
