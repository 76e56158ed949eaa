//! Lengths, weights, sizes, warm starts and pins, in every preset.

#[allow(dead_code, reason = "each test file uses a part")]
mod support;

use fm3::{Graph, LayoutError, Options, Preset, Start};
use fm3_graph::random::Random;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use support::*;

/// A triangulated grid, warped and jittered, with the lengths that its edges really have.
fn measured_mesh(side: u32) -> (Graph, Vec<[f64; 2]>) {
    let mut random = Random::new(5);
    let mut place = |steps: u32| {
        40.0 * f64::from(side)
            * ((f64::from(steps) + 0.3 * random.signed()) / f64::from(side) * 1.5).exp()
    };
    let points: Vec<_> =
        (0..side * side).map(|node| [place(node % side), place(node / side)]).collect();
    let diagonals = (0..side * (side - 1))
        .filter(|node| node % side + 1 < side)
        .map(|node| [node, node + side + 1]);
    let edges: Vec<_> = family(&format!("grid:{side}")).edges().chain(diagonals).collect();
    let lengths: Vec<_> =
        edges.iter().map(|&[u, v]| distance(points[u as usize], points[v as usize])).collect();
    (Graph::builder(points.len(), &edges).lengths(&lengths).build().unwrap(), points)
}

fn with_random_lengths(name: &str) -> Graph {
    let (shape, mut random) = (family(name), Random::new(2));
    let lengths: Vec<_> = shape.edges().map(|_| 20.0 + 180.0 * random.unit()).collect();
    Graph::builder(shape.node_count(), &shape.edges().collect::<Vec<_>>())
        .lengths(&lengths)
        .build()
        .unwrap()
}

fn median_length_error(graph: &Graph, positions: &[[f64; 2]]) -> f64 {
    let error = |u: u32, (v, length): (u32, f32)| {
        (distance(positions[u as usize], positions[v as usize]) / f64::from(length) - 1.0).abs()
    };
    median(
        graph
            .nodes()
            .flat_map(|u| graph.neighbours_with_lengths(u).map(move |edge| error(u, edge)))
            .collect(),
    )
}

fn overlaps(positions: &[[f64; 2]], sizes: &[[f64; 2]]) -> usize {
    let corners = |(centre, size): (&[f64; 2], &[f64; 2])| {
        [-0.5, 0.5].map(|side| [0, 1].map(|axis| centre[axis] + side * size[axis]))
    };
    invariants::overlapping(&positions.iter().zip(sizes).map(corners).collect::<Vec<_>>()).len()
}

fn starts(count: usize, given: impl IntoIterator<Item = (usize, Start)>) -> Vec<Start> {
    let mut starts = vec![Start::Free; count];
    given.into_iter().for_each(|(node, start)| starts[node] = start);
    starts
}

fn presets() -> impl Iterator<Item = Options> {
    Preset::ALL.iter().map(|&preset| with_preset(preset))
}

#[test]
fn lengths_that_fit_the_plane_are_kept() {
    let triangle =
        Graph::builder(3, &[[0, 1], [1, 2], [2, 0]]).lengths(&[30.0, 40.0, 50.0]).build().unwrap();
    let trees = ["tree:3:6", "tree:200:1", "tree:1:400"].map(with_random_lengths);
    for graph in [measured_mesh(50).0, measured_mesh(6).0, triangle].into_iter().chain(trees) {
        for options in presets() {
            let error = median_length_error(&graph, &draw(&graph, &options));
            assert!(error < 0.1, "{}, {} nodes: {error}", options.preset, graph.node_count());
        }
    }
}

#[test]
fn heavier_edges_are_shorter() {
    let edges: Vec<_> = family("tree:2:7").edges().collect();
    let weights: Vec<_> =
        (0..edges.len()).map(|edge| if edge % 2 == 0 { 10.0 } else { 1.0 }).collect();
    let graph = Graph::builder(255, &edges).weights(&weights).build().unwrap();
    for options in presets() {
        let lengths = edge_lengths(&graph, &draw(&graph, &options));
        let [heavy, light] =
            [0, 1].map(|first| median(lengths.iter().copied().skip(first).step_by(2).collect()));
        assert!(heavy < 0.7 * light, "{}: {heavy} and {light}", options.preset);
    }
}

