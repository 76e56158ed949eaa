//! The definition of the reduced bucket quadtree, checked on each construction.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use quadtree::{BuildError, Bump, Construction, Node, Options, Quadtree, Square};

fn build<'a>(
    arena: &'a Bump,
    points: &[[f64; 2]],
    capacity: usize,
    method: Construction,
) -> Quadtree<'a> {
    let mut options = Options::new(capacity);
    options.construction = method;
    Quadtree::build(arena, points, &options).unwrap()
}

fn covers(cell: Square, point: [f64; 2]) -> bool {
    // The rounded centre is off by up to half a side where the side is the spacing of floats.
    let slack =
        |axis: usize| if cell.side() <= point[axis].abs() * f64::EPSILON { 1.0 } else { 0.5 };
    (0..2).all(|axis| (point[axis] - cell.centre()[axis]).abs() <= cell.side() * slack(axis))
}

fn check_invariants(tree: Quadtree<'_>, points: &[[f64; 2]], capacity: usize) {
    let mut order = tree.order().to_vec();
    order.sort_unstable();
    assert!(order.into_iter().eq(0..points.len() as u32));
    assert!(tree.nodes().len() <= (2 * points.len()).max(1));
    // Each node's points are known by the corners of their box, which keeps deep trees quick.
    let mut corners = vec![[[0.0; 2]; 2]; tree.nodes().len()];
    for (index, node) in tree.nodes().iter().enumerate().rev() {
        let own: Vec<_> = match node.is_leaf() {
            true => tree.points(node).iter().map(|&index| points[index as usize]).collect(),
            false => corners[node.child_range()].concat(),
        };
        corners[index] = [f64::min, f64::max].map(|extreme| {
            [0, 1].map(|axis| own.iter().map(|point| point[axis]).reduce(extreme).unwrap_or(0.0))
        });
        let (small, large) = (node.small_cell(), tree.large_cell(node));
        assert!(own.iter().all(|&point| covers(small, point) && covers(large, point)));
        let coincident = own.iter().all(|&point| point == own[0]);
        assert_eq!(small.side() == 0.0, coincident);
        assert_eq!(node.is_leaf(), node.range().len() <= capacity || coincident);
        let children = tree.children(node);
        if let [first, .., last] = children {
            assert_eq!(first.range().start..last.range().end, node.range());
            assert!(children.windows(2).all(|pair| pair[0].range().end == pair[1].range().start));
            for (rank, child) in children.iter().enumerate() {
                assert_eq!(tree.large_cell(child).side(), small.side() / 2.0);
                assert!(
                    children[..rank]
                        .iter()
                        .all(|other| tree.large_cell(other) != tree.large_cell(child))
                );
            }
        } else {
            assert!(children.is_empty());
        }
    }
}

/// Cells and point sets in depth-first order.
fn outline(tree: Quadtree<'_>) -> Vec<(Square, Vec<u32>)> {
    let (mut lines, mut stack): (_, Vec<&Node>) = (Vec::new(), vec![tree.root()]);
    while let Some(node) = stack.pop() {
        let mut points = if node.is_leaf() { tree.points(node).to_vec() } else { Vec::new() };
        points.sort_unstable();
        lines.push((node.small_cell(), points));
        stack.extend(tree.children(node));
    }
    lines
}

fn check_all_methods(points: &[[f64; 2]], capacity: usize) {
    let arena = Bump::new();
    let trees = [Construction::SortedLists, Construction::Morton, Construction::Hybrid]
        .map(|m| build(&arena, points, capacity, m));
    for tree in trees {
        check_invariants(tree, points, capacity);
        assert_eq!(outline(tree), outline(trees[0]));
    }
}

fn coordinate() -> impl Strategy<Value = f64> {
    prop_oneof![
        0.0..1.0,
        (-3..4).prop_map(f64::from),
        Just(-0.0),
        (0..9).prop_map(|steps| 1e9 + f64::from(steps) * 1.2e-7),
        (-1.0..1.0, -250..250).prop_map(|(fraction, exponent)| fraction * 10f64.powi(exponent)),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn all_methods_build_the_defined_tree(points in prop::collection::vec([coordinate(), coordinate()], 0..200), capacity in 1..9usize) {
        check_all_methods(&points, capacity);
    }
}

#[test]
fn a_line_that_halves_through_the_range_of_floats_builds_alike() {
    let halving = (0..1800).map(|step| [0.75 * 2f64.powi(900 - step); 2]);
    let crowd = (0..80_000).map(|i| [1e-275 * f64::from(i % 283), 1e-275 * f64::from(i / 283)]);
    check_all_methods(&halving.chain(crowd).collect::<Vec<_>>(), 25);
}

#[test]
fn clumps_of_every_width_build_alike() {
    let in_clump = |i: i32| {
        let (clump, place) = (f64::from(i % 40), f64::from(i));
        [clump.sin() + 0.5f64.powi(i % 40) * place.sin(), 0.5f64.powi(i % 40) * (1.7 * place).cos()]
    };
    check_all_methods(&(0..40_000).map(in_clump).collect::<Vec<_>>(), 8);
}

#[test]
fn coincident_points_share_one_leaf() {
    let mut points = vec![[0.3, -0.7]; 100_000];
    points.push([5.0, 5.0]);
    assert_eq!(build(&Bump::new(), &points, 4, Construction::Hybrid).nodes().len(), 3);
}

#[test]
fn a_reset_arena_stops_growing() {
    let points: Vec<_> = (0..5000).map(f64::from).map(|i| [i.sin(), (1.7 * i).cos()]).collect();
    let mut arena = Bump::new();
    let sizes = [(); 5].map(|()| {
        arena.reset();
        build(&arena, &points, 8, Construction::Hybrid);
        arena.allocated_bytes()
    });
    assert_eq!(sizes[3], sizes[4]);
}

#[test]
fn squares_touch_at_borders_and_corners_only() {
    let arena = Bump::new();
    let unit = |x: f64, y: f64| {
        build(&arena, &[[x + 0.1, y + 0.1], [x + 0.9, y + 0.9]], 2, Construction::Hybrid)
            .root()
            .small_cell()
    };
    for x in -3..3 {
        for y in -3..3 {
            assert_eq!(
                unit(-1.0, 0.0).touches(&unit(x.into(), y.into())),
                (-2..=0).contains(&x) && (-1..=1).contains(&y)
            );
        }
    }
}

#[test]
fn a_bad_point_is_named() {
    for bad in [f64::NAN, f64::INFINITY, -1e301] {
        let result =
            Quadtree::build(&Bump::new(), &[[0.0, 0.0], [1.0, bad]], &Options::new(1)).map(|_| ());
        assert_eq!(result, Err(BuildError::BadPoint(1)));
    }
}
