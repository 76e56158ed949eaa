//! Finds a table's delimiter, header and decimal mark from its first rows.

use std::borrow::Cow;

use super::decimals::{Decimals, is_number};
use super::python::is_dictionary;
use super::records::{Cells, Comments, Records, Row, SPACE};
use crate::read::error::{Parsed, Warnings, quote};
use crate::{ReadOptions, Value};

const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', SPACE];
const SAMPLE_ROWS: usize = 200;
/// The most bytes of a cell that are sampled, since each is looked at many times.
const LONGEST_SAMPLE: usize = 1 << 16;
const TITLE_ROWS: usize = 12;

pub(crate) struct Table<'a> {
    pub(crate) header: Option<Row<'a>>,
    /// The first rows of `body`.
    pub(crate) sample: Vec<Row<'a>>,
    pub(crate) body: Records<'a>,
    decimals: Decimals,
}

/// Tells a header by its names, given the rows below it.
pub(crate) type IsHeader<'f> = &'f dyn Fn(&Cells<'_>, &[Row<'_>]) -> bool;

/// A column name without its case, spaces and punctuation.
pub(crate) fn simplify(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The column that has the first of these [simplified](simplify) names, with or without a unit.
pub(crate) fn find(cells: &Cells<'_>, names: &[&str]) -> Option<usize> {
    let find = |shorten: fn(&str) -> &str| {
        let cells: Vec<String> = cells.iter().map(|cell| simplify(shorten(cell))).collect();
        names.iter().find_map(|name| cells.iter().position(|cell| cell == name))
    };
    find(|cell| cell).or_else(|| find(without_unit))
}

/// `charge (C)` or `x [m]` as `charge` and `x`.
fn without_unit(name: &str) -> &str {
    name.split_once(['(', '[']).filter(|_| name.ends_with([')', ']'])).map_or(name, |parts| parts.0)
}

fn records(text: &str, delimiter: u8) -> Parsed<Records<'_>> {
    Ok(Records::new(text, delimiter)?.with_fitting_quotes())
}

