use fm3_graph::GraphError;

/// Why a graph was not drawn. Nodes count from zero.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages explain the fields")]
pub enum LayoutError {
    #[error("the {option} must be a number from {least:e} to 1e15, not {value}")]
    BadOption { option: &'static str, value: f64, least: f64 },
    #[error("there are {found} {option} for {node_count} nodes")]
    CountMismatch { option: &'static str, found: usize, node_count: usize },
    #[error("the width and height of node {node} must be numbers from 0 to 1e15")]
    BadSize { node: usize },
    #[error("the coordinates of node {node} must be numbers within ±1e15")]
    BadPosition { node: usize },
    #[error("`{0}` is no preset; expected fast, balanced, best or classic")]
    UnknownPreset(String),
    #[error(transparent)]
    Graph(#[from] GraphError),
    #[error("the layout was cancelled")]
    Cancelled,
    #[error("`{0}` is no style; expected auto, even or communities")]
    UnknownStyle(String),
    #[error("the tightness must be a number from 0.25 to 100, not {0}")]
    BadTightness(f64),
    #[error("`{0}` is no direction; expected auto, down, up, left, right or none")]
    UnknownDirection(String),
    #[error("group {group} {fault}")]
    BadGroup { group: usize, fault: &'static str },
    #[error("arrow {arrow} is no edge of the graph")]
    BadArrow { arrow: usize },
    #[error("a direction needs arrows, to tell which end of an edge is its head")]
    NoArrows,
    #[error("the classic preset draws neither groups nor a direction")]
    ClassicDiagram,
}
