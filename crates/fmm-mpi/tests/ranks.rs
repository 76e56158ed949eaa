//! The solver on ranks that are threads, against direct summation.

use fm3_graph::random::Random;
use fmm_core::Charges;
use fmm_mpi::{Communicator, Error, Migration, Solver, Threads};
use fmm_solver::Options;
use fmm_solver::distributions::{Distribution, direct, relative_error};

fn draw(distribution: Distribution, count: usize) -> Vec<[f64; 2]> {
    let mut random = Random::new(7);
    distribution.points(count, || random.unit())
}

fn share<T: Clone>(comm: &Threads, all: &[T]) -> Vec<T> {
    all[all.len() * comm.rank() / comm.size()..all.len() * (comm.rank() + 1) / comm.size()].to_vec()
}

/// Moves the points as `route` says, and compares the results with direct sums.
fn check(
    points: &[[f64; 2]],
    ranks: usize,
    tolerance: f64,
    route: impl Fn(&Threads, &[[f64; 2]]) -> Migration + Sync,
) {
    let mut random = Random::new(3);
    let charges: Vec<f64> = points.iter().map(|_| random.signed()).collect();
    let results = Threads::run(ranks, |comm| {
        let migration = route(comm, &share(comm, points));
        let own = migration.forward(comm, share(comm, points)).unwrap();
        let own_charges = migration.forward(comm, share(comm, &charges)).unwrap();
        let (mut fields, mut potentials) = (vec![[0.0; 2]; own.len()], vec![0.0; own.len()]);
        let mut solver = Solver::new(&Options::with_tolerance(tolerance)).unwrap();
        // Nothing may be left over from earlier points and charges.
        solver.set_points(comm, &own[..own.len() / 2]).unwrap();
        solver.set_points(comm, &own).unwrap();
        solver.fields(comm, &vec![1.0; own.len()], &mut fields).unwrap();
        solver.fields_and_potentials(comm, &own_charges, &mut fields, &mut potentials).unwrap();
        (migration.back(comm, fields).unwrap(), migration.back(comm, potentials).unwrap())
    });
    let (fields, potentials): (Vec<_>, Vec<_>) = results.into_iter().unzip();
    let (fields, potentials) = (fields.concat(), potentials.concat());
    let exact = direct(Charges { points, charges: &charges }, points);
    assert_eq!(fields.len(), points.len());
    let error = relative_error(&fields, exact.iter().map(|value| value.field));
    let is_exact = fields.iter().zip(&exact).all(|(field, exact)| *field == exact.field);
    assert!(is_exact || error <= tolerance, "{ranks} ranks: error {error:e}");
    let bound = tolerance * charges.iter().map(|charge| charge.abs()).sum::<f64>();
    assert!(
        potentials.iter().zip(&exact).all(|(ours, exact)| (ours - exact.potential).abs() <= bound)
    );
}

fn balanced<C: Communicator>(comm: &C, points: &[[f64; 2]]) -> Migration {
    Migration::balanced(comm, points, &Options::default()).unwrap()
}

#[test]
fn results_meet_the_tolerance_in_input_order_on_one_to_four_ranks() {
    for distribution in Distribution::ALL {
        for (ranks, tolerance) in [(1, 1e-6), (2, 1e-3), (3, 1e-10), (4, 1e-6)] {
            check(&draw(distribution, 2500), ranks, tolerance, balanced);
        }
    }
}

#[test]
fn far_groups_of_ranks_act_as_one_cell_within_the_tolerance() {
    for (distribution, ranks) in Distribution::ALL.into_iter().zip([64, 37, 9, 24, 17, 100]) {
        check(&draw(distribution, 4000), ranks, 1e-8, balanced);
    }
}

/// A transport with only the methods that have no default.
struct ExchangeOnly<'a>(&'a Threads);

impl Communicator for ExchangeOnly<'_> {
    fn rank(&self) -> usize {
        self.0.rank()
    }

    fn size(&self) -> usize {
        self.0.size()
    }

    fn exchange<T: bytemuck::Pod>(&self, outgoing: Vec<Vec<T>>) -> Vec<Vec<T>> {
        self.0.exchange(outgoing)
    }
}

#[test]
fn a_transport_that_only_exchanges_gives_the_same_results() {
    fn fields(comm: &impl Communicator, points: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
        let mut points = balanced(comm, &points).forward(comm, points).unwrap();
        let mut solver = Solver::new(&Options::default()).unwrap();
        solver.set_points(comm, &points).unwrap();
        solver.fields(comm, &vec![1.0; points.len()], &mut points).unwrap();
        points
    }
    let points = draw(Distribution::Nested, 3000);
    Threads::run(19, |comm| {
        let own = share(comm, &points);
        assert_eq!(fields(&ExchangeOnly(comm), own.clone()), fields(comm, own));
    });
}

#[test]
fn mingled_points_and_an_empty_rank_give_the_same_results() {
    check(&draw(Distribution::Nested, 2500), 4, 1e-8, |comm, points| {
        Migration::new(comm, (0..points.len() as u32).map(|at| 1 + at % 3).collect()).unwrap()
    });
}

