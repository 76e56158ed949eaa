//! The layout engines. Each is a process that reads a bare graph and writes positions.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use fm3_graph::Graph;
use fm3_io::{Document, Format};

use super::record::OURS;
use crate::measure::{Usage, usage_of};
use crate::program::Program;

const PYTHON_DRIVER: &str = include_str!("peer.py");

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(super) enum Peer {
    /// Graphviz
    Sfdp,
    /// `sfdp_layout` of the Python package graph-tool
    GraphTool,
    /// Sparse stress descent of the Python package s_gd2; connected graphs only
    Sgd2,
}

pub(super) struct Engine<'a> {
    peer: Option<Peer>,
    program: &'a Program<'a>,
    python: &'a Path,
}

impl<'a> Engine<'a> {
    /// Ours, then the peers. An empty list of peers stands for all that are installed.
    pub(super) fn all(
        program: &'a Program,
        peers: Option<&[Peer]>,
        python: &'a Path,
    ) -> Result<Vec<Self>> {
        let mut engines = vec![Self { peer: None, program, python }];
        let Some(named) = peers else { return Ok(engines) };
        for &peer in Peer::value_variants().iter().filter(|p| named.is_empty() || named.contains(p))
        {
            let engine = Self { peer: Some(peer), program, python };
            match (engine.is_installed(), named.is_empty()) {
                (true, _) => engines.push(engine),
                (false, true) => eprintln!("note: {} is not installed", engine.name()),
                (false, false) => bail!("{} is not installed", engine.name()),
            }
        }
        Ok(engines)
    }

    pub(super) fn name(&self) -> &'static str {
        match self.peer {
            None => OURS,
            Some(Peer::Sfdp) => "sfdp",
            Some(Peer::GraphTool) => "graph-tool",
            Some(Peer::Sgd2) => "sgd2",
        }
    }

    fn is_installed(&self) -> bool {
        let output = match self.peer {
            Some(Peer::Sfdp) => Command::new("sfdp").arg("-V").output(),
            _ => self.python_driver().output(),
        };
        output.is_ok_and(|output| output.status.success())
    }

    fn python_driver(&self) -> Command {
        let mut command = Command::new(self.python);
        command.args(["-c", PYTHON_DRIVER, self.name()]);
        command
    }

    pub(super) fn accepts(&self, graph: &Graph) -> bool {
        self.peer != Some(Peer::Sgd2) || graph.components().count() == 1
    }

    pub(super) fn lay_out(&self, graph: &Graph) -> Result<(Usage, Vec<[f64; 2]>)> {
        let work = tempfile::tempdir()?;
        let seed = self.program.seed();
        let output = work.path().join("out.csv");
        if self.peer == Some(Peer::Sfdp) {
            let input = work.path().join("in.gv");
            fs::write(&input, dot(graph, seed))?;
            let usage =
                usage_of(Command::new("sfdp").args(["-Tplain", "-o"]).args([&output, &input]))?;
            let text = fs::read_to_string(output)?;
            let rows = text.lines().filter_map(|line| line.strip_prefix("node "));
            return Ok((usage, positions(rows, ' ')?));
        }
        let input = work.path().join("in.graph");
        fm3_io::write(
            &Document::from_graph(graph),
            Format::Metis,
            None,
            &mut fs::File::create(&input)?,
        )?;
        let usage = match self.peer {
            None => usage_of(&self.program.layout(&input, &output))?,
            _ => usage_of(self.python_driver().arg(seed.to_string()).args([&input, &output]))?,
        };
        Ok((usage, positions(fs::read_to_string(output)?.lines().skip(1), ',')?))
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
