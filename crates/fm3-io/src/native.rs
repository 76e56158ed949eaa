//! What only a writer of the source's own format needs.

use fm3_document::Kind;

/// The width and height of a yEd node that states none.
pub(crate) const YED_SIDE: f64 = 30.0;

/// Starts the id of a node that is written only because a format's groups must be nodes. A reader
/// makes it a plain group again.
pub(crate) const STAND_IN: &str = "group::";

/// The attribute of a DOT cluster that names the node that it is.
pub(crate) const GROUP_NODE: &str = "group_node";

/// Starts a first line of Pajek with the left, top and side of the unit square, in points.
pub(crate) const PAJEK_FRAME: &str = "% frame ";

/// A piece of a DOT file's outline.
#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Open(Option<Box<str>>),
    /// With the number of the group that the subgraph is, if any.
    Close(Option<u32>),
    Node(u32),
    Attribute(Box<str>, Box<str>, Kind),
}

/// A way to put a graph into JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    #[default]
    NodeLink,
    Cytoscape,
    Graphology,
    JsonGraph,
}

impl Dialect {
    /// The member that holds the attributes of a node or an edge.
    pub(crate) fn bag(self) -> Option<&'static str> {
        match self {
            Self::NodeLink => None,
            Self::Cytoscape => Some("data"),
            Self::Graphology => Some("attributes"),
            Self::JsonGraph => Some("metadata"),
        }
    }
}
