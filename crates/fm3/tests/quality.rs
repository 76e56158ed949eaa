//! The quality measures, against drawings worked by hand and against their plain definitions.

use std::collections::BTreeSet;

use fm3::quality::{ScoreError, Scores, score};
use fm3_graph::random::Random;
use fm3_graph::{Family, Graph};
use petgraph::algo::dijkstra;

type Point = [f64; 2];

fn figures(scores: Scores) -> [f64; 4] {
    [scores.crossings, scores.stress, scores.neighbours, scores.edge_cv]
}

fn scored(edges: &[[u32; 2]], positions: &[Point]) -> [f64; 4] {
    figures(score(&Graph::from_edges(positions.len(), edges).unwrap(), positions).unwrap())
}

#[track_caller]
fn assert_near(found: [f64; 4], expected: [f64; 4], tolerance: f64) {
    let near = |k: usize| (found[k] - expected[k]).abs() <= tolerance * expected[k] + 1e-12;
    assert!((0..4).all(near), "found {found:?}, expected {expected:?}");
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (count, sum) = values.into_iter().fold((0.0, 0.0), |(n, sum), x| (n + 1.0, sum + x));
    sum / count
}

/// Solves a + s(b − a) = c + t(d − c), which is not how the library decides.
fn segments_cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let minus = |p: Point, q: Point| [p[0] - q[0], p[1] - q[1]];
    let det = |p: Point, q: Point| p[0] * q[1] - p[1] * q[0];
    let inside = |along| {
        let share = det(minus(c, a), along) / det(minus(b, a), minus(d, c));
        share > 1e-9 && share < 1.0 - 1e-9
    };
    inside(minus(d, c)) && inside(minus(b, a))
}

fn brute_crossings(segments: &[[Point; 2]]) -> f64 {
    let earlier =
        |i: usize| segments[..i].iter().filter(|&&s| segments_cross(s, segments[i])).count();
    mean((0..segments.len()).map(|i| earlier(i) as f64))
}

fn brute_force(graph: &Graph, at: &[Point]) -> [f64; 4] {
    let other_form = graph.to_petgraph();
    let (mut ratios, mut indices) = (Vec::new(), Vec::new());
    for node in other_form.node_indices().filter(|node| graph.degree(node.index() as u32) > 0) {
        let drawn = |other: usize| distance(at[node.index()], at[other]);
        let mut hops = dijkstra(&other_form, node, None, |_| 1);
        hops.remove(&node);
        ratios.extend(hops.iter().map(|(other, &hops)| drawn(other.index()) / f64::from(hops)));
        let near: BTreeSet<_> = hops.iter().filter(|h| *h.1 <= 2).map(|h| h.0.index()).collect();
        let mut others: Vec<usize> = (0..at.len()).filter(|&other| other != node.index()).collect();
        others.sort_by_cached_key(|&other| drawn(other).to_bits());
        let nearest: BTreeSet<_> = others[..near.len()].iter().copied().collect();
        indices.push((&near & &nearest).len() as f64 / (&near | &nearest).len() as f64);
    }
    let scale = mean(ratios.iter().copied()) / mean(ratios.iter().map(|r| r * r));
    let segments: Vec<_> = graph.edges().map(|ends| ends.map(|end| at[end as usize])).collect();
    let lengths = || segments.iter().map(|&[a, b]| distance(a, b));
    let mean_length = mean(lengths());
    [
        brute_crossings(&segments),
        mean(ratios.iter().map(|r| (scale * r - 1.0).powi(2))),
        mean(indices),
        mean(lengths().map(|length| (length / mean_length - 1.0).powi(2))).sqrt(),
    ]
}

fn random_graph(nodes: usize, edges: usize, random: &mut Random) -> Graph {
    let edges: Vec<_> = (0..edges).map(|_| [(); 2].map(|()| random.below(nodes) as u32)).collect();
    Graph::from_edges(nodes, &edges).unwrap()
}

fn shaken_grid(side: u32) -> (Graph, Vec<Point>) {
    let graph = format!("grid:{side}").parse::<Family>().unwrap().generate(0);
    let mut random = Random::new(3);
    let place = |node| [node % side, node / side].map(|x| f64::from(x) + 1.2 * random.signed());
    let positions = graph.nodes().map(place).collect();
    (graph, positions)
}

