//! Tables that are an adjacency matrix, with or without names.

use super::columns::check_width;
use super::decimals::is_number;
use super::dialect::Table;

use super::records::{Cells, Row};
use super::{numbers, sides};
use crate::formulas::unguard;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail};
use crate::read::scan::number_kind;
use crate::{Kind, Value};

fn are_numbers(rows: &[Row<'_>], skip: usize) -> bool {
    rows.iter()
        .flat_map(|row| &row.cells[skip..])
        .all(|cell| is_number(cell) || Value::plain(cell).is_gap())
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

/// The share of zeros and empty cells from the column `skip` on, and whether all others are 1.
/// `None` unless all are numbers.
fn sparsity(table: &Table<'_>, skip: usize) -> Option<(f64, bool)> {
    let (rows, width) = (&table.sample, table.width());
    let entries = rows.iter().flat_map(|row| row.cells.iter().skip(skip));
    let others: Vec<_> = entries
        .map(|cell| cell.parse::<f64>().map_err(|_| cell.is_empty()))
        .filter(|entry| !matches!(entry, Ok(0.0) | Err(true)))
        .collect();
    let zeros = 1.0 - others.len() as f64 / (rows.len() * width.saturating_sub(skip)) as f64;
    are_numbers(rows, skip).then(|| (zeros, others.iter().all(|entry| *entry == Ok(1.0))))
}

/// With so many zeros, counts are a matrix. The columns of an edge list have few.
const SPARSE: f64 = 0.3;

/// Whether names stand along two sides of numbers. Unless the corner is empty, the numbers must
/// look like a matrix; less so if two modes were `asked` for.
pub(super) fn has_two_modes(table: &Table<'_>, asked: bool) -> bool {
    let (Some(header), Some((zeros, is_binary))) = (&table.header, sparsity(table, 1)) else {
        return false;
    };
    let (rows, width) = (&table.sample, table.width());
    let names: foldhash::HashSet<_> = rows.iter().map(|row| &row.cells[0]).collect();
    let has_names = rows.len() > 1 && names.len() == rows.len();
    // In an edge list, the second column has many targets.
    let second_has_zero = rows
        .iter()
        .any(|row| row.cells.get(1).is_none_or(|cell| cell.is_empty() || cell.parse() == Ok(0.0)));
    let is_worded = !rows.iter().any(|row| is_number(&row.cells[0]));
    let is_matrix = match is_binary {
        true => width > 3 || width > 2 && (is_worded || asked),
        false => {
            width > 3 && (asked && zeros > 0.0 || is_worded && second_has_zero && zeros >= SPARSE)
        }
    };
    header.cells[0].is_empty() && width > 3 && !table.has_row_numbers() || has_names && is_matrix
}

/// The number of rows, if a table without names is a matrix: a square with a zero diagonal, or
/// numbers among which are too many zeros for an edge list. At three by three, where an edge list
/// can be the former, it must be symmetric too.
pub(super) fn bare_height(table: &Table<'_>) -> Option<usize> {
    let (rows, side) = (&table.sample, table.width());
    if side < 3 || rows.iter().any(|row| row.cells.len() != side) {
        return None;
    }
    let (zeros, is_binary) = sparsity(table, 0)?;
    let entry = |row: usize, column: usize| rows[row].cells[column].parse::<f64>().ok();
    let is_symmetric = || (0..3).all(|k| entry(k, (k + 1) % 3) == entry((k + 1) % 3, k));
    let height = || {
        table
            .body
            .rest
            .lines()
            .filter(|line| line.trim_start().starts_with(|c: char| !"#%,;".contains(c)))
            .count()
    };
    let has_zeros = |column: usize| {
        (0..rows.len()).filter(|&row| entry(row, column) == Some(0.0)).count() as f64
            >= SPARSE * rows.len() as f64
    };
    let is_sparse = match is_binary {
        true => side > 3 || rows.len() > 3 && has_zeros(2),
        false => side > 3 && rows.len() > 2 && zeros >= SPARSE && has_zeros(0) && has_zeros(1),
    };
    let has_diagonal = rows.len() <= side && (0..rows.len()).all(|k| entry(k, k) == Some(0.0));
    if !is_sparse && !has_diagonal {
        return None;
    }
    Some(height()).filter(|&height| is_sparse || height == side && (side > 3 || is_symmetric()))
}

/// Whether any row has the name of a column.
pub(super) fn shares_names(table: &Table<'_>) -> bool {
    let names: foldhash::HashSet<_> =
        table.header.iter().flat_map(|header| &header.cells[1..]).collect();
    table.sample.iter().any(|row| names.contains(&row.cells[0]))
}

/// Each entry but zero is an edge from its row to its column. Without names, ids count from 1,
/// and with two modes the columns follow the `height` rows.
pub(super) fn read(
    table: &Table<'_>,
    height: usize,
    two_mode: bool,
    builder: &mut Builder,
) -> Parsed {
    let sources: Vec<u32> = (1..=height).map(|id| builder.node(&id.to_string())).collect();
    let mut target =
        |id: &str| if two_mode { sides::second(id, builder) } else { builder.node(id) };
    let first = if two_mode { height + 1 } else { 1 };
    let targets: Vec<u32> = match &table.header {
        Some(header) => header.cells[1..].iter().map(|id| target(unguard(id))).collect(),
        None => (first..first + table.width()).map(|id| target(&id.to_string())).collect(),
    };
    builder.document.directed = true;
    let (mut rows, mut cells, mut in_order) = (table.body, Vec::new(), sources.iter());
    let skip = table.width() - targets.len();
    while let Some(place) = rows.next(&mut cells)? {
        builder.check(place)?;
        check_width(place, &cells, table.width())?;
        let source = match (&table.header, in_order.next()) {
            (Some(_), _) => builder.node(unguard(&cells[0])),
            (None, Some(&node)) => node,
            (None, None) => fail!(place, "this is no row of the matrix"),
        };
        for (at, cell) in
            cells.iter().enumerate().skip(skip).filter(|(_, cell)| !matches!(&***cell, "" | "0"))
        {
            if Value::plain(cell).is_gap() {
                builder.warnings.count("missing entries, read as no edge", 1);
            } else if numbers::number(table, place, "a matrix entry", at, cell)? != 0.0 {
                let edge = builder.edge([source, targets[at - skip]], None);
                let text = table.value(at, cell);
                let weight = Value::new(&text, number_kind(&text).unwrap_or(Kind::Real));
                builder.document.edge_attributes.set(edge, "weight", weight);
            }
        }
    }
    if two_mode {
        sides::finish(["row", "column"], builder);
    }
    Ok(())
}
