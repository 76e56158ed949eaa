//! Solar systems against their definition, and collapsing and placement against the paper's formulas.

use std::collections::BTreeMap;

use fm3_graph::{Family, Graph};
use multilevel::{Hierarchy, Level, Options, Point, Role, SingleLevel};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn hierarchy(graph: &Graph, seed: u64, coarsest_nodes: usize) -> Hierarchy<'_> {
    let mut options = Options::default();
    (options.seed, options.coarsest_nodes) = (seed, coarsest_nodes);
    Hierarchy::build(graph, &options)
}

fn length(graph: &Graph, from: u32, to: u32) -> f32 {
    if from == to {
        0.0
    } else {
        graph.neighbours_with_lengths(from).find(|edge| edge.0 == to).unwrap().1
    }
}

fn check_level(hierarchy: &Hierarchy<'_>, index: usize) {
    let (graph, coarse, systems) = (
        hierarchy.level(index).graph,
        hierarchy.level(index + 1),
        hierarchy.systems(index).unwrap(),
    );
    let role = |node| systems.role(graph, node);
    for node in graph.nodes() {
        let (sun, primary) = (systems.suns()[systems.system(node) as usize], systems.primary(node));
        let suns_beside: Vec<_> = graph
            .neighbours(node)
            .iter()
            .copied()
            .filter(|&other| role(other) == Role::Sun)
            .collect();
        match role(node) {
            Role::Sun => assert!(node == sun && suns_beside.is_empty()),
            Role::Planet | Role::PlanetWithMoons => assert!(primary == sun && suns_beside == [sun]),
            Role::Moon => {
                assert!(suns_beside.is_empty() && graph.neighbours(node).contains(&primary));
                assert!(role(primary) == Role::PlanetWithMoons && systems.primary(primary) == sun);
            }
        }
    }
    let to_sun = |node| {
        let primary = systems.primary(node);
        length(graph, node, primary) + length(graph, primary, systems.primary(primary))
    };
    let mut paths: BTreeMap<[u32; 2], Vec<f32>> = BTreeMap::new();
    for [u, v] in graph.edges().filter(|&[u, v]| systems.system(u) != systems.system(v)) {
        let (s, t) = (systems.system(u), systems.system(v));
        paths
            .entry([s.min(t), s.max(t)])
            .or_default()
            .push(to_sun(u) + length(graph, u, v) + to_sun(v));
    }
    assert!(coarse.graph.edges().eq(paths.keys().copied()));
    for ([s, t], lengths) in paths {
        let mean = lengths.iter().sum::<f32>() / lengths.len() as f32;
        assert!(
            [(s, t), (t, s)]
                .iter()
                .all(|&(a, b)| (length(coarse.graph, a, b) / mean - 1.0).abs() < 1e-5)
        );
    }
    assert_eq!(
        coarse.masses.unwrap().iter().sum::<u32>() as usize,
        hierarchy.level(0).graph.node_count()
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn levels_follow_the_definition(edges in prop::collection::vec(([0..120u32, 0..120u32], 0.5..4.0), 0..250), seed: u64) {
        let (edges, lengths): (Vec<_>, Vec<_>) = edges.into_iter().unzip();
        let graph = Graph::builder(120, &edges).lengths(&lengths).build().unwrap();
        let hierarchy = hierarchy(&graph, seed, 1);
        (0..hierarchy.level_count() - 1).for_each(|index| check_level(&hierarchy, index));
    }
}

#[test]
fn a_connected_graph_at_least_halves_on_each_level() {
    for family in ["grid:150", "tree:1:5000", "tree:3:7", "flower:20"] {
        let graph = family.parse::<Family>().unwrap().generate(1);
        let hierarchy = hierarchy(&graph, 1, 10);
        let sizes: Vec<_> = (0..hierarchy.level_count())
            .map(|index| hierarchy.level(index).graph.node_count())
            .collect();
        assert!(
            sizes.windows(2).all(|pair| 2 * pair[1] <= pair[0]) && sizes[sizes.len() - 1] <= 10,
            "{sizes:?}"
        );
    }
}

/// Puts the coarse nodes at given places, and changes nothing.
struct Given(Vec<Point>);

impl SingleLevel for Given {
    type Error = ();

    fn start(&mut self, _: Level<'_>) -> Vec<Point> {
        self.0.clone()
    }

    fn refine(&mut self, _: Level<'_>, _: &mut [Point]) -> Result<(), ()> {
        Ok(())
    }
}

#[test]
fn nodes_of_a_path_are_placed_along_the_line_between_their_suns() {
    let path = "tree:1:99".parse::<Family>().unwrap().generate(1);
    let hierarchy = hierarchy(&path, 3, 99);
    let suns =
        hierarchy.systems(0).unwrap().suns().iter().map(|&sun| [10.0 * sun as f32, 5.0]).collect();
    for (node, [x, y]) in hierarchy.draw(&mut Given(suns)).unwrap().into_iter().enumerate() {
        assert!(
            (x - 10.0 * node as f32).abs() < 1.5 && (y - 5.0).abs() < 1.5,
            "{node} at {x}, {y}"
        );
    }
}
