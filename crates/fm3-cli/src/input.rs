//! The arguments that say what to read.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use fm3_io::{Document, Format, Input, NumberColumn, Positions, ReadOptions};

use crate::output::Output;
use crate::report::warn_about;

/// How a message calls an input.
pub(crate) fn name(path: &Path) -> String {
    if path == "-" { "standard input".to_owned() } else { path.display().to_string() }
}

fn open(path: &Path) -> Result<Input> {
    Ok(match path == "-" {
        true => Input::from_reader(&name(path), std::io::stdin().lock())?,
        false => Input::open(path)?,
    })
}

fn parse_format(name: &str) -> Result<Format, String> {
    let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
    Format::from_name(name).ok_or_else(|| format!("expected one of {}", names.join(", ")))
}

fn parse_delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        &[byte] => Ok(byte),
        _ => Err("expected one ASCII character, `tab` or `space`"),
    }
}

// How a text or table was saved. (A doc comment here would replace the command's own.)
#[derive(Debug, Args)]
pub(crate) struct TableArgs {
    /// Text encoding, such as windows-1251 [default: detected]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    encoding: Option<String>,
    /// What separates a table's cells: a character, `tab` or `space` [default: detected]
    #[arg(long, value_name = "CHAR", value_parser = parse_delimiter, help_heading = "Input")]
    delimiter: Option<u8>,
    /// The table's first row holds column names
    #[arg(long, help_heading = "Input")]
    header: bool,
    /// The table's first row holds data
    #[arg(long, conflicts_with = "header", help_heading = "Input")]
    no_header: bool,
    /// In a table, 1,234 is a little more than one
    #[arg(long, help_heading = "Input")]
    decimal_comma: bool,
}

impl TableArgs {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.encoding.clone_from(&self.encoding);
        options.delimiter = self.delimiter;
        options.header = (self.header || self.no_header).then_some(self.header);
        options.decimal_comma = self.decimal_comma;
        options
    }

    /// Reads finite numbers and prints any warnings. A missing optional column comes back empty.
    pub(crate) fn read_numbers<const N: usize>(
        &self,
        path: &Path,
        columns: [NumberColumn<'_>; N],
    ) -> Result<[Vec<f64>; N]> {
        let mut numbers = fm3_io::read_numbers(open(path)?, &columns, &self.options())?;
        warn_about(name(path), &numbers.warnings);
        Ok(std::array::from_fn(|column| std::mem::take(&mut numbers.columns[column])))
    }
}

// A graph file, and how to read it.
#[derive(Debug, Args)]
pub(crate) struct InputArgs {
    /// The graph, packed or not; `-` is standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// graphml, dot, gml, gexf, pajek, json, mtx, metis, csv, tsv, edgelist, gfa, adjlist, sif, tgf,
    /// gdf, lgl or dimacs [default: detected]
    #[arg(long, value_name = "FORMAT", value_parser = parse_format, help_heading = "Input")]
    from: Option<Format>,
    /// The column of each edge's source: a name, or a number from 1
    #[arg(long, value_name = "COLUMN", help_heading = "Input")]
    source: Option<String>,
    /// The column of each edge's target
    #[arg(long, value_name = "COLUMN", help_heading = "Input")]
    target: Option<String>,
    /// A table of nodes and their attributes, to go with a table of edges
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    nodes: Option<PathBuf>,
    /// Each edge points from its source to its target, whatever the file says
    #[arg(long, help_heading = "Input")]
    directed: bool,
    /// No edge has a direction, whatever the file says
    #[arg(long, conflicts_with = "directed", help_heading = "Input")]
    undirected: bool,
    /// A table's sources and targets, or rows and columns, are different nodes even if ids are equal
    #[arg(long, help_heading = "Input")]
    two_mode: bool,
    #[command(flatten)]
    table: TableArgs,
}

impl InputArgs {
    /// The file's name without its folders, which are nobody else's business.
    pub(crate) fn file_name(&self) -> Option<String> {
        let name = self.input.file_name().filter(|&name| name != "-")?;
        Some(name.to_string_lossy().into_owned())
    }

    /// How a message calls the graph file.
    pub(crate) fn name(&self) -> String {
        name(&self.input)
    }

    /// Refuses an output that would replace the table of nodes, or the graph unless it `holds_graph`.
    pub(crate) fn spare(&self, output: &Output, holds_graph: bool) -> Result<()> {
        output.spare(self.nodes.as_deref(), "the table of nodes")?;
        output.spare((!holds_graph).then_some(&self.input), "the graph")
    }

    /// Standard input can be read only once.
    fn open_other(&self, path: &Path) -> Result<Input> {
        ensure!(path != "-" || self.input != *"-", "only one input can be standard input");
        open(path)
    }

    /// Reads the graph and prints any warnings.
    pub(crate) fn read(&self) -> Result<Document> {
        let mut options = self.table.options();
        options.format = self.from;
        options.source.clone_from(&self.source);
        options.target.clone_from(&self.target);
        options.directed = (self.directed || self.undirected).then_some(self.directed);
        options.two_mode = self.two_mode;
        let input = open(&self.input)?;
        let document = match &self.nodes {
            Some(nodes) => fm3_io::read_with_nodes(input, self.open_other(nodes)?, &options)?,
            None => fm3_io::read(input, &options)?,
        };
        warn_about(self.name(), document.warnings());
        Ok(document)
    }

    /// The positions and pins in `file`, or without one, those in the document itself.
    pub(crate) fn positions(&self, file: Option<&Path>, document: &Document) -> Result<Positions> {
        let Some(path) = file else { return Ok(Positions::of(document)) };
        let mut options = ReadOptions::default();
        options.decimal_comma = self.table.decimal_comma;
        let positions = fm3_io::read_positions(self.open_other(path)?, document, &options)?;
        warn_about(name(path), &positions.warnings);
        Ok(positions)
    }

    /// Like [`InputArgs::positions`], but every node must have one.
    pub(crate) fn all_positions(
        &self,
        file: Option<&Path>,
        document: &Document,
    ) -> Result<Vec<[f64; 2]>> {
        let points = self.positions(file, document)?.points;
        if let Some(node) = points.iter().position(Option::is_none) {
            anyhow::bail!(
                "{}: no position for {} of the {} nodes, such as {:?}; give them with --positions, \
                 or run `fm3 layout`",
                name(file.unwrap_or(&self.input)),
                points.iter().filter(|point| point.is_none()).count(),
                points.len(),
                document.id(node),
            );
        }
        Ok(points.into_iter().flatten().collect())
    }
}