#[test]
fn edges_and_packing_leave_room_for_sizes() {
    let graph = Graph::from_edges(110, &family("grid:10").edges().collect::<Vec<_>>()).unwrap();
    for mut options in presets() {
        options.sizes = vec![[200.0, 100.0]; 110];
        assert_eq!(overlaps(&draw(&graph, &options), &options.sizes), 0, "{}", options.preset);
    }
}

#[test]
fn overlaps_are_removed_around_hubs_and_pins() {
    let graph = family("snowflake:8");
    for mut options in presets() {
        options.sizes =
            graph.nodes().map(|node| [30.0 + f64::from(node % 7) * 20.0, 36.0]).collect();
        options.remove_overlaps = true;
        assert_eq!(overlaps(&draw(&graph, &options), &options.sizes), 0);

        options.starts = starts(
            graph.node_count(),
            [(0, Start::Pinned([0.1, 0.2])), (1, Start::Pinned([5.0, 5.0]))],
        );
        let layout = fm3::layout(&graph, &options).unwrap();
        assert_eq!(layout.positions()[..2], [[0.1, 0.2], [5.0, 5.0]]);
        assert_eq!(
            (overlaps(layout.positions(), &options.sizes), layout.overlapping_pins()),
            (1, 2)
        );
    }
}

#[test]
fn a_warm_start_moves_old_nodes_little_and_puts_new_ones_near() {
    for name in ["grid:60", "tree:4:6", "disconnected:3000", "flower:5"] {
        let (old, mut random) = (family(name), Random::new(3));
        let count = old.node_count();
        let new: Vec<_> = (0..count / 100)
            .map(|index| [(count + index) as u32, random.below(count) as u32])
            .collect();
        let grown = Graph::from_edges(
            count + new.len(),
            &old.edges().chain(new.iter().copied()).collect::<Vec<_>>(),
        )
        .unwrap();
        for mut options in presets() {
            let before: Vec<_> =
                draw(&old, &options).iter().map(|[x, y]| [x + 1e9, y - 500.0]).collect();
            options.starts = starts(
                grown.node_count(),
                before.iter().map(|&position| Start::At(position)).enumerate(),
            );
            let after = draw(&grown, &options);
            let moved = median(before.iter().zip(&after).map(|(&a, &b)| distance(a, b)).collect());
            let reach = median(
                new.iter().map(|&[u, v]| distance(after[u as usize], after[v as usize])).collect(),
            );
            assert!(
                moved < 72.0 && (7.0..216.0).contains(&reach),
                "{name}, {}: {moved}, {reach}",
                options.preset
            );
        }
    }
}

#[test]
fn random_starts_still_give_a_drawing() {
    let (graph, mut random) = (family("grid:30"), Random::new(4));
    for mut options in presets() {
        options.starts = graph.nodes().map(|_| Start::At([random.unit(), random.unit()])).collect();
        assert_eq!(crossings(&graph, &draw(&graph, &options)), 0.0);
    }
}

#[test]
fn a_drawing_is_fitted_to_a_few_positions() {
    let graph = family("grid:40");
    let corners = [(0, [5000.0, 0.0]), (39, [5000.0, -2800.0]), (1560, [7800.0, 0.0])];
    for mut options in presets() {
        options.starts = starts(1600, corners.map(|(node, position)| (node, Start::At(position))));
        let positions = draw(&graph, &options);
        assert!(
            corners.iter().all(|&(node, position)| distance(positions[node], position) < 200.0)
        );
        assert_eq!(crossings(&graph, &positions), 0.0);
    }
}

