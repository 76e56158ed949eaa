//! Writing, with a warning for whatever the format cannot hold.

pub(crate) mod csv;
mod dot;
mod gexf;
mod gml;
mod graphml;
mod json;
mod matrix_market;
mod metis;
mod prepare;
mod rows;
mod xml;
mod yed;

use std::io::{self, Write};

pub use csv::{write_nodes, write_numbers};

use crate::document::Statement;
use crate::read::error::Warnings;
use crate::{Attribute, Attributes, Document, Format, Kind};

/// Why a document could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The stream failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The format is only read.
    #[error("{0} can be read but not written")]
    ReadOnly(Format),
    /// There is not exactly one finite position for each node.
    #[error("each node needs exactly one finite position")]
    BadPositions,
}

/// Writes `document`, with `positions` in place of any that it holds. Returns one warning for
/// each thing that the format cannot hold.
///
/// CSV and TSV are a table `id,x,y` if there are `positions`, and else a table of edges.
///
/// # Errors
/// If `out` fails, the format is not [writable](Format::is_writable), or the positions do not fit.
pub fn write(
    document: &Document,
    format: Format,
    positions: Option<&[[f64; 2]]>,
    out: &mut dyn Write,
) -> Result<Vec<String>, WriteError> {
    let fits = |points: &[[f64; 2]]| {
        points.len() == document.node_count() && points.as_flattened().iter().all(|c| c.is_finite())
    };
    if !positions.is_none_or(fits) {
        return Err(WriteError::BadPositions);
    }
    let mut job = Job { document, format, positions, warnings: Warnings::default() };
    let mut buffered = io::BufWriter::new(out);
    let out = &mut buffered;
    match format {
        Format::Csv => csv::write(&mut job, ',', out),
        Format::Tsv => csv::write(&mut job, '\t', out),
        Format::EdgeList => csv::edges(&mut job, ' ', out),
        Format::Metis => metis::write(&mut job, out),
        Format::GraphMl => graphml::write(&mut job, out),
        Format::Dot => dot::write(&mut job, out),
        Format::Gml => gml::write(&mut job, out),
        Format::Gexf => gexf::write(&mut job, out),
        Format::Json => json::write(&mut job, out),
        Format::MatrixMarket => matrix_market::write(&mut job, out),
        Format::Pajek => return Err(WriteError::ReadOnly(format)),
    }?;
    out.flush()?;
    job.lose_structure();
    Ok(job.warnings.into_lines())
}

/// One document on its way into one format.
struct Job<'a> {
    document: &'a Document,
    format: Format,
    positions: Option<&'a [[f64; 2]]>,
    warnings: Warnings,
}

impl Job<'_> {
    /// Whether the document came from the format that it goes to.
    fn is_native(&self) -> bool {
        self.document.format == Some(self.format)
    }

    fn is_table_source(&self) -> bool {
        matches!(self.document.format, Some(Format::Csv | Format::Tsv | Format::EdgeList))
    }

    fn lose(&mut self, what: &str, count: usize) {
        self.warnings.count(&format!("{} cannot hold {what}", self.format), count);
    }

    fn lose_names(&mut self, what: &str, names: &[&str]) {
        if !names.is_empty() {
            let shown = names[..names.len().min(12)].join(", ");
            self.lose(&format!("{what} ({})", shown.escape_debug()), names.len());
        }
    }

    fn lose_attributes(
        &mut self,
        owner: &str,
        table: &Attributes,
        keeps: impl Fn(Attribute<'_>) -> bool,
    ) {
        let lost = table.iter().filter(|&a| a.kind() != Kind::Markup && !keeps(a));
        let names: Vec<_> = lost.map(|attribute| attribute.name()).collect();
        self.lose_names(&format!("{owner} attributes"), &names);
    }

    /// For formats that number the nodes from 1.
    fn lose_ids(&mut self) {
        let (ids, mut one, mut other) =
            (&self.document.ids, itoa::Buffer::new(), itoa::Buffer::new());
        let changed =
            (0..ids.len()).filter(|&node| ids.text(node, &mut one) != other.format(node + 1));
        self.lose("ids, so nodes are numbered in order", changed.count());
    }

    /// What only some formats have a place for.
    fn lose_structure(&mut self) {
        let (document, format) = (self.document, self.format);
        if matches!(format, Format::Csv | Format::Tsv) && self.positions.is_some() {
            return;
        }
        if matches!(format, Format::Metis | Format::MatrixMarket | Format::EdgeList) {
            self.lose("positions", self.positions.map_or(0, <[_]>::len));
        }
        if !matches!(format, Format::GraphMl | Format::Gexf) {
            self.lose("the nesting of nodes", document.nesting.len());
        }
        if !self.is_native() {
            let subgraphs =
                document.outline.iter().filter(|entry| matches!(entry.1, Statement::Open(_)));
            self.lose("subgraphs", subgraphs.count());
            let tables =
                [&document.graph_attributes, &document.node_attributes, &document.edge_attributes];
            let markup =
                tables.iter().flat_map(|table| table.iter()).filter(|a| a.kind() == Kind::Markup);
            self.lose_names(
                "all of the graphics and markup",
                &markup.map(|a| a.name()).collect::<Vec<_>>(),
            );
        }
    }
}