#[test]
fn separate_targets_meet_the_tolerance_wherever_they_and_the_sources_are() {
    let lattice: Vec<_> = (0..1600).map(|at| [at % 40, at / 40].map(f64::from)).collect();
    let signed: Vec<_> = lattice.iter().map(|[x, y]| 1.5 - 2.0 * ((x + y) % 2.0)).collect();
    for (shift, count, ranks) in [
        (0.0, 900, 1),
        (0.4, 900, 3),
        (45.0, 1600, 2),
        (1e7, 1600, 4),
        (7.5, 2, 4),
        (20.5, 900, 21),
    ] {
        let targets: Vec<_> = lattice[..count].iter().map(|[x, y]| [x + shift, *y]).collect();
        let exact = direct(Charges { points: &lattice, charges: &signed }, &targets);
        for tolerance in [1e-3, 1e-10] {
            let options = Options::with_tolerance(tolerance);
            let fields = Threads::run(ranks, |comm| {
                let (sources, targets) = (share(comm, &lattice), share(comm, &targets));
                let (of_sources, of_targets) =
                    Migration::balanced_with_targets(comm, &sources, &targets, &options).unwrap();
                let sources = of_sources.forward(comm, sources).unwrap();
                let charges = of_sources.forward(comm, share(comm, &signed)).unwrap();
                let mut targets = of_targets.forward(comm, targets).unwrap();
                let mut solver = Solver::new(&options).unwrap();
                solver.set_sources_and_targets(comm, &sources, &targets).unwrap();
                solver.fields(comm, &charges, &mut targets).unwrap();
                assert!(solver.load().work.is_finite());
                of_targets.back(comm, targets).unwrap()
            });
            assert_eq!(fields.concat().len(), count);
            let error = relative_error(&fields.concat(), exact.iter().map(|value| value.field));
            assert!(error <= tolerance, "{error:e} at a shift of {shift}");
        }
    }
}

#[test]
fn a_charge_that_outweighs_the_rest_raises_the_terms_on_all_ranks() {
    let points = draw(Distribution::Uniform, 3000);
    let [even, uneven] = [1.0, 1e6].map(|first| {
        let mut charges = vec![1.0; points.len()];
        charges[0] = first;
        let exact = direct(Charges { points: &points, charges: &charges }, &points);
        let results = Threads::run(3, |comm| {
            let (mut own, mut solver) =
                (share(comm, &points), Solver::new(&Options::default()).unwrap());
            solver.set_points(comm, &own).unwrap();
            solver.fields(comm, &share(comm, &charges), &mut own).unwrap();
            (own, solver.load().evaluation_bytes)
        });
        let (fields, bytes): (Vec<_>, Vec<_>) = results.into_iter().unzip();
        assert!(relative_error(&fields.concat(), exact.iter().map(|value| value.field)) <= 1e-6);
        bytes
    });
    assert!(even.iter().zip(&uneven).all(|(even, uneven)| uneven > even), "{even:?} {uneven:?}");
}

#[test]
fn ranks_may_outnumber_the_points() {
    for ranks in [4, 21] {
        (0..6).for_each(|count| check(&draw(Distribution::Uniform, count), ranks, 1e-9, balanced));
    }
}

#[test]
fn heaps_of_coincident_points_act_as_single_charges() {
    let places = draw(Distribution::Uniform, 5);
    let mut points = draw(Distribution::Uniform, 700);
    points.extend((0..1500).map(|at| places[at % 5]));
    check(&points, 3, 1e-9, balanced);
    let stay = |comm: &Threads, own: &[[f64; 2]]| {
        Migration::new(comm, vec![comm.rank() as u32; own.len()]).unwrap()
    };
    check(&points, 3, 1e-9, stay);
    // Whole groups of ranks are one point.
    check(&Vec::from_iter((0..900).map(|at| places[at / 400])), 11, 1e-9, stay);
    check(&[[2.0, 3.0]; 500], 2, 1e-9, balanced);
}

#[test]
fn points_a_rounding_step_apart_are_told_apart_in_every_quadrant() {
    for centre in [[0.5, 0.5], [-0.5, 0.5], [-1.0, -3.0], [0.0, -1e100]] {
        let steps = |value: f64| [value.next_down(), value, value.next_up()];
        let patch = steps(centre[0]).into_iter().flat_map(|x| steps(centre[1]).map(|y| [x, y]));
        let points: Vec<_> = patch.cycle().take(900).collect();
        let counts = Threads::run(3, |comm| {
            let own = share(comm, &points);
            balanced(comm, &own).forward(comm, own).unwrap().len()
        });
        assert!(!counts.contains(&0), "{centre:?}");
    }
}

#[test]
fn the_decomposition_does_not_depend_on_who_holds_the_points() {
    let points = draw(Distribution::Nested, 20_000);
    let regions = |is_spread: bool| {
        Threads::run(18, |comm| {
            let on_one = if comm.rank() == 5 { points.clone() } else { Vec::new() };
            let own = if is_spread { share(comm, &points) } else { on_one };
            balanced(comm, &own).forward(comm, own).unwrap()
        })
    };
    assert!(regions(true) == regions(false));
}

#[test]
fn bad_input_on_one_rank_fails_all_with_its_message() {
    let errors = Threads::run(3, |comm| {
        let value = if comm.rank() == 1 { f64::NAN } else { 1.0 };
        let mut solver = Solver::new(&Options::default()).unwrap();
        solver.set_points(comm, &[[comm.rank() as f64, 0.0]]).unwrap();
        let stay = Migration::new(comm, vec![comm.rank() as u32]).unwrap();
        [
            Migration::balanced(comm, &[[value, 0.0]], &Options::default()).unwrap_err(),
            solver.set_points(comm, &[[value, 0.0]]).unwrap_err(),
            solver.fields(comm, &[value], &mut [[0.0; 2]]).unwrap_err(),
            Migration::new(comm, vec![3 * comm.rank() as u32]).unwrap_err(),
            stay.forward(comm, vec![0u8; 1 + comm.rank()]).unwrap_err(),
        ]
    });
    assert!(errors.iter().all(|of_rank| *of_rank == errors[0]));
    assert!(errors[0].iter().all(|error| matches!(error, Error::Rank { rank: 1, .. })));
    assert_eq!(errors[0][2].to_string(), "charges[0] is not a number within ±1e150");
}
