//! The tree's field, against a sum over all pairs in `f64`.

use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;

use super::*;

const UNIT: f32 = 3.0;
const CORE: f32 = 0.12;

fn tree(count: usize, opening: f32) -> ShortRange {
    ShortRange::new(Kernel { core: CORE, opening }, count, InstructionSet::default())
}

struct Cloud {
    count: usize,
    positions: Vec<Point>,
    charges: Vec<f32>,
}

impl Cloud {
    /// Clumps of about one node to the square unit, with charges from 0.5 to 2.5.
    fn new(count: usize, clumps: usize, seed: u64) -> Self {
        let mut random = Random::new(seed);
        let side = f64::from(UNIT) * ((count / clumps) as f64).sqrt();
        let mut point = |side: f64| Vec2::new(random.unit(), random.unit()) * side;
        let corners: Vec<_> = (0..clumps).map(|_| point(side * clumps as f64)).collect();
        let mut positions: Vec<Point> =
            (0..count).map(|node| (corners[node % clumps] + point(side)).narrow().into()).collect();
        let mut charges: Vec<f32> = (0..count).map(|_| 0.5 + 2.0 * random.unit() as f32).collect();
        positions.resize(count.next_multiple_of(LANES), positions[0]);
        charges.resize(positions.len(), 0.0);
        Self { count, positions, charges }
    }

    fn bodies(&self) -> Bodies<'_> {
        Bodies { positions: &self.positions, charges: &self.charges, unit: UNIT }
    }

    /// The field at each node, and the two tallies.
    fn direct(&self) -> (Vec<Vec2>, [f64; 2]) {
        let at = |node: usize| Vec2::from(self.positions[node]).widen() / f64::from(UNIT);
        let (mut fields, mut tallies) = (vec![Vec2::default(); self.count], [0.0; 2]);
        for (node, field) in fields.iter_mut().enumerate() {
            for other in 0..self.count {
                let offset = at(node) - at(other);
                let square = offset.square() + f64::from(SOFTENING);
                let rate = f64::from(self.charges[other]) * (1.0 + f64::from(CORE) / square)
                    / (1.0 + square).powi(2);
                *field += offset * rate;
                let half = f64::from(self.charges[node]) / 2.0;
                tallies[0] += half * rate * square;
                tallies[1] += half * f64::from(self.charges[other]) / (1.0 + square);
            }
        }
        (fields, tallies)
    }

    /// The root mean square error, over that of the field.
    fn error(&self, tree: &ShortRange) -> f64 {
        let mut found = vec![[[0.0; 2]; LANES]; self.positions.len() / LANES];
        tree.read(0, &mut found);
        let (mut wrong, mut whole) = (0.0, 0.0);
        for (&found, exact) in found.as_flattened().iter().zip(self.direct().0) {
            wrong += (Vec2::from(found).widen() - exact).square();
            whole += exact.square();
        }
        (wrong / whole).sqrt()
    }
}

#[test]
fn the_error_falls_with_the_opening() {
    // Sizes about a leaf and a group, and ones whose last leaf and last group are short.
    for (count, clumps) in [(3, 1), (16, 1), (17, 2), (256, 1), (257, 3), (1500, 1), (2065, 7)] {
        let cloud = Cloud::new(count, clumps, count as u64);
        for (opening, most) in [(0.0, 1e-4), (0.1, 0.005), (0.3, 0.03), (0.8, 0.15)] {
            let mut tree = tree(count, opening);
            let exact = cloud.direct().1;
            let virial = tree.update_all(cloud.bodies(), Tally::Virial) / exact[0];
            let closeness = tree.update_all(cloud.bodies(), Tally::Closeness) / exact[1];
            let errors = [cloud.error(&tree), (virial - 1.0).abs(), (closeness - 1.0).abs()];
            assert!(errors.iter().all(|&e| e < most), "{count} at {opening}: {errors:?}");
        }
    }
}

#[test]
fn the_near_field_follows_small_moves_and_the_tree_large_ones() {
    let (mut cloud, mut random) = (Cloud::new(1200, 2, 1), Random::new(2));
    let mut tree = tree(cloud.count, 0.8);
    tree.update_all(cloud.bodies(), Tally::Virial);
    for value in cloud.positions.as_flattened_mut() {
        *value += 0.3 * UNIT * random.signed() as f32;
    }
    assert!(cloud.error(&tree) > 0.5);
    tree.update_near(cloud.bodies());
    assert!(cloud.error(&tree) < 0.12, "{}", cloud.error(&tree));

    random.shuffle(&mut cloud.positions[..cloud.count]);
    tree.update_all(cloud.bodies(), Tally::Virial);
    assert!(cloud.error(&tree) < 0.12, "{}", cloud.error(&tree));
}
