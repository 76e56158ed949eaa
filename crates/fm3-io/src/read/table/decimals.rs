//! Numbers with commas in them.

use super::records::Row;
use crate::Value;
use crate::read::error::{Warnings, quote};

/// `1.234,5` or `1234,5` as `1234.5`.
fn with_decimal_point(cell: &str) -> Option<String> {
    let (whole, fraction) = cell.split_once(',')?;
    let is_grouped = whole.split(['.', ' ', '\u{a0}']).skip(1).all(|group| group.len() == 3);
    let number = format!("{}.{fraction}", whole.replace(['.', ' ', '\u{a0}'], ""));
    (is_grouped && number.parse::<f64>().is_ok()).then_some(number)
}

/// `1,234.5` as `1234.5`.
fn without_thousands(cell: &str) -> Option<String> {
    let (_, groups) = cell.split_once('.').map_or(cell, |(whole, _)| whole).split_once(',')?;
    let number = cell.replace(',', "");
    (groups.split(',').all(|group| group.len() == 3) && number.parse::<f64>().is_ok())
        .then_some(number)
}

fn proves_thousands(cell: &str) -> bool {
    cell.contains('.') && without_thousands(cell).is_some()
}

pub(super) fn is_number(cell: &str) -> bool {
    cell.parse::<f64>().is_ok() || with_decimal_point(cell).is_some() || proves_thousands(cell)
}

/// Whether the comma in a number could also separate thousands.
fn is_ambiguous(cell: &str) -> bool {
    cell.trim_start_matches('-').split_once(',').is_some_and(|(whole, fraction)| {
        whole.len() <= 3 && !whole.starts_with('0') && fraction.len() == 3
    })
}

/// What a comma means in a table's columns of numbers.
#[derive(Default)]
pub(super) struct Decimals {
    /// Empty if commas stay as they are.
    is_numeric: Vec<bool>,
    has_thousands: bool,
}

impl Decimals {
    pub(super) fn detect(
        rows: &[Row<'_>],
        delimiter: u8,
        is_stated: bool,
        warnings: &mut Warnings,
    ) -> Self {
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let column = |at: usize| rows.iter().filter_map(move |row| row.cells.get(at));
        let is_numeric: Vec<bool> = (0..width)
            .map(|at| column(at).all(|cell| is_number(cell) || Value::plain(cell).is_gap()))
            .collect();
        let cells = (0..width).filter(|&at| is_numeric[at]).flat_map(column);
        let commas: Vec<_> = cells.filter(|cell| cell.contains(',')).collect();
        let has_thousands = !is_stated && commas.iter().any(|cell| proves_thousands(cell));
        if has_thousands || is_stated || delimiter == b';' {
            return Self { is_numeric, has_thousands };
        } else if commas.iter().any(|cell| !is_ambiguous(cell)) {
            if delimiter == b',' {
                warnings.note("commas in quoted numbers were read as decimal marks");
            }
            return Self { is_numeric, has_thousands };
        } else if let Some(cell) = commas.first() {
            warnings
                .note(format!("{} is ambiguous and stays text; see --decimal-comma", quote(cell)));
        }
        Self::default()
    }

    #[inline]
    pub(super) fn respell(&self, column: usize, cell: &str) -> Option<String> {
        // A column that the first rows leave empty may hold numbers further down.
        let is_numeric =
            self.is_numeric.get(column).copied().unwrap_or(!self.is_numeric.is_empty());
        let respell = if self.has_thousands { without_thousands } else { with_decimal_point };
        is_numeric.then(|| respell(cell)).flatten()
    }
}
