use fm3_graph::Graph;
use petgraph::visit::{IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

use crate::LayoutError;

/// A graph that can be drawn: a [`Graph`], or any of petgraph's.
///
/// Of a petgraph graph only the structure counts, and its nodes are numbered as
/// [`Graph::from_petgraph`] says.
pub trait Drawable {
    /// Calls `draw` with the graph as a [`Graph`].
    #[doc(hidden)]
    fn with_graph<T>(
        self,
        draw: impl FnOnce(&Graph) -> Result<T, LayoutError>,
    ) -> Result<T, LayoutError>;
}

impl Drawable for &Graph {
    fn with_graph<T>(
        self,
        draw: impl FnOnce(&Graph) -> Result<T, LayoutError>,
    ) -> Result<T, LayoutError> {
        draw(self)
    }
}

macro_rules! drawable {
    ($(<$($parameter:ident: $bound:path),*> $graph:ty;)*) => {$(
        impl<N, E, $($parameter: $bound),*> Drawable for &$graph
        where
            Self: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable,
        {
            fn with_graph<T>(self, draw: impl FnOnce(&Graph) -> Result<T, LayoutError>) -> Result<T, LayoutError> {
                draw(&Graph::from_petgraph(self)?)
            }
        }
    )*};
}

drawable! {
    <Ty: petgraph::EdgeType, Ix: petgraph::graph::IndexType> petgraph::Graph<N, E, Ty, Ix>;
    <Ty: petgraph::EdgeType, Ix: petgraph::graph::IndexType> petgraph::stable_graph::StableGraph<N, E, Ty, Ix>;
    <Ty: petgraph::EdgeType, Ix: petgraph::graph::IndexType> petgraph::csr::Csr<N, E, Ty, Ix>;
    <Ty: petgraph::EdgeType, H: std::hash::BuildHasher> petgraph::graphmap::GraphMap<N, E, Ty, H>;
}