fn sample(mut after: Records<'_>) -> Vec<Row<'_>> {
    let text = after.rest;
    let next = || {
        let mut cells = Vec::new();
        let is_enough = text.len() - after.rest.len() > 1 << 20;
        let place = if is_enough { None } else { after.next(&mut cells).ok()? };
        // The start of a huge cell shows all that there is to detect.
        for cell in cells.iter_mut().filter(|cell| cell.len() > LONGEST_SAMPLE) {
            *cell = cell[..cell.floor_char_boundary(LONGEST_SAMPLE)].to_owned().into();
        }
        Some(Row { place: place?, cells, after })
    };
    std::iter::from_fn(next).take(SAMPLE_ROWS).collect()
}

fn named_header(rows: &[Row<'_>], is_header: IsHeader<'_>) -> Option<usize> {
    let is_at = |&at: &usize| is_header(&rows[at].cells, &rows[at + 1..]);
    let filled = |row: &Row<'_>| row.cells.iter().filter(|cell| !cell.is_empty()).count();
    let at = (0..rows.len().min(TITLE_ROWS)).find(is_at)?;
    // Under rows as wide as itself, it is data that happens to spell those names.
    let is_data = at > 0 && rows[..at].iter().all(|row| filled(row) == filled(&rows[at]));
    // So is a row with a node called ID, which comes again.
    let recurs = |cell: &Cow<'_, str>| {
        simplify(cell) == "id" && rows[at + 1..].iter().any(|row| row.cells.contains(cell))
    };
    (!is_data && !rows[at].cells.iter().any(recurs)).then_some(at)
}

/// The last leading row that has only words, above a column of numbers.
fn unnamed_header(rows: &[Row<'_>]) -> Option<usize> {
    let has_number = |row: &Row<'_>| row.cells.iter().any(|cell| is_number(cell));
    let first = rows.iter().take(TITLE_ROWS).position(has_number).filter(|&first| first > 0)?;
    let is_numeric = |column: usize| {
        let mut cells =
            rows[first..].iter().map(|row| row.cells.get(column).map_or("", |cell| cell));
        cells.clone().any(is_number)
            && cells.all(|cell| is_number(cell) || Value::plain(cell).is_gap())
    };
    // A missing weight does not make its row a header.
    if rows[first - 1]
        .cells
        .iter()
        .skip(2)
        .any(|cell| !cell.is_empty() && Value::plain(cell).is_gap())
    {
        return None;
    }
    let is_title = rows[first - 1].cells.len() == 1 && is_numeric(0);
    let columns = 0..rows[first - 1].cells.len().min(16);
    (is_title
        || first <= 3
            && columns
                .into_iter()
                .filter(|&at| !rows[first - 1].cells[at].is_empty() || at == 0)
                .any(is_numeric))
    .then_some(first - 1)
}

fn guess_delimiter(text: &str, is_header: IsHeader<'_>) -> u8 {
    let samples = DELIMITERS
        .map(|delimiter| (delimiter, records(text, delimiter).map(sample).unwrap_or_default()));
    let has_header =
        |rows: &[Row<'_>]| named_header(rows, is_header).is_some_and(|at| rows[at].cells.len() > 1);
    let splits = |rows: &[Row<'_>]| rows.iter().filter(|row| row.is_split()).count();
    let [(_, tabs), .., (_, spaces)] = &samples;
    let is_spaced = |row: &Row<'_>| match &row.cells[..] {
        [_, _, data] if is_dictionary(data) => true,
        [first, second, ..] => first.parse::<f64>().is_ok() && second.parse::<f64>().is_ok(),
        _ => false,
    };
    let has_mixed_tabs = tabs.iter().any(|row| row.cells.iter().take(2).any(|c| c.contains(' ')));
    if let Some((delimiter, _)) = samples[..4].iter().find(|(_, rows)| has_header(rows)) {
        *delimiter
    } else if !spaces.is_empty() && spaces.iter().all(is_spaced) {
        if splits(tabs) == tabs.len() && !has_mixed_tabs { b'\t' } else { SPACE }
    } else {
        let fits = samples[..4].iter().rev().filter(|(_, rows)| 2 * splits(rows) > rows.len());
        match fits.max_by_key(|(_, rows)| splits(rows)) {
            Some((delimiter, _)) if !has_header(spaces) || *delimiter == b'\t' => *delimiter,
            // A single column of names may hold spaces.
            None if named_header(&samples[2].1, is_header).is_some() => b',',
            _ => SPACE,
        }
    }
}

/// Excel's first line `sep=;`, and the text after it.
fn stated_delimiter(text: &str) -> Option<(u8, &str)> {
    let (line, rest) = text.split_once('\n')?;
    match line.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter] => Some((*delimiter, rest)),
        _ => None,
    }
}

/// Whether the first column rises in whole numbers. Rows may have been filtered out.
pub(super) fn counts_rows(rows: &[Row<'_>]) -> bool {
    let numbers: Option<Vec<u64>> = rows.iter().map(|row| row.cells[0].parse().ok()).collect();
    numbers.is_some_and(|numbers| !numbers.is_empty() && numbers.is_sorted_by(|a, b| a < b))
}

/// NumPy and graph-tool write a header as a comment: `# source, target`.
fn uncommented<'a>(text: &'a str, is_header: IsHeader<'_>) -> Option<&'a str> {
    let text = text.strip_prefix("# ")?;
    let rows = sample(records(text, b',').ok()?);
    let [first, second, ..] = &rows[..] else { return None };
    let fits = first.cells.len() >= second.cells.len().max(2);
    let is_alone = second.cells.len() > 1 && !is_header(&second.cells, &rows[2..]);
    (fits && is_alone && is_header(&first.cells, &rows[1..])).then_some(text)
}

impl<'a> Table<'a> {
    pub(crate) fn open(
        text: &'a str,
        options: &ReadOptions,
        is_header: IsHeader<'_>,
        warnings: &mut Warnings,
    ) -> Parsed<Self> {
        let (stated, text) = stated_delimiter(text).map_or((None, text), |(d, t)| (Some(d), t));
        let may_have_header = options.header != Some(false);
        let uncommented = uncommented(text, is_header).filter(|_| may_have_header);
        let text = uncommented.unwrap_or(text);
        let delimiter = options.delimiter.or(stated);
        let delimiter = delimiter.unwrap_or_else(|| guess_delimiter(text, is_header));
        let mut body = records(text, delimiter)?;
        if !body.has_quoting {
            warnings.note("the quotes do not enclose cells, so they were read as text");
        }
        let mut sample = sample(body);
        let named = named_header(&sample, is_header);
        let at = match options.header {
            Some(false) => None,
            Some(true) => named.or((!sample.is_empty()).then_some(0)),
            None => named.or_else(|| unnamed_header(&sample)),
        };
        let mut header = at.and_then(|at| sample.drain(..=at).next_back());
        warnings.count("lines above the header, skipped", at.unwrap_or(0));
        if let Some(row) = &header {
            body = row.after;
            if named.is_none() && options.header.is_none() {
                let line = quote(row.place.lines().next().unwrap_or_default());
                warnings.note(format!("{line} was taken as a heading; --no-header makes it data"));
                header.take_if(|row| sample.iter().all(|data| data.cells.len() > row.cells.len()));
            }
        }
        // R leaves out the name of the column of row numbers.
        if let Some(Row { cells, .. }) = &mut header
            && sample.iter().all(|row| row.cells.len() == cells.len() + 1)
            && counts_rows(&sample)
            && sample[0].cells[0] == "1"
            && sample[0].place.starts_with('"')
        {
            cells.insert(0, "".into());
        }
        match (&header, sample.first()) {
            (Some(row), _) if uncommented.is_none() && row.cells.len() > 1 => {
                body.comments = Comments::Unlikely(row.cells.len())
            }
            // Comments above the first row are a preamble.
            (None, Some(row)) => {
                (body.rest, body.comments) = (row.place, Comments::Likely(row.cells.len()))
            }
            _ => {}
        }
        if sample.last().is_none_or(|row| {
            body.rest[..body.rest.len() - row.after.rest.len()].contains(['#', '%'])
        }) {
            sample = self::sample(body);
        }
        let decimals = Decimals::detect(&sample, delimiter, options.decimal_comma, warnings);
        Ok(Self { header, sample, body, decimals })
    }

    pub(crate) fn width(&self) -> usize {
        let widest = || self.sample.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        self.header.as_ref().map_or_else(widest, |header| header.cells.len())
    }

    /// Whether an unnamed first column counts the rows, as pandas and R write it.
    pub(crate) fn has_row_numbers(&self) -> bool {
        self.header.as_ref().is_some_and(|header| header.cells[0].is_empty())
            && counts_rows(&self.sample)
    }

    /// The cell, in the usual spelling if its column holds numbers with commas.
    #[inline]
    pub(crate) fn value<'c>(&self, column: usize, cell: &'c str) -> Cow<'c, str> {
        self.decimals.respell(column, cell).map_or(cell.into(), Cow::Owned)
    }
}
