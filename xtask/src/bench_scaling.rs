//! `cargo xtask bench-scaling`: how time and memory grow with the graph and shrink with threads.

use std::num::NonZeroUsize;
use std::path::Path;

use anyhow::{Context, Result};

use crate::measure::{Usage, usage_of};
use crate::program::{Program, ProgramArgs};
use crate::report::{Table, figure, grouped};
use crate::workspace;

/// The side of a grid of about ten million nodes.
const HUGE_SIDE: u32 = 3162;

/// Time `fm3 layout` on growing grids, on one thread and on several, and print a Markdown table
#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,
    /// The sides of the grids
    #[arg(long, value_name = "N,...", value_delimiter = ',', default_value = "316,1000")]
    sides: Vec<u32>,
    /// Add a grid of ten million nodes
    #[arg(long)]
    huge: bool,
    /// The number of threads to compare with one
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u32).range(2..))]
    threads: u32,
    /// Report the best time and the highest peak of this many runs
    #[arg(long, value_name = "N", default_value = "3")]
    runs: NonZeroUsize,
}

/// Runs the benchmark.
pub fn run(args: &Args) -> Result<()> {
    let program = args.program.prepare()?;
    let work = tempfile::tempdir()?;
    let several = format!("{} threads (s)", args.threads);
    let mut table =
        Table::new(["Graph", "Nodes", "1 thread (s)", &several, "Speed-up", "Growth", "Peak (MB)"]);
    let mut previous = None;
    for side in args.sides.iter().copied().chain(args.huge.then_some(HUGE_SIDE)) {
        let family = format!("grid:{side}");
        eprintln!("{family}");
        let [one, all] = measure(args, &program, &family, work.path()).context(family.clone())?;
        let growth = previous.replace(all.seconds).map(|before| figure(all.seconds / before));
        table.row([
            family,
            grouped((side as usize).pow(2)),
            figure(one.seconds),
            figure(all.seconds),
            figure(one.seconds / all.seconds),
            growth.unwrap_or_default(),
            figure(one.peak_mb.max(all.peak_mb)),
        ]);
    }
    println!("{}", table.markdown());
    println!("Preset `{}`, best of {}; {}.", args.program.preset, args.runs, workspace::hardware());
    println!("Growth is the time on {} threads over that of the row above.", args.threads);
    Ok(())
}

/// One thread, then several. The runs alternate, so that a busy spell hits both alike.
fn measure(args: &Args, program: &Program, family: &str, work: &Path) -> Result<[Usage; 2]> {
    let (input, output) = (work.join("grid.graph"), work.join("positions.csv"));
    usage_of(program.command().args(["generate", family, "-o"]).arg(&input))?;
    let mut results = [Usage { seconds: f64::INFINITY, peak_mb: 0.0 }; 2];
    for _ in 0..args.runs.get() {
        for (result, threads) in results.iter_mut().zip([1, args.threads]) {
            let usage =
                usage_of(program.layout(&input, &output).arg(format!("--threads={threads}")))?;
            result.seconds = result.seconds.min(usage.seconds);
            result.peak_mb = result.peak_mb.max(usage.peak_mb);
        }
    }
    Ok(results)
}
