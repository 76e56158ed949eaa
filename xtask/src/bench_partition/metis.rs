//! Cut, balance and time beside METIS.

use std::fs::{self, File};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use flate2::read::MultiGzDecoder;
use fm3_graph::Graph;

use crate::measure::{alternating_medians, seconds};
use crate::program::{Program, ProgramArgs};
use crate::report::{Table, figure, geometric_mean, grouped};
use crate::workspace;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(super) struct Args {
    /// Unweighted METIS files, named *.graph or *.graph.gz, or folders of them
    #[arg(long, value_name = "PATH", num_args = 1.., required_unless_present = "lecture")]
    data: Vec<PathBuf>,
    #[command(flatten)]
    program: ProgramArgs,
    /// The numbers of parts
    #[arg(long, value_name = "K,...", value_delimiter = ',', default_value = "2,16")]
    parts: Vec<usize>,
    /// The method of gpmetis: recursive bisection, or its own default, `kway`
    #[arg(long, default_value = "rb", value_parser = ["rb", "kway"])]
    ptype: String,
    /// The imbalance that gpmetis may use, in thousandths [default: its own, 1 or 30]
    #[arg(long, value_name = "N")]
    ufactor: Option<u32>,
    /// Report the median time of this many runs
    #[arg(long, value_name = "N", default_value = "3")]
    runs: NonZeroUsize,
    /// Further flags for `fm3 partition`, such as `-- --method inertial`
    #[arg(last = true)]
    flags: Vec<String>,
}

struct Outcome {
    cut: usize,
    balance: f64,
    seconds: f64,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let files = graph_files(&args.data)?;
    Command::new("gpmetis").output().context("cannot run gpmetis; install the package `metis`")?;
    let program = args.program.prepare()?;
    let work = tempfile::tempdir()?;
    let input = work.path().join("input.graph");
    let mut results: Vec<Vec<_>> = args.parts.iter().map(|_| Vec::new()).collect();
    for (name, path) in &files {
        eprintln!("{name}");
        let graph = unpack(path, &input).with_context(|| path.display().to_string())?;
        for (&parts, rows) in args.parts.iter().zip(&mut results) {
            let pair = compare(args, &program, &graph, &input, parts).context(name.clone())?;
            rows.push((name.as_str(), pair));
        }
    }
    for (parts, rows) in args.parts.iter().zip(&results) {
        println!("{parts} parts\n\n{}", table(rows).markdown());
    }
    println!("Whole processes, median of {}; {}.", args.runs, workspace::hardware());
    Ok(())
}

/// Names and paths, in the order of the names.
fn graph_files(places: &[PathBuf]) -> Result<Vec<(String, PathBuf)>> {
    let named = |path: PathBuf| {
        let name = path.file_name()?.to_str()?.trim_end_matches(".gz").strip_suffix(".graph")?;
        Some((name.to_owned(), path))
    };
    let mut files = Vec::new();
    for place in places {
        let paths = match place.is_file() {
            true => vec![place.clone()],
            false => workspace::files_below(place, &|_| false)?,
        };
        let before = files.len();
        files.extend(paths.into_iter().filter_map(named));
        ensure!(files.len() > before, "{}: found no *.graph or *.graph.gz", place.display());
    }
    files.sort();
    Ok(files)
}

/// gpmetis reads no gzip and writes beside its input, so both programs get a plain copy.
fn unpack(path: &Path, copy: &Path) -> Result<Graph> {
    let (mut from, mut to) = (File::open(path)?, File::create(copy)?);
    match path.extension().is_some_and(|extension| extension == "gz") {
        true => std::io::copy(&mut MultiGzDecoder::new(from), &mut to)?,
        false => std::io::copy(&mut from, &mut to)?,
    };
    let document = workspace::read_document(copy)?;
    let tables = [document.node_attributes(), document.edge_attributes()];
    ensure!(tables.iter().all(|table| table.is_empty()), "the graph has weights");
    Ok(document.graph()?)
}

