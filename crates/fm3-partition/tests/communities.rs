//! Community detection, against published optima and an exhaustive search.

use fm3_graph::Family;
use fm3_partition::{Communities, CommunityOptions, Graph, PartitionError, communities};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn at(resolution: f64, graph: &Graph) -> Communities {
    let mut options = CommunityOptions::default();
    options.resolution = resolution;
    communities(graph, &options).unwrap()
}

/// Newman's sum over all pairs.
fn modularity(graph: &Graph, labels: &[u32], resolution: f64) -> f64 {
    let weights = |node| graph.neighbours_with_weights(node).map(|(v, w)| (v, f64::from(w)));
    let volume = |node| weights(node).map(|(_, weight)| weight).sum::<f64>();
    let total: f64 = graph.nodes().map(volume).sum();
    let mut sum = 0.0;
    for u in graph.nodes() {
        for v in graph.nodes().filter(|&v| labels[u as usize] == labels[v as usize]) {
            let weight = weights(u).find(|edge| edge.0 == v).map_or(0.0, |edge| edge.1);
            sum += weight - resolution * volume(u) * volume(v) / total;
        }
    }
    if total > 0.0 { sum / total } else { 0.0 }
}

/// The highest modularity of any partition that begins with `labels`.
fn optimum(graph: &Graph, labels: &mut Vec<u32>) -> f64 {
    if labels.len() == graph.node_count() {
        return modularity(graph, labels, 1.0);
    }
    let fresh = labels.iter().max().map_or(0, |most| most + 1);
    let with = |label| {
        labels.push(label);
        let best = optimum(graph, labels);
        labels.pop();
        best
    };
    (0..=fresh).map(with).fold(f64::MIN, f64::max)
}

/// Fortunato and Barthélemy (2007): 30 cliques of 5 in a ring have 0.876 apart, and 0.888 in pairs.
#[test]
fn a_ring_of_cliques_shows_the_resolution_limit() {
    let within = (0..150).flat_map(|v| (v - v % 5..v).map(move |u| [u, v]));
    let edges: Vec<_> = within.chain((0..30).map(|c| [5 * c, (5 * c + 6) % 150])).collect();
    let ring = Graph::from_edges(150, &edges).unwrap();
    let merged = at(1.0, &ring);
    assert!((0.883..0.8880).contains(&merged.modularity()), "{}", merged.modularity());
    let apart = at(2.0, &ring);
    assert_eq!(apart.sizes(), [5; 30]);
    assert!((modularity(&ring, apart.labels(), 1.0) - 0.876).abs() < 5e-4);
    assert_eq!(at(0.0, &ring).sizes(), [150]);
}

#[test]
fn it_does_as_well_as_the_planted_groups_on_any_number_of_threads() {
    let family: Family = "communities:700".parse().unwrap();
    let (graph, planted) = (family.generate(2), family.planted_groups(2).unwrap());
    let small: Vec<u32> = planted.iter().map(|groups| groups[0]).collect();
    assert!(at(1.0, &graph).modularity() > modularity(&graph, &small, 1.0) - 1e-9);

    let graph = "communities:20000".parse::<Family>().unwrap().generate(1);
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| at(1.0, &graph))
    };
    assert!(on(1) == on(4));
}

#[test]
fn a_bad_resolution_is_refused() {
    for resolution in [-1.0, f64::NAN, f64::INFINITY] {
        let mut options = CommunityOptions::default();
        options.resolution = resolution;
        let refusal = communities(&Graph::from_edges(2, &[[0, 1]]).unwrap(), &options);
        assert!(matches!(refusal, Err(PartitionError::BadResolution(_))));
    }
}

fn weighted(nodes: u32, most_edges: usize) -> impl Strategy<Value = Graph> {
    prop::collection::vec(([0..nodes, 0..nodes], 0.1..5.0), 0..most_edges).prop_map(move |edges| {
        let (edges, weights): (Vec<_>, Vec<_>) = edges.into_iter().unzip();
        Graph::builder(nodes as usize, &edges).weights(&weights).build().unwrap()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn communities_are_connected_ordered_and_scored(graph in weighted(60, 200), resolution in 0.0..4.0) {
        let found = at(resolution, &graph);
        let labels = found.labels();
        let inner: Vec<_> = graph.edges().filter(|&[u, v]| labels[u as usize] == labels[v as usize]).collect();
        prop_assert_eq!(Graph::from_edges(60, &inner).unwrap().components().count(), found.sizes().len());
        prop_assert!(found.sizes().is_sorted_by(|a, b| a >= b));
        for (label, &size) in (0..).zip(found.sizes()) {
            prop_assert_eq!(labels.iter().filter(|&&own| own == label).count(), size);
        }
        prop_assert!((found.modularity() - modularity(&graph, labels, resolution)).abs() < 1e-6);
    }

    #[test]
    fn tiny_graphs_come_near_their_optimum(graph in weighted(7, 14)) {
        prop_assert!(at(1.0, &graph).modularity() > optimum(&graph, &mut Vec::new()) - 0.05);
    }
}
