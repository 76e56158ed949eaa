use fm3_graph::GraphError;

/// Why there is no partition. Nodes are counted from zero.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PartitionError {
    /// Zero parts were asked for.
    #[error("the number of parts must be at least 1")]
    NoParts,
    /// Some part would be empty.
    #[error("cannot make more parts ({parts}) than there are nodes ({nodes})")]
    TooManyParts {
        /// The number of parts asked for.
        parts: usize,
        /// The number of nodes.
        nodes: usize,
    },
    /// The weights, positions or parts are not one for each node.
    #[error("{found} values were given for {expected} nodes")]
    LengthMismatch {
        /// The number of nodes.
        expected: usize,
        /// The number of values.
        found: usize,
    },
    /// A node's weight is out of range.
    #[error("node {node} has weight {value:?}; it must be a number from 0 to 1e100")]
    BadWeight {
        /// The first such node.
        node: usize,
        /// Its weight.
        value: f64,
    },
    /// The weights add up to zero.
    #[error("all nodes have weight 0, so there is nothing to balance")]
    NoWeight,
    /// A coordinate is NaN or infinite.
    #[error("node {node} has a position that is not finite")]
    BadPosition {
        /// The first such node.
        node: usize,
    },
    /// The imbalance is out of range.
    #[error("the imbalance is {0}; it must be a finite number from 0 up")]
    BadImbalance(f64),
    /// A geometric method was chosen for a graph without positions.
    #[error("the method needs positions")]
    NeedsPositions,
    /// The spectral method was chosen for bare points.
    #[error("the spectral method needs a graph")]
    NeedsGraph,
    /// The graph given to [`fiedler`](crate::fiedler) has no Fiedler vector.
    #[error("only a connected graph of two or more nodes has a Fiedler vector")]
    NotConnected,
    /// There are more points than a graph can have nodes.
    #[error(transparent)]
    Graph(#[from] GraphError),
    /// The resolution of community detection is out of range.
    #[error("the resolution is {0}; it must be a number from 0 to 1e15")]
    BadResolution(f64),
}
