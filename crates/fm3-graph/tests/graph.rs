//! The graph against sets and petgraph, and the families against their published sizes.

use std::collections::BTreeSet;

use fm3_graph::{Family, FamilyError, Graph, GraphError};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn sizes(family: &str) -> (usize, usize, usize) {
    let graph = family.parse::<Family>().unwrap().generate(1);
    (graph.node_count(), graph.edge_count(), graph.components().count())
}

#[test]
fn families_have_their_published_sizes() {
    assert_eq!(sizes("grid:100"), (10_000, 19_800, 1));
    assert_eq!(sizes("grid_rnd:100").0, 9700);
    assert_eq!(sizes("sierpinski:10"), (88_575, 177_147, 1));
    assert_eq!(sizes("tree:6:5"), (9331, 9330, 1));
    assert_eq!(sizes("snowflake:10"), (971, 970, 1));
    assert_eq!(sizes("spider:100"), (100, 160, 1));
    assert_eq!(sizes("flower:5"), (930, 13_521, 1));
    let (nodes, _, components) = sizes("disconnected:5000");
    assert!(nodes == 5000 && components > 10);
}

#[test]
fn bad_families_are_refused() {
    let error = |text: &str| text.parse::<Family>().unwrap_err();
    for text in ["grid", "grid:x", "grid:-1", "tree:3", "ring:4", ""] {
        assert!(matches!(error(text), FamilyError::Unknown(_)), "{text}");
    }
    assert!(matches!(error("grid:0"), FamilyError::TooSmall(_, 1)));
    assert!(matches!(error("tree:9:99"), FamilyError::TooLarge(_)));
}

#[test]
fn repeated_edges_average_their_lengths_and_add_their_weights() {
    let values = [2.0, 4.0, 5.0];
    let graph = Graph::builder(3, &[[0, 1], [1, 0], [2, 1]])
        .lengths(&values)
        .weights(&values)
        .build()
        .unwrap();
    assert_eq!(graph.neighbours_with_lengths(1).collect::<Vec<_>>(), [(0, 3.0), (2, 5.0)]);
    assert_eq!(graph.neighbours_with_weights(1).collect::<Vec<_>>(), [(0, 6.0), (2, 5.0)]);
}

#[test]
fn errors_name_the_edge() {
    let edges = [[0, 1], [1, 2]];
    assert_eq!(
        Graph::from_edges(2, &edges),
        Err(GraphError::NodeOutOfRange { edge: 1, node: 2, node_count: 2 })
    );
    let built = Graph::builder(3, &edges).lengths(&[1.0, 0.0]).build();
    assert_eq!(built, Err(GraphError::BadLength { edge: 1, value: 0.0 }));
    let built = Graph::builder(3, &edges).weights(&[f64::NAN, 1.0]).build();
    assert!(matches!(built, Err(GraphError::BadWeight { edge: 0, .. })));
}

#[test]
fn removed_nodes_of_a_stable_graph_leave_no_gap() {
    let mut stable =
        petgraph::stable_graph::StableDiGraph::<(), ()>::from_edges([(0, 1), (1, 2), (3, 2)]);
    stable.remove_node(1.into());
    assert_eq!(Graph::from_petgraph(&stable), Graph::from_edges(3, &[[1, 2]]));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn graph_holds_the_distinct_edges(edges in prop::collection::vec([0..40u32, 0..40u32], 0..80)) {
        let graph = Graph::from_edges(40, &edges).unwrap();
        let distinct: BTreeSet<_> = edges.iter().filter(|[u, v]| u != v).map(|&[u, v]| [u.min(v), u.max(v)]).collect();
        prop_assert!(graph.edges().eq(distinct));

        let other = graph.to_petgraph();
        prop_assert_eq!(&Graph::from_petgraph(&other).unwrap(), &graph);
        let components = graph.components();
        prop_assert_eq!(components.count(), petgraph::algo::connected_components(&other));
        let inside: usize = (0..components.count()).map(|c| components.subgraph(&graph, c).edge_count()).sum();
        prop_assert_eq!(inside, graph.edge_count());
    }
}

#[test]
fn a_large_graph_and_its_components_are_the_same_on_any_threads() {
    let mut random = fm3_graph::random::Random::new(1);
    let edges: Vec<[u32; 2]> =
        (0..120_000).map(|_| [(); 2].map(|()| random.below(30_001) as u32)).collect();
    let ordered = |[u, v]: [u32; 2]| [u.min(v), u.max(v)];
    let expected: BTreeSet<_> =
        edges.iter().filter(|[u, v]| u != v).copied().map(ordered).collect();
    for threads in [1, 3] {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let graph = Graph::from_edges(30_001, &edges).unwrap();
            assert!(graph.edges().eq(expected.iter().copied()));
            let (components, mut found) = (graph.components(), BTreeSet::new());
            for component in 0..components.count() {
                let (part, nodes) =
                    (components.subgraph(&graph, component), components.nodes(component));
                assert!(part.nodes().all(|node| part.neighbours(node).is_sorted()));
                assert!(
                    (0..)
                        .zip(nodes)
                        .all(|(place, &node)| components.locate(node) == (component, place))
                );
                found.extend(part.edges().map(|ends| ordered(ends.map(|end| nodes[end as usize]))));
            }
            assert!(found == expected);
        });
    }
}
