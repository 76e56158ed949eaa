//! Tables of numbers, such as points with charges.

use rayon::prelude::*;

use super::columns::check_width;
use super::dialect::{Table, find, simplify};
use super::records::{Cells, Comments, Records, Row};
use crate::memory::check_memory;
use crate::read::error::{Fault, Parsed, Warnings, fail, quote, quote_all};
use crate::read::scan;
use crate::{Input, ReadError, ReadOptions};

/// A column that [`read_numbers`] looks for.
#[derive(Clone, Copy, Debug)]
pub struct NumberColumn<'a> {
    names: &'a [&'a str],
    is_required: bool,
}

impl<'a> NumberColumn<'a> {
    /// A column that must be there, under one of these lower-case names.
    pub const fn required(names: &'a [&'a str]) -> Self {
        Self { names, is_required: true }
    }

    /// A column that may be missing as a whole.
    pub const fn optional(names: &'a [&'a str]) -> Self {
        Self { names, is_required: false }
    }

    fn name(&self) -> &str {
        self.names.first().unwrap_or(&"a column")
    }
}

/// The result of [`read_numbers`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Numbers {
    /// Finite numbers for each column asked for. An optional column that is missing is empty.
    pub columns: Vec<Vec<f64>>,
    /// What was skipped, one line each.
    pub warnings: Vec<String>,
}

/// Reads columns of finite numbers from a table, on all threads.
///
/// Columns are found by name, in any case and order. Without a header they are taken in the order
/// given. Encoding, delimiter and decimal mark are detected as for a table of edges.
///
/// # Errors
/// If the input is empty, a required column is missing, or a cell is missing or holds no finite number.
pub fn read_numbers(
    input: Input,
    columns: &[NumberColumn<'_>],
    options: &ReadOptions,
) -> Result<Numbers, ReadError> {
    let source = input.decode(options.encoding.as_deref())?;
    let mut warnings = Warnings::default();
    source.warnings.iter().for_each(|warning| warnings.note(warning));
    let columns = parse(&source.text, columns, options, &mut warnings);
    Ok(Numbers { columns: columns.map_err(|f| source.locate(f))?, warnings: warnings.into_lines() })
}

#[inline]
pub(super) fn number(
    table: &Table<'_>,
    row: &str,
    name: &str,
    at: usize,
    cell: &str,
) -> Parsed<f64> {
    let tidied = || table.value(at, cell).trim().replace('\u{2212}', "-").parse();
    match cell.parse::<f64>().or_else(|_| tidied()) {
        Ok(number) if number.is_finite() => Ok(number),
        _ if cell.is_empty() => fail!(row, "{name} is missing"),
        _ if cell.contains(',') => fail!(row, "{name} is {}; see --decimal-comma", quote(cell)),
        _ => fail!(row, "{name} must be a finite number, not {}", quote(cell)),
    }
}

/// Where each wanted column stands in the table.
fn places(
    table: &Table<'_>,
    wanted: &[NumberColumn<'_>],
    warnings: &mut Warnings,
) -> Parsed<Vec<Option<usize>>> {
    let by_order = || (0..wanted.len()).map(|at| (at < table.width()).then_some(at)).collect();
    let Some(header) = &table.header else { return Ok(by_order()) };
    let mut places: Vec<_> =
        wanted.iter().map(|column| find(&header.cells, column.names)).collect();
    // `charge_nC` or `x / m`, if no other column starts with that word.
    for (index, column) in wanted.iter().enumerate() {
        let fits = |at: &usize| {
            let word = header.cells[*at].split([' ', '_', '/']).next().unwrap_or_default();
            !places.contains(&Some(*at)) && column.names.contains(&&*simplify(word))
        };
        let fitting: Vec<_> = (0..header.cells.len()).filter(fits).collect();
        if let (None, &[at]) = (places[index], &fitting[..]) {
            warnings.note(format!(
                "the column {} was taken for {}",
                quote(&header.cells[at]),
                column.name()
            ));
            places[index] = Some(at);
        }
    }
    if places.iter().all(Option::is_none) && header.cells.len() <= wanted.len() {
        warnings.note("the header has none of the usual names, so columns were taken in order");
        places = by_order();
    }
    if let Some((column, _)) =
        wanted.iter().zip(&places).find(|(c, p)| c.is_required && p.is_none())
    {
        let names = quote_all(&header.cells);
        fail!(header.place, "no column is named {}; the header has {names}", column.name());
    }
    let unused = header.cells.iter().enumerate().filter(|(at, _)| !places.contains(&Some(*at)));
    for (_, name) in unused.filter(|(_, name)| !["", "id"].contains(&&*simplify(name))).take(10) {
        warnings.note(format!("the column {} is not used", quote(name)));
    }
    Ok(places)
}

fn parse(
    text: &str,
    wanted: &[NumberColumn<'_>],
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Parsed<Vec<Vec<f64>>> {
    let is_header = |cells: &Cells<'_>, _: &[Row<'_>]| {
        wanted.iter().all(|column| !column.is_required || find(cells, column.names).is_some())
    };
    let mut table = Table::open(text, options, &is_header, warnings)?;
    // No number starts with a comment's mark.
    if table
        .header
        .as_ref()
        .is_none_or(|header| find(&header.cells, &["id", "name", "label"]) != Some(0))
    {
        table.body.comments = Comments::Always;
    }
    let bytes = 2 * size_of::<f64>() * wanted.len() * scan::count_in_large(text, b"\n");
    check_memory(bytes).map_err(|cause| Fault::at(text, cause))?;
    let places = places(&table, wanted, warnings)?;
    let width =
        if table.header.is_some() { table.width() } else { table.width().min(wanted.len()) };
    let parse_chunk = |rest| {
        let mut columns = vec![Vec::new(); wanted.len()];
        let (mut rows, mut cells) = (Records { rest, ..table.body }, Vec::new());
        while let Some(row) = rows.next(&mut cells)? {
            check_width(row, &cells, width)?;
            for ((numbers, place), column) in columns.iter_mut().zip(&places).zip(wanted) {
                if let Some(at) = place.or(column.is_required.then_some(usize::MAX)) {
                    let cell = cells.get(at).map_or("", |cell| cell);
                    numbers.push(number(&table, row, column.name(), at, cell)?);
                }
            }
        }
        Ok(columns)
    };
    // A quoted cell may span lines, so such a table cannot be cut at line ends.
    let body = table.body.rest;
    let mut chunks = scan::chunks(body);
    let is_open = |chunk: &&str| memchr::memchr_iter(b'"', chunk.as_bytes()).count() % 2 == 1;
    if chunks.par_iter().any(is_open) {
        chunks = vec![body];
    }
    let parts: Vec<Parsed<_>> = chunks.into_par_iter().map(parse_chunk).collect();
    let mut columns = vec![Vec::new(); wanted.len()];
    for part in parts {
        columns.iter_mut().zip(part?).for_each(|(column, numbers)| column.push(numbers));
    }
    Ok(columns.into_par_iter().map(scan::join).collect())
}
