//! The first stage: chooses the style, and cuts the graph into components, each with the desired
//! lengths of its edges and the positions that were given for it.

mod affinity;
mod anchors;
pub(crate) mod diagram;
mod lengths;
mod style;

use fm3_graph::plane::Vec2;
use fm3_graph::{Components, Graph};
use multilevel::Point;

pub(crate) use anchors::Anchors;
pub(crate) use lengths::Lengths;
pub use style::{StyleChoice, choose_style};

use crate::edge_averages::{mean_stretch, median_stretch, shortest_edge};

use crate::{Options, Start, Style};

/// What holds for the whole graph.
pub(crate) struct Input<'a> {
    pub(crate) options: &'a Options,
    /// Never `Auto`.
    pub(crate) style: Style,
    pub(crate) components: Components,
    pub(crate) lengths: Lengths,
    starts: &'a [Start],
}

/// A connected part of the graph, numbered as in [`Components::nodes`].
pub(crate) struct Component {
    pub(crate) index: usize,
    /// It has desired lengths in layout units, or, to show communities, affinities for weights.
    pub(crate) graph: Graph,
    pub(crate) anchors: Option<Anchors>,
}

impl<'a> Input<'a> {
    /// The options have been checked.
    pub(crate) fn new(graph: &Graph, options: &'a Options) -> Self {
        let (style, components) =
            rayon::join(|| choose_style(graph, options).style(), || graph.components());
        Self {
            options,
            style,
            components,
            lengths: Lengths::new(graph, options, style),
            starts: anchors::meaningful(&options.starts),
        }
    }

    pub(crate) fn component(&self, whole: &Graph, index: usize) -> Component {
        let nodes = self.components.nodes(index);
        let size = |node: u32| self.size(nodes[node as usize]);
        let graph = self.components.subgraph(whole, index);
        let graph = match self.style {
            Style::Communities => affinity::of(graph),
            _ => self.lengths.apply(graph, size),
        };
        Component { index, graph, anchors: Anchors::of(nodes, self.starts, self.lengths.unit) }
    }

    /// How many times too large a drawing of the component is, for layout units.
    pub(crate) fn stretch(&self, component: &Component, positions: &[Point]) -> f64 {
        let (graph, nodes) = (&component.graph, self.components.nodes(component.index));
        if self.lengths.are_given {
            // A few strained edges cannot move the median.
            return median_stretch(graph, positions);
        }
        let stretch = mean_stretch(graph, positions);
        if self.style != Style::Communities || !self.lengths.has_sizes {
            return stretch;
        }
        // Edges have no desired lengths here, so the typical node must fit beside its nearest neighbour.
        let radius = |node: u32| self.size(nodes[node as usize]).length() / 2.0 / self.lengths.unit;
        let need = |node, other| (radius(node) + radius(other)).max(f64::MIN_POSITIVE);
        stretch.min(shortest_edge(graph, positions, need))
    }

    pub(crate) fn size(&self, node: u32) -> Vec2 {
        self.options.sizes.get(node as usize).copied().unwrap_or_default().into()
    }

    pub(crate) fn start(&self, node: u32) -> Start {
        self.starts.get(node as usize).copied().unwrap_or_default()
    }
}
