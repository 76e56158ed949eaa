//! The style that shows communities, and the choice of a style.

#[allow(dead_code, reason = "each test file uses a part")]
mod support;

use std::ops::ControlFlow;

use fm3::{Animation, Family, Graph, InstructionSet, LayoutError, Options, Preset, Start, Style};
use fm3_graph::random::Random;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use support::*;

fn communities() -> Options {
    let mut options = Options::default();
    options.style = Style::Communities;
    options
}

fn graph_of(nodes: u32, edges: impl IntoIterator<Item = [u32; 2]>) -> Graph {
    Graph::from_edges(nodes as usize, &edges.into_iter().collect::<Vec<_>>()).unwrap()
}

fn pairs(nodes: u32) -> impl Iterator<Item = [u32; 2]> {
    (0..nodes).flat_map(|v| (0..v).map(move |u| [u, v]))
}

/// Node v is in block v mod `blocks`, and the share `mixing` of the edges ignore the blocks.
fn block_model(nodes: u32, blocks: u32, degree: u32, mixing: f64) -> Graph {
    let mut random = Random::new(u64::from(nodes + blocks));
    let edge = |_| {
        let [u, v] = [(); 2].map(|()| random.below(nodes as usize) as u32);
        [u, if random.unit() < mixing { v } else { v - v % blocks + u % blocks }]
    };
    graph_of(nodes, (0..nodes * degree / 2).map(edge))
}

fn nearest(positions: &[[f64; 2]], node: usize, count: usize) -> Vec<usize> {
    let mut others: Vec<usize> = (0..positions.len()).filter(|&other| other != node).collect();
    let away = |other: usize| distance(positions[node], positions[other]);
    others.select_nth_unstable_by(count, |&a, &b| away(a).total_cmp(&away(b)));
    others[..count].to_vec()
}

/// The share of the five nearest nodes that are in a node's own group, over a sample.
fn purity(positions: &[[f64; 2]], group: impl Fn(usize) -> u32) -> f64 {
    let sample = (0..positions.len()).step_by(positions.len() / 150 + 1);
    let fellows =
        |v: usize| nearest(positions, v, 5).iter().filter(|&&u| group(u) == group(v)).count();
    sample.clone().map(fellows).sum::<usize>() as f64 / (5 * sample.count()) as f64
}

/// Occupied cells per node, on a square of 16 cells a node.
fn room(positions: &[[f64; 2]]) -> f64 {
    let [min, max] = bounds(positions.iter().copied());
    let cell = (max[0] - min[0]).max(max[1] - min[1]) / (16.0 * positions.len() as f64).sqrt();
    let cells = positions.iter().map(|point| point.map(|value| (value / cell) as i64));
    cells.collect::<std::collections::BTreeSet<_>>().len() as f64 / positions.len() as f64
}

#[test]
fn planted_groups_show_at_both_scales_and_have_room() {
    let family: Family = "communities:3000".parse().unwrap();
    let (graph, groups) = (family.generate(1), family.planted_groups(1).unwrap());
    for &preset in Preset::ALL {
        let mut options = communities();
        options.preset = preset;
        let positions = draw(&graph, &options);
        let found = [0, 1].map(|scale| purity(&positions, |node| groups[node][scale]));
        assert!(found[0] > 0.95 && found[1] > 0.98, "{preset}: {found:?}");
        assert!(room(&positions) > 0.75, "{preset}: {}", room(&positions));
    }
}

#[test]
fn loosely_linked_groups_do_not_shrink_to_dots() {
    let graph = block_model(2400, 8, 30, 0.002);
    let positions = draw(&graph, &communities());
    assert!(room(&positions) > 0.75, "{}", room(&positions));
    assert!(purity(&positions, |node| node as u32 % 8) > 0.99);
}

#[test]
fn small_components_keep_up_with_a_giant_of_large_nodes() {
    let pairs = (0..100).map(|pair| [1500 + 2 * pair, 1501 + 2 * pair]);
    let graph = graph_of(1700, family("communities:1500").edges().chain(pairs));
    let mut options = communities();
    options.sizes = vec![[120.0, 20.0]; 1700];
    let positions = draw(&graph, &options);
    let [min, max] = bounds(positions[..1500].iter().copied());
    let spacing = ((max[0] - min[0]) * (max[1] - min[1]) / 1500.0).sqrt();
    assert!(distance(positions[1500], positions[1501]) > 0.5 * spacing, "{spacing}");
}