/// Ours, then gpmetis's.
fn compare(
    args: &Args,
    program: &Program,
    graph: &Graph,
    input: &Path,
    parts: usize,
) -> Result<[Outcome; 2]> {
    let files = ["ours".to_owned(), format!("graph.part.{parts}")].map(|e| input.with_extension(e));
    let mut commands = [program.command(), Command::new("gpmetis")];
    commands[0].arg("partition").arg(input).arg("-o").arg(&files[0]).args(&args.flags);
    commands[0].args([format!("--parts={parts}"), format!("--seed={}", program.seed())]);
    commands[1].arg(format!("-ptype={}", args.ptype));
    commands[1].args(args.ufactor.map(|factor| format!("-ufactor={factor}")));
    commands[1].arg(input).arg(parts.to_string());
    let medians: [f64; 2] = alternating_medians(args.runs, |index| {
        seconds(|| {
            let (output, command) = (commands[index].output()?, &commands[index]);
            let complaint = String::from_utf8_lossy(&output.stderr);
            ensure!(output.status.success(), "{command:?} failed: {}", complaint.trim());
            Ok(())
        })
    })?;
    let outcome = |index: usize| {
        let text = fs::read_to_string(&files[index]).context("no partition was written")?;
        fs::remove_file(&files[index])?;
        judge(graph, &text, parts, medians[index])
    };
    Ok([outcome(0)?, outcome(1)?])
}

/// Measures a partition file, taking neither program's word.
fn judge(graph: &Graph, text: &str, parts: usize, seconds: f64) -> Result<Outcome> {
    let of_node: Vec<usize> = text.lines().map(str::parse).collect::<Result<_, _>>()?;
    ensure!(of_node.len() == graph.node_count(), "the partition has {} lines", of_node.len());
    let mut sizes = vec![0; parts];
    for &part in &of_node {
        *sizes.get_mut(part).with_context(|| format!("there is no part {part}"))? += 1;
    }
    let cut = graph.edges().filter(|&[u, v]| of_node[u as usize] != of_node[v as usize]).count();
    let largest = sizes.into_iter().max().unwrap_or(0);
    Ok(Outcome { cut, balance: (largest * parts) as f64 / of_node.len() as f64, seconds })
}

fn table(rows: &[(&str, [Outcome; 2])]) -> Table {
    let header = "Graph,Cut,METIS,Ratio,Balance,METIS,Time (s),METIS,Ratio";
    let mut table = Table::new(header.split(','));
    // A cut of zero counts as one, so that the mean exists.
    let cuts = |[ours, theirs]: &[Outcome; 2]| ours.cut.max(1) as f64 / theirs.cut.max(1) as f64;
    let times = |[ours, theirs]: &[Outcome; 2]| ours.seconds / theirs.seconds;
    for (name, pair @ [ours, theirs]) in rows {
        table.row([
            (*name).to_owned(),
            grouped(ours.cut),
            grouped(theirs.cut),
            format!("{:.2}", cuts(pair)),
            format!("{:.3}", ours.balance),
            format!("{:.3}", theirs.balance),
            figure(ours.seconds),
            figure(theirs.seconds),
            format!("{:.2}", times(pair)),
        ]);
    }
    let mut means = vec![String::new(); 9];
    means[0] = "Geometric mean".to_owned();
    means[3] = format!("{:.2}", geometric_mean(rows.iter().map(|(_, pair)| cuts(pair))));
    means[8] = format!("{:.2}", geometric_mean(rows.iter().map(|(_, pair)| times(pair))));
    table.row(means);
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_partition_file_is_measured_or_refused() {
        let path = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3]]).unwrap();
        let Outcome { cut, balance, .. } = judge(&path, "0\n1\n0\n0\n", 2, 0.0).unwrap();
        assert_eq!((cut, balance), (2, 1.5));
        assert!(judge(&path, "0\n1\n", 2, 0.0).is_err());
        assert!(judge(&path, "0\n1\n2\n0\n", 2, 0.0).is_err());
    }
}
