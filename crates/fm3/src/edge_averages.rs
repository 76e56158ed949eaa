//! Averages over the edges. Those of a drawing, and [`mean_length`], sample the nodes of a large graph.

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use multilevel::Point;

/// The least average, so that a drawing in one spot can be divided by it.
const LEAST: f64 = 1e-20;

fn sampled_nodes(graph: &Graph) -> impl Iterator<Item = u32> {
    const SAMPLED_NODES: usize = 4096;
    graph.nodes().step_by((graph.node_count() / SAMPLED_NODES) | 1)
}

/// Each edge at the sampled nodes: both ends and the desired length.
fn sampled_edges(graph: &Graph) -> impl Iterator<Item = (u32, u32, f32)> {
    sampled_nodes(graph).flat_map(|node| {
        graph.neighbours_with_lengths(node).map(move |(other, length)| (node, other, length))
    })
}

/// 1 if there are no values.
fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    if count > 0.0 { sum / count } else { 1.0 }
}

/// The mean `term` of all of a graph's lengths or weights, unless it has none.
pub(crate) fn slot_mean(values: Option<&[f32]>, term: impl Fn(f64) -> f64) -> Option<f64> {
    let values = values.filter(|values| !values.is_empty())?;
    Some(values.iter().map(|&value| term(value.into())).sum::<f64>() / values.len() as f64)
}

/// The geometric mean of all weights.
pub(crate) fn typical_weight(graph: &Graph) -> f64 {
    slot_mean(graph.weights(), libm::log).map_or(1.0, libm::exp)
}

/// The mean desired length.
pub(crate) fn mean_length(graph: &Graph) -> f32 {
    graph
        .lengths()
        .map_or(1.0, |_| mean(sampled_edges(graph).map(|(.., length)| length.into())) as f32)
}

pub(crate) fn distance(from: Point, to: Point) -> f64 {
    (Vec2::from(to) - from.into()).widen().length()
}

fn stretches(graph: &Graph, positions: &[Point]) -> impl Iterator<Item = f64> {
    let drawn =
        |node: u32, other: u32| distance(positions[node as usize], positions[other as usize]);
    sampled_edges(graph).map(move |(node, other, length)| drawn(node, other) / f64::from(length))
}

/// The mean of drawn length / desired length. Never zero.
pub(crate) fn mean_stretch(graph: &Graph, positions: &[Point]) -> f64 {
    mean(stretches(graph, positions)).max(LEAST)
}

/// The root mean square of drawn length / desired length. Never zero.
pub(crate) fn rms_stretch(graph: &Graph, positions: &[Point]) -> f64 {
    mean(stretches(graph, positions).map(|stretch| stretch * stretch)).sqrt().max(LEAST)
}

/// The median of drawn length / desired length. Never zero.
pub(crate) fn median_stretch(graph: &Graph, positions: &[Point]) -> f64 {
    median(stretches(graph, positions).collect()).unwrap_or(1.0).max(LEAST)
}

/// The median drawn length of an edge. Never zero.
pub(crate) fn typical_edge(graph: &Graph, positions: &[Point]) -> f32 {
    let drawn = |(node, other, _)| distance(positions[node as usize], positions[other as usize]);
    median(sampled_edges(graph).map(drawn).collect()).unwrap_or(1.0).max(LEAST) as f32
}

/// The median, over the nodes, of the least drawn length / `need` among a node's edges. Never zero.
pub(crate) fn shortest_edge(
    graph: &Graph,
    positions: &[Point],
    need: impl Fn(u32, u32) -> f64,
) -> f64 {
    let least = |node: u32| {
        let share = |&other: &u32| {
            distance(positions[node as usize], positions[other as usize]) / need(node, other)
        };
        graph.neighbours(node).iter().map(share).reduce(f64::min)
    };
    median(sampled_nodes(graph).filter_map(least).collect()).unwrap_or(1.0).max(LEAST)
}

/// The lower median, unless there are no values.
pub(crate) fn median(mut values: Vec<f64>) -> Option<f64> {
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}
