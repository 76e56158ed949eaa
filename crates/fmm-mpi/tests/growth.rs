//! How a rank's work and traffic change with the number of ranks, at a fixed share of the points.

mod support;

use fmm_mpi::Split;
use fmm_solver::distributions::Distribution;
use support::run;

const SHARE: usize = 2000;

#[test]
fn from_64_to_256_ranks_traffic_grows_like_log_p_and_work_stays_even() {
    let [few, many] =
        [64, 256].map(|ranks| run(Distribution::Nested, ranks * SHARE, ranks, Split::Graph));
    for run in [&few, &many] {
        assert!(run.work().iter().all(|work| (work - 1.0).abs() < 0.1), "{:?}", run.work());
    }
    // log P grows by 1.33 and its square by 1.78. One more round of questions adds about 0.15.
    let mut counts = few.busiest.as_flattened().iter().zip(many.busiest.as_flattened());
    assert!(counts.all(|(few, many)| 2 * many <= 3 * few), "{:?} {:?}", few.busiest, many.busiest);
}

#[test]
fn work_is_even_on_any_number_of_ranks() {
    for ranks in [4, 7, 19, 48] {
        let run = run(Distribution::Nested, 100_000, ranks, Split::Graph);
        assert!(
            run.work().iter().all(|work| (work - 1.0).abs() < 0.1),
            "{ranks}: {:?}",
            run.work()
        );
        assert!(ranks > 4 || run.loads.iter().all(|load| load.border_points < load.points / 2));
    }
}

#[test]
fn sixteen_times_the_points_send_about_four_times_the_bytes() {
    let [few, many] = [16_000, 256_000].map(|count| {
        let loads = run(Distribution::Uniform, count, 4, Split::Graph).loads;
        loads.iter().map(|load| load.setup_bytes + load.evaluation_bytes).sum::<u64>() as f64
    });
    assert!((3.0..6.0).contains(&(many / few)), "{few} and {many}");
}
