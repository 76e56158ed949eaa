//! Overlap removal, checked by a sweep that shares nothing with it.

use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;
use proptest::prelude::*;

type Points = Vec<[f64; 2]>;

fn remove_overlaps(
    at: &mut Points,
    sizes: &[[f64; 2]],
    pinned: &[bool],
    gap: f64,
    cancelled: &(dyn Fn() -> bool + Sync),
) -> Option<usize> {
    let vectors = |pairs: &[[f64; 2]]| pairs.iter().map(|&pair| Vec2::from(pair)).collect();
    let (mut centres, sizes): (Vec<_>, Vec<_>) = (vectors(at), vectors(sizes));
    let outcome = super::remove_overlaps(&mut centres, &sizes, pinned, gap, cancelled);
    *at = centres.into_iter().map(Into::into).collect();
    outcome
}

fn overlaps(at: &[[f64; 2]], sizes: &[[f64; 2]], gap: f64) -> Vec<(usize, usize)> {
    let left = |v: usize| at[v][0] - sizes[v][0] / 2.0;
    let mut order: Vec<usize> = (0..at.len()).collect();
    order.sort_by(|&u, &v| left(u).total_cmp(&left(v)));
    let mut found = Vec::new();
    for (rank, &u) in order.iter().enumerate() {
        for &v in order[rank + 1..].iter().take_while(|&&v| left(v) <= left(u) + sizes[u][0] + gap)
        {
            let within = |k: usize| {
                (at[u][k] - at[v][k]).abs() < (sizes[u][k] + sizes[v][k]) / 2.0 + gap - 1e-9
            };
            if within(0) && within(1) {
                found.push((u, v));
            }
        }
    }
    found
}

fn cleared(start: &[[f64; 2]], sizes: &[[f64; 2]]) -> Points {
    let mut at = start.to_vec();
    assert_eq!(remove_overlaps(&mut at, sizes, &[], 0.0, &|| false), Some(0));
    assert!(at.as_flattened().iter().all(|c| c.is_finite()));
    assert_eq!(overlaps(&at, sizes, 0.0), []);
    at
}

