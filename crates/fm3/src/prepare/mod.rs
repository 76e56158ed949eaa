//! The first stage: checks the options, and cuts the graph into components, each with the desired
//! lengths of its edges and the positions that were given for it.

mod anchors;
mod lengths;

use fm3_graph::plane::Vec2;
use fm3_graph::{Components, Graph};

pub(crate) use anchors::Anchors;
pub(crate) use lengths::Lengths;

use crate::{LayoutError, Options, Start};

/// What holds for the whole graph.
pub(crate) struct Input<'a> {
    pub(crate) options: &'a Options,
    pub(crate) components: Components,
    pub(crate) lengths: Lengths,
    starts: &'a [Start],
}

/// A connected part of the graph, numbered as in [`Components::nodes`].
pub(crate) struct Component {
    pub(crate) index: usize,
    /// Its lengths are in layout units.
    pub(crate) graph: Graph,
    pub(crate) anchors: Option<Anchors>,
}

impl<'a> Input<'a> {
    pub(crate) fn new(graph: &Graph, options: &'a Options) -> Result<Self, LayoutError> {
        options.check(graph.node_count())?;
        Ok(Self {
            options,
            components: graph.components(),
            lengths: Lengths::new(graph, options),
            starts: anchors::meaningful(&options.starts),
        })
    }

    pub(crate) fn component(&self, whole: &Graph, index: usize) -> Component {
        let nodes = self.components.nodes(index);
        let size = |node: u32| self.size(nodes[node as usize]);
        Component {
            index,
            graph: self.lengths.apply(self.components.subgraph(whole, index), size),
            anchors: Anchors::of(nodes, self.starts, self.lengths.unit),
        }
    }

    pub(crate) fn size(&self, node: u32) -> Vec2 {
        self.options.sizes.get(node as usize).copied().unwrap_or_default().into()
    }

    pub(crate) fn start(&self, node: u32) -> Start {
        self.starts.get(node as usize).copied().unwrap_or_default()
    }
}
