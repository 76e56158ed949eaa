//! What a table's columns hold, and how cells become attributes.

use std::borrow::Cow;

use super::decimals::is_number;
use super::dialect::Table;
use super::python::is_dictionary;
use super::records::Cells;
use crate::formulas::unguard;
use crate::read::error::{Parsed, fail};
use crate::read::scan::infer_kind;
use crate::{Attributes, Value};

/// Whether each row reads `a -> b` or `a -- b`.
pub(super) fn has_arrows(table: &Table<'_>) -> bool {
    let is_arrow = |cells: &[Cow<'_, str>]| matches!(cells, [_, sign, _, ..] if *sign == "->" || *sign == "--");
    table.header.is_none() && table.sample.iter().all(|row| is_arrow(&row.cells[..]))
}

/// Whether the third column has only words, where an edge list has weights.
pub(super) fn has_text_third(table: &Table<'_>) -> bool {
    let mut thirds = table.sample.iter().filter_map(|row| row.cells.get(2)).peekable();
    thirds.peek().is_some() && thirds.all(|cell| !is_number(cell) && !is_dictionary(cell))
}

/// The attribute for each column of the table but those of `keys`.
pub(super) fn add_columns(
    table: &Table<'_>,
    keys: &[usize],
    to: &mut Attributes,
) -> Vec<Option<u32>> {
    let add = |at: usize| {
        if keys.contains(&at) {
            return None;
        }
        let mut name = match &table.header {
            Some(header) => unguard(&header.cells[at]).to_owned(),
            None if at == 2 && !has_text_third(table) => "weight".to_owned(),
            None => String::new(),
        };
        if name.is_empty() || to.exact(&name).is_some() {
            name = format!("{}{}", if name.is_empty() { "column" } else { &name }, at + 1);
        }
        Some(to.column(&name))
    };
    (0..table.width()).map(add).collect()
}

pub(super) fn check_width(place: &str, cells: &Cells<'_>, width: usize) -> Parsed {
    if cells.len() > width {
        let count = cells.len();
        fail!(
            place,
            "the row has {count} cells, not {width}; check its quotes, or see --delimiter"
        );
    }
    Ok(())
}

pub(super) fn store(
    table: &Table<'_>,
    cells: &Cells<'_>,
    columns: &[Option<u32>],
    row: u32,
    to: &mut Attributes,
) {
    for (at, (cell, column)) in cells.iter().zip(columns).enumerate() {
        if let Some(column) = column.filter(|_| !cell.is_empty()) {
            let text = table.value(at, unguard(cell));
            to.put(row, column, Value::new(&text, infer_kind(&text)));
        }
    }
}
