//! Changes a graph so that the forces alone bring each group's members together.

use std::borrow::Cow;

use fm3_graph::Graph;
use fm3_graph::random::Random;
use petgraph::unionfind::UnionFind;

use super::axes::Axes;
use super::nest::{Nest, PAGE};
use crate::edge_averages::slot_mean;
use crate::{Direction, LayoutError, Options, Style};

/// The factor on the weight of an edge that leaves a group. It about doubles the edge's length, and
/// leaves it little of a node's affinity.
const LEAVING_WEIGHT: f64 = 0.1;

/// Communities part wherever edges are few, so each member gets this many more, to random others.
const TIES_IN_COMMUNITIES: usize = 2;

/// The range of weights that a graph takes.
const WEIGHTS: [f64; 2] = [1e-15, 1e15];

/// The same nodes, with weaker edges between groups, and more edges wherever a group falls apart.
pub(crate) fn gathered<'a>(
    graph: &'a Graph,
    options: &Options,
) -> Result<Cow<'a, Graph>, LayoutError> {
    if options.groups.is_empty() {
        return Ok(Cow::Borrowed(graph));
    }
    let (nest, numbering) = Nest::new(graph.node_count(), options, 0.0, Axes(Direction::None));
    let mut nodes: Vec<u32> = graph.nodes().collect();
    nodes.sort_by_key(|&node| numbering.of_node[node as usize]);
    let item = |node: u32| numbering.of_node[node as usize];
    let home =
        |node: u32| if nest.is_node(item(node)) { nest.parent(item(node)) } else { item(node) };

    let length = slot_mean(graph.lengths(), |length| length);
    let weight = slot_mean(graph.weights(), |weight| weight).unwrap_or(1.0);
    let (mut edges, mut lengths, mut weights) = (Vec::new(), Vec::new(), Vec::new());
    let mut inside = vec![Vec::new(); nest.len()];
    for a in graph.nodes() {
        for (slot, &b) in graph.slots(a).zip(graph.neighbours(a)).filter(|(_, b)| a < **b) {
            let given =
                |values: Option<&[f32]>| values.map_or(1.0, |values| f64::from(values[slot]));
            let is_kept = home(a) == home(b) || length.is_some();
            let siblings = nest.siblings_around([item(a), item(b)]);
            inside[siblings.map_or(item(a).min(item(b)), |[one, _]| nest.parent(one))].push([a, b]);
            edges.push([a, b]);
            lengths.push(given(graph.lengths()));
            weights.push(given(graph.weights()) * if is_kept { 1.0 } else { LEAVING_WEIGHT });
        }
    }

    let mut joined = UnionFind::<u32>::new(graph.node_count());
    for group in nest.containers().filter(|&group| group != PAGE) {
        let place = |bound: usize| nodes.partition_point(|&node| item(node) < bound);
        let members = &nodes[place(group)..place(nest.within(group).end)];
        let mut random = Random::new(options.seed).keyed(group as u64);
        inside[group].iter().for_each(|&[a, b]| _ = joined.union(a, b));
        for (earlier, &node) in members.iter().enumerate().skip(1) {
            // All earlier members are joined by now, so this grows a shallow random tree.
            let other = members[random.below(earlier)];
            if joined.union(node, other) {
                edges.push([node, other]);
            }
            if options.style == Style::Communities && home(node) == group {
                let ties = (0..TIES_IN_COMMUNITIES).map(|_| members[random.below(members.len())]);
                edges.extend(ties.map(|other| [node, other]));
            }
        }
    }
    lengths.resize(edges.len(), length.unwrap_or(1.0));
    weights.resize(edges.len(), weight);
    weights.iter_mut().for_each(|weight| *weight = weight.clamp(WEIGHTS[0], WEIGHTS[1]));
    let builder = Graph::builder(graph.node_count(), &edges).weights(&weights);
    Ok(Cow::Owned(if length.is_some() { builder.lengths(&lengths) } else { builder }.build()?))
}
