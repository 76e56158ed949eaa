//! `cargo xtask bench-collection`: the benchmark of Hachul and Jünger's FM³ paper.

mod baseline;
mod cases;
mod catalogue;
mod fetch;
mod grid_variant;
mod record;
mod report;
mod snowflake;
mod trials;

use std::path::PathBuf;

use anyhow::{Result, ensure};

use self::baseline::Baseline;
use crate::engines::PeerArgs;
use crate::program::ProgramArgs;
use crate::workspace;

/// Lay out the Walshaw, AT&T and generated graphs, and write a CSV and an HTML report
#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,
    /// Also run the graph files in this folder and below; may be repeated
    #[arg(long, value_name = "DIR")]
    data: Vec<PathBuf>,
    /// Skip graphs with fewer nodes
    #[arg(long, value_name = "N", default_value_t = 0)]
    min_nodes: usize,
    /// Skip graphs with more nodes
    #[arg(long, value_name = "N")]
    max_nodes: Option<usize>,
    /// The folder for results.csv and report.html [default: target/bench-collection]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    peers: PeerArgs,
    /// Compare with the results.csv of an earlier run, and fail on a loss of quality
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// The loss allowed in a collection's mean; one large graph may lose ten times as much
    #[arg(long, value_name = "PERCENT", default_value_t = 3, requires = "baseline")]
    tolerance: u8,
    /// First download the Walshaw and AT&T graphs that the cache lacks (needs curl)
    #[arg(long)]
    fetch: bool,
    /// The folder of downloaded graphs [default: target/bench-data]
    #[arg(long, value_name = "DIR")]
    cache: Option<PathBuf>,
    /// Where --fetch finds north-graphml.tgz
    #[arg(long, value_name = "URL", default_value = "https://graphdrawing.unipg.it/data")]
    att_url: String,
    /// Where --fetch finds GROUP/NAME.tar.gz for each Walshaw graph
    #[arg(long, value_name = "URL", default_value = "https://sparse.tamu.edu/MM")]
    walshaw_url: String,
}

/// Runs the benchmark. The results are written even if it then fails.
pub fn run(args: &Args) -> Result<()> {
    let in_target = |name| workspace::target_dir().join(name);
    let out = args.out.clone().unwrap_or_else(|| in_target("bench-collection"));
    let cache = args.cache.clone().unwrap_or_else(|| in_target("bench-data"));
    let (csv, html) = (out.join("results.csv"), out.join("report.html"));
    let max_nodes = args.max_nodes.unwrap_or(usize::MAX);
    let baseline = args.baseline.as_deref().map(|path| Baseline::read(path, &csv)).transpose()?;
    workspace::make_folder(&out)?;

    if args.fetch {
        fetch::missing(&cache, &args.att_url, &args.walshaw_url, max_nodes)?;
    }
    let cases = cases::gather(&args.data, &cache)?;
    let program = args.program.prepare()?;
    let engines = args.peers.prepare(&program)?;
    let results = trials::run(&cases, &engines, args.min_nodes..=max_nodes)?;
    ensure!(!results.records.is_empty(), "no graph was laid out");
    let snowflakes = snowflake::compare(args.program.seed, max_nodes)?;

    workspace::write_file(&csv, &record::to_csv(&results.records)?)?;
    let page = report::page(&results, snowflakes.as_ref(), &args.program);
    workspace::write_file(&html, page.html().as_bytes())?;
    let tables = [report::summary(&results.records), report::papers_times(&results.records)];
    let peers = report::peers_over_ours(&results.records);
    let snowflakes = snowflakes.as_ref().map(|comparison| &comparison.table);
    for table in tables.iter().chain(snowflakes).chain(&peers) {
        println!("{}", table.markdown());
    }
    eprintln!("Wrote {} and {}.", csv.display(), html.display());
    cases::hint_at_missing(&cases, max_nodes);

    if let Some(baseline) = baseline {
        baseline.check(&results.records, f64::from(args.tolerance) / 100.0)?;
    }
    ensure!(results.own_failures == 0, "fm3 failed on {} of the graphs", results.own_failures);
    Ok(())
}
