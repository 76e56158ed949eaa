//! `cargo xtask bench-networks`: how well drawings show the known groups of networks.

mod measures;

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use flate2::read::MultiGzDecoder;

use self::measures::{Classes, NAMES};
use crate::engines::PeerArgs;
use crate::program::ProgramArgs;
use crate::report::{Table, figure, geometric_mean, grouped};
use crate::workspace;

/// Score drawings of networks against their known groups, and print Markdown tables
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Graph files. Beside each lies NAME.labels or NAME.labels.gz, with a line for each node: the
    /// number of its group, or -1.
    #[arg(value_name = "FILE", required = true)]
    graphs: Vec<PathBuf>,
    #[command(flatten)]
    program: ProgramArgs,
    #[command(flatten)]
    peers: PeerArgs,
}

/// An engine's seconds and measures on each graph.
type Results = (String, Vec<(f64, [f64; 4])>);

/// Runs the benchmark.
pub fn run(args: &Args) -> Result<()> {
    let program = args.program.prepare()?;
    let engines = args.peers.prepare(&program)?;
    let mut details = Table::new(["Graph", "Nodes", "Engine", "Seconds"].into_iter().chain(NAMES));
    let mut results: Vec<Results> = Vec::new();
    for path in &args.graphs {
        let name = workspace::graph_name(path);
        eprintln!("{name}");
        let graph = workspace::read_document(path)?.graph()?;
        let classes = read_classes(&path.with_file_name(format!("{name}.labels")))?;
        let (nodes, lines) = (graph.node_count(), classes.len());
        ensure!(lines == nodes, "{name} has {nodes} nodes, but {lines} labels");
        ensure!(graph.components().count() == 1, "{name} is not connected");
        for (index, (engine, drawing)) in engines.draw(&graph).into_iter().enumerate() {
            let drawing = drawing.with_context(|| format!("{engine} failed on {name}"))?;
            let scores = measures::score(&graph, &classes, &drawing.positions);
            let first =
                [name.clone(), grouped(nodes), engine.clone(), figure(drawing.usage.seconds)];
            details.row(first.into_iter().chain(scores.map(|score| format!("{score:.3}"))));
            results.extend((index == results.len()).then(|| (engine, Vec::new())));
            results[index].1.push((drawing.usage.seconds, scores));
        }
    }
    println!("{}\n{}", details.markdown(), means(&results).markdown());
    println!("Mean measures, and the geometric mean of times; {}.", workspace::hardware());
    Ok(())
}

fn means(results: &[Results]) -> Table {
    let mut table = Table::new(["Engine", "Time over fm3's"].into_iter().chain(NAMES));
    for (engine, rows) in results {
        let time = geometric_mean(rows.iter().zip(&results[0].1).map(|(a, b)| a.0 / b.0));
        let mean = |k: usize| rows.iter().map(|row| row.1[k]).sum::<f64>() / rows.len() as f64;
        let means = (0..NAMES.len()).map(|k| format!("{:.3}", mean(k)));
        table.row([engine.clone(), figure(time)].into_iter().chain(means));
    }
    table
}

fn read_classes(path: &Path) -> Result<Classes> {
    let open = std::fs::File::open;
    let file: Box<dyn Read> = match open(path.with_added_extension("gz")) {
        Ok(packed) => Box::new(MultiGzDecoder::new(packed)),
        Err(_) => {
            Box::new(open(path.into()).with_context(|| format!("cannot read {}", path.display()))?)
        }
    };
    let class = |(number, line): (usize, std::io::Result<String>)| {
        let class = line?.trim().parse::<i32>();
        let class =
            class.with_context(|| format!("{}:{number}: no whole number", path.display()))?;
        Ok(u32::try_from(class).ok())
    };
    (1..).zip(BufReader::new(file).lines()).map(class).collect()
}
