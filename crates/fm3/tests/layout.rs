//! Properties of drawings that nobody steers.

#[allow(dead_code, reason = "each test file uses a part")]
mod support;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fm3::{Animation, Graph, InstructionSet, LayoutError, Options, Preset};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use support::*;

fn clique(size: u32) -> Graph {
    Graph::from_edges(
        size as usize,
        &(0..size).flat_map(|v| (0..v).map(move |u| [u, v])).collect::<Vec<_>>(),
    )
    .unwrap()
}

#[test]
fn degenerate_graphs_keep_the_invariants() {
    for &preset in Preset::ALL {
        let scale: u32 = if preset == Preset::Balanced { 100_000 } else { 3000 };
        let graphs = [
            Graph::from_edges(0, &[]).unwrap(),
            Graph::from_edges(1, &[[0, 0]]).unwrap(),
            Graph::from_edges(3, &[[0, 1], [1, 0], [0, 1], [2, 2]]).unwrap(),
            Graph::from_edges(scale as usize, &[]).unwrap(),
            Graph::from_edges(
                scale as usize,
                &(0..scale / 2).map(|i| [2 * i, 2 * i + 1]).collect::<Vec<_>>(),
            )
            .unwrap(),
            family(&format!("tree:1:{scale}")),
            family(&format!("tree:{scale}:1")),
            clique(scale / 100),
        ];
        for graph in graphs {
            draw(&graph, &with_preset(preset));
        }
    }
}

#[test]
fn threads_and_instruction_sets_give_the_same_bits() {
    let on = |threads, graph: &Graph, options: &Options| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| draw(graph, options))
    };
    for &preset in Preset::ALL {
        let mut options = with_preset(preset);
        for graph in [family("sierpinski:8"), family("disconnected:2000")] {
            assert!(on(1, &graph, &options) == on(5, &graph, &options), "{preset}");
        }
        // It has a hub and more than one level.
        let graph = family("snowflake:4");
        let expected = draw(&graph, &options);
        for instructions in InstructionSet::available().filter(|set| set.fuses()) {
            options.instructions = instructions;
            assert!(on(3, &graph, &options) == expected, "{preset} on {instructions:?}");
        }
    }
}

#[test]
fn the_seed_changes_the_drawing() {
    let (graph, mut options) = (family("tree:3:4"), Options::default());
    let first = draw(&graph, &options);
    options.seed = 2;
    assert_ne!(draw(&graph, &options), first);
}

#[test]
fn the_slowest_instruction_set_draws_well_and_alike_on_any_threads() {
    let (graph, mut options) = (family("grid_rnd:40"), Options::default());
    options.instructions = InstructionSet::available().next().unwrap();
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| draw(&graph, &options))
    });
    assert!(one == three && crossings(&graph, &one) < 0.002);
}

#[test]
fn meshes_do_not_fold() {
    for (name, most) in [("grid_rnd:100", 0.002), ("sierpinski:8", 0.02)] {
        let (graph, mut options) = (family(name), Options::default());
        for seed in 1..=20 {
            options.seed = seed;
            let crossings = crossings(&graph, &draw(&graph, &options));
            assert!(crossings < most, "{name}, seed {seed}: {crossings}");
        }
    }
}

#[test]
fn strips_do_not_twist() {
    let strip = |length: u32, width: u32, is_ring: bool, has_diagonals: bool| {
        let count = length * width;
        let across = (0..count).filter(|v| (v + 1) % width > 0).map(|v| [v, v + 1]);
        let onward = 0..if is_ring { count } else { count - width };
        let along = onward.clone().map(|v| [v, (v + width) % count]);
        let slanted =
            onward.filter(|v| has_diagonals && (v + 1) % width > 0).map(|v| [v, v + width + 1]);
        Graph::from_edges(count as usize, &across.chain(along).chain(slanted).collect::<Vec<_>>())
            .unwrap()
    };
    let strips =
        [strip(300, 8, false, false), strip(120, 4, false, true), strip(250, 5, true, false)];
    for (graph, preset) in strips.iter().zip([Preset::Fast, Preset::Best, Preset::Balanced]) {
        for seed in 1..=6 {
            let mut options = with_preset(if seed > 2 { Preset::Balanced } else { preset });
            options.seed = seed;
            assert_eq!(crossings(graph, &draw(graph, &options)), 0.0, "seed {seed}");
        }
    }
}

