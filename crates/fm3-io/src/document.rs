//! A document together with its source.

use std::borrow::Cow;
use std::ops::{Deref, DerefMut};

use fm3_document::{Attributes, DocumentError, Kind, Rgba, ValueError};
use fm3_graph::{Graph, GraphError};

use crate::Format;
use crate::native::{Dialect, Statement};

/// An [`fm3_document::Document`], to which it dereferences, with what is known of its file: the
/// format, the reader's warnings, and what a writer of the same format can put back.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub(crate) content: fm3_document::Document,
    pub(crate) format: Option<Format>,
    /// DOT's subgraphs and graph attributes, each statement with the number of edges before it.
    pub(crate) outline: Vec<(u32, Statement)>,
    /// `[child, parent]` for each node that lies inside another: a forest, sorted.
    pub(crate) nesting: Vec<[u32; 2]>,
    /// `(edge, side, cluster)` for each end that DOT gave as the name of a cluster, sorted.
    pub(crate) cluster_ends: Vec<(u32, usize, Box<str>)>,
    pub(crate) dialect: Dialect,
    /// Whether JSON gave each id as something else than a string, up to the last node that it named.
    pub(crate) bare_ids: Vec<bool>,
    /// What else only a writer of the same format needs, in one row.
    pub(crate) native: Attributes,
    pub(crate) warnings: Vec<String>,
}

/// Dereferencing serves calls, but not paths such as `Document::node_count`.
macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $kind:ty),*) -> $result:ty;)*) => {$(
        #[doc = concat!("See [`fm3_document::Document::", stringify!($name), "`].")]
        #[inline]
        pub fn $name(&self, $($argument: $kind),*) -> $result {
            self.content.$name($($argument),*)
        }
    )*};
}

impl Document {
    /// An undirected document with the edges of `graph`, and ids from 1.
    pub fn from_graph(graph: &Graph) -> Self {
        fm3_document::Document::from_graph(graph).into()
    }

    /// A document with a node for each id, and edges between their places in `ids`.
    ///
    /// # Errors
    /// If an id is repeated, or an edge names a missing node.
    pub fn from_ids(
        ids: &[impl AsRef<str>],
        edges: Vec<[u32; 2]>,
        directed: bool,
    ) -> Result<Self, DocumentError> {
        fm3_document::Document::from_ids(ids, edges, directed).map(Self::from)
    }

    /// The format that it was read from.
    pub fn format(&self) -> Option<Format> {
        self.format
    }

    /// What the reader skipped or had to interpret, one line each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// See [`fm3_document::Document::set_node_attribute`].
    pub fn set_node_attribute(
        &mut self,
        name: &str,
        kind: Kind,
        values: impl IntoIterator<Item = Option<impl AsRef<str>>>,
    ) {
        self.content.set_node_attribute(name, kind, values);
    }

    /// The node that `node` lies inside.
    pub(crate) fn enclosing(&self, node: usize) -> Option<u32> {
        let at = self.nesting.binary_search_by_key(&(node as u32), |pair| pair[0]).ok()?;
        Some(self.nesting[at][1])
    }

    forward! {
        fn name() -> Option<&str>;
        fn node_count() -> usize;
        fn edge_count() -> usize;
        fn id(node: usize) -> Cow<'_, str>;
        fn edges() -> &[[u32; 2]];
        fn is_directed() -> bool;
        fn is_edge_directed(edge: usize) -> bool;
        fn graph_attributes() -> &Attributes;
        fn node_attributes() -> &Attributes;
        fn edge_attributes() -> &Attributes;
        fn graph() -> Result<Graph, GraphError>;
        fn edge_values(name: &str, default: f64) -> Result<Vec<f64>, ValueError>;
        fn length_attribute() -> Option<&str>;
        fn node_label(node: usize) -> Option<Cow<'_, str>>;
        fn edge_label(edge: usize) -> Option<Cow<'_, str>>;
        fn node_colour(node: usize) -> Option<Rgba>;
        fn edge_colour(edge: usize) -> Option<Rgba>;
        fn node_size(node: usize) -> Option<[f64; 2]>;
        fn position(node: usize) -> Option<[f64; 2]>;
        fn is_pinned(node: usize) -> bool;
        fn has_sizes_or_labels() -> bool;
    }
}

impl From<fm3_document::Document> for Document {
    fn from(content: fm3_document::Document) -> Self {
        Self { content, ..Self::default() }
    }
}

impl Deref for Document {
    type Target = fm3_document::Document;

    fn deref(&self) -> &Self::Target {
        &self.content
    }
}

impl DerefMut for Document {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.content
    }
}
