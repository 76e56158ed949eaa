//! Reading: decode, choose a format, parse.

mod builder;
mod detect;
mod dispatch;
mod dot;
pub(crate) mod error;
mod foreign;
mod gexf;
pub(crate) mod gml;
pub(crate) mod graphml;
mod input;
pub(crate) mod json;
mod matrix_market;
mod metis;
mod mirrors;
mod nesting;
mod options;
mod pajek;
mod positions;
mod queue;
pub(crate) mod scan;
mod simple;
mod spellings;
mod table;
mod unpack;
pub(crate) mod xml;
pub(crate) mod yed;
mod yfiles;

use dispatch::{build, known_format, read_source};
pub use error::ReadError;
pub use input::Input;
pub use options::ReadOptions;
pub use positions::{Positions, read_positions};
pub use table::numbers::{NumberColumn, Numbers, read_numbers};

use crate::{Document, Format};

/// Reads a graph in any [`Format`]. See [`Document::warnings`] for what was skipped.
///
/// # Errors
/// If the input is empty, malformed, cut short or past a limit.
pub fn read(input: Input, options: &ReadOptions) -> Result<Document, ReadError> {
    let source = input.decode(options.encoding.as_deref())?;
    read_source(&source, options).map_err(|fault| source.locate(fault))
}

/// Reads a table of edges with a table of nodes, which gives their order and attributes. The
/// two are joined by the column and the spelling that fit, with a warning if those are not the ids.
///
/// # Errors
/// As [`read`], or if `edges` is no table.
pub fn read_with_nodes(
    edges: Input,
    nodes: Input,
    options: &ReadOptions,
) -> Result<Document, ReadError> {
    let edges = edges.decode(options.encoding.as_deref())?;
    let nodes = nodes.decode(options.encoding.as_deref())?;
    let format = known_format(&edges, options).unwrap_or(Format::Csv);
    if !format.is_table() && !format.is_simple() {
        let cause = format!("--nodes goes with a table or list of edges, but this is {format}");
        return Err(ReadError { file: edges.name, line: None, cause });
    }
    let mut builder = build(&edges, format, options).map_err(|fault| edges.locate(fault))?;
    builder.stored += nodes.stored;
    nodes
        .warnings
        .iter()
        .for_each(|warning| builder.warnings.note(format!("{}: {warning}", nodes.name)));
    table::join_nodes(&nodes.text, options, &mut builder).map_err(|fault| nodes.locate(fault))?;
    builder.finish(&edges.text).map_err(|fault| edges.locate(fault))
}