#[test]
fn trees_have_no_crossings_and_no_piles() {
    let mut random = fm3_graph::random::Random::new(1);
    let any_earlier: Vec<_> = (1..1500).map(|v| [random.below(v as usize) as u32, v]).collect();
    let mut with_hubs = vec![[0, 1]];
    for node in 2..1500 {
        with_hubs.push([with_hubs[random.below(with_hubs.len())][random.below(2)], node]);
    }
    let random_trees =
        [any_earlier, with_hubs].map(|edges| Graph::from_edges(1500, &edges).unwrap());
    for graph in random_trees.into_iter().chain(["tree:6:4", "tree:2:9", "tree:30:2"].map(family)) {
        for preset in [Preset::Balanced, Preset::Best] {
            let positions = draw(&graph, &with_preset(preset));
            assert_eq!(crossings(&graph, &positions), 0.0, "{preset}, {}", graph.node_count());
            let nearest = |v: usize| {
                let others = (0..positions.len()).filter(|&u| u != v);
                others.map(|u| distance(positions[u], positions[v])).fold(f64::MAX, f64::min)
            };
            let mut gaps: Vec<f64> = (0..positions.len()).step_by(3).map(nearest).collect();
            gaps.sort_by(f64::total_cmp);
            let share = gaps[gaps.len() / 50] / gaps[gaps.len() / 2];
            assert!(share > 0.2, "{preset}, {}: {share}", graph.node_count());
        }
    }
}

#[test]
fn a_grid_lies_square_to_the_axes_with_the_chosen_edge_length() {
    for &preset in Preset::ALL {
        let (graph, mut options) = (family("grid:30"), with_preset(preset));
        options.edge_length = 10.0;
        let positions = draw(&graph, &options);
        let lengths = edge_lengths(&graph, &positions);
        assert!((lengths.iter().sum::<f64>() / lengths.len() as f64 - 10.0).abs() < 1e-3);
        assert_eq!(crossings(&graph, &positions), 0.0);
        let [min, max] = bounds(positions.into_iter());
        assert!(
            distance(min, [0.0; 2]) < 1e-9 && max[0] < 340.0 && max[1] <= max[0] + 1e-3,
            "{preset}: {max:?}"
        );
    }
}

#[test]
fn cliques_stay_open() {
    let graph = family("flower:5");
    for &preset in Preset::ALL {
        let positions = draw(&graph, &with_preset(preset));
        let nearest = |node: usize| {
            (0..930)
                .filter(|&v| v != node)
                .map(|v| distance(positions[node], positions[v]))
                .fold(f64::MAX, f64::min)
        };
        let (spacing, lengths) =
            (median((0..930).map(nearest).collect()), edge_lengths(&graph, &positions));
        // Thirty nodes spread evenly over a disc are about a quarter of their median distance apart.
        assert!(spacing > 0.1 * median(lengths.clone()), "{preset}: {spacing}");
        assert!(lengths.iter().all(|&length| length < 25.0 * 72.0), "{preset}");
    }
}

#[test]
fn nodes_with_the_same_neighbours_do_not_pile_up() {
    // Each node of a grid becomes four twins.
    let twins = |[u, v]: [u32; 2]| (0..16).map(move |pair| [4 * u + pair / 4, 4 * v + pair % 4]);
    let graph =
        Graph::from_edges(1600, &family("grid:20").edges().flat_map(twins).collect::<Vec<_>>())
            .unwrap();
    for &preset in Preset::ALL {
        let positions = draw(&graph, &with_preset(preset));
        let closest = |four: &[[f64; 2]]| {
            (0..4)
                .flat_map(|a| (0..a).map(move |b| distance(four[a], four[b])))
                .fold(f64::MAX, f64::min)
        };
        let spacing = median(positions.chunks(4).map(closest).collect());
        assert!(spacing > 1.5, "{preset}: {spacing}");
    }
}

