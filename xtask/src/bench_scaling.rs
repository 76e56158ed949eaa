//! `cargo xtask bench-scaling`: how time and memory grow with the graph and shrink with threads.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::num::NonZeroUsize;
use std::path::Path;

use anyhow::{Context, Result};

use crate::measure::{Usage, median, usage_of};
use crate::program::{Program, ProgramArgs};
use crate::report::{Table, figure, grouped};
use crate::workspace;

/// The side of a grid of about ten million nodes.
const HUGE_SIDE: u32 = 3162;

/// A mesh of 50 million nodes and a network of 100 million edges, each after a tenth of it.
const LARGEST: [[&str; 2]; 2] =
    [["grid:2237", "grid:7072"], ["communities:1000000:23", "communities:10000000:23"]];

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
    /// Instead, draw a mesh of 50 million nodes and a network of 100 million edges, once each, as PNG
    /// files in the target folder. Takes 11 GB of memory.
    #[arg(long, conflicts_with_all = ["sides", "huge", "threads", "runs"])]
    largest: bool,
    /// The number of threads to compare with one
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u32).range(2..))]
    threads: u32,
    /// Report the median time and the highest peak of this many runs
    #[arg(long, value_name = "N", default_value = "5")]
    runs: NonZeroUsize,
}

/// Runs the benchmark.
pub fn run(args: &Args) -> Result<()> {
    let (program, work) = (args.program.prepare()?, tempfile::tempdir()?);
    let input = work.path().join("input.graph");
    let table =
        if args.largest { largest(&program, &input)? } else { threads(args, &program, &input)? };
    println!("{}", table.markdown());
    println!("Preset `{}`; {}.", args.program.preset, workspace::hardware());
    println!("Growth is the time on all threads over that of the row above.");
    Ok(())
}

fn threads(args: &Args, program: &Program, input: &Path) -> Result<Table> {
    let several = format!("{} threads (s)", args.threads);
    let mut table =
        Table::new(["Graph", "Nodes", "1 thread (s)", &several, "Speed-up", "Growth", "Peak (MB)"]);
    let mut previous = None;
    for side in args.sides.iter().copied().chain(args.huge.then_some(HUGE_SIDE)) {
        let family = format!("grid:{side}");
        let [nodes, _] = generate(program, &family, input)?;
        let [one, all] = on_one_and_several(args, program, input).context(family.clone())?;
        let growth = previous.replace(all.seconds).map(|before| figure(all.seconds / before));
        table.row([
            family,
            grouped(nodes),
            figure(one.seconds),
            figure(all.seconds),
            figure(one.seconds / all.seconds),
            growth.unwrap_or_default(),
            figure(one.peak_mb.max(all.peak_mb)),
        ]);
    }
    Ok(table)
}

/// The runs alternate, so that a busy spell hits both alike.
fn on_one_and_several(args: &Args, program: &Program, input: &Path) -> Result<[Usage; 2]> {
    let (output, mut runs) = (input.with_extension("csv"), [Vec::new(), Vec::new()]);
    for _ in 0..args.runs.get() {
        for (runs, threads) in runs.iter_mut().zip([1, args.threads]) {
            runs.push(usage_of(
                program.layout(input, &output).arg(format!("--threads={threads}")),
            )?);
            // Replacing a file would time the disk.
            std::fs::remove_file(&output)?;
        }
    }
    Ok(runs.map(|runs| Usage {
        seconds: median(runs.iter().map(|run| run.seconds)),
        peak_mb: runs.iter().map(|run| run.peak_mb).fold(0.0, f64::max),
    }))
}

fn largest(program: &Program, input: &Path) -> Result<Table> {
    let mut table = Table::new(["Graph", "Nodes", "Edges", "Seconds", "Growth", "Peak (MB)"]);
    for families in LARGEST {
        let mut previous = None;
        for family in families {
            let [nodes, edges] = generate(program, family, input)?;
            let picture = workspace::target_dir().join(family.replace(':', "_") + ".png");
            let usage = usage_of(&program.layout(input, &picture)).context(family)?;
            let growth =
                previous.replace(usage.seconds).map(|before| figure(usage.seconds / before));
            table.row([
                family.into(),
                grouped(nodes),
                grouped(edges),
                figure(usage.seconds),
                growth.unwrap_or_default(),
                figure(usage.peak_mb),
            ]);
        }
    }
    Ok(table)
}

/// Writes a METIS file, and returns its numbers of nodes and edges.
fn generate(program: &Program, family: &str, path: &Path) -> Result<[usize; 2]> {
    eprintln!("{family}");
    usage_of(program.command().args(["generate", family, "-o"]).arg(path))?;
    let mut lines = BufReader::new(File::open(path)?).lines().map_while(Result::ok);
    let header = lines.find(|line| !line.starts_with('%')).unwrap_or_default();
    let mut counts = header.split(' ').filter_map(|count| count.parse().ok());
    counts.next().zip(counts.next()).map(Into::into).context("the generated file has no header")
}
