//! Partitions against closed forms, dense eigenvalues and brute force.

use std::f64::consts::{PI, TAU};

use fm3_graph::random::Random;
use fm3_graph::{Family, Graph};
use fm3_partition::PartitionError::{
    BadPosition, BadWeight, LengthMismatch, NoParts, NoWeight, NotConnected, TooManyParts,
};
use fm3_partition::{Method, Options, Partition, Problem, fiedler};
use nalgebra::SMatrix;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const METHODS: [Method; 4] =
    [Method::Spectral, Method::Geometric, Method::Coordinate, Method::Inertial];

fn divide(problem: Problem<'_>, parts: usize, method: Method, refine: bool) -> Partition {
    let mut options = Options::default();
    (options.method, options.refine) = (Some(method), refine);
    problem.partition(parts, &options).unwrap()
}

fn grid(width: u32, height: u32) -> (Graph, Vec<[f64; 2]>) {
    let nodes = 0..width * height;
    let along = nodes.clone().filter(|node| node % width > 0).map(|node| [node - 1, node]);
    let edges: Vec<_> = along.chain((width..nodes.end).map(|node| [node - width, node])).collect();
    let positions = nodes.clone().map(|node| [node % width, node / width].map(f64::from));
    (Graph::from_edges(nodes.len(), &edges).unwrap(), positions.collect())
}

/// Often disconnected, with coincident positions.
fn graphs(most: u32) -> impl Strategy<Value = (Graph, Vec<[f64; 2]>)> {
    (2..most).prop_flat_map(|count| {
        let edges = vec([0..count, 0..count], 0..3 * count as usize);
        let graph = edges.prop_map(move |e| Graph::from_edges(count as usize, &e).unwrap());
        (graph, vec([0..4, 0..4].prop_map(|at| at.map(f64::from)), count as usize))
    })
}

#[test]
fn the_fiedler_value_of_a_grid_is_that_of_its_long_side() {
    for (width, height) in [(2, 1), (3, 1), (5000, 1), (61, 60)] {
        let exact = 4.0 * (PI / 2.0 / f64::from(width)).sin().powi(2);
        let found = fiedler(&grid(width, height).0).unwrap().value;
        assert!((found / exact - 1.0).abs() < 1e-9, "{width} × {height}: {found}");
    }
}

#[test]
fn every_method_cuts_a_long_grid_straight_across() {
    let (graph, positions) = grid(120, 20);
    for method in METHODS {
        for refine in [false, true] {
            let found = divide(Problem::graph(&graph).positions(&positions), 3, method, refine);
            assert_eq!(found.cut(), 40.0, "{method:?} {refine}");
        }
    }
}

#[test]
fn a_circle_cuts_a_tube_seen_from_its_end_where_no_line_can() {
    let (around, rings) = (16, 60);
    let next = |node| [node, node - node % around + (node + 1) % around];
    let edges: Vec<_> =
        grid(around, rings).0.edges().chain((0..around * rings).map(next)).collect();
    let tube = Graph::from_edges((around * rings) as usize, &edges).unwrap();
    let place = |node: u32| {
        let (y, x) = (TAU * f64::from(node % around) / f64::from(around)).sin_cos();
        [x, y].map(|unit| unit * 1.2f64.powi((node / around) as i32))
    };
    let positions: Vec<_> = tube.nodes().map(place).collect();
    let cut = |method| divide(Problem::graph(&tube).positions(&positions), 2, method, false).cut();
    assert!(cut(Method::Inertial) >= 120.0);
    assert!(cut(Method::Geometric) <= 32.0, "{}", cut(Method::Geometric));
}

#[test]
fn refinement_recovers_from_meaningless_positions() {
    let (graph, mut positions) = grid(80, 40);
    Random::new(1).shuffle(&mut positions);
    let problem = Problem::graph(&graph).positions(&positions);
    assert!(divide(problem, 2, Method::Inertial, false).cut() > 2000.0);
    assert!(divide(problem, 2, Method::Inertial, true).cut() <= 50.0);
}

#[test]
fn components_that_fit_stay_whole() {
    let paths: Vec<_> =
        (1..400).filter(|n| ![50, 170, 250].contains(n)).map(|n| [n - 1, n]).collect();
    let graph = Graph::from_edges(400, &paths).unwrap();
    assert_eq!(divide(Problem::graph(&graph), 2, Method::Spectral, false).cut(), 0.0);
}

#[test]
fn a_star_keeps_its_dearest_leaves_in_any_number_of_parts() {
    let edges: Vec<_> = (1..2100).map(|leaf| [0, leaf]).collect();
    let costs: Vec<_> = (1..2100).map(|leaf| if leaf % 10 == 0 { 100.0 } else { 1.0 }).collect();
    let star = Graph::builder(2100, &edges).weights(&costs).build().unwrap();
    for parts in [2, 3, 7] {
        let found = divide(Problem::graph(&star), parts, Method::Spectral, true);
        assert!((0..2100).step_by(10).all(|leaf| found.parts()[leaf] == found.parts()[0]));
        assert!(found.balance() <= 1.03 + 1e-9);
    }
}

