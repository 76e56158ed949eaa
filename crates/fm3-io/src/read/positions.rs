//! Positions for a document's nodes, from another file.

use std::cell::LazyCell;

use rayon::prelude::*;

use super::dispatch::{read_source, start};
use super::error::quote;
use super::spellings::without_zero_fraction;
use super::{Input, ReadError, ReadOptions, detect, table};
use crate::{Document, Format};

/// Where a file puts the nodes of a document.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Positions {
    /// The position of each node of the document, if the file has one.
    pub points: Vec<Option<[f64; 2]>>,
    /// Whether each node is pinned. A pinned node has a position.
    pub pinned: Vec<bool>,
    /// What was skipped, one line each.
    pub warnings: Vec<String>,
}

impl Positions {
    /// The positions and pins that a document holds itself.
    pub fn of(document: &Document) -> Self {
        let nodes = 0..document.node_count();
        Self {
            points: nodes.clone().map(|node| document.position(node)).collect(),
            pinned: nodes.map(|node| document.is_pinned(node)).collect(),
            warnings: Vec::new(),
        }
    }
}

/// Reads a table `id,x,y[,pin]`, or any graph file with positions, and matches it to `document`
/// by id. Ids that the document lacks get a warning.
///
/// # Errors
/// If the input is malformed, or places none of the document's nodes.
pub fn read_positions(
    input: Input,
    document: &Document,
    options: &ReadOptions,
) -> Result<Positions, ReadError> {
    let source = input.decode(options.encoding.as_deref())?;
    let placed = match detect::by_content(&source.text) {
        Some(_) => read_source(&source, options),
        None => {
            let mut builder = start(&source, Format::Csv);
            let parsed = table::read_positions(&source.text, options, &mut builder);
            parsed.and_then(|()| builder.finish(&source.text))
        }
    };
    let placed = placed.map_err(|fault| source.locate(fault))?;
    let (count, index) = (document.node_count(), LazyCell::new(|| document.ids.interner()));
    let (mut points, mut pinned, mut unknown) = (vec![None; count], vec![false; count], 0);
    let mut example = None;
    // A table that we wrote has the document's own order, which spares the index.
    let examine = |row: usize| {
        let is_in_order = row < count && placed.id(row) == document.id(row);
        (is_in_order, placed.position(row), placed.is_pinned(row))
    };
    let rows: Vec<_> = (0..placed.node_count()).into_par_iter().map(examine).collect();
    for (row, (is_in_order, position, is_pinned)) in rows.into_iter().enumerate() {
        if is_in_order {
            (points[row], pinned[row]) = (position, is_pinned);
            continue;
        }
        let id = placed.id(row);
        let respelled = || {
            without_zero_fraction(&id)
                .map_or_else(|| index.find(&format!("{id}.0")), |id| index.find(id))
        };
        let Some(node) =
            index.find(&id).or_else(|| respelled().filter(|&node| points[node as usize].is_none()))
        else {
            example.get_or_insert_with(|| quote(&id));
            unknown += 1;
            continue;
        };
        (points[node as usize], pinned[node as usize]) = (position, is_pinned);
    }
    if count > 0 && points.iter().all(Option::is_none) {
        let cause = "it has no position for any id of the graph".to_owned();
        return Err(ReadError { file: source.name, line: None, cause });
    }
    let mut warnings = placed.warnings;
    if let Some(id) = example {
        warnings
            .push(format!("ids that the graph does not have, skipped: {unknown}, such as {id}"));
    }
    Ok(Positions { points, pinned, warnings })
}
