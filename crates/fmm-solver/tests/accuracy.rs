//! The solver against direct summation.

use fmm_core::Charges;
use fmm_solver::distributions::{Distribution, direct, relative_error};
use fmm_solver::engine::Settings;
use fmm_solver::{Construction, Error, Input, InstructionSet, Options, Separation, Solver};

fn sample(distribution: Distribution, count: usize, signed: bool) -> (Vec<[f64; 2]>, Vec<f64>) {
    let mut random = fastrand::Rng::with_seed(count as u64);
    let points = distribution.points(count, || random.f64());
    (points, (0..count).map(|_| if signed { 2.0 * random.f64() - 1.0 } else { 1.0 }).collect())
}

fn solve(
    options: &Options,
    sources: Charges<'_>,
    targets: Option<&[[f64; 2]]>,
) -> (Vec<[f64; 2]>, Vec<f64>) {
    let mut solver = Solver::new(options).unwrap();
    match targets {
        Some(targets) => solver.set_sources_and_targets(sources.points, targets).unwrap(),
        None => solver.set_points(sources.points).unwrap(),
    }
    let count = targets.unwrap_or(sources.points).len();
    let (mut fields, mut potentials) = (vec![[f64::NAN; 2]; count], vec![f64::NAN; count]);
    solver.fields_and_potentials(sources.charges, &mut fields, &mut potentials).unwrap();
    let mut alone = vec![[f64::NAN; 2]; count];
    solver.fields(sources.charges, &mut alone).unwrap();
    assert_eq!(fields, alone);
    (fields, potentials)
}

fn sweep(sources: Charges<'_>, targets: Option<&[[f64; 2]]>, case: &str) {
    let exact = direct(sources, targets.unwrap_or(sources.points));
    let total: f64 = sources.charges.iter().map(|charge| charge.abs()).sum();
    for separation in [Separation::Radius, Separation::Neighbour] {
        for exponent in 2..=12 {
            let tolerance = 1.0 / 10f64.powi(exponent);
            let mut options = Options::with_tolerance(tolerance);
            options.separation = separation;
            let (fields, potentials) = solve(&options, sources, targets);
            let error = relative_error(&fields, exact.iter().map(|value| value.field));
            assert!(
                error <= tolerance,
                "{case}, {separation:?}: field error {error:e} at {tolerance:e}"
            );
            for (potential, exact) in potentials.iter().zip(&exact) {
                assert!(
                    (potential - exact.potential).abs()
                        <= tolerance * (total + exact.potential.abs()),
                    "{case}: potential at {tolerance:e}"
                );
            }
        }
    }
}

#[test]
fn every_tolerance_holds_on_every_distribution() {
    for distribution in Distribution::ALL {
        for (count, signed) in [(100, true), (3000, false), (4000, true)] {
            let (points, charges) = sample(distribution, count, signed);
            sweep(
                Charges { points: &points, charges: &charges },
                None,
                &format!("{distribution:?} {count}"),
            );
        }
    }
}

#[test]
fn every_tolerance_holds_on_a_lattice_of_whole_charges() {
    let mut random = fastrand::Rng::with_seed(5);
    for side in [20, 45] {
        let points: Vec<_> =
            (0..side * side).map(|i| [i % side, i / side].map(f64::from)).collect();
        let charges: Vec<_> = points.iter().map(|_| f64::from(random.i32(-5..=5))).collect();
        sweep(Charges { points: &points, charges: &charges }, None, &format!("lattice {side}"));
    }
}

#[test]
fn every_tolerance_holds_for_one_charge_among_tracers() {
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let centres = [(); 6].map(|()| [random.f64(), random.f64()]);
        let mut points = vec![[random.f64(), random.f64()]];
        points.extend((0..600).map(|i| centres[i % 6].map(|value| value + 1e-4 * random.f64())));
        let charges: Vec<_> = (0..points.len()).map(|i| f64::from(i == 0)).collect();
        sweep(Charges { points: &points, charges: &charges }, None, &format!("seed {seed}"));
    }
}

#[test]
fn a_third_of_the_points_charged_take_the_terms_of_separate_targets() {
    let options = Options::with_tolerance(1e-8);
    let terms = |charges: &[f64]| {
        Settings::new(&options).unwrap().for_charges(&options, charges).unwrap().terms
    };
    assert_eq!(terms(&[1.0, 0.0, 0.0]), Settings::for_separate_targets(&options).unwrap().terms);
    assert!(terms(&sample(Distribution::Uniform, 1000, true).1) < terms(&[1.0, 0.0, 0.0]));
    for count in [150, 450, 950] {
        let points = sample(Distribution::QuasiConverging, count, false).0;
        let charges: Vec<_> = (0..count).map(|i| f64::from(i < count / 3)).collect();
        sweep(Charges { points: &points, charges: &charges }, None, &format!("{count} on a line"));
    }
}

#[test]
fn huge_charges_at_tiny_distances_do_not_overflow() {
    let sources = Charges { points: &[[0.0, 0.0], [1e-140, 0.0]], charges: &[1e150, 1e150] };
    for tolerance in [1e-3, 1e-10] {
        let (fields, potentials) = solve(&Options::with_tolerance(tolerance), sources, None);
        assert!((fields[1][0] / 1e290 - 1.0).abs() < tolerance, "{fields:?}");
        assert!((potentials[1] / (1e150 * 1e-140f64.ln()) - 1.0).abs() < tolerance);
    }
}

