//! The lists and passes, tested exactly by a kernel that counts.

use std::sync::Mutex;

use fmm_solver::distributions::Distribution;
use fmm_solver::engine::{
    Cell, CellTree, Expansions, Interactions, Kernel, NeighbourRule, RadiusRule, Relation, Source,
};
use fmm_solver::{Options, Separation, Solver};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use quadtree::{Bump, Quadtree, Square};

/// Each source has a random 40-bit tag, and an expansion is the sum of the tags that it stands for.
struct Counting {
    tags: Vec<u64>,
    received: Mutex<Vec<u64>>,
}

impl Counting {
    fn sum(&self, cell: &Cell) -> u64 {
        self.tags[cell.points()].iter().sum()
    }
}

impl Kernel for Counting {
    type Coefficient = u64;
    type Task = ();

    fn width(&self) -> usize {
        1
    }
    fn p2m(&self, leaf: &Cell, multipole: &mut [u64]) {
        multipole[0] += self.sum(leaf);
    }
    fn m2m(&self, child: Source<'_, u64>, _: &Cell, multipole: &mut [u64]) {
        multipole[0] += child.1[0];
    }
    fn m2l<'a>(
        &'a self,
        sources: impl Iterator<Item = Source<'a, u64>>,
        _: &Cell,
        local: &mut [u64],
    ) {
        local[0] += sources.map(|source| source.1[0]).sum::<u64>();
    }
    fn p2l(&self, source: Source<'_, u64>, _: &Cell, local: &mut [u64]) {
        local[0] += self.sum(source.0);
    }
    fn l2l(&self, parent: (&Cell, &[u64]), _: &Cell, local: &mut [u64]) {
        local[0] += parent.1[0];
    }
    fn begin(&self) {}
    fn evaluate<'a>(
        &'a self,
        (): &mut (),
        leaf: &Cell,
        local: &[u64],
        far: impl Iterator<Item = Source<'a, u64>>,
        near: impl Iterator<Item = Source<'a, u64>>,
    ) {
        let total = local[0]
            + far
                .map(|source| source.1[0])
                .chain(near.map(|source| self.sum(source.0)))
                .sum::<u64>();
        self.received.lock().unwrap()[leaf.points()].iter_mut().for_each(|sum| *sum += total);
    }
    fn end(&self, (): &mut ()) {}
}

fn cells(points: &[[f64; 2]], capacity: usize) -> (CellTree, Vec<Square>) {
    let arena = Bump::new();
    let quadtree = Quadtree::build(&arena, points, &quadtree::Options::new(capacity)).unwrap();
    let (mut tree, mut nodes) = (CellTree::default(), Vec::new());
    tree.copy_shape(&quadtree, 1, &mut nodes);
    tree.fit(&quadtree.order().iter().map(|&index| points[index as usize]).collect::<Vec<_>>());
    (tree, nodes.iter().map(|&node| quadtree.nodes()[node as usize].small_cell()).collect())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn each_target_receives_each_source_once(
        kinds in [prop::sample::select(&Distribution::ALL[..]), prop::sample::select(&Distribution::ALL[..])],
        counts in [1..1500usize, 1..1500usize],
        capacity in 1..40usize,
        (same, by_radius) in any::<(bool, bool)>(),
        seed: u64,
    ) {
        let mut random = fastrand::Rng::with_seed(seed);
        let source_points = kinds[0].points(counts[0], || random.f64());
        let target_points = if same { source_points.clone() } else { kinds[1].points(counts[1], || random.f64()) };
        let (sources, targets) = (cells(&source_points, capacity), cells(&target_points, capacity));
        let mut interactions = Interactions::default();
        if by_radius {
            interactions.rebuild(&targets.0, &sources.0, &RadiusRule::new(0.6, 4));
        } else {
            interactions.rebuild(&targets.0, &sources.0, &NeighbourRule::new(&targets.1, &sources.1));
        }

        let tags = source_points.iter().map(|_| random.u64(..1 << 40)).collect();
        let kernel = Counting { tags, received: Mutex::new(vec![0; target_points.len()]) };
        let mut expansions = Expansions::default();
        expansions.upward(&kernel, &sources.0);
        expansions.downward(&kernel, &targets.0, &sources.0, &interactions);
        let all: u64 = kernel.tags.iter().sum();
        prop_assert!(kernel.received.into_inner().unwrap().iter().all(|&sum| sum == all));
    }
}

#[test]
fn an_inner_cell_of_a_full_grid_has_27_far_and_9_near_cells() {
    let points: Vec<_> =
        (0..64 * 64).map(|i| [f64::from(i % 64) + 0.5, f64::from(i / 64) + 0.5]).collect();
    let (tree, squares) = cells(&points, 16);
    let mut interactions = Interactions::default();
    interactions.rebuild(&tree, &tree, &NeighbourRule::new(&squares, &squares));
    let cell = squares.iter().position(|square| square.centre() == [26.0, 30.0]).unwrap() as u32;
    let sizes = [Relation::M2L, Relation::P2P, Relation::M2P, Relation::P2L]
        .map(|r| interactions.list(cell, r).len());
    assert_eq!(sizes, [27, 9, 0, 0]);
}

/// Lemma 3.11. A leaf of a quadtree holds a quarter to all of its capacity, so sizes that are a
/// power of four apart compare like with like.
#[test]
fn the_sets_of_the_neighbour_rule_grow_linearly() {
    use Relation::{M2L, M2P, P2L, P2P, SplitTarget};
    for distribution in Distribution::ALL {
        let [small, large] = [16_000, 256_000].map(|count| {
            let mut options = Options::with_terms(4);
            (options.separation, options.leaf_capacity) = (Separation::Neighbour, Some(25));
            let (mut solver, mut random) =
                (Solver::new(&options).unwrap(), fastrand::Rng::with_seed(1));
            solver.set_points(&distribution.points(count, || random.f64())).unwrap();
            let sizes = [M2L, P2L, M2P, P2P, SplitTarget]
                .map(|relation| solver.interactions().count(relation));
            sizes.iter().sum::<usize>() as f64 / count as f64
        });
        assert!(
            large < 1.3 * small && large < 6.0,
            "{distribution:?}: {small} then {large} a point"
        );
    }
}
