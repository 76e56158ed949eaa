use std::fmt;
use std::path::Path;

/// A graph file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// GraphML, with yEd's graphics.
    GraphMl,
    /// The DOT language of Graphviz.
    Dot,
    /// The Graph Modelling Language.
    Gml,
    /// Gephi's GEXF, versions 1.1 to 1.3.
    Gexf,
    /// Pajek networks and projects. Read only.
    Pajek,
    /// Node-link, Cytoscape, graphology or JSON Graph Format.
    Json,
    /// Matrix Market.
    MatrixMarket,
    /// The adjacency lists of METIS and Chaco.
    Metis,
    /// A table of edges or nodes, with commas between cells when written.
    Csv,
    /// The same, with tabs.
    Tsv,
    /// One edge a line, with spaces between cells.
    EdgeList,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::GraphMl,
        Self::Dot,
        Self::Gml,
        Self::Gexf,
        Self::Pajek,
        Self::Json,
        Self::MatrixMarket,
        Self::Metis,
        Self::Csv,
        Self::Tsv,
        Self::EdgeList,
    ];

    /// The name, then the other extensions.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::GraphMl => &["graphml", "graphmlz"],
            Self::Dot => &["dot", "gv"],
            Self::Gml => &["gml"],
            Self::Gexf => &["gexf"],
            Self::Pajek => &["pajek", "net", "paj"],
            Self::Json => &["json", "cyjs", "jgf"],
            Self::MatrixMarket => &["mtx", "mm", "matrixmarket"],
            Self::Metis => &["metis", "graph", "chaco"],
            Self::Csv => &["csv"],
            Self::Tsv => &["tsv", "tab"],
            Self::EdgeList => &["edgelist", "edges", "el", "ncol", "konect"],
        }
    }

    /// The lower-case name, such as `graphml`.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    /// The format with this name or extension, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let has_name = |format: &Self| format.names().iter().any(|n| n.eq_ignore_ascii_case(name));
        Self::ALL.iter().copied().find(has_name)
    }

    /// The format that the extension of `path` stands for, looking past a final `.gz`.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_lowercase();
        Self::from_name(name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1)
    }

    /// Whether documents can be written in this format.
    pub fn is_writable(self) -> bool {
        self != Self::Pajek
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