#[test]
fn small_components_leave_the_page_to_a_dense_giant() {
    let pairs = (0..100).map(|pair| [1001 + 2 * pair, 1002 + 2 * pair]);
    let graph =
        Graph::from_edges(1201, &family("tree:1000:1").edges().chain(pairs).collect::<Vec<_>>())
            .unwrap();
    let positions = draw(&graph, &Options::default());
    let diagonal = |points: &[[f64; 2]]| {
        let [min, max] = bounds(points.iter().copied());
        distance(min, max)
    };
    assert!(diagonal(&positions) < 2.0 * diagonal(&positions[..1001]));
}

fn width(points: &[[f64; 2]]) -> f64 {
    let [min, max] = bounds(points.iter().copied());
    (max[0] - min[0]).max(max[1] - min[1])
}

#[test]
fn one_more_lone_node_hardly_changes_the_page() {
    let star: Vec<_> = family("tree:599:1").edges().collect();
    for sizes in [None, Some([30.0, 20.0])] {
        let share = |lone: usize| {
            let mut options = Options::default();
            options.sizes = sizes.map_or(Vec::new(), |size| vec![size; 600 + lone]);
            let positions = draw(&Graph::from_edges(600 + lone, &star).unwrap(), &options);
            width(&positions[..600]) / width(&positions)
        };
        let shares: Vec<f64> = (0..30).map(|step| share(100 + 20 * step)).collect();
        assert!(shares.windows(2).all(|pair| (pair[0] - pair[1]).abs() < 0.08), "{shares:?}");
        assert!(shares[10] > 0.45, "{shares:?}");
    }
}

#[test]
fn the_area_of_a_dense_component_grows_with_its_nodes() {
    let shifted = |graph: Graph, by: u32| graph.edges().map(|ends| ends.map(|v| v + by)).collect();
    let cliques: [Vec<_>; 3] =
        [shifted(clique(150), 0), shifted(clique(10), 150), shifted(family("grid:30"), 160)];
    for (nodes, parts) in [(160, 2), (1060, 3)] {
        let graph = Graph::from_edges(nodes, &cliques[..parts].concat()).unwrap();
        let positions = draw(&graph, &Options::default());
        assert!(width(&positions[..150]) > 2.0 * width(&positions[150..160]), "{parts} parts");
    }
}

#[test]
fn the_leaves_of_a_hub_fan_out_all_round() {
    let graph = family("snowflake:10");
    let positions = draw(&graph, &Options::default());
    let mut sectors = [0; 6];
    for leaf in &positions[1..=250] {
        let turn = (leaf[1] - positions[0][1]).atan2(leaf[0] - positions[0][0])
            / std::f64::consts::TAU
            + 0.5;
        sectors[(turn * 6.0) as usize % 6] += 1;
    }
    assert!(sectors.iter().all(|count| (28..=56).contains(count)), "{sectors:?}");
}

#[test]
fn components_are_packed_apart_in_the_shape_of_the_page() {
    let graph = family("disconnected:3000");
    let components = graph.components();
    for page_ratio in [0.5, 1.0, 3.0] {
        let mut options = Options::default();
        (options.page_ratio, options.component_gap) = (page_ratio, Some(100.0));
        let positions = draw(&graph, &options);
        let boxes: Vec<_> = (0..components.count())
            .map(|c| bounds(components.nodes(c).iter().map(|&v| positions[v as usize])))
            .collect();
        for (index, a) in boxes.iter().enumerate() {
            assert!(boxes[..index].iter().all(|b| {
                (0..2).any(|axis| (a[0][axis] - b[1][axis]).max(b[0][axis] - a[1][axis]) > 99.9)
            }));
        }
        let [_, [width, height]] = bounds(positions.into_iter());
        let used: f64 = boxes
            .iter()
            .map(|[min, max]| (max[0] - min[0] + 100.0) * (max[1] - min[1] + 100.0))
            .sum();
        assert!(
            (0.6..1.6).contains(&(width / height / page_ratio)) && used > 0.6 * width * height,
            "{width} by {height}"
        );
    }
}

