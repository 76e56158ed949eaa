//! The solver on each tiling against direct summation.

use fmm_core::Charges;
use fmm_solver::Input;
use fmm_solver::distributions::{Distribution, direct, relative_error};
use fmm_tilings::{Error, Hexagons, Options, Solver, TILINGS, Tiling};

type Points = Vec<[f64; 2]>;

fn draw(distribution: Distribution, count: usize) -> Points {
    let mut random = fastrand::Rng::with_seed(count as u64);
    distribution.points(count, || random.f64())
}

fn signed(count: usize) -> Vec<f64> {
    draw(Distribution::Uniform, count + 1)[1..].iter().map(|[x, y]| x - y).collect()
}

/// Point sets that strain the tree.
fn awkward(count: usize) -> [(&'static str, Points); 7] {
    let uniform = draw(Distribution::Uniform, count);
    let map = |f: &dyn Fn(usize, f64, f64) -> [f64; 2]| {
        uniform.iter().enumerate().map(|(i, &[x, y])| f(i, x, y)).collect()
    };
    let spiral = |i: usize, x: f64, y: f64| {
        let scale = 0.5f64.powi(if i.is_multiple_of(2) { (i % 600) as i32 / 2 } else { 310 });
        [(x - 0.4) * scale, (y - 0.7) * scale]
    };
    [
        ("outlier", map(&|i, x, y| if i == 0 { [1e150, -1e150] } else { [x, y] })),
        ("300 levels", map(&spiral)),
        ("piles", map(&|i, x, y| if i % 3 == 0 { [x, y] } else { [(i % 3) as f64 / 4.0, 0.5] })),
        ("lattice", map(&|_, x, y| [(x * 4.0).round(), (y * 4.0).round()])),
        ("adjacent floats", map(&|_, x, y| [1e15 + 3.0 * x, 1e15 + 3.0 * y])),
        ("thin line", map(&|_, _, y| [1e9, 1e-30 * y])),
        (
            "across the last tiles",
            map(&|i, x, y| if i < 2 { [x, y] } else { [x * 4e-6, y * 4e-6] }),
        ),
    ]
}

fn place(solver: &mut Solver, sources: &[[f64; 2]], targets: Option<&[[f64; 2]]>) {
    match targets {
        Some(targets) => solver.set_sources_and_targets(sources, targets).unwrap(),
        None => solver.set_points(sources).unwrap(),
    }
}

fn solve(
    tiling: &'static dyn Tiling,
    options: Options,
    sources: Charges<'_>,
    targets: Option<&[[f64; 2]]>,
) -> (Points, Vec<f64>) {
    let count = targets.unwrap_or(sources.points).len();
    let mut results = (vec![[f64::NAN; 2]; count], vec![f64::NAN; count]);
    let mut solver = Solver::new(tiling, &options).unwrap();
    place(&mut solver, sources.points, targets);
    solver.fields_and_potentials(sources.charges, &mut results.0, &mut results.1).unwrap();
    results
}

fn sweep(case: &str, points: &[[f64; 2]], charges: &[f64], targets: Option<&[[f64; 2]]>) {
    let sources = Charges { points, charges };
    let exact = direct(sources, targets.unwrap_or(points));
    let total: f64 = charges.iter().map(|charge| charge.abs()).sum();
    for tiling in TILINGS {
        for tolerance in [1e-2, 1e-4, 1e-6, 1e-9, 1e-12] {
            let (fields, potentials) =
                solve(tiling, Options::with_tolerance(tolerance), sources, targets);
            let error = relative_error(&fields, exact.iter().map(|value| value.field));
            assert!(error <= tolerance, "{case}, {tiling:?}: {error:e} at {tolerance:e}");
            for (potential, exact) in potentials.iter().zip(&exact) {
                // The direct sum rounds too, and its logarithms reach hundreds.
                let rounding = 1e-13 * exact.potential.abs();
                let error = ((potential - exact.potential).abs() - rounding) / total;
                assert!(
                    error <= tolerance,
                    "{case}, {tiling:?}: potential {error:e} at {tolerance:e}"
                );
            }
        }
    }
}

#[test]
fn every_tolerance_holds_on_every_distribution() {
    for distribution in Distribution::ALL {
        let (case, points) = (format!("{distribution:?}"), draw(distribution, 2500));
        sweep(&case, &points, &[1.0; 2500], None);
        sweep(&case, &points, &signed(2500), None);
        let targets = [&draw(distribution, 600), &points[..50]].concat();
        sweep(&case, &draw(Distribution::Nested, 2000), &signed(2000), Some(&targets));
        sweep(&case, &points, &signed(2500), Some(&targets));
    }
}

#[test]
fn every_tolerance_holds_on_awkward_points() {
    for ((case, points), (_, targets)) in awkward(2000).into_iter().zip(awkward(900)) {
        sweep(case, &points, &signed(2000), None);
        sweep(case, &points, &signed(2000), Some(&targets));
    }
}

#[test]
fn every_tolerance_holds_beside_and_far_from_a_lattice_of_signed_charges() {
    let points: Points = (0..1600).map(|at| [at % 40, at / 40].map(f64::from)).collect();
    let charges: Vec<_> = points.iter().map(|[x, y]| 1.5 - 2.0 * ((x + y) % 2.0)).collect();
    for shift in [0.4, 45.0, 1e7] {
        let targets: Points = points[..500].iter().map(|[x, y]| [x + shift, y + 0.5]).collect();
        sweep("lattice", &points, &charges, Some(&targets));
    }
}

#[test]
fn a_given_leaf_capacity_replaces_the_optimal_density() {
    let mut options = Options::with_terms(4);
    options.leaf_capacity = Some(500);
    let mut solver = Solver::new(&Hexagons, &options).unwrap();
    solver.set_points(&draw(Distribution::Uniform, 500)).unwrap();
    assert_eq!((solver.work().pairs, solver.work().translations), (500 * 500, 0));
}

#[test]
fn the_tolerance_holds_for_single_pairs_in_facing_corners() {
    for tiling in TILINGS {
        let mut points = Vec::new();
        for tile in (0..).map_while(|index| tiling.tile(3, index)) {
            let centre = tiling.centre(tile);
            for corner in tiling.corners(tile) {
                let point = [0, 1].map(|axis| centre[axis] + 0.999 * (corner[axis] - centre[axis]));
                points.extend(tiling.tile_at(point, 0).map(|_| [point; 4]).into_iter().flatten());
            }
        }
        let mut fields = vec![[0.0; 2]; points.len()];
        for tolerance in [1e-2, 2e-3, 3e-4, 5e-5, 4e-6] {
            let solver = Solver::new(tiling, &Options::with_tolerance(tolerance)).unwrap();
            let mut solver = solver.with_root([0.0; 2], 1.0);
            solver.set_points(&points).unwrap();
            for (charged, &[x, y]) in points.iter().enumerate().step_by(4).take(16) {
                let charges: Vec<_> = (0..points.len()).map(|i| f64::from(i == charged)).collect();
                solver.fields(&charges, &mut fields).unwrap();
                for (point, &field) in points.iter().zip(&fields).filter(|(p, _)| **p != [x, y]) {
                    let offset = [point[0] - x, point[1] - y];
                    let exact = offset.map(|d| d / (offset[0].powi(2) + offset[1].powi(2)));
                    let error = relative_error(&[field], [exact]);
                    assert!(error <= tolerance, "{tiling:?}: {error:e} at {tolerance:e}");
                }
            }
        }
    }
}

#[test]
fn work_for_each_point_is_bounded() {
    const COUNT: usize = 40_000;
    let usual = Distribution::ALL.map(|distribution| ("usual", draw(distribution, COUNT)));
    for (case, points) in awkward(COUNT).into_iter().chain(usual) {
        for (tiling, targets) in
            TILINGS.into_iter().flat_map(|t| [(t, None), (t, Some(&points[9..]))])
        {
            let mut solver = Solver::new(tiling, &Options::with_terms(6)).unwrap();
            place(&mut solver, &points, targets);
            let work = solver.work();
            let is_linear = work.pairs < 600 * COUNT as u64 && work.translations < 20 * COUNT;
            assert!(is_linear, "{case}, {tiling:?}: {work:?}");
        }
    }
}

#[test]
fn errors_fall_with_the_terms_as_the_bound_says() {
    let (points, charges) = (draw(Distribution::Clumps, 3000), signed(3000));
    let sources = Charges { points: &points, charges: &charges };
    let exact = direct(sources, &points);
    for tiling in TILINGS {
        let error = |terms| {
            let fields = solve(tiling, Options::with_terms(terms), sources, None).0;
            relative_error(&fields, exact.iter().map(|value| value.field))
        };
        let rate = tiling.shape().convergence();
        for (few, more) in [(2, 8), (8, 18), (18, 28)] {
            assert!(error(few) < rate.powi(few as i32));
            assert!(error(more) < error(few) * rate.powi((more - few) as i32), "{tiling:?} {few}");
        }
    }
}

#[test]
fn empty_and_coincident_points_give_zeros() {
    let pile = Charges { points: &[[1.0, 2.0]; 1000], charges: &[3.0; 1000] };
    for tiling in TILINGS {
        let solve =
            |sources, targets| solve(tiling, Options::with_tolerance(1e-6), sources, targets);
        let zeros = (vec![[0.0; 2]; 1000], vec![0.0; 1000]);
        assert_eq!(solve(Charges::default(), None), (vec![], vec![]));
        assert_eq!(solve(pile, Some(&[])), (vec![], vec![]));
        assert_eq!(solve(pile, None), zeros);
        assert_eq!(solve(Charges::default(), Some(pile.points)), zeros);
    }
}

#[test]
fn threads_give_the_same_bits() {
    let (points, charges) = (draw(Distribution::Nested, 20_000), signed(20_000));
    let sources = Charges { points: &points, charges: &charges };
    let [one, several] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| solve(&Hexagons, Options::with_terms(4), sources, None))
    });
    assert!(one == several);
}

#[test]
fn bad_input_is_refused_and_a_bad_root_is_replaced() {
    assert_eq!(Solver::new(&Hexagons, &Options::with_terms(61)).unwrap_err(), Error::BadTerms(61));
    let solver = Solver::new(&Hexagons, &Options::with_terms(20)).unwrap();
    let mut solver = solver.with_root([5.0, f64::NAN], 1.0);
    let (good, fields) = ([[0.0, 0.0], [2.0, 0.0]], &mut [[0.0; 2]; 2]);
    solver.set_points(&good).unwrap();
    let refused = solver.set_sources_and_targets(&good, &[[0.0; 2], [f64::INFINITY, 0.0]]);
    assert_eq!(refused, Err(Error::BadValue { input: Input::Targets, index: 1 }));
    assert!(solver.fields(&[1.0], fields).is_err());
    assert!(solver.fields(&[1.0, f64::NAN], fields).is_err());
    assert!(solver.fields_and_potentials(&[1.0; 2], fields, &mut [0.0]).is_err());
    solver.fields(&[1.0; 2], fields).unwrap();
    assert_eq!(fields[1], [0.5, 0.0]);
}