#[test]
fn a_mesh_hangs_between_its_pins_without_folds() {
    let graph = family("grid:40");
    let corners = |positions: [[f64; 2]; 4]| {
        [0, 39, 1599, 1560].into_iter().zip(positions).collect::<Vec<_>>()
    };
    let rim = (0..1600)
        .filter(|node| [node % 40, node / 40].iter().any(|step| step % 39 == 0))
        .map(|node| {
            let angle = ((node / 40) as f64 - 19.5).atan2((node % 40) as f64 - 19.5);
            (node, [1000.0 * angle.cos(), 1000.0 * angle.sin()])
        });
    let cases = [
        corners([[0.1, 0.2], [0.3, 100.0], [100.0, 100.0], [100.0, 0.0]]),
        corners([[0.0, 0.0], [9000.0, 0.0], [9000.0, 3000.0], [0.0, 3000.0]]),
        corners([[0.0, 0.0], [4000.0, 0.0], [3000.0, 2500.0], [1000.0, 2500.0]]),
        rim.collect(),
        vec![(820, [1e-7, 1e12])],
    ];
    for (case, pins) in cases.iter().enumerate() {
        for mut options in presets() {
            options.starts =
                starts(1600, pins.iter().map(|&(node, position)| (node, Start::Pinned(position))));
            let positions = draw(&graph, &options);
            let crossings = crossings(&graph, &positions);
            assert!(crossings < 0.002, "case {case}, {}: {crossings}", options.preset);
        }
    }
}

#[test]
fn lengths_and_pins_recover_a_map() {
    let (graph, points) = measured_mesh(30);
    for mut options in presets() {
        options.starts = starts(900, [0, 29, 899].map(|node| (node, Start::Pinned(points[node]))));
        assert!(median_length_error(&graph, &draw(&graph, &options)) < 0.1, "{}", options.preset);
    }
}

