//! Each operator against direct summation, and each vector form against its reference.

use fmm_core::{
    Charges, Complex, Disc, InstructionSet, NearField, Operators, Precision, Value, Values, scalar,
};
use num_traits::Float;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Written apart from the crate's own P2P.
fn direct(points: &[[f64; 2]], charges: &[f64], [x, y]: [f64; 2]) -> [f64; 3] {
    let mut sum = [0.0; 3];
    for (point, charge) in points.iter().zip(charges).filter(|(point, _)| **point != [x, y]) {
        let (dx, dy) = (x - point[0], y - point[1]);
        let d = dx.hypot(dy);
        sum =
            [sum[0] + charge * dx / d / d, sum[1] + charge * dy / d / d, sum[2] + charge * d.ln()];
    }
    sum
}

fn distance(a: [f64; 3], b: [f64; 3]) -> f64 {
    (0..3).map(|i| (a[i] - b[i]).abs()).sum()
}

/// Every route from charges in the unit square to a point near (4, 3).
fn scalar_routes<T: Float>(
    points: &[[f64; 2]],
    charges: &[f64],
    target: [f64; 2],
    terms: usize,
) -> [[f64; 3]; 4] {
    let cast = |value: f64| T::from(value).unwrap();
    let disc = |x, y, radius| Disc { centre: [cast(x), cast(y)], radius: cast(radius) };
    let (leaf, parent, far, inner) =
        (disc(0.5, 0.5, 0.71), disc(0.7, 0.3, 1.0), disc(4.2, 3.3, 1.0), disc(4.0, 3.0, 0.4));
    let points: Vec<_> = points.iter().map(|point| point.map(cast)).collect();
    let charges: Vec<_> = charges.iter().copied().map(cast).collect();
    let (sources, target) = (Charges { points: &points, charges: &charges }, target.map(cast));
    let [mut m, mut shifted, mut l, mut inherited, mut from_points] =
        std::array::from_fn(|_| vec![Complex::from(T::zero()); terms + 1]);
    scalar::p2m(sources, leaf, &mut m);
    scalar::m2m(leaf, &m, parent, &mut shifted);
    scalar::m2l(parent, &shifted, far, &mut l);
    scalar::l2l(far, &l, inner, &mut inherited);
    scalar::p2l(sources, far, &mut from_points);
    [
        scalar::p2p(sources, target),
        scalar::m2p(leaf, &m, target),
        scalar::l2p(inner, &inherited, target),
        scalar::l2p(far, &from_points, target),
    ]
    .map(|Value { field, potential }| {
        [field[0], field[1], potential].map(|value| value.to_f64().unwrap())
    })
}

