//! `cargo xtask bench-graphviz`: diagrams beside `dot`, and overlap removal beside `prism`.

mod boxes;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use fm3_graph::Family;
use fm3_io::{Document, Format};

use self::boxes::Boxes;
use crate::measure::usage_of;
use crate::program::{Program, ProgramArgs};
use crate::report::{Table, figure, geometric_mean, grouped};
use crate::workspace;

/// Keeps the ratio finite where a drawing has no crossings.
const CROSSING_FLOOR: f64 = 0.02;

/// Compare diagrams with Graphviz's `dot`, and overlap removal with its `prism`, in Markdown tables
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Directed graphs in DOT
    #[arg(value_name = "FILE")]
    diagrams: Vec<PathBuf>,
    /// The generated graphs whose overlaps are removed
    #[arg(
        long,
        value_name = "FAMILY,...",
        value_delimiter = ',',
        default_value = "tree:6:4,grid:40,communities:3000:3"
    )]
    crowded: Vec<String>,
    #[command(flatten)]
    program: ProgramArgs,
}

/// Runs the benchmark.
pub fn run(args: &Args) -> Result<()> {
    let (program, work) = (args.program.prepare()?, tempfile::tempdir()?);
    let files = ["in.dot", "out.dot"].map(|name| work.path().join(name));
    if !args.diagrams.is_empty() {
        println!("{}", diagrams(&args.diagrams, &program, &files)?.markdown());
    }
    println!("{}", overlaps(&args.crowded, &program, &files)?.markdown());
    println!("Whole processes, once each, with straight edges; {}.", workspace::hardware());
    Ok(())
}

fn graphviz(engine: &str, input: &Path, output: &Path) -> Command {
    let mut command = Command::new(engine);
    command.args(["-Tdot", "-Gsplines=line", "-o"]).args([output, input]);
    command
}

fn diagrams(paths: &[PathBuf], program: &Program, [input, output]: &[PathBuf; 2]) -> Result<Table> {
    let mut table = Table::new([
        "Diagram",
        "Nodes",
        "Engine",
        "Seconds",
        "Crossings",
        "Area",
        "Overlaps",
        "Against",
    ]);
    let mut ratios = Vec::new();
    for path in paths {
        let name = workspace::graph_name(path);
        eprintln!("{name}");
        let source = workspace::read_document(path)?;
        fm3_io::write(&source, Format::Dot, None, &mut fs::File::create(input)?)?;
        let dot_seconds = usage_of(&graphviz("dot", input, output)).context(name.clone())?.seconds;
        let by_dot = workspace::read_document(output)?;
        let our_seconds = usage_of(&program.layout(input, output)).context(name.clone())?.seconds;
        let ours = workspace::read_document(output)?;
        let mut row = |engine: &str, seconds: f64, placed: &Document| -> Result<[f64; 3]> {
            // Both get the sizes of Graphviz, so that smaller boxes gain nothing.
            let boxes = Boxes::new(&by_dot, placed)?;
            let (crossings, area) = (boxes.crossings()?, boxes.square_over_boxes());
            let names = [name.clone(), grouped(source.node_count()), engine.into()];
            let faults = [grouped(boxes.overlaps()), format!("{:.3}", boxes.share_against())];
            table
                .row(names.into_iter().chain([seconds, crossings, area].map(figure)).chain(faults));
            Ok([seconds, crossings + CROSSING_FLOOR, area])
        };
        ratios.push([row("fm3", our_seconds, &ours)?, row("dot", dot_seconds, &by_dot)?]);
    }
    let means = (0..3).map(|k| geometric_mean(ratios.iter().map(|[ours, dot]| dot[k] / ours[k])));
    let names = ["Geometric mean", "", "dot over fm3"].map(String::from);
    table.row(names.into_iter().chain(means.map(figure)));
    Ok(table)
}

/// Each engine draws boxes of 54 × 36 points twice: leaving their overlaps, and removing them.
fn overlaps(
    families: &[String],
    program: &Program,
    [input, output]: &[PathBuf; 2],
) -> Result<Table> {
    let mut table =
        Table::new(["Graph", "Engine", "Seconds", "Overlaps", "Area", "Ten nearest kept"]);
    for family in families {
        eprintln!("{family}");
        let graph = family.parse::<Family>()?.generate(1);
        let nodes: String = graph.nodes().map(|node| format!("{node}\n")).collect();
        let edges: String = graph.edges().map(|[u, v]| format!("{u}--{v}\n")).collect();
        let look = r#"node [shape=box label="" width=0.75 height=0.5 fixedsize=true]"#;
        fs::write(input, format!("graph {{ {look}\n{nodes}{edges}}}\n"))?;
        let source = workspace::read_document(input)?;
        let draw = |command: &mut Command| -> Result<(f64, Boxes)> {
            let seconds = usage_of(command).context(family.clone())?.seconds;
            Ok((seconds, Boxes::new(&source, &workspace::read_document(output)?)?))
        };
        let ours = ["--keep-overlaps", "--remove-overlaps"]
            .map(|flag| draw(program.layout(input, output).arg(flag)));
        let prism = ["-Goverlap=true", "-Goverlap=prism"]
            .map(|flag| draw(graphviz("sfdp", input, output).arg(flag)));
        for (engine, [before, after]) in [("fm3", ours), ("sfdp", prism)] {
            let ((_, before), (seconds, after)) = (before?, after?);
            table.row([
                family.clone(),
                engine.into(),
                figure(seconds),
                grouped(after.overlaps()),
                figure(after.square_over_boxes()),
                format!("{:.2}", after.nearest_kept(&before, 10)),
            ]);
        }
    }
    Ok(table)
}