/// The share of the bounding box that the boxes cover.
fn fill(at: &[[f64; 2]], sizes: &[[f64; 2]]) -> f64 {
    let extent = |k: usize| {
        let along = || at.iter().map(|p| p[k]);
        along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
    };
    sizes.iter().map(|s| s[0] * s[1]).sum::<f64>() / (extent(0) * extent(1))
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// Ever denser towards the middle, as the leaves round a hub are.
fn hub(count: usize, radius: f64) -> Points {
    let mut random = Random::new(1);
    let leaf = |_| {
        let (r, angle) = (radius * random.unit(), 7.0 * random.unit());
        [r * angle.cos(), r * angle.sin()]
    };
    (0..count).map(leaf).collect()
}

fn lattice(side: usize, step: f64) -> Points {
    (0..side * side).map(|v| [(v % side) as f64 * step, (v / side) as f64 * step]).collect()
}

#[test]
fn a_star_of_100_000_leaves_is_packed_tightly() {
    let sizes = vec![[54.0, 36.0]; 100_000];
    let fill = fill(&cleared(&hub(100_000, 144.0), &sizes), &sizes);
    assert!(fill > 0.3, "{fill}");
}

#[test]
fn coincident_points_are_packed_tightly() {
    let sizes = vec![[10.0, 10.0]; 5000];
    let fill = fill(&cleared(&vec![[3.0, 4.0]; 5000], &sizes), &sizes);
    assert!(fill > 0.3, "{fill}");
}

#[test]
fn collinear_points_step_aside() {
    for [dx, dy] in [[1.0, 0.0], [0.0, 1.0], [0.7, 0.7]] {
        let start: Points = (0..3000).map(|v| [f64::from(v) * dx, f64::from(v) * dy]).collect();
        let at = cleared(&start, &vec![[10.0, 10.0]; 3000]);
        let furthest = start.iter().zip(&at).map(|(&a, &b)| distance(a, b)).fold(0.0, f64::max);
        assert!(furthest < 300.0, "{furthest}");
    }
}

#[test]
fn mixed_sizes_are_packed_tightly() {
    let size = |v| match v % 500 {
        0 => [400.0, 300.0],
        1..50 => [120.0, 14.0],
        50..60 => [0.0, 0.0],
        _ => [10.0, 10.0],
    };
    let sizes: Points = (0..10_000).map(size).collect();
    let fill = fill(&cleared(&hub(10_000, 500.0), &sizes), &sizes);
    assert!(fill > 0.25, "{fill}");
}

#[test]
fn neighbours_in_a_crowded_mesh_stay_neighbours() {
    let at = cleared(&lattice(100, 3.0), &vec![[10.0, 10.0]; 10_000]);
    let mut lengths: Vec<f64> = (100..10_000).map(|v| distance(at[v], at[v - 100])).collect();
    lengths.sort_by(f64::total_cmp);
    let (median, longest) = (lengths[lengths.len() / 2], lengths[lengths.len() - 1]);
    assert!(median < 16.0 && longest < 60.0, "{median} {longest}");
}

#[test]
fn a_crowd_leaves_distant_nodes_where_they_are() {
    let mut start = lattice(60, 72.0);
    start.extend(hub(200, 20.0));
    let at = cleared(&start, &vec![[20.0, 20.0]; start.len()]);
    assert!((0..3600).all(|v| distance(start[v], [0.0; 2]) < 2000.0 || at[v] == start[v]));
}

#[test]
fn touching_boxes_are_left_alone() {
    let start = lattice(20, 10.0);
    assert_eq!(cleared(&start, &[[10.0, 10.0]; 400]), start);
    assert!(cleared(&[], &[]).is_empty());
}

#[test]
fn nodes_escape_a_solid_block_of_pins() {
    let mut at = lattice(40, 10.0);
    at.extend([[200.0, 200.0]; 50]);
    let sizes = vec![[10.0, 10.0]; at.len()];
    assert_eq!(remove_overlaps(&mut at, &sizes, &[true; 1600], 0.0, &|| false), Some(0));
    assert_eq!(at[..1600], lattice(40, 10.0));
    assert_eq!(overlaps(&at, &sizes, 0.0), []);
}

#[test]
fn cancelling_changes_nothing() {
    let mut at = hub(100, 5.0);
    assert_eq!(remove_overlaps(&mut at, &[[9.0, 9.0]; 100], &[], 0.0, &|| true), None);
    assert_eq!(at, hub(100, 5.0));
}

#[test]
fn any_thread_count_gives_the_same_bits() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| cleared(&hub(6000, 300.0), &vec![[30.0, 12.0]; 6000]))
    };
    assert_eq!(on(1), on(5));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn only_pins_still_overlap(
        nodes in prop::collection::vec(([-9..9, -9..9], [0..7, 0..7], prop::bool::weighted(0.2)), 0..80),
        gap in prop::sample::select(vec![0.0, 2.5]),
    ) {
        let start: Points = nodes.iter().map(|n| n.0.map(f64::from)).collect();
        let sizes: Points = nodes.iter().map(|n| n.1.map(|s| f64::from(s * s))).collect();
        let pinned: Vec<bool> = nodes.iter().map(|n| n.2).collect();
        let mut at = start.clone();
        let count = remove_overlaps(&mut at, &sizes, &pinned, gap, &|| false);
        let left: std::collections::BTreeSet<usize> =
            overlaps(&at, &sizes, gap).into_iter().flat_map(|(u, v)| [u, v]).collect();
        prop_assert!(left.iter().all(|&v| pinned[v]));
        prop_assert_eq!(count, Some(left.len()));
        prop_assert!((0..at.len()).all(|v| !pinned[v] || at[v] == start[v]));
    }
}
