//! Writing, with a warning for whatever the format cannot hold.

mod clashes;
mod csv;
mod dot;
mod gexf;
mod gml;
mod graphml;
mod job;
mod json;
mod markup;
mod matrix_market;
mod metis;
mod options;
mod pajek;
mod prepare;
mod rows;
mod stand_ins;
mod xml;
mod yed;

use std::io::{self, Write};

pub use csv::{write_nodes, write_numbers};
pub use options::{JsonDialect, WriteOptions};

use self::job::Job;
use crate::read::error::Warnings;
use crate::{Document, Format};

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
    /// There is not exactly one finite box for each group.
    #[error("each group needs exactly one finite box")]
    BadBoxes,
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
    write_with(document, format, &WriteOptions { positions, ..WriteOptions::default() }, out)
}

/// Like [`write()`], with all options.
///
/// # Errors
/// As [`write()`], or if the boxes do not fit.
pub fn write_with(
    document: &Document,
    format: Format,
    options: &WriteOptions<'_>,
    out: &mut dyn Write,
) -> Result<Vec<String>, WriteError> {
    let WriteOptions { positions, boxes, json_dialect } = *options;
    let is_finite = boxes.as_flattened().as_flattened().iter().all(|c| c.is_finite());
    let boxes_fit = is_finite && positions.is_some() && boxes.len() == document.groups().len();
    if !boxes.is_empty() && !boxes_fit {
        return Err(WriteError::BadBoxes);
    }
    let fits = |points: &[[f64; 2]]| {
        points.len() == document.node_count() && points.as_flattened().iter().all(|c| c.is_finite())
    };
    if !positions.is_none_or(fits) {
        return Err(WriteError::BadPositions);
    }
    let mut job =
        Job { document, format, positions, boxes, json_dialect, warnings: Warnings::default() };
    job.lose_conflicting_boxes();
    let extended = stand_ins::add(&job);
    if let Some((document, positions)) = &extended {
        (job.document, job.positions) = (document, positions.as_deref());
    }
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
        Format::Pajek => pajek::write(&mut job, out),
        _ => return Err(WriteError::ReadOnly(format)),
    }?;
    out.flush()?;
    job.lose_structure();
    Ok(job.warnings.into_lines())
}
