//! The first drawing of the coarsest level, by stochastic stress descent (Zheng, Pawar and Goodman,
//! 2018). It sees all distances at once, so it rarely folds.

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;
use multilevel::{Point, scatter};

use crate::edge_averages::mean_length;

/// Stress stops falling after about this many passes over the pairs.
const PASSES: usize = 20;

/// The share of its error that the closest pair is moved by in the last pass, as in the paper.
const LAST_RATE: f32 = 0.1;

/// Where the stopping rule leaves a larger coarsest level, stress descent would take too long.
const MOST_NODES: usize = 1000;

/// The graph is connected.
pub(super) fn draw(graph: &Graph, random: &mut Random) -> Vec<Point> {
    if (2..=MOST_NODES).contains(&graph.node_count()) {
        descend(graph, random)
    } else {
        scatter(graph, mean_length(graph), random)
    }
}

/// Cubic in the number of nodes.
fn descend(graph: &Graph, random: &mut Random) -> Vec<Point> {
    let count = graph.node_count();
    let distances = all_distances(graph);
    let mut pairs: Vec<(u16, u16, f32)> = (0..count)
        .flat_map(|a| (0..a).map(move |b| (a, b)))
        .map(|(a, b)| (a as u16, b as u16, distances[a * count + b]))
        .collect();
    random.shuffle(&mut pairs);
    let (shortest, longest) = pairs
        .iter()
        .fold((f32::MAX, 0.0f32), |(min, max), pair| (min.min(pair.2), max.max(pair.2)));

    // The rate falls from moving every pair in full to moving the closest a little.
    let mut positions = scatter(graph, mean_length(graph), random);
    let decay = libm::powf(
        LAST_RATE * (shortest / longest) * (shortest / longest),
        1.0 / (PASSES - 1) as f32,
    );
    let mut rate = longest * longest;
    for _ in 0..PASSES {
        let (front, back) = pairs.split_at(random.below(pairs.len()));
        for &(a, b, distance) in back.iter().chain(front) {
            let (a, b) = (usize::from(a), usize::from(b));
            let apart = Vec2::from(positions[a]) - positions[b].into();
            let drawn = apart.length().max(1e-6 * distance);
            let share = 0.5 * (rate / (distance * distance)).min(1.0) * (distance / drawn - 1.0);
            positions[a] = (Vec2::from(positions[a]) + apart * share).into();
            positions[b] = (Vec2::from(positions[b]) - apart * share).into();
        }
        rate *= decay;
    }
    positions
}

/// Floyd and Warshall's method, whose inner loop is vectorised.
fn all_distances(graph: &Graph) -> Vec<f32> {
    let count = graph.node_count();
    let mut distances = vec![f32::INFINITY; count * count];
    for (node, row) in graph.nodes().zip(distances.chunks_exact_mut(count)) {
        row[node as usize] = 0.0;
        graph
            .neighbours_with_lengths(node)
            .for_each(|(other, length)| row[other as usize] = length);
    }
    let mut onward = vec![0.0; count];
    // Late nodes are the far ends of a breadth-first order: taking them first keeps more rows unreached.
    for via in (0..count).rev() {
        onward.copy_from_slice(&distances[via * count..][..count]);
        for (row, &first) in
            distances.chunks_exact_mut(count).zip(&onward).filter(|(_, first)| first.is_finite())
        {
            for (distance, second) in row.iter_mut().zip(&onward) {
                *distance = if first + second < *distance { first + second } else { *distance };
            }
        }
    }
    distances
}
