//! Documents that come from a program rather than a file.

use crate::interner::Interner;
use crate::{Document, Kind, Value};

/// Why ids and edges make no document. Edges count from zero.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants explain their fields")]
pub enum DocumentError {
    /// The `id` comes twice.
    #[error("two nodes have the id {id:?}")]
    RepeatedId { id: String },
    /// An end of `edge` lies past the last id.
    #[error("edge {edge} names a node that has no id")]
    MissingNode { edge: usize },
}

impl Document {
    /// A document with a node for each id, and edges between their places in `ids`.
    ///
    /// # Errors
    /// If an id is repeated, or an edge names a missing node.
    pub fn from_ids(
        ids: &[impl AsRef<str>],
        edges: Vec<[u32; 2]>,
        directed: bool,
    ) -> Result<Self, DocumentError> {
        let mut interner = Interner::default();
        for (node, id) in ids.iter().map(AsRef::as_ref).enumerate() {
            if interner.intern(id) as usize != node {
                return Err(DocumentError::RepeatedId { id: id.to_owned() });
            }
        }
        if let Some(edge) = edges.iter().position(|&[u, v]| u.max(v) as usize >= ids.len()) {
            return Err(DocumentError::MissingNode { edge });
        }
        Ok(Self { ids: interner.into(), edges, directed, ..Self::default() })
    }

    /// Gives the nodes, in order, their values of an attribute. A node keeps what it has where
    /// `values` has `None` or has ended.
    pub fn set_node_attribute(
        &mut self,
        name: &str,
        kind: Kind,
        values: impl IntoIterator<Item = Option<impl AsRef<str>>>,
    ) {
        let count = self.node_count();
        set_column(&mut self.node_attributes, name, kind, values.into_iter().take(count));
    }

    /// Like [`Document::set_node_attribute`], for the edges.
    pub fn set_edge_attribute(
        &mut self,
        name: &str,
        kind: Kind,
        values: impl IntoIterator<Item = Option<impl AsRef<str>>>,
    ) {
        let count = self.edge_count();
        set_column(&mut self.edge_attributes, name, kind, values.into_iter().take(count));
    }
}

fn set_column(
    table: &mut crate::Attributes,
    name: &str,
    kind: Kind,
    values: impl Iterator<Item = Option<impl AsRef<str>>>,
) {
    for (row, value) in (0..).zip(values) {
        if let Some(text) = value {
            table.set(row, name, Value::new(text.as_ref(), kind));
        }
    }
    table.finish(false);
}

#[test]
fn ids_edges_and_attributes_are_kept_and_checked() {
    let mut document = Document::from_ids(&["a", "b"], vec![[1, 0]], true).unwrap();
    document.set_node_attribute("label", Kind::Text, [None, Some("Bee"), Some("spare")]);
    document.set_node_attribute("age", Kind::Integer, [Some("3")]);
    assert_eq!((document.id(1), document.is_directed()), ("b".into(), true));
    assert_eq!([0, 1].map(|node| document.node_label(node)), [None, Some("Bee".into())]);
    assert_eq!(document.node_attributes().get("age").unwrap().number(0), Some(3.0));
    assert!(Document::from_ids(&["a", "a"], vec![], false).is_err());
    assert!(Document::from_ids(&["a"], vec![[0, 1]], false).is_err());
}
