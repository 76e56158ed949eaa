//! `cargo xtask bench-partition`: beside METIS, or beside the theorems of the partitioning lecture.

pub mod boxes;
pub mod communication;
pub mod lecture;
pub mod mesh;
mod metis;

use anyhow::Result;

/// Compare `fm3 partition` with `gpmetis` (Debian's `metis`), and print Markdown tables
#[derive(Debug, clap::Args)]
#[command(mut_arg("preset", |preset| preset.hide(true)))]
pub struct Args {
    /// Instead, show how cuts grow on tetrahedral meshes and on the communication graphs of N-body methods
    #[arg(long, conflicts_with = "data")]
    lecture: bool,
    #[command(flatten)]
    metis: metis::Args,
}

/// Runs the benchmark.
pub fn run(args: &Args) -> Result<()> {
    if args.lecture { lecture::run() } else { metis::run(&args.metis) }
}
