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
    /// Pajek networks and projects.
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
    /// The segments and links of an assembly graph in GFA 1. Read only.
    Gfa,
    /// A node and its neighbours on each line. Read only.
    AdjacencyList,
    /// Cytoscape's Simple Interaction Format. Read only.
    Sif,
    /// Trivial Graph Format. Read only.
    Tgf,
    /// The GDF of GUESS and Gephi. Read only.
    Gdf,
    /// The format of Large Graph Layout. Read only.
    Lgl,
    /// The formats of the DIMACS and PACE challenges. Read only.
    Dimacs,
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
        Self::Gfa,
        Self::AdjacencyList,
        Self::Sif,
        Self::Tgf,
        Self::Gdf,
        Self::Lgl,
        Self::Dimacs,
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
            Self::Gfa => &["gfa", "gfa1", "rgfa"],
            Self::AdjacencyList => &["adjlist", "adj"],
            Self::Sif => &["sif"],
            Self::Tgf => &["tgf"],
            Self::Gdf => &["gdf"],
            Self::Lgl => &["lgl"],
            Self::Dimacs => &["dimacs", "col", "clq", "gr"],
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

    /// The format that the extension of `path` stands for, looking past `.gz` and other packings.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_lowercase();
        Self::from_name(without_packing(&name).rsplit_once('.')?.1)
    }

    /// Whether documents can be written in this format.
    pub fn is_writable(self) -> bool {
        !self.is_simple()
    }

    /// Whether it is one of the formats of a record a line, which are only read.
    pub(crate) fn is_simple(self) -> bool {
        matches!(
            self,
            Self::Gfa
                | Self::AdjacencyList
                | Self::Sif
                | Self::Tgf
                | Self::Gdf
                | Self::Lgl
                | Self::Dimacs
        )
    }

    pub(crate) fn is_table(self) -> bool {
        matches!(self, Self::Csv | Self::Tsv | Self::EdgeList)
    }
}

/// A lower-case file name without the extensions of its packings.
pub(crate) fn without_packing(name: &str) -> &str {
    let inner = [".gz", ".zst", ".zstd", ".bz2", ".xz", ".zip"]
        .iter()
        .find_map(|end| name.strip_suffix(end));
    inner.map_or(name, without_packing)
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
