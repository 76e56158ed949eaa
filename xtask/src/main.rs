//! `cargo xtask`: benchmarks and upkeep of the workspace.

use std::process::ExitCode;

use clap::Parser;
use xtask::{
    bench_collection, bench_diagrams, bench_distributed, bench_fmm, bench_graphviz, bench_nbody,
    bench_networks, bench_partition, bench_scaling, bench_tilings, gallery, measure, tidy,
};

/// Benchmarks and upkeep of the fm3 workspace
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    BenchCollection(Box<bench_collection::Args>),
    BenchDiagrams(bench_diagrams::Args),
    BenchDistributed(bench_distributed::Args),
    BenchFmm(bench_fmm::Args),
    BenchGraphviz(bench_graphviz::Args),
    BenchNbody(bench_nbody::Args),
    BenchNetworks(bench_networks::Args),
    BenchPartition(bench_partition::Args),
    BenchScaling(bench_scaling::Args),
    BenchTilings(bench_tilings::Args),
    Gallery(gallery::Args),
    Tidy(tidy::Args),
    #[command(hide = true)]
    Measure(measure::Args),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::BenchCollection(args) => bench_collection::run(&args),
        Task::BenchDiagrams(args) => bench_diagrams::run(&args),
        Task::BenchDistributed(args) => bench_distributed::run(&args),
        Task::BenchFmm(args) => bench_fmm::run(&args),
        Task::BenchGraphviz(args) => bench_graphviz::run(&args),
        Task::BenchNbody(args) => bench_nbody::run(&args),
        Task::BenchNetworks(args) => bench_networks::run(&args),
        Task::BenchPartition(args) => bench_partition::run(&args),
        Task::BenchScaling(args) => bench_scaling::run(&args),
        Task::BenchTilings(args) => bench_tilings::run(&args),
        Task::Gallery(args) => gallery::run(&args),
        Task::Tidy(args) => tidy::run(&args),
        Task::Measure(args) => measure::run(&args),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    anstream::eprintln!("error: {error:#}");
    ExitCode::FAILURE
}
