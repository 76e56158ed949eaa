//! What groups and a direction add to a graph.

mod axes;
mod direction;
mod gather;
mod lists;
mod nest;
pub(crate) mod order;
mod spacing;

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;

pub(crate) use axes::Axes;
pub(crate) use gather::gathered;
pub(crate) use lists::Lists;
pub(crate) use nest::{Nest, Numbering, PAGE};
pub(crate) use spacing::Spacing;

use super::anchors;
use crate::edge_averages::typical_weight;
use crate::{Direction, Options};

/// Given positions are kept if this share of their arrows follows the direction. Our own drawings
/// have more, and one without a direction about half.
const LEAST_FOLLOWING: f64 = 0.7;

/// Weights count up to this factor from their geometric mean.
const MOST_WEIGHT_RATIO: f64 = 4.0;

/// An edge between two items, neither of which holds the other.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    /// The tail comes first, if there is just one.
    pub(crate) ends: [usize; 2],
    /// The siblings that hold the ends, or are them.
    pub(crate) siblings: [usize; 2],
    /// None, one, or one each way.
    pub(crate) arrows: u8,
    pub(crate) weight: f64,
}

impl Link {
    /// Each as its tail and head.
    pub(crate) fn each_arrow(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let [a, b] = self.ends;
        [[a, b], [b, a]].into_iter().take(self.arrows.into())
    }

    pub(crate) fn other(&self, end: usize) -> usize {
        self.ends[usize::from(self.ends[0] == end)]
    }
}

/// A position that the caller gave for a node.
#[derive(Clone, Copy)]
pub(crate) struct Given {
    pub(crate) position: Vec2,
    pub(crate) is_pinned: bool,
}

/// A graph with boxes for groups, or a direction, or both. All is in its [`Axes`].
pub(crate) struct Diagram {
    /// Never `Auto`.
    pub(crate) direction: Direction,
    pub(crate) axes: Axes,
    pub(crate) spacing: Spacing,
    pub(crate) nest: Nest,
    pub(crate) numbering: Numbering,
    pub(crate) links: Vec<Link>,
    /// For each item.
    pub(crate) given: Vec<Option<Given>>,
}

impl Diagram {
    /// `None` for a graph that the forces draw alone. The options have been checked.
    pub(crate) fn new(graph: &Graph, options: &Options) -> Option<Self> {
        let direction = direction::choose(graph, options);

        if graph.node_count() == 0 || direction == Direction::None && !options.has_group_boxes() {
            return None;
        }
        let (axes, spacing) = (Axes(direction), Spacing::new(options));
        let (nest, numbering) = Nest::new(graph.node_count(), options, spacing.margin, axes);
        let mut given = vec![None; nest.len()];
        for (start, &item) in anchors::meaningful(&options.starts).iter().zip(&numbering.of_node) {
            given[item] = start.position().filter(|_| nest.is_node(item)).map(|position| Given {
                position: axes.inward(position.into()),
                is_pinned: start.pin().is_some(),
            });
        }
        let links = links(graph, &options.arrows, &nest, &numbering);
        Some(Self { direction, axes, spacing, nest, numbering, links, given })
    }

    pub(crate) fn has_direction(&self) -> bool {
        self.direction != Direction::None
    }

    pub(crate) fn is_pinned(&self, item: usize) -> bool {
        self.given[item].is_some_and(|given| given.is_pinned)
    }

    /// Each arrow, as its tail and head.
    pub(crate) fn arrows(&self) -> impl Iterator<Item = [usize; 2]> {
        self.links.iter().flat_map(Link::each_arrow)
    }
}

/// The drawing of a connected part.
pub(crate) struct Part {
    /// Each of its items, and its centre if it is a node.
    pub(crate) centres: Vec<(usize, Vec2)>,
    /// Whether given positions hold it where it is. Its boxes may then overlap.
    pub(crate) is_anchored: bool,
}

impl Part {
    pub(crate) fn outermost(&self, diagram: &Diagram) -> impl Iterator<Item = usize> {
        let items = self.centres.iter().map(|&(item, _)| item);
        items.filter(|&item| diagram.nest.parent(item) == PAGE)
    }
}

/// Whether at least half of the nodes have a position, and these follow the direction.
pub(crate) fn is_worth_keeping(
    nodes: impl Iterator<Item = Option<Vec2>>,
    arrows: impl Iterator<Item = [Option<Vec2>; 2]>,
) -> bool {
    let surplus: i64 = nodes.map(|position| if position.is_some() { 1 } else { -1 }).sum();
    let follows = arrows.filter_map(|[tail, head]| Some(tail?.y < head?.y));
    let (following, all) = follows.fold((0, 0), |sum, does| (sum.0 + usize::from(does), sum.1 + 1));
    surplus >= 0 && following >= (LEAST_FOLLOWING * f64::from(all)) as usize
}

fn links(graph: &Graph, arrows: &[[u32; 2]], nest: &Nest, numbering: &Numbering) -> Vec<Link> {
    let slot = |from: u32, to: u32| {
        Some(graph.slots(from).start + graph.neighbours(from).binary_search(&to).ok()?)
    };
    let mut is_arrow = vec![false; 2 * graph.edge_count()];
    arrows
        .iter()
        .filter_map(|&[tail, head]| slot(tail, head))
        .for_each(|slot| is_arrow[slot] = true);
    let typical = typical_weight(graph);
    let link = |[a, b]: [u32; 2]| {
        let (there, back) = (slot(a, b)?, slot(b, a)?);
        let ends = if is_arrow[back] && !is_arrow[there] { [b, a] } else { [a, b] };
        let ends = ends.map(|node| numbering.of_node[node as usize]);
        let weight = graph.weights().map_or(1.0, |weights| f64::from(weights[there]) / typical);
        Some(Link {
            ends,
            siblings: nest.siblings_around(ends)?,
            arrows: u8::from(is_arrow[there]) + u8::from(is_arrow[back]),
            weight: weight.clamp(1.0 / MOST_WEIGHT_RATIO, MOST_WEIGHT_RATIO),
        })
    };
    graph.edges().filter_map(link).collect()
}