#[test]
fn weighted_boxes_are_balanced_in_many_parts() {
    let (graph, positions) = grid(128, 128);
    let mut random = Random::new(1);
    let weights: Vec<f64> = graph.nodes().map(|_| 0.1 + random.unit()).collect();
    for problem in [Problem::graph(&graph).positions(&positions), Problem::points(&positions)] {
        let found = divide(problem.weights(&weights), 1024, Method::Inertial, true);
        assert!(found.balance() <= 1.03, "{}", found.balance());
    }
}

#[test]
fn coarsened_graphs_meet_tight_and_loose_limits_with_few_edges_cut() {
    let (mesh, _) = grid(96, 96);
    let others = ["communities:6000", "disconnected:6000", "tree:9:4", "snowflake:100"];
    let others = others.map(|name| name.parse::<Family>().unwrap().generate(1));
    for graph in others.iter().chain([&mesh]) {
        for (parts, imbalance) in [(2, 0.0), (2, 0.03), (9, 0.005), (16, 0.03), (40, 50.0)] {
            let mut options = Options::default();
            options.imbalance = imbalance;
            let found = Problem::graph(graph).partition(parts, &options).unwrap();
            let share = graph.node_count() as f64 / parts as f64;
            let allowed = 1.0..=share.ceil().max((1.0 + imbalance) * share);
            assert!(found.part_weights().iter().all(|size| allowed.contains(size)), "{parts}");
            // Against square blocks, or for two parts, a straight line.
            let blocks = (2.0 * ((parts as f64).sqrt() - 1.0)).max(1.0) * 96.0;
            assert!(*graph != mesh || found.cut() <= 1.25 * blocks, "{parts}: {}", found.cut());
        }
    }
}

#[test]
fn a_column_of_points_is_cut_across_its_height() {
    let mut random = Random::new(1);
    let point = |z| [random.unit(), random.unit(), f64::from(z) / 50.0];
    let points: Vec<_> = (0..1000).map(point).collect();
    for &method in &METHODS[1..] {
        let found = divide(Problem::points_3d(&points), 2, method, true);
        let [low, high] = [&found.parts()[..480], &found.parts()[520..]];
        assert!(low.iter().all(|&part| part != high[0]) && !high.contains(&low[0]), "{method:?}");
    }
    let error = Problem::points_3d(&[[0.0, 0.0, f64::NAN]]).partition(1, &Options::default());
    assert_eq!(error, Err(BadPosition { node: 0 }));
}

#[test]
fn a_sphere_cuts_nested_shells_where_no_plane_can() {
    // Each of 40 shells has the corners of a cube, joined along its edges and to the next shell.
    let edges =
        (0..320).flat_map(|node| [node ^ 1, node ^ 2, node ^ 4, node + 8].map(|to| [node, to]));
    let graph =
        Graph::from_edges(320, &edges.filter(|ends| ends[1] < 320).collect::<Vec<_>>()).unwrap();
    let place = |node: u32| {
        [0, 1, 2].map(|axis| (f64::from(node >> axis & 1) - 0.5) * 1.5f64.powi(node as i32 / 8))
    };
    let positions: Vec<_> = graph.nodes().map(place).collect();
    let cut =
        |method| divide(Problem::graph(&graph).positions_3d(&positions), 2, method, false).cut();
    assert!(cut(Method::Inertial) >= 160.0);
    assert!(cut(Method::Geometric) <= 32.0, "{}", cut(Method::Geometric));
}

#[test]
fn the_thread_count_changes_nothing() {
    let (graph, positions) = grid(110, 110);
    for method in METHODS {
        let [one, four] = [1, 4].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| divide(Problem::graph(&graph).positions(&positions), 7, method, true))
        });
        assert_eq!(one, four);
    }
}

