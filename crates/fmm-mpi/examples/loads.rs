//! Prints Markdown tables of work balance and traffic.
//!
//! The ranks are threads. They send the same messages as under MPI, and nothing here is timed.
//! An argument divides the numbers of points, for a quick look.

#![allow(clippy::print_stdout, reason = "the tables are the output")]

#[path = "../tests/support/mod.rs"]
mod support;

use fmm_mpi::Split;
use fmm_solver::distributions::Distribution::{Nested, Uniform};
use support::{Run, run};

fn main() -> Result<(), std::num::ParseIntError> {
    let divisor: std::num::NonZeroUsize =
        std::env::args().nth(1).as_deref().unwrap_or("1").parse()?;
    let million = 1_000_000 / divisor;
    more_ranks(million / 500);
    balance(million);
    more_points(million);
    Ok(())
}

fn more_ranks(share: usize) {
    println!("{share} points a rank: the most messages / kB that a rank sends and receives\n");
    header(&["Points", "Ranks", "Work", "Balancing", "Setting points", "Evaluation"]);
    for distribution in [Uniform, Nested] {
        for ranks in [64, 256] {
            let run = run(distribution, ranks * share, ranks, Split::Graph);
            let phases =
                run.busiest.map(|[messages, bytes]| format!("{messages} / {}", bytes / 1000));
            println!("| {distribution:?} | {ranks} | {} | {} |", work(&run), phases.join(" | "));
        }
    }
}

fn balance(count: usize) {
    println!("\n{count} nested points\n");
    header(&["Ranks", "Work", "Sent (kB)", "Morton: work", "Morton: sent (kB)"]);
    for ranks in [2, 4, 16, 64] {
        let columns = [Split::Graph, Split::Morton].map(|split| {
            let run = run(Nested, count, ranks, split);
            format!("{} | {}", work(&run), sent(&run) / 1000)
        });
        println!("| {ranks} | {} |", columns.join(" | "));
    }
}

fn more_points(million: usize) {
    println!("\n4 ranks: kB sent in an evaluation\n");
    header(&["Points", "Uniform", "Nested"]);
    for count in [million / 16, million / 4, million] {
        let [uniform, nested] =
            [Uniform, Nested].map(|kind| sent(&run(kind, count, 4, Split::Graph)) / 1000);
        println!("| {count} | {uniform} | {nested} |");
    }
}

fn header(names: &[&str]) {
    println!("| {} |\n|{}", names.join(" | "), " --- |".repeat(names.len()));
}

fn work(run: &Run) -> String {
    let [least, most] = run.work();
    format!("{least:.2}–{most:.2}")
}

fn sent(run: &Run) -> u64 {
    run.loads.iter().map(|load| load.evaluation_bytes).sum()
}
