use fm3_graph::Graph;
use petgraph::visit::{IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

use crate::LayoutError;

/// A graph that can be drawn: a [`Graph`], or petgraph's `Graph`, `StableGraph`, `GraphMap` or `Csr`.
/// [`Graph::from_petgraph`] converts its other kinds. Only this crate can implement the trait.
///
/// Of a petgraph graph only the structure counts, and its nodes are numbered as
/// [`Graph::from_petgraph`] says.
pub trait Drawable: sealed::AsGraph {}

impl<T: sealed::AsGraph> Drawable for T {}

mod sealed {
    use super::{Graph, LayoutError};

    pub trait AsGraph {
        /// Calls `draw` with the graph as a [`Graph`].
        fn with_graph<T>(
            self,
            draw: impl FnOnce(&Graph) -> Result<T, LayoutError>,
        ) -> Result<T, LayoutError>;
    }
}

impl sealed::AsGraph for &Graph {
    fn with_graph<T>(
        self,
        draw: impl FnOnce(&Graph) -> Result<T, LayoutError>,
    ) -> Result<T, LayoutError> {
        draw(self)
    }
}

macro_rules! drawable {
    ($(<$($parameter:ident: $bound:path),*> $graph:ty;)*) => {$(
        impl<N, E, $($parameter: $bound),*> sealed::AsGraph for &$graph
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