#[test]
fn bad_requests_are_errors() {
    let (graph, _) = grid(2, 1);
    let problem = Problem::graph(&graph);
    let error = |problem: Problem<'_>, parts| problem.partition(parts, &Options::default()).err();
    assert_eq!(error(problem, 0), Some(NoParts));
    assert_eq!(error(problem, 3), Some(TooManyParts { parts: 3, nodes: 2 }));
    assert_eq!(error(problem.weights(&[1.0]), 2), Some(LengthMismatch { expected: 2, found: 1 }));
    assert_eq!(error(problem.weights(&[1.0, -1.0]), 2), Some(BadWeight { node: 1, value: -1.0 }));
    assert_eq!(error(problem.weights(&[0.0, 0.0]), 2), Some(NoWeight));
    assert_eq!(error(Problem::points(&[[0.0, f64::NAN]]), 1), Some(BadPosition { node: 0 }));
    assert_eq!(fiedler(&Graph::from_edges(2, &[]).unwrap()), Err(NotConnected));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 100, failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_fiedler_pair_matches_a_dense_solver(
        chords in vec([0..50u32, 0..50u32], 0..60),
        weights in vec(0.1..10.0, 110),
    ) {
        let edges: Vec<_> = (1..50).map(|node| [node / 2, node]).chain(chords).collect();
        let graph = Graph::builder(50, &edges).weights(&weights[..edges.len()]).build().unwrap();
        let mut laplacian = SMatrix::<f64, 50, 50>::zeros();
        for (u, node) in graph.nodes().enumerate() {
            for (v, weight) in graph.neighbours_with_weights(node) {
                laplacian[(u, v as usize)] -= f64::from(weight);
                laplacian[(u, u)] += f64::from(weight);
            }
        }
        let mut values = laplacian.symmetric_eigenvalues();
        values.as_mut_slice().sort_by(f64::total_cmp);
        let found = fiedler(&graph).unwrap();
        let vector = SMatrix::<f64, 50, 1>::from_column_slice(&found.vector);
        prop_assert!((found.value / values[1] - 1.0).abs() < 1e-9);
        prop_assert!((laplacian * vector - vector * values[1]).norm() < 1e-5);
    }

    #[test]
    fn parts_are_even_and_the_cut_is_as_reported(
        (graph, positions) in graphs(300), parts in 1..40usize, method in 0..4usize, refine: bool,
    ) {
        let parts = parts.min(graph.node_count());
        let problem = Problem::graph(&graph).positions(&positions);
        let found = divide(problem, parts, METHODS[method], refine);
        let share = graph.node_count() as f64 / parts as f64;
        for part in 0..parts as u32 {
            let size = found.parts().iter().filter(|&&other| other == part).count() as f64;
            prop_assert!(size >= 1.0 && size <= share.ceil().max(1.03 * share));
        }
        let is_cut = |ends: &[u32; 2]| found.parts()[ends[0] as usize] != found.parts()[ends[1] as usize];
        prop_assert_eq!(found.cut(), graph.edges().filter(is_cut).count() as f64);
        let separator = found.separator(&graph).unwrap();
        prop_assert!(graph.edges().filter(is_cut).all(|ends| ends.iter().any(|end| separator.contains(end))));
    }

    #[test]
    fn wild_values_leave_no_part_empty(
        (graph, positions) in graphs(150), parts in 1..150usize, method in 0..4usize, refine: bool,
        weights in vec(prop::sample::select(&[0.0, 0.0, 1e-300, 1.0, 7.5, 1e100][..]), 150),
        costs in vec(prop::sample::select(&[1e-15, 1.0, 1e15][..]), 450),
        scale in prop::sample::select(&[0.0, 1e-310, 1e307][..]),
    ) {
        let (count, edges) = (graph.node_count(), graph.edges().collect::<Vec<_>>());
        let graph = Graph::builder(count, &edges).weights(&costs[..edges.len()]).build().unwrap();
        let weights = [&[1.0], &weights[1..count]].concat();
        let positions: Vec<_> = positions.iter().map(|at| at.map(|x| x * scale)).collect();
        let problem = Problem::graph(&graph).weights(&weights).positions(&positions);
        let found = divide(problem, parts.min(count), METHODS[method], refine);
        prop_assert!((0..parts.min(count) as u32).all(|part| found.parts().contains(&part)));
        prop_assert!(found.cut().is_finite() && found.balance().is_finite());
    }

    #[test]
    fn refinement_never_worsens_a_geometric_bisection((graph, positions) in graphs(300), method in 1..4usize) {
        let problem = Problem::graph(&graph).positions(&positions);
        let [plain, refined] = [false, true].map(|refine| divide(problem, 2, METHODS[method], refine));
        prop_assert!(refined.cut() <= plain.cut());
    }

    #[test]
    fn no_separator_of_two_parts_is_smaller((graph, positions) in graphs(13)) {
        let found = divide(Problem::points(&positions), 2, Method::Coordinate, false);
        let is_cut = |&[u, v]: &[u32; 2]| found.parts()[u as usize] != found.parts()[v as usize];
        let covers = |set: &u32| graph.edges().filter(is_cut).all(|[u, v]| set & (1 << u | 1 << v) != 0);
        let least = (0..1 << graph.node_count()).filter(covers).map(u32::count_ones).min();
        prop_assert_eq!(Some(found.separator(&graph).unwrap().len() as u32), least);
    }
}
