/// A way to put a graph into JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JsonDialect {
    /// `nodes` and `links`, for d3 and for NetworkX before 3.6.
    Links,
    /// `nodes` and `edges`, for NetworkX from 3.6.
    Edges,
    /// The `elements` of Cytoscape.
    Cytoscape,
    /// For graphology and sigma.js.
    Graphology,
    /// JSON Graph Format.
    JsonGraph,
}

impl JsonDialect {
    /// Every dialect.
    pub const ALL: &[Self] =
        &[Self::Links, Self::Edges, Self::Cytoscape, Self::Graphology, Self::JsonGraph];

    /// The lower-case name, such as `links`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Links => "links",
            Self::Edges => "edges",
            Self::Cytoscape => "cytoscape",
            Self::Graphology => "graphology",
            Self::JsonGraph => "jgf",
        }
    }

    /// The dialect with this name, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|dialect| dialect.name().eq_ignore_ascii_case(name))
    }
}

/// What [`write_with`](crate::write_with) adds to a document, and how it spells it.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions<'a> {
    /// A position for each node, in place of any that the document holds.
    pub positions: Option<&'a [[f64; 2]]>,
    /// The `[lowest, highest]` corners of a box for each group, or none. They need `positions`.
    ///
    /// DOT gets `bb` and `lp`. GraphML and GML get yEd's group nodes; a group that is no node of the
    /// document becomes one, whose id starts with `group::`, and which is a plain group again when read.
    /// The other formats have no place for boxes.
    pub boxes: &'a [[[f64; 2]; 2]],
    /// By default, JSON keeps the dialect that it came in, and other formats become `Links`.
    pub json_dialect: Option<JsonDialect>,
}
