//! Untangling, judged by the quality measures, which share nothing with it.

use fm3_graph::Family;

use super::*;
use crate::quality::score;

const THOROUGH: Search = Search { passes: 20, segments: 1e4 };

fn crossings(graph: &Graph, positions: &[Point]) -> f64 {
    let positions: Vec<_> = positions.iter().map(|point| point.map(f64::from)).collect();
    score(graph, &positions).unwrap().crossings
}

/// A grid of 30 by 30 whose nodes are up to `shake` edges from their places.
fn shaken_grid(shake: f64, seed: u64) -> (Graph, Vec<Point>) {
    let (graph, mut random) = ("grid:30".parse::<Family>().unwrap().generate(1), Random::new(seed));
    let place = |node: u32| Vec2::new(node % 30, node / 30).map(f64::from);
    let shaken = |node| (place(node) + random.in_square() * shake).narrow().into();
    let positions = graph.nodes().map(shaken).collect();
    (graph, positions)
}

#[test]
fn most_crossings_go_and_edges_keep_their_lengths() {
    for seed in 1..=5 {
        let (graph, start) = shaken_grid(0.7, seed);
        let mut positions = start.clone();
        untangle(&graph, &mut positions, THOROUGH, seed, &Tracker::silent()).unwrap();
        let (before, after) = (crossings(&graph, &start), crossings(&graph, &positions));
        assert!(before > 0.05 && after < 0.4 * before, "seed {seed}: {before} to {after}");
        for [u, v] in graph.edges().map(|ends| ends.map(|node| node as usize)) {
            let length = |at: &[Point]| (Vec2::from(at[u]) - at[v].into()).length();
            assert!((0.5..1.7).contains(&(length(&positions) / length(&start))));
        }
    }
}

#[test]
fn a_drawing_without_crossings_is_left_alone() {
    let (graph, start) = shaken_grid(0.2, 1);
    let mut positions = start.clone();
    untangle(&graph, &mut positions, THOROUGH, 1, &Tracker::silent()).unwrap();
    assert_eq!(positions, start);
}
