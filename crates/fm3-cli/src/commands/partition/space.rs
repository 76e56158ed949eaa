//! Positions with a z, which only partitioning has a use for.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result};
use fm3_io::{Document, Format, Input, ReadOptions, Value};

use crate::input;
use crate::report::warn;

type Points = Option<Vec<[f64; 3]>>;

/// Those in `document` itself, if each node has one.
pub(super) fn own(document: &Document, file: &str) -> Result<Points> {
    of_rows(document, (0..document.node_count()).map(Some), file)
}

/// Those in a file that has already given x and y, matched to `document` by id.
pub(super) fn in_file(path: &Path, document: &Document) -> Result<Points> {
    let file = input::name(path);
    if path == "-" || !path.is_file() {
        warn(format_args!("{file}: any z is ignored, since only a regular file can give it"));
        return Ok(None);
    }
    // A table without a header need not pass for a graph, and has no z.
    let Ok(placed) = fm3_io::read(Input::open(path)?, &ReadOptions::default()) else {
        return Ok(None);
    };
    if placed.node_attributes().is_empty() && placed.edge_attributes().get("z").is_some() {
        warn(format_args!("{file}: z is ignored, since no column is named id"));
    }
    let rows: HashMap<_, _> = (0..placed.node_count()).map(|row| (placed.id(row), row)).collect();
    let row = |node| rows.get(&document.id(node)).copied();
    of_rows(&placed, (0..document.node_count()).map(row), &file)
}

/// Takes x and y as they are written too: those for a drawing may be on another scale than z.
fn of_rows(
    placed: &Document,
    rows: impl ExactSizeIterator<Item = Option<usize>>,
    file: &str,
) -> Result<Points> {
    let [x, y, z, pos] = ["x", "y", "z", "pos"].map(|name| placed.node_attributes().get(name));
    let texts = |row: usize| {
        let texts = if placed.format() == Some(Format::Dot) {
            let mut parts = pos?.text(row)?.trim().trim_end_matches('!').split(',');
            [parts.next()?, parts.next()?, parts.next()?]
        } else {
            [x?.text(row)?, y?.text(row)?, z?.text(row)?]
        };
        (!texts[2].trim().is_empty()).then_some((row, texts))
    };
    let (count, mut points) = (rows.len(), Vec::new());
    for (row, texts) in rows.flatten().filter_map(texts) {
        let number = |axis: usize| {
            Value::plain(texts[axis]).number().filter(|n| n.is_finite()).with_context(|| {
                let (id, name, text) = (placed.id(row), ["x", "y", "z"][axis], texts[axis]);
                format!("{file}: node {id:?} has {name} {text:?}; it must be a finite number")
            })
        };
        points.push([number(0)?, number(1)?, number(2)?]);
    }
    if (1..count).contains(&points.len()) {
        let some = points.len();
        warn(format_args!("{file}: only {some} of {count} nodes have a z, so it is ignored"));
    }
    Ok((points.len() == count).then_some(points))
}