#[test]
fn a_petgraph_graph_is_drawn_like_ours() {
    let graph = family("spider:100");
    assert_eq!(
        fm3::layout(&graph.to_petgraph(), &Options::default()),
        fm3::layout(&graph, &Options::default())
    );
}

#[test]
fn progress_reaches_one_and_can_cancel() {
    let (graph, options, last) =
        (family("grid:40"), Options::default(), std::sync::Mutex::new(0.0));
    let finished = fm3::layout_with_progress(&graph, &options, |share| {
        assert!(share >= std::mem::replace(&mut *last.lock().unwrap(), share));
        ControlFlow::Continue(())
    });
    assert!(finished.is_ok() && *last.lock().unwrap() == 1.0);

    let calls = AtomicUsize::new(0);
    let stop = |_| {
        if calls.fetch_add(1, Relaxed) == 5 {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    assert_eq!(fm3::layout_with_progress(&graph, &options, stop), Err(LayoutError::Cancelled));
    assert_eq!(calls.into_inner(), 6);
}

#[test]
fn an_animation_untangles_and_ends_as_the_layout() {
    let (graph, options) = (family("grid:40"), Options::default());
    let mut animation = Animation::new(&graph, &options).unwrap();
    let first = animation.positions();
    assert!(std::iter::from_fn(|| animation.step().then_some(())).count() >= 20);
    assert!(crossings(&graph, &animation.positions()) < crossings(&graph, &first));
    assert_eq!(Ok(animation.finish()), fm3::layout(&graph, &options));
}

#[test]
fn small_graphs_keep_their_drawings() {
    insta::glob!("../../../fixtures/layouts", "*.edges", |path| {
        let text = std::fs::read_to_string(path).unwrap();
        let ends: Vec<u32> = text.split_whitespace().map(|word| word.parse().unwrap()).collect();
        let graph = Graph::from_edges(*ends.iter().max().unwrap() as usize + 1, ends.as_chunks().0)
            .unwrap();
        let drawings: Vec<_> =
            Preset::ALL.iter().map(|&preset| draw(&graph, &with_preset(preset))).collect();
        let row = |node: usize| {
            drawings
                .iter()
                .map(|d| format!("{:8.2}{:8.2}", d[node][0], d[node][1]))
                .collect::<Vec<_>>()
                .join(" |")
        };
        let header =
            Preset::ALL.iter().map(|preset| format!("{preset:>16}")).collect::<Vec<_>>().join(" |");
        insta::assert_snapshot!(
            std::iter::once(header)
                .chain((0..graph.node_count()).map(row))
                .collect::<Vec<_>>()
                .join("\n")
        );
    });
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_graph_with_any_lengths_keeps_the_invariants(
        edges in prop::collection::vec(([0..60u32, 0..60u32], -15.0..15.0), 0..150),
        preset in prop::sample::select(Preset::ALL),
        (has_lengths, has_weights) in any::<(bool, bool)>(),
    ) {
        let (edges, values): (Vec<_>, Vec<_>) = edges.into_iter().map(|(edge, power)| (edge, 10f64.powf(power))).unzip();
        let builder = Graph::builder(60, &edges);
        let builder = if has_lengths { builder.lengths(&values) } else { builder };
        let builder = if has_weights { builder.weights(&values) } else { builder };
        draw(&builder.build().unwrap(), &with_preset(preset));
    }
}