#[test]
fn a_straight_even_path_has_no_faults() {
    let found = scored(&[[0, 1], [1, 2]], &[[0.0, 0.0], [3.0, 4.0], [6.0, 8.0]]);
    assert_near(found, [0.0, 0.0, 1.0, 0.0], 0.0);
}

#[test]
fn a_square_with_diagonals_scores_as_worked_by_hand() {
    let edges = [[0, 1], [1, 2], [2, 3], [3, 0], [0, 2], [1, 3]];
    let (mean, mean_square) = ((4.0 + 2.0 * 2f64.sqrt()) / 6.0, 8.0 / 6.0);
    let variance = mean_square - mean * mean;
    let expected = [1.0 / 6.0, variance / mean_square, 1.0, variance.sqrt() / mean];
    for side in [1.0, 1e-310, 1e-200, f64::MAX] {
        let found = scored(&edges, &[[0.0, 0.0], [side, 0.0], [side, side], [0.0, side]]);
        assert_near(found, expected, 1e-12);
    }
}

#[test]
fn an_isolated_node_can_displace_a_neighbour() {
    let found = scored(&[[0, 1]], &[[0.0, 0.0], [2.0, 0.0], [-1.0, 0.0]]);
    assert_eq!(found, [0.0, 0.0, 0.5, 0.0]);
}

#[test]
fn edges_that_touch_or_overlap_do_not_cross() {
    let at = [[0.0, 0.0], [4.0, 0.0], [2.0, 0.0], [2.0, 3.0], [1.0, 0.0], [9.0, 0.0]];
    assert_eq!(scored(&[[0, 1], [2, 3], [4, 5]], &at)[0], 0.0);
}

#[test]
fn degenerate_drawings_get_finite_scores() {
    assert_eq!(scored(&[], &[]), [0.0, 0.0, 1.0, 0.0]);
    assert_eq!(scored(&[], &[[1.0, 2.0]; 3]), [0.0, 0.0, 1.0, 0.0]);
    let (graph, positions) = shaken_grid(100);
    let piled = score(&graph, &vec![[0.0; 2]; positions.len()]).unwrap();
    assert_eq!([piled.crossings, piled.stress, piled.edge_cv], [0.0, 1.0, 0.0]);
    assert!(piled.neighbours < 0.01, "a pile must not pass for a good drawing");
}

#[test]
fn wrong_positions_are_refused() {
    let graph = Graph::from_edges(2, &[[0, 1]]).unwrap();
    let mismatch = ScoreError::CountMismatch { nodes: 2, positions: 1 };
    assert_eq!(score(&graph, &[[0.0; 2]]), Err(mismatch));
    for bad in [f64::NAN, f64::INFINITY] {
        assert_eq!(score(&graph, &[[0.0; 2], [0.0, bad]]), Err(ScoreError::NotFinite { node: 1 }));
    }
}

#[test]
fn small_graphs_are_scored_exactly() {
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let nodes = 5 + random.below(200);
        let graph = random_graph(nodes, 4 + random.below(3 * nodes), &mut random);
        let at: Vec<Point> = graph.nodes().map(|_| [random.signed(), random.signed()]).collect();
        assert_near(figures(score(&graph, &at).unwrap()), brute_force(&graph, &at), 1e-9);
    }
}

#[test]
fn crossings_are_exact_among_upright_level_and_collinear_edges() {
    for seed in 0..20 {
        let mut random = Random::new(seed);
        let graph = random_graph(300, 400, &mut random);
        let at: Vec<Point> =
            graph.nodes().map(|_| [(); 2].map(|()| random.below(6) as f64)).collect();
        let segments: Vec<_> = graph.edges().map(|ends| ends.map(|end| at[end as usize])).collect();
        assert_eq!(score(&graph, &at).unwrap().crossings, brute_crossings(&segments));
    }
}

#[test]
fn samples_come_close_to_the_exact_scores() {
    let (graph, positions) = shaken_grid(53);
    assert!(graph.edge_count() > 5000);
    assert_near(figures(score(&graph, &positions).unwrap()), brute_force(&graph, &positions), 0.05);
}

#[test]
fn scores_do_not_depend_on_the_thread_count() {
    let (graph, positions) = shaken_grid(150);
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| score(&graph, &positions))
    };
    assert_eq!(on(1), on(3));
}
