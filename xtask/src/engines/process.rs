//! Each engine is a process that reads a bare graph and writes positions.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use fm3_graph::Graph;
use fm3_io::{Document, Format};

use super::{Drawing, OURS, Peer};
use crate::measure::usage_of;
use crate::program::Program;

const PYTHON_DRIVER: &str = include_str!("../../peers/layout.py");

pub(super) struct Engine<'a> {
    pub(super) peer: Option<Peer>,
    pub(super) program: &'a Program<'a>,
    pub(super) python: PathBuf,
}

impl Engine<'_> {
    pub(super) fn name(&self) -> String {
        let peer = self.peer.and_then(|peer| peer.to_possible_value());
        peer.as_ref().map_or(OURS, |value| value.get_name()).into()
    }

    fn is_ours(&self) -> bool {
        matches!(self.peer, None | Some(Peer::Fast | Peer::Best | Peer::Classic))
    }

    pub(super) fn is_installed(&self) -> bool {
        let output = match self.peer {
            _ if self.is_ours() => return true,
            Some(Peer::Sfdp) => Command::new("sfdp").arg("-V").output(),
            _ => self.python_driver().output(),
        };
        output.is_ok_and(|output| output.status.success())
    }

    fn python_driver(&self) -> Command {
        let mut command = Command::new(&self.python);
        command.args(["-c", PYTHON_DRIVER, &self.name()]);
        command
    }

    pub(super) fn accepts(&self, graph: &Graph) -> bool {
        !matches!(self.peer, Some(Peer::OgdfFmme | Peer::Sgd2 | Peer::Tsne | Peer::Umap))
            || graph.components().count() == 1
    }

    /// We and Graphviz are timed as whole processes, and the libraries for their layout step alone.
    pub(super) fn lay_out(&self, graph: &Graph) -> Result<Drawing> {
        let work = tempfile::tempdir()?;
        let (seed, output) = (self.program.seed(), work.path().join("out.csv"));
        if self.peer == Some(Peer::Sfdp) {
            let input = work.path().join("in.gv");
            fs::write(&input, dot(graph, seed))?;
            let usage =
                usage_of(Command::new("sfdp").args(["-Tplain", "-o"]).args([&output, &input]))?;
            let text = fs::read_to_string(output)?;
            let rows = text.lines().filter_map(|line| line.strip_prefix("node "));
            return Ok(Drawing { usage, positions: positions(rows, ' ')? });
        }
        let input = work.path().join("in.graph");
        let document = Document::from_graph(graph);
        fm3_io::write(&document, Format::Metis, None, &mut File::create(&input)?)?;
        let mut usage = match self.peer {
            None => usage_of(&self.program.layout(&input, &output))?,
            _ if self.is_ours() => {
                usage_of(&self.program.with_preset(&self.name(), &input, &output))?
            }
            _ => usage_of(self.python_driver().arg(seed.to_string()).args([&input, &output]))?,
        };
        let text = fs::read_to_string(output)?;
        let mut lines = text.lines();
        let header = lines.next().unwrap_or_default();
        if !self.is_ours() {
            usage.seconds = header.parse()?;
        }
        Ok(Drawing { usage, positions: positions(lines, ',')? })
    }
}

/// Point nodes, and neither overlap removal nor edge routing, so that only the layout is timed.
fn dot(graph: &Graph, seed: u64) -> String {
    let nodes: String = graph.nodes().map(|node| format!("{}\n", node + 1)).collect();
    let edges: String = graph.edges().map(|[u, v]| format!("{}--{}\n", u + 1, v + 1)).collect();
    format!(
        "graph {{ overlap=true splines=\"\" start={seed} node [shape=point]\n{nodes}{edges}}}\n"
    )
}

/// Rows that start with id, x and y, where the ids count from 1.
fn positions<'a>(rows: impl Iterator<Item = &'a str>, separator: char) -> Result<Vec<[f64; 2]>> {
    let position = |(id, row): (u32, &str)| {
        let mut cells = row.split(separator).map(str::parse::<f64>);
        let mut next =
            || cells.next().and_then(Result::ok).with_context(|| format!("bad row `{row}`"));
        ensure!(next()? == f64::from(id), "row `{row}` is out of order");
        Ok([next()?, next()?])
    };
    (1..).zip(rows).map(position).collect()
}
