//! Tables that are an adjacency matrix, with or without names.

use super::columns::check_width;
use super::decimals::is_number;
use super::dialect::{SAMPLE_ROWS, Table};
use super::numbers;
use super::records::{Cells, Row};
use crate::formulas::unguard;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail};
use crate::read::scan::number_kind;
use crate::{Kind, Value};

fn are_numbers(rows: &[Row<'_>], skip: usize) -> bool {
    rows.iter().flat_map(|row| &row.cells[skip..]).all(|cell| cell.is_empty() || is_number(cell))
}

/// Whether `cells` names the rows below it. A corner with text needs every name to agree.
pub(super) fn is_header(cells: &Cells<'_>, below: &[Row<'_>]) -> bool {
    let agreeing = below.iter().zip(&cells[1..]).take_while(|(row, name)| row.cells[0] == **name);
    let is_text = !cells[0].is_empty();
    let least = if is_text { below.len().max(3) } else { 1 };
    below.len() < cells.len()
        && agreeing.count() >= least
        && (!is_text || !is_number(&cells[0]) && are_numbers(below, 1))
}

/// Whether names stand along two sides of numbers, with an empty corner.
pub(super) fn has_two_modes(table: &Table<'_>) -> bool {
    let has_corner = table.header.as_ref().is_some_and(|header| header.cells[0].is_empty());
    has_corner && table.width() > 3 && !table.has_row_numbers() && are_numbers(&table.sample, 1)
}

/// Whether the table is a square of numbers with a zero diagonal. At three by three, where an edge
/// list can be that, it must be symmetric too.
pub(super) fn is_bare(table: &Table<'_>) -> bool {
    let (rows, side) = (&table.sample, table.width());
    let entry = |row: usize, column: usize| rows[row].cells[column].parse::<f64>().ok();
    let is_symmetric = || (0..3).all(|k| entry(k, (k + 1) % 3) == entry((k + 1) % 3, k));
    side > 2
        && (rows.len() == side || side > SAMPLE_ROWS && rows.len() < side)
        && rows.iter().all(|row| row.cells.len() == side)
        && (0..rows.len()).all(|k| entry(k, k) == Some(0.0))
        && are_numbers(rows, 0)
        && (side > 3 || is_symmetric())
}

/// Each entry but zero is an edge from its row to its column. Without names, ids count from 1.
pub(super) fn read(table: &Table<'_>, builder: &mut Builder) -> Parsed {
    let targets: Vec<u32> = match &table.header {
        Some(header) => header.cells[1..].iter().map(|id| builder.node(unguard(id))).collect(),
        None => (1..=table.width()).map(|id| builder.node(&id.to_string())).collect(),
    };
    builder.document.directed = true;
    let (mut rows, mut cells, mut in_order) = (table.body, Vec::new(), targets.iter());
    let skip = table.width() - targets.len();
    while let Some(place) = rows.next(&mut cells)? {
        check_width(place, &cells, table.width())?;
        let source = match (&table.header, in_order.next()) {
            (Some(_), _) => builder.node(unguard(&cells[0])),
            (None, Some(&node)) => node,
            (None, None) => fail!(place, "the matrix has more rows than columns"),
        };
        for (at, cell) in cells.iter().enumerate().skip(skip).filter(|(_, cell)| !cell.is_empty()) {
            if numbers::number(table, place, "a matrix entry", at, cell)? != 0.0 {
                let edge = builder.edge([source, targets[at - skip]], None);
                let text = table.value(at, cell);
                let weight = Value::new(&text, number_kind(&text).unwrap_or(Kind::Real));
                builder.document.edge_attributes.set(edge, "weight", weight);
            }
        }
    }
    Ok(())
}
