//! Chooses a style from a few statistics, the cheapest first.

mod grouping;
mod growth;

use std::fmt;

use fm3_graph::Graph;

use crate::{Options, Preset, Style};

/// A smaller graph is read node by node, and even edges show its groups well enough.
const LEAST_NODES: usize = 500;

/// Surfaces, roads and small solids measure less than this.
const MOST_PLAIN_MESH_DIMENSION: f64 = 2.8;

/// Solids measure up to about 3.6, where long edges run along their hull. Networks and
/// nearest-neighbour graphs of real data measure over 4, unless they are small.
const MOST_MESH_DIMENSION: f64 = 3.75;

/// The balls of a network with fewer nodes fill their groups before they show its dimension, so only
/// modularity tells it from a solid.
const LEAST_TELLING_NODES: usize = 5000;

/// The mesh of a solid has a modularity of 1 − c / n^¼, since cuts are surfaces. Its c is above this.
const LEAST_SOLID_CUT: f64 = 1.15;

/// In a small world, a hub's mean distance to the rest is below the logarithm of their number. Beyond
/// this many times that, the graph has a shape at large, however tangled it is in the small.
const MOST_SMALL_WORLD_DISTANCE: f64 = 1.4;

/// The style that a graph gets. It prints as a short phrase that says why.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StyleChoice(Finding);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Finding {
    Asked(Style),
    Classic,
    GivenLengths,
    Small,
    Mesh { dimension: f64 },
    Long { distance: f64 },
    Groups(grouping::Grouping),
}

/// The style that [`layout`](crate::layout) draws `graph` in. It does not depend on the seed.
///
/// [`Style::Auto`] becomes [`Style::Communities`] for a small world of 500 nodes or more, whose
/// modularity is well above that of a random graph, unless it has lengths or the preset is classic.
///
/// ```
/// use fm3::{Family, Options, Style};
///
/// let graph = "grid:40".parse::<Family>()?.generate(1);
/// let choice = fm3::choose_style(&graph, &Options::default());
/// assert_eq!(choice.style(), Style::Even);
/// println!("{choice}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn choose_style(graph: &Graph, options: &Options) -> StyleChoice {
    StyleChoice(match options.style {
        Style::Auto if options.preset == Preset::Classic => Finding::Classic,
        Style::Auto if graph.lengths().is_some() => Finding::GivenLengths,
        Style::Auto => examine(graph),
        style => Finding::Asked(style),
    })
}

fn examine(graph: &Graph) -> Finding {
    if graph.nodes().filter(|&node| graph.degree(node) > 0).nth(LEAST_NODES - 1).is_none() {
        return Finding::Small;
    }
    let dimension = growth::dimension(graph);
    let may_be_solid = dimension <= MOST_MESH_DIMENSION;
    if dimension <= MOST_PLAIN_MESH_DIMENSION
        || (may_be_solid && graph.node_count() >= LEAST_TELLING_NODES)
    {
        return Finding::Mesh { dimension };
    }
    let (distance, reached) = growth::mean_distance(graph);
    if distance > MOST_SMALL_WORLD_DISTANCE * libm::log(reached as f64) {
        return Finding::Long { distance };
    }
    let of_a_solid = 1.0 - LEAST_SOLID_CUT / (graph.node_count() as f64).sqrt().sqrt();
    let grouping = grouping::measure(graph, if may_be_solid { of_a_solid } else { 0.0 });
    if may_be_solid && grouping.is_real() && grouping.found <= of_a_solid {
        return Finding::Mesh { dimension };
    }
    Finding::Groups(grouping)
}

impl StyleChoice {
    /// The style, which is never [`Style::Auto`].
    pub fn style(self) -> Style {
        match self.0 {
            Finding::Asked(style) => style,
            Finding::Groups(grouping) if grouping.is_real() => Style::Communities,
            _ => Style::Even,
        }
    }
}

impl fmt::Display for StyleChoice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Finding::Asked(_) => write!(formatter, "it was asked for"),
            Finding::Classic => write!(formatter, "the preset is classic"),
            Finding::GivenLengths => write!(formatter, "the edges have lengths"),
            Finding::Small => write!(formatter, "fewer than {LEAST_NODES} nodes have edges"),
            Finding::Mesh { dimension } => write!(
                formatter,
                "neighbourhoods grow as in {dimension:.1} dimensions, like those of a mesh or a road map"
            ),
            Finding::Long { distance } => {
                write!(formatter, "no small world: nodes are about {distance:.0} edges apart")
            }
            Finding::Groups(grouping) if grouping.is_tree_like() => {
                write!(formatter, "it has hardly more edges than a tree")
            }
            Finding::Groups(grouping @ grouping::Grouping { found, chance }) => {
                let verdict = if grouping.is_real() {
                    "with groups: modularity of at least"
                } else {
                    "with no clear groups: modularity"
                };
                write!(
                    formatter,
                    "a small world {verdict} {found:.2}, against {chance:.2} by chance"
                )
            }
        }
    }
}
