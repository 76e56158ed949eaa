//! Four measures of a network's drawing. Higher is better.

use std::collections::{BTreeMap, BTreeSet};

use fm3_graph::Graph;
use fm3_graph::plane::{Rect, Vec2};
use fm3_graph::random::Random;
use rayon::prelude::*;

use crate::nearest::{distance, nearest};

pub(super) const NAMES: [&str; 4] = ["classes", "recall", "silhouette", "room"];

/// Each node's group, if it is known.
pub(super) type Classes = Vec<Option<u32>>;

const SAMPLE: usize = 4000;
const VOTERS: usize = 15;
const CELLS_PER_NODE: f64 = 16.0;

pub(super) fn score(graph: &Graph, classes: &Classes, positions: &[[f64; 2]]) -> [f64; 4] {
    let class = |node: u32| classes[node as usize];
    let known: Vec<u32> = graph.nodes().filter(|&node| class(node).is_some()).collect();
    let judged = sample(known.clone());

    let wins_vote = |node: u32| {
        let mut votes = BTreeMap::new();
        for voter in nearest(positions, node, known.iter().copied(), VOTERS) {
            *votes.entry(class(voter)).or_insert(0) += 1;
        }
        let winner = votes.into_iter().max_by_key(|vote| vote.1);
        f64::from(winner.is_some_and(|winner| winner.0 == class(node)))
    };
    let recall = |node: u32| {
        let neighbours = graph.neighbours(node);
        let near = nearest(positions, node, graph.nodes(), neighbours.len());
        near.iter().filter(|other| neighbours.contains(other)).count() as f64
            / near.len().max(1) as f64
    };
    // Rousseeuw (1987): (b − a) / max(a, b) of the mean distances to the own and the nearest other group.
    let silhouette = |node: u32| {
        let mut sums = BTreeMap::new();
        for &other in judged.iter().filter(|&&other| other != node) {
            let (sum, count) = sums.entry(class(other)).or_insert((0.0, 0.0));
            (*sum, *count) = (*sum + distance(positions, node, other), *count + 1.0);
        }
        let own = sums.remove(&class(node)).map(|(sum, count)| sum / count);
        let other = sums.values().map(|(sum, count)| sum / count).reduce(f64::min);
        own.zip(other).map_or(0.0, |(a, b)| (b - a) / a.max(b).max(f64::MIN_POSITIVE))
    };
    let any = sample(graph.nodes().collect());
    [mean(&judged, wins_vote), mean(&any, recall), mean(&judged, silhouette), room(positions)]
}

fn sample(mut nodes: Vec<u32>) -> Vec<u32> {
    Random::new(1).shuffle(&mut nodes);
    nodes.truncate(SAMPLE);
    nodes
}

fn mean(nodes: &[u32], value: impl Fn(u32) -> f64 + Sync) -> f64 {
    let values: Vec<f64> = nodes.par_iter().map(|&node| value(node)).collect();
    values.iter().sum::<f64>() / values.len().max(1) as f64
}

/// Occupied cells per node. It falls when groups are crushed, or stragglers enlarge the page.
fn room(positions: &[[f64; 2]]) -> f64 {
    let Some(page) = Rect::<f64>::around(positions.iter().copied()) else { return 0.0 };
    let count = positions.len() as f64;
    let side = page.size().larger_part() / (CELLS_PER_NODE * count).sqrt();
    let cell = |&point: &[f64; 2]| {
        let Vec2 { x, y } = (Vec2::from(point) - page.min).map(|offset| (offset / side) as u32);
        (x, y)
    };
    positions.iter().map(cell).collect::<BTreeSet<_>>().len() as f64 / count
}

#[test]
fn parted_groups_score_high_and_mixed_ones_low() {
    // Two rings of 20, each drawn as a circle, 100 apart.
    let edges: Vec<_> = (0..40).map(|node| [node, node / 20 * 20 + (node + 1) % 20]).collect();
    let graph = Graph::from_edges(40, &edges).unwrap();
    let place = |node: u32| {
        let (sin, cos) = (f64::from(node) * std::f64::consts::TAU / 20.0).sin_cos();
        [f64::from(node / 20 * 100) + cos, sin]
    };
    let positions: Vec<_> = (0..40).map(place).collect();
    let [classes, recall, silhouette, room] =
        score(&graph, &(0..40).map(|node| Some(node / 20)).collect(), &positions);
    assert_eq!([classes, recall], [1.0, 1.0]);
    assert!((0.98..0.99).contains(&silhouette) && room <= 3.0 / 40.0);
    let [classes, _, silhouette, _] =
        score(&graph, &(0..40).map(|node| Some(node % 2)).collect(), &positions);
    assert!(classes <= 0.5 && silhouette < 0.0);
}