#[test]
fn tightness_gives_up_the_nearest_neighbours() {
    let graph = family("communities:1500");
    let recall = |tightness| {
        let mut options = communities();
        options.tightness = tightness;
        let positions = draw(&graph, &options);
        let is_linked = |&v: &u32| {
            graph.neighbours(v).contains(&(nearest(&positions, v as usize, 1)[0] as u32))
        };
        graph.nodes().step_by(5).filter(is_linked).count()
    };
    assert!(recall(1.0) > 2 * recall(25.0), "{} and {}", recall(1.0), recall(25.0));
    for tightness in [0.0, f64::NAN, 101.0] {
        let mut options = communities();
        options.tightness = tightness;
        assert!(matches!(fm3::layout(&graph, &options), Err(LayoutError::BadTightness(_))));
    }
}

#[test]
fn weights_and_lengths_alone_can_part_groups() {
    let (edges, mut random) = (pairs(120).collect::<Vec<_>>(), Random::new(1));
    let weight = |&[u, v]: &[u32; 2]| 0.2 * random.unit() + if u % 4 == v % 4 { 0.7 } else { 0.01 };
    let weights: Vec<f64> = edges.iter().map(weight).collect();
    let lengths: Vec<f64> = weights.iter().map(|weight| weight.recip()).collect();
    let builder = Graph::builder(120, &edges);
    for graph in [builder.weights(&weights), builder.lengths(&lengths)] {
        assert_eq!(purity(&draw(&graph.build().unwrap(), &communities()), |v| v as u32 % 4), 1.0);
    }
}

#[test]
fn degenerate_graphs_keep_the_invariants() {
    let bipartite =
        |left, right| (0..left).flat_map(move |u| (0..right).map(move |v| [u, left + v]));
    let graphs = [
        graph_of(0, []),
        graph_of(5, [[0, 1], [2, 3], [3, 4]]),
        family("tree:20000:1"),
        family("tree:1:3000"),
        family("disconnected:2000"),
        graph_of(400, pairs(400)),
        graph_of(400, bipartite(200, 200)),
        graph_of(3003, bipartite(3, 3000)),
    ];
    for graph in graphs {
        draw(&graph, &communities());
    }
}

#[test]
fn threads_instruction_sets_and_animation_give_the_same_bits() {
    let on = |threads, graph: &Graph, options: &Options| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| draw(graph, options))
    };
    let (graph, mut options) = (family("communities:5000"), Options::default());
    let expected = on(1, &graph, &options);
    assert!(expected == on(5, &graph, &options));
    let mut animation = Animation::new(&graph, &options).unwrap();
    assert!(animation.step());
    assert!(animation.finish().positions() == expected);

    (options.style, options.preset) = (Style::Communities, Preset::Fast);
    let graph = family("communities:200");
    let expected = draw(&graph, &options);
    for instructions in InstructionSet::available().filter(|set| set.fuses()) {
        options.instructions = instructions;
        assert!(on(3, &graph, &options) == expected, "{instructions:?}");
    }
    let stopped = fm3::layout_with_progress(&graph, &options, |_| ControlFlow::Break(()));
    assert_eq!(stopped, Err(LayoutError::Cancelled));
}

