//! `cargo xtask`: benchmarks and upkeep of the workspace.

use std::process::ExitCode;

use clap::Parser;
use xtask::{bench_collection, bench_scaling, measure, tidy};

/// Benchmarks and upkeep of the fm3 workspace
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    BenchCollection(Box<bench_collection::Args>),
    BenchScaling(bench_scaling::Args),
    Tidy(tidy::Args),
    #[command(hide = true)]
    Measure(measure::Args),
}

#[expect(clippy::print_stderr, reason = "errors end here")]
fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::BenchCollection(args) => bench_collection::run(&args),
        Task::BenchScaling(args) => bench_scaling::run(&args),
        Task::Tidy(args) => tidy::run(&args),
        Task::Measure(args) => measure::run(&args),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}