#[test]
fn bad_options_are_refused() {
    let refusal = |change: fn(&mut Options)| {
        let mut options = Options::default();
        change(&mut options);
        fm3::layout(&family("tree:1:1"), &options).unwrap_err()
    };
    assert!(matches!(
        refusal(|o| o.edge_length = 0.0),
        LayoutError::BadOption { option: "edge length", .. }
    ));
    assert!(matches!(
        refusal(|o| o.page_ratio = f64::NAN),
        LayoutError::BadOption { option: "page ratio", .. }
    ));
    assert!(matches!(
        refusal(|o| o.sizes = vec![[1.0; 2]]),
        LayoutError::CountMismatch { found: 1, .. }
    ));
    assert_eq!(
        refusal(|o| o.sizes = vec![[1.0; 2], [-1.0, 1.0]]),
        LayoutError::BadSize { node: 1 }
    );
    assert_eq!(
        refusal(|o| o.starts = vec![Start::At([f64::INFINITY, 0.0]); 2]),
        LayoutError::BadPosition { node: 0 }
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_starts_keep_the_invariants(
        edges in prop::collection::vec([0..30u32, 0..30u32], 0..50),
        starts in prop::collection::vec(any_start(), 30),
        preset in prop::sample::select(Preset::ALL),
        (has_lengths, remove_overlaps) in any::<(bool, bool)>(),
    ) {
        let lengths: Vec<_> = edges.iter().map(|edge| f64::from(edge[0] + 1)).collect();
        let builder = Graph::builder(30, &edges);
        let graph = if has_lengths { builder.lengths(&lengths) } else { builder }.build().unwrap();
        let mut options = with_preset(preset);
        (options.starts, options.remove_overlaps, options.sizes) = (starts, remove_overlaps, vec![[10.0; 2]; 30]);
        draw(&graph, &options);
    }
}

fn with_lengths(edges: &[[u32; 2]], lengths: &[f64]) -> Graph {
    let count = edges.as_flattened().iter().max().unwrap() + 1;
    Graph::builder(count as usize, edges).lengths(lengths).build().unwrap()
}

fn path(nodes: u32) -> Vec<[u32; 2]> {
    (1..nodes).map(|node| [node - 1, node]).collect()
}

#[test]
fn close_pins_leave_lengths_and_sizes_their_room() {
    for &preset in Preset::ALL {
        let mut options = with_preset(preset);
        options.starts =
            starts(30, [(0, Start::Pinned([0.0; 2])), (29, Start::Pinned([200.0, 0.0]))]);
        let graph = with_lengths(&path(30), &[72.0; 29]);
        assert!(median_length_error(&graph, &draw(&graph, &options)) < 0.1, "{preset}");

        options.sizes = vec![[54.0, 36.0]; 30];
        let graph = Graph::from_edges(30, &path(30)).unwrap();
        assert!(median(edge_lengths(&graph, &draw(&graph, &options))) > 60.0, "{preset}");
    }
}

#[test]
fn an_edge_with_one_pin_has_its_length() {
    let graph = with_lengths(&path(2), &[216.0]);
    for other in [Start::Free, Start::At([5.0, 4.0]), Start::At([3.0, 4.0])] {
        let mut options = Options::default();
        options.starts = vec![other, Start::Pinned([3.0, 4.0])];
        assert!(median_length_error(&graph, &draw(&graph, &options)) < 1e-3, "{other:?}");
    }
}

#[test]
fn lengths_may_span_decades() {
    let (tree, mut random) = (family("tree:3:5").edges().collect::<Vec<_>>(), Random::new(3));
    let lengths: Vec<_> = tree.iter().map(|_| 10f64.powf(4.0 * random.unit())).collect();
    for graph in [with_lengths(&tree, &lengths), with_lengths(&path(3), &[1.0, 1000.0])] {
        for &preset in Preset::ALL {
            let error = median_length_error(&graph, &draw(&graph, &with_preset(preset)));
            assert!(error < 0.1, "{preset}: {error}");
        }
    }
}

#[test]
fn a_grid_comes_out_flat_from_partial_or_useless_starts() {
    let graph = family("grid:40");
    let true_place = |node: usize| [node % 40, node / 40].map(|steps| 72.0 * steps as f64);
    let on_circle = |node: usize| {
        let (sin, cos) = (node as f64 * std::f64::consts::TAU / 1600.0).sin_cos();
        [500.0 * cos, 500.0 * sin]
    };
    let cases: [(&str, &dyn Fn(usize) -> Start); 4] = [
        ("half pinned", &|v| if v < 880 { Start::Pinned(true_place(v)) } else { Start::Free }),
        ("line", &|v| Start::At([v as f64, 2.0 * v as f64])),
        ("circle", &|v| Start::At(on_circle(v))),
        ("stray", &|v| Start::At(if v == 0 { [1e9, 0.0] } else { true_place(v) })),
    ];
    for (name, start) in cases {
        let mut options = Options::default();
        options.starts = (0..1600).map(start).collect();
        assert!(crossings(&graph, &draw(&graph, &options)) < 0.01, "{name}");
    }
}

#[test]
fn starts_on_one_spot_are_ignored() {
    let (graph, mut options) = (family("disconnected:200"), Options::default());
    options.starts = vec![Start::At([0.0; 2]); 200];
    assert_eq!(draw(&graph, &options), draw(&graph, &Options::default()));
}

#[test]
fn a_giant_of_sized_nodes_grows_beside_many_small_components() {
    let star: Vec<_> = (1..3000).map(|leaf| [0, leaf]).collect();
    let (graph, mut options) = (Graph::from_edges(4000, &star).unwrap(), Options::default());
    options.sizes = vec![[40.0, 20.0]; 4000];
    let positions = draw(&graph, &options);
    let width = |points: &[[f64; 2]]| {
        let [min, max] = bounds(points.iter().copied());
        max[0] - min[0]
    };
    assert!(width(&positions[..3000]) > 0.5 * width(&positions));
    assert_eq!(overlaps(&positions[3000..], &options.sizes[3000..]), 0);
}

#[test]
fn the_scale_stays_through_many_warm_starts() {
    let ring: Vec<_> = (0..40).map(|node| [node, (node + 1) % 40]).collect();
    let with_chord = [&ring[..], &[[0, 20]]].concat();
    let graphs = [&ring, &with_chord].map(|edges| Graph::from_edges(40, edges).unwrap());
    for (mut options, pins) in presets().zip([0, 1, 0, 1]) {
        let mut positions = draw(&graphs[0], &options);
        for frame in 1..=20 {
            let start = |(node, &at)| if node < pins { Start::Pinned(at) } else { Start::At(at) };
            options.starts = positions.iter().enumerate().map(start).collect();
            positions = draw(&graphs[frame % 2], &options);
            let edge = median(edge_lengths(&graphs[0], &positions));
            assert!((65.0..80.0).contains(&edge), "{}, frame {frame}: {edge}", options.preset);
        }
    }
}