fn evaluated(count: usize, add: impl FnOnce(&mut Values<'_>)) -> Vec<[f64; 3]> {
    let (mut fields, mut potentials) = (vec![[0.0; 2]; count], vec![0.0; count]);
    add(&mut Values { fields: &mut fields, potentials: Some(&mut potentials) });
    fields
        .iter()
        .zip(potentials)
        .map(|(field, potential)| [field[0], field[1], potential])
        .collect()
}

fn vector_routes(
    set: InstructionSet,
    sources: Charges<'_>,
    targets: &[[f64; 2]],
    terms: usize,
) -> [Vec<[f64; 3]>; 4] {
    let disc = |x, y, radius| Disc { centre: [x, y], radius };
    let (leaf, parent, far, inner) =
        (disc(0.5, 0.5, 0.71), disc(0.7, 0.3, 1.0), disc(4.2, 3.3, 1.0), disc(4.0, 3.0, 0.4));
    let operators = Operators::new(set);
    let [mut m, mut shifted, mut l, mut inherited, mut from_points] =
        std::array::from_fn(|_| vec![Complex::ZERO; terms + 1]);
    operators.p2m(sources, leaf, &mut m);
    operators.m2m(leaf, &m, parent, &mut shifted);
    let eleventh: Vec<_> = shifted.iter().map(|m| m / 11.0).collect();
    operators.m2l(&[(parent, &eleventh[..]); 11], far, &mut l, true);
    operators.l2l(far, &l, inner, &mut inherited);
    operators.p2l(sources, far, &mut from_points, true);
    [
        evaluated(targets.len(), |v| {
            NearField::new(Precision::Double, set).p2p(targets, None, [sources], v)
        }),
        evaluated(targets.len(), |v| operators.m2p(leaf, &m, targets, v)),
        evaluated(targets.len(), |v| operators.l2p(inner, &inherited, targets, v)),
        evaluated(targets.len(), |v| operators.l2p(far, &from_points, targets, v)),
    ]
}

fn cloud(most: usize) -> impl Strategy<Value = (Vec<[f64; 2]>, Vec<f64>)> {
    prop::collection::vec(([0.0..1.0, 0.0..1.0], -1.0..1.0), 1..most)
        .prop_map(|all| all.into_iter().unzip())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn scalar_operators_converge_to_the_direct_sum((points, charges) in cloud(40), target in [3.8..4.2, 2.8..3.2]) {
        let exact = direct(&points, &charges, target);
        let scale: f64 = charges.iter().map(|q| q.abs()).sum();
        for (terms, bound) in [(4, 2e-3), (12, 1e-7), (30, 1e-14)] {
            for value in scalar_routes::<f64>(&points, &charges, target, terms) {
                prop_assert!(distance(value, exact) < bound * scale, "{terms} terms");
            }
        }
        for value in scalar_routes::<f32>(&points, &charges, target, 12) {
            prop_assert!(distance(value, exact) < 3e-6 * scale);
        }
    }

    #[test]
    fn vector_operators_match_the_reference_on_every_instruction_set(
        (points, charges) in cloud(70),
        targets in prop::collection::vec([3.8..4.2, 2.8..3.2], 1..20),
        terms in 1..=60usize,
    ) {
        let sources = Charges { points: &points, charges: &charges };
        let routes = vector_routes(InstructionSet::default(), sources, &targets, terms);
        for set in InstructionSet::available() {
            let found = vector_routes(set, sources, &targets, terms);
            for (index, &target) in targets.iter().enumerate() {
                for (route, reference) in found.iter().zip(scalar_routes::<f64>(&points, &charges, target, terms)) {
                    prop_assert!(distance(route[index], reference) < 1e-12, "{set:?}");
                }
            }
            prop_assert!(!set.fuses() || found == routes, "{set:?}");
        }
    }

    #[test]
    fn single_precision_holds_for_close_pairs_far_from_the_origin(
        (points, charges) in cloud(1000),
        own in 1..60usize,
        gap in prop::sample::select(vec![0.0, 1e-12, 1e-6, 1e-2]),
        unit in prop::sample::select(vec![1e-60, 1.0, 1e60]),
    ) {
        let mut points: Vec<_> = points.iter().map(|p| [(p[0] + 100.0) * unit, p[1] * unit]).collect();
        let (own, last) = (own.min(points.len()), points.len() - 1);
        points[last] = [points[0][0], points[0][1] + gap * unit];
        let others = Charges { points: &points[own..], charges: &charges[own..] };
        let run = |set| evaluated(own, |v| NearField::new(Precision::Single, set).p2p(&points[..own], Some(&charges[..own]), [others], v));
        let fastest = run(InstructionSet::default());
        for set in InstructionSet::available() {
            let values = run(set);
            for (value, &point) in values.iter().zip(&points) {
                let exact = direct(&points, &charges, point);
                let apart = points.iter().filter(|&&other| other != point);
                let scale: f64 = apart.map(|other| 1.0 / (other[0] - point[0]).hypot(other[1] - point[1])).sum();
                prop_assert!((value[0] - exact[0]).hypot(value[1] - exact[1]) <= 2e-6 * scale, "{set:?}");
                prop_assert!((value[2] - exact[2]).abs() < 1e-6 * points.len() as f64, "{set:?}");
            }
            prop_assert!(!set.fuses() || values == fastest, "{set:?}");
        }
    }

    #[test]
    fn single_precision_holds_for_each_pair_at_any_distance(
        (targets, _) in cloud(40),
        source in [0.0..1.0, 0.0..1.0],
        exponent in -8..=60,
    ) {
        let source = [0, 1].map(|axis| targets[0][axis] + source[axis] * 4f64.powi(exponent));
        let sources = Charges { points: &[source], charges: &[1.0] };
        let values = evaluated(targets.len(), |v| NearField::new(Precision::Single, InstructionSet::default()).p2p(&targets, None, [sources], v));
        for (value, &target) in values.iter().zip(&targets) {
            let exact = direct(&[source], &[1.0], target);
            prop_assert!((value[0] - exact[0]).hypot(value[1] - exact[1]) <= 2e-6 * exact[0].hypot(exact[1]));
        }
    }
}

#[test]
fn discs_of_radius_zero_are_exact() {
    let (source, target) =
        (Disc { centre: [1e-30, 0.0], radius: 0.0 }, Disc { centre: [0.0, 3e40], radius: 0.0 });
    let operators = Operators::default();
    let (mut multipole, mut local) = ([Complex::ZERO; 5], [Complex::ZERO; 5]);
    operators.p2m(Charges { points: &[source.centre], charges: &[2.0] }, source, &mut multipole);
    operators.m2l(&[(source, &multipole)], target, &mut local, true);
    let value = evaluated(1, |values| operators.l2p(target, &local, &[target.centre], values))[0];
    assert!((value[1] * 1.5e40 - 1.0).abs() < 1e-14 && (value[2] - 2.0 * 3e40.ln()).abs() < 1e-12);
}