#[test]
fn warm_starts_pins_and_sizes_keep_the_groups() {
    let family: Family = "communities:1500".parse().unwrap();
    let (graph, groups) = (family.generate(1), family.planted_groups(1).unwrap());
    let is_pure = |positions: &[[f64; 2]]| purity(positions, |node| groups[node][0]) > 0.9;
    let first = draw(&graph, &communities());

    let mut options = communities();
    let start = |node: usize| if node % 50 == 7 { Start::Free } else { Start::At(first[node]) };
    options.starts = (0..1500).map(start).collect();
    let warm = draw(&graph, &options);
    let moved = median(first.iter().zip(&warm).map(|(&a, &b)| distance(a, b)).collect());
    assert!(is_pure(&warm) && moved < 0.5 * median(edge_lengths(&graph, &first)), "{moved}");

    options.starts = vec![Start::Free; 1500];
    options.starts[3] = Start::Pinned([0.0, 0.0]);
    options.starts[1400] = Start::Pinned([900.0, 50.0]);
    assert!(is_pure(&draw(&graph, &options)));

    let mut options = communities();
    options.sizes = vec![[40.0, 20.0]; 1500];
    let sized = draw(&graph, &options);
    let spacing = |node| distance(sized[node], sized[nearest(&sized, node, 1)[0]]);
    assert!(median((0..1500).step_by(10).map(spacing).collect()) > 25.0);
    options.remove_overlaps = true;
    assert!(is_pure(&draw(&graph, &options)));
}

#[test]
fn auto_shows_communities_only_where_there_are_some() {
    let cube = |side: u32| {
        let steps = [1, side, side * side];
        let edges = (0..side.pow(3)).flat_map(move |v| steps.map(|step| (v, step)));
        graph_of(
            side.pow(3),
            edges.filter(|(v, s)| v / s % side + 1 < side).map(|(v, s)| [v, v + s]),
        )
    };
    let mut random = Random::new(1);
    let mut attached = vec![[0, 1]];
    for edge in 6..9000 {
        attached.push([edge / 3, attached[random.below(attached.len())][random.below(2)]]);
    }
    let even = [
        ("grid", family("grid_rnd:60")),
        ("solid", cube(16)),
        ("fractal", family("sierpinski:7")),
        ("tree", family("tree:6:4")),
        ("forest", family("disconnected:3000")),
        ("small", family("communities:400")),
        ("sparse and random", block_model(3000, 1, 4, 1.0)),
        ("dense and random", block_model(1000, 1, 80, 1.0)),
        ("hubs without groups", graph_of(3000, attached)),
        ("clique", graph_of(600, pairs(600))),
    ];
    let chosen = |graph: &Graph, options: &Options| fm3::choose_style(graph, options);
    for (name, graph) in even {
        let choice = chosen(&graph, &Options::default());
        assert_eq!(choice.style(), Style::Even, "{name}: {choice}");
    }
    let sizes = ["communities:520", "communities:2000", "communities:30000"].map(family);
    for graph in
        sizes.into_iter().chain([block_model(600, 12, 14, 0.1), block_model(4000, 4, 12, 0.2)])
    {
        let choice = chosen(&graph, &Options::default());
        assert_eq!(choice.style(), Style::Communities, "{}: {choice}", graph.node_count());
        assert_eq!(chosen(&graph, &with_preset(Preset::Classic)).style(), Style::Even);
        let (edges, lengths) = (graph.edges().collect::<Vec<_>>(), vec![9.0; graph.edge_count()]);
        let measured =
            Graph::builder(graph.node_count(), &edges).lengths(&lengths).build().unwrap();
        assert_eq!(chosen(&measured, &Options::default()).style(), Style::Even);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_graph_weights_and_starts_keep_the_invariants(
        edges in prop::collection::vec(([0..90u32, 0..90u32], -15.0..15.0), 0..200),
        starts in prop::option::of(prop::collection::vec(any_start(), 90)),
        tightness in prop::sample::select(vec![0.25, 1.0, 100.0]),
        (has_lengths, has_weights, has_sizes) in any::<(bool, bool, bool)>(),
    ) {
        let (edges, values): (Vec<_>, Vec<_>) = edges.into_iter().map(|(edge, power)| (edge, 10f64.powf(power))).unzip();
        let lengths: Vec<_> = values.iter().rev().copied().collect();
        let builder = Graph::builder(90, &edges);
        let builder = if has_lengths { builder.lengths(&lengths) } else { builder };
        let builder = if has_weights { builder.weights(&values) } else { builder };
        let mut options = communities();
        (options.starts, options.tightness) = (starts.unwrap_or_default(), tightness);
        if has_sizes && !has_lengths {
            (options.sizes, options.remove_overlaps) = (vec![[10.0; 2]; 90], true);
        }
        draw(&builder.build().unwrap(), &options);
    }
}