#[test]
fn every_tolerance_holds_at_separate_targets() {
    let (points, charges) = sample(Distribution::Nested, 3000, true);
    for distribution in Distribution::ALL {
        let mut targets = sample(distribution, 700, false).0;
        if distribution == Distribution::Uniform {
            targets.extend(&points[..50]);
        }
        sweep(
            Charges { points: &points, charges: &charges },
            Some(&targets),
            &format!("{distribution:?}"),
        );
    }
}

#[test]
fn four_terms_are_within_a_hundredth() {
    for distribution in [Distribution::Uniform, Distribution::Nested] {
        let (points, charges) = sample(distribution, 5000, false);
        let sources = Charges { points: &points, charges: &charges };
        let exact = direct(sources, &points);
        for (separation, leaf_capacity) in
            [(Separation::Radius, None), (Separation::Neighbour, Some(25))]
        {
            let mut options = Options::with_terms(4);
            (options.separation, options.leaf_capacity) = (separation, leaf_capacity);
            assert!(
                relative_error(
                    &solve(&options, sources, None).0,
                    exact.iter().map(|value| value.field)
                ) < 1e-2
            );
        }
    }
}

#[test]
fn coincident_points_exert_nothing_on_each_other() {
    let points: Vec<_> = (0..400_000).map(|i| [f64::from(i % 2), 7.0]).collect();
    let (fields, potentials) =
        solve(&Options::default(), Charges { points: &points, charges: &vec![1.0; 400_000] }, None);
    for ((point, field), potential) in points.iter().zip(fields).zip(potentials) {
        assert_eq!((field, potential), ([(2.0 * point[0] - 1.0) * 200_000.0, 0.0], 0.0));
    }
}

#[test]
fn no_sources_or_no_targets_are_no_error() {
    let one = Charges { points: &[[1.0, 2.0]], charges: &[3.0] };
    assert_eq!(solve(&Options::default(), Charges::default(), None), (vec![], vec![]));
    assert_eq!(solve(&Options::default(), one, Some(&[])), (vec![], vec![]));
    assert_eq!(solve(&Options::default(), one, None), (vec![[0.0; 2]], vec![0.0]));
    assert_eq!(
        solve(&Options::default(), Charges::default(), Some(one.points)),
        (vec![[0.0; 2]], vec![0.0])
    );
}

#[test]
fn threads_and_instruction_sets_give_the_same_bits() {
    let (points, charges) = sample(Distribution::Nested, 6000, true);
    let sources = Charges { points: &points, charges: &charges };
    for mut options in [Options::with_tolerance(1e-3), Options::with_tolerance(1e-7)] {
        let expected = solve(&options, sources, None);
        for (instructions, threads) in
            InstructionSet::available().filter(|set| set.fuses()).zip([1, 3, 8].into_iter().cycle())
        {
            options.instructions = instructions;
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            assert!(
                pool.install(|| solve(&options, sources, None)) == expected,
                "{instructions:?}"
            );
        }
    }
}

/// A busy pool nests the work of several callers on one stack of 2 MB.
#[test]
fn a_call_takes_little_stack() {
    let (points, charges) = sample(Distribution::Uniform, 200_000, true);
    let sources = Charges { points: &points, charges: &charges };
    let options = Options::with_tolerance(1e-3);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(400_000).build().unwrap();
    assert!(pool.install(|| solve(&options, sources, None)) == solve(&options, sources, None));
}

#[test]
fn a_repeated_call_allocates_nothing() {
    // On a pool of one, all work happens on the thread whose allocations are counted.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    for (distribution, construction) in [
        (Distribution::Nested, Construction::Hybrid),
        (Distribution::Uniform, Construction::SortedLists),
    ] {
        let (points, charges) = sample(distribution, 40_000, true);
        let (mut fields, mut potentials) = (vec![[0.0; 2]; points.len()], vec![0.0; points.len()]);
        let mut options = Options::with_tolerance(1e-3);
        options.construction = construction;
        let mut solver = Solver::new(&options).unwrap();
        let counts = pool.install(|| {
            [(); 2].map(|()| {
                allocation_counter::measure(|| {
                    solver.set_points(&points).unwrap();
                    solver.fields_and_potentials(&charges, &mut fields, &mut potentials).unwrap();
                })
                .count_total
            })
        });
        assert!(counts[0] > 0 && counts[1] == 0, "{counts:?}");
    }
}

#[test]
fn errors_name_the_index() {
    assert_eq!(
        Solver::new(&Options::with_tolerance(1e-13)).unwrap_err(),
        Error::BadTolerance(1e-13)
    );
    assert_eq!(Solver::new(&Options::with_terms(0)).unwrap_err(), Error::BadTerms(0));
    let mut solver = Solver::new(&Options::default()).unwrap();
    let (good, bad) = ([[0.0, 0.0], [1.0, 0.0]], [[0.0, 0.0], [1.0, f64::NAN]]);
    solver.set_points(&good).unwrap();
    assert_eq!(solver.set_points(&bad), Err(Error::BadValue { input: Input::Sources, index: 1 }));
    assert_eq!(
        solver.set_sources_and_targets(&good, &bad),
        Err(Error::BadValue { input: Input::Targets, index: 1 })
    );
    let fields = &mut [[0.0; 2]; 2];
    assert_eq!(
        solver.fields(&[f64::INFINITY, 1.0], fields),
        Err(Error::BadValue { input: Input::Charges, index: 0 })
    );
    let short = solver.fields(&[1.0], fields).unwrap_err();
    assert_eq!(short.to_string(), "there are 1 charges for 2 points, so index 1 has no partner");
    assert_eq!(solver.fields(&[1.0, 1.0], fields), Ok(()));
    assert_eq!(fields[1], [1.0, 0.0]);
}
