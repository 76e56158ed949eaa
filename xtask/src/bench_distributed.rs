//! `cargo xtask bench-distributed`: the speed of two MPI ranks, then balance and traffic.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use fm3_graph::random::Random;

use crate::measure::alternating_medians;
use crate::report::{Table, figure, grouped};
use crate::workspace;

/// Time `fm3 field --distributed` on one and two ranks, and print tables of balance and traffic
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Run this fm3 program, built with the `mpi` feature, instead of building one in release mode
    #[arg(long, value_name = "PATH")]
    program: Option<PathBuf>,
    /// The number of uniform points to time
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    points: usize,
    /// Report the median time of this many runs
    #[arg(long, value_name = "N", default_value = "5")]
    runs: NonZeroUsize,
    /// Leave out the tables of balance and traffic, which do not depend on the machine
    #[arg(long)]
    times_only: bool,
}

/// The name of each way to run, and its number of ranks under MPI.
const WAYS: [(&str, Option<&str>); 3] =
    [("Without MPI", None), ("1 rank", Some("1")), ("2 ranks", Some("2"))];

/// Runs the benchmark.
pub fn run(args: &Args) -> Result<()> {
    let program = args.program.clone().map_or_else(build_with_mpi, Ok)?;
    let work = tempfile::tempdir()?;
    let (input, mut text, random) = (work.path().join("points.csv"), Vec::new(), Random::new(1));
    let value = |row, column| random.keyed((2 * row + column) as u64).unit();
    fm3_io::write_numbers(&mut text, &["x", "y"], args.points, value)?;
    workspace::write_file(&input, &text)?;

    let medians: [f64; 3] =
        alternating_medians(args.runs, |way| solve(&program, &input, WAYS[way].1))?;
    let mut table = Table::new(["Run", "Solve (s)", "Speed against 1 rank"]);
    for ((name, _), seconds) in WAYS.into_iter().zip(medians) {
        table.row([name.to_owned(), figure(seconds), figure(medians[1] / seconds)]);
    }
    println!("{}", table.markdown());
    let (points, hardware) = (grouped(args.points), workspace::hardware());
    println!("{points} uniform points, one thread a rank, median of {}; {hardware}.\n", args.runs);
    if !args.times_only {
        let tables =
            workspace::cargo(&["run", "--release", "--package=fmm-mpi", "--example=loads"])?;
        print!("{}", String::from_utf8_lossy(&tables));
    }
    Ok(())
}

fn build_with_mpi() -> Result<PathBuf> {
    workspace::cargo(&["build", "--release", "--package=fm3-cli", "--features=mpi"])?;
    Ok(workspace::target_dir().join("release/fm3"))
}

/// The seconds of the `solve` phase, which includes moving the points and the results.
fn solve(program: &Path, input: &Path, ranks: Option<&str>) -> Result<f64> {
    let mut command = Command::new(if ranks.is_some() { Path::new("mpiexec") } else { program });
    if let Some(ranks) = ranks {
        command.args(["-n", ranks]).arg(program);
    }
    command.arg("field").arg(input).arg("-o").arg(input.with_file_name("field.csv"));
    command.args(["--threads=1", "--timings"]).args(ranks.map(|_| "--distributed"));
    let output = command
        .output()
        .with_context(|| format!("cannot run {}", command.get_program().display()))?;
    let report = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "fm3 field failed: {}", report.trim());
    let seconds = report.lines().find_map(|line| line.strip_prefix("solve: ")?.parse().ok());
    seconds.context("fm3 field printed no time for `solve`")
}
