//! The time and peak memory of a whole process.
//!
//! On Linux a child's peak starts from its parent's, and a benchmark holds large graphs. So the
//! command is started by a fresh, small copy of xtask: the hidden subcommand `measure`.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use wait4::Wait4;

/// What a process took.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Usage {
    /// Wall-clock time from start to exit.
    pub seconds: f64,
    /// The most resident memory, in millions of bytes.
    pub peak_mb: f64,
}

/// Runs the program and arguments of `command`, and discards what it prints unless it fails.
pub fn usage_of(command: &Command) -> Result<Usage> {
    let output = Command::new(std::env::current_exe()?)
        .args(["measure", "--"])
        .arg(command.get_program())
        .args(command.get_args())
        .output()?;
    let complaints = String::from_utf8_lossy(&output.stderr);
    let lines: Vec<&str> =
        complaints.lines().map(|line| line.trim_start_matches("error: ")).collect();
    ensure!(output.status.success(), "{}", lines[lines.len().saturating_sub(3)..].join("; "));
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// Run a command and print its time and peak memory as JSON
#[derive(Debug, clap::Args)]
pub struct Args {
    program: OsString,
    arguments: Vec<OsString>,
}

/// The other end of [`usage_of`].
pub fn run(Args { program, arguments }: &Args) -> Result<()> {
    let start = Instant::now();
    let child = Command::new(program).args(arguments).stdout(Stdio::null()).spawn();
    let ended = child.with_context(|| format!("cannot run {}", program.display()))?.wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    ensure!(ended.status.success(), "{} ended with {}", program.display(), ended.status);
    let usage = Usage { seconds, peak_mb: ended.rusage.maxrss as f64 / 1e6 };
    Ok(serde_json::to_writer(std::io::stdout(), &usage)?)
}

/// The middle one of some values, of which there is at least one.
pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

/// The wall-clock time of some work.
pub fn seconds(work: impl FnOnce() -> Result<()>) -> Result<f64> {
    let start = Instant::now();
    work()?;
    Ok(start.elapsed().as_secs_f64())
}

/// The median of five runs, or of fewer once they have taken `budget` seconds.
pub fn median_time(budget: f64, mut work: impl FnMut() -> Result<()>) -> Result<f64> {
    let mut times = vec![seconds(&mut work)?];
    while times.len() < 5 && times.iter().sum::<f64>() < budget {
        times.push(seconds(&mut work)?);
    }
    Ok(median(times))
}

/// The median of `time(k)` for each k below `N`. The runs alternate, so that a busy spell hits all alike.
pub fn alternating_medians<const N: usize>(
    runs: NonZeroUsize,
    mut time: impl FnMut(usize) -> Result<f64>,
) -> Result<[f64; N]> {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..runs.get() {
        for (index, times) in times.iter_mut().enumerate() {
            times.push(time(index)?);
        }
    }
    Ok(times.map(median))
}

#[test]
fn medians_ignore_a_busy_spell() {
    let mut times = [1.0, 5.0, 90.0, 90.0, 2.0, 4.0].into_iter();
    let medians = alternating_medians(3.try_into().unwrap(), |_| Ok(times.next().unwrap()));
    assert_eq!(medians.unwrap(), [2.0, 5.0]);
    assert_eq!(median([4.0, 1.0, 2.0, 9.0]), 3.0);
}
