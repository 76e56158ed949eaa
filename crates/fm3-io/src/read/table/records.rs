//! Splits lines into cells.

use std::borrow::Cow;

use super::python::literal_length;
use crate::limits;
use crate::read::builder::check_length;
use crate::read::error::{Parsed, fail, quote};
use crate::read::scan::end_of;

/// As a delimiter, it stands for any run of spaces and tabs.
pub(crate) const SPACE: u8 = b' ';

pub(crate) type Cells<'a> = Vec<Cow<'a, str>>;

/// Rows as in RFC 4180, less comments, empty rows, and spaces outside quotes.
#[derive(Clone, Copy)]
pub(crate) struct Records<'a> {
    pub(crate) rest: &'a str,
    pub(crate) delimiter: u8,
    /// Whether quotes enclose cells, rather than being text.
    pub(super) has_quoting: bool,
    pub(super) comments: Comments,
    /// The comments so far that looked much like rows.
    pub(super) doubtful: usize,
}

/// What a line that starts with `#` or `%` is, if it has the table's number of cells.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Comments {
    /// The number is not known, or does not matter.
    Always,
    /// Without a header, it is a row unless spaces part the cells or follow the mark.
    Likely(usize),
    /// Below a header, it is a row.
    Unlikely(usize),
}

impl<'a> Records<'a> {
    pub(crate) fn new(text: &'a str, delimiter: u8) -> Parsed<Self> {
        if !delimiter.is_ascii() || b"\"\n".contains(&delimiter) {
            fail!(text, "the delimiter must be an ASCII character, and no quote or line end");
        }
        Ok(Self {
            rest: text,
            delimiter,
            has_quoting: true,
            comments: Comments::Always,
            doubtful: 0,
        })
    }

    /// Fills `cells` up to the last that is not empty, and returns where the row starts.
    pub(crate) fn next(&mut self, cells: &mut Cells<'a>) -> Parsed<Option<&'a str>> {
        cells.clear();
        while !self.rest.is_empty() {
            let row = self.rest;
            let mut filled = 0;
            while !self.skip_comment(cells.is_empty()) {
                // A matrix is mostly cells of one digit.
                while let [b'0'..=b'9', gap, b'0'..=b'9', ..] = *self.rest.as_bytes()
                    && gap == self.delimiter
                    && cells.len() < limits::CELLS
                {
                    cells.push(self.rest[..1].into());
                    self.rest = &self.rest[2..];
                }
                let is_quoted = self.has_quoting && self.rest.starts_with('"');
                let cell = if is_quoted { self.quoted()? } else { self.bare().into() };
                check_length(row, &cell)?;
                filled = if cell.is_empty() { filled } else { cells.len() + 1 };
                if cells.len() == limits::CELLS {
                    fail!(row, "the row has more cells than the limit of {}", limits::CELLS);
                }
                cells.push(cell);
                if self.end_cell()? {
                    break;
                }
            }
            cells.truncate(filled);
            if filled > 0 {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    fn skip_padding(&mut self) {
        let is_padding = |b: &u8| *b == b' ' || *b == b'\t' && self.delimiter != b'\t';
        self.rest = &self.rest[self.rest.bytes().take_while(is_padding).count()..];
    }

    /// Between delimiters, `#rust,#go` is a row of two tags, and `# a, b` is a comment.
    fn skip_comment(&mut self, starts_row: bool) -> bool {
        self.skip_padding();
        let [b'#' | b'%', after @ ..] = self.rest.as_bytes() else { return false };
        let is_set_off = matches!(after, [] | [b' ' | b'\n' | b'#' | b'%', ..]);
        if !(starts_row || self.delimiter == SPACE && is_set_off) {
            return false;
        }
        let (line, rest) = self.rest.split_once('\n').unwrap_or((self.rest, end_of(self.rest)));
        let is_row = match self.comments {
            _ if !starts_row => false,
            Comments::Likely(width) | Comments::Unlikely(width) if self.has_cells(line, width) => {
                let is_marks = line.trim_start_matches(['#', '%']).starts_with([' ', '\t']);
                let is_spaced = self.delimiter == SPACE;
                let is_row = match self.comments {
                    Comments::Unlikely(_) => !(is_spaced && is_marks),
                    _ => !is_spaced && !line.trim_start_matches(['#', '%']).starts_with(' '),
                };
                self.doubtful += usize::from(!(is_row || is_spaced && is_marks));
                is_row
            }
            _ => {
                !is_set_off && self.delimiter != SPACE && line.as_bytes().contains(&self.delimiter)
            }
        };
        if !is_row {
            self.rest = rest;
        }
        !is_row
    }

    /// Whether `line` has `width` cells, but for empty ones at its end.
    fn has_cells(&self, line: &str, width: usize) -> bool {
        let filled = line.trim_end_matches([char::from(self.delimiter), ' ']);
        (self.count_cells(filled)..=self.count_cells(line)).contains(&width)
    }

    pub(super) fn count_cells(&self, line: &str) -> usize {
        if self.delimiter == SPACE {
            return line.split_ascii_whitespace().count();
        }
        let unquoted = line.split('"').step_by(1 + usize::from(self.has_quoting));
        1 + unquoted.flat_map(str::bytes).filter(|&byte| byte == self.delimiter).count()
    }

    /// Most programs write tab-separated text without quoting, so there a quote may be text. It is
    /// if the quotes do not pair up, or if all that enclose a tab or a line end lie in lines that
    /// are whole rows by themselves.
    pub(super) fn with_fitting_quotes(self) -> Self {
        let head = &self.rest[..self.rest.floor_char_boundary(1 << 16)];
        if self.delimiter != b'\t' || !head.contains('\t') || !self.rest.contains('"') {
            return self;
        }
        let tabs = |line: &str| line.bytes().filter(|&byte| byte == b'\t').count();
        let usual = head.lines().map(tabs).find(|&count| count > 0);
        let (mut rows, mut cells, mut joins_rows) = (self, Vec::new(), false);
        let mut starts_quoted = None;
        let has_quoting = loop {
            match rows.next(&mut cells) {
                Ok(Some(row)) => {
                    let row = &row[..row.len() - rows.rest.len()];
                    if !cells.iter().any(|cell| cell.contains(['\t', '\n'])) {
                        starts_quoted
                            .get_or_insert(row.starts_with('"') && row.trim_end().ends_with('"'));
                    } else if starts_quoted != Some(true)
                        && row.lines().all(|line| Some(tabs(line)) == usual)
                    {
                        joins_rows = true;
                    } else {
                        break true;
                    }
                }
                Ok(None) => break !joins_rows,
                Err(_) => break starts_quoted == Some(true),
            }
        };
        Self { has_quoting, ..self }
    }

    fn bare(&mut self) -> &'a str {
        let bytes = self.rest.as_bytes();
        let end = literal_length(self.rest, self.delimiter).or_else(|| match self.delimiter {
            SPACE => bytes.iter().position(|byte| matches!(byte, b' ' | b'\t' | b'\n')),
            delimiter => memchr::memchr2(delimiter, b'\n', bytes),
        });
        let cell;
        (cell, self.rest) = self.rest.split_at(end.unwrap_or(bytes.len()));
        cell.trim()
    }

    fn quoted(&mut self) -> Parsed<Cow<'a, str>> {
        let inner = &self.rest[1..];
        let mut end = 0;
        loop {
            let Some(at) = inner[end..].find('"') else { fail!(inner, "a quote is never closed") };
            end += at;
            if !inner[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        self.rest = &inner[end + 1..];
        let cell = &inner[..end];
        Ok(if cell.contains('"') { cell.replace("\"\"", "\"").into() } else { cell.into() })
    }

    /// Steps over the delimiter, and tells whether the row has ended.
    fn end_cell(&mut self) -> Parsed<bool> {
        let before = self.rest.len();
        self.skip_padding();
        match self.rest.bytes().next() {
            None => Ok(true),
            Some(byte) if byte == b'\n' || byte == self.delimiter => {
                self.rest = &self.rest[1..];
                Ok(byte == b'\n')
            }
            Some(_) if self.delimiter == SPACE && self.rest.len() < before => Ok(false),
            Some(_) => {
                let text = self.rest.lines().next().unwrap_or_default();
                fail!(text, "{} follows a closing quote; double the quotes in a cell", quote(text))
            }
        }
    }
}

pub(crate) struct Row<'a> {
    pub(crate) place: &'a str,
    pub(crate) cells: Cells<'a>,
    pub(super) after: Records<'a>,
}

impl Row<'_> {
    /// Whether it has more than one cell. After a comma or the like, an empty one counts.
    pub(super) fn is_split(&self) -> bool {
        let (line, delimiter) =
            (self.place.lines().next().unwrap_or_default(), self.after.delimiter);
        self.cells.len() > 1
            || !delimiter.is_ascii_whitespace() && line.as_bytes().last() == Some(&delimiter)
    }

    /// Whether the row at `place` is this header again, as in files that were joined.
    #[inline]
    pub(super) fn repeats(&self, place: &str, cells: &Cells<'_>) -> bool {
        self.cells == *cells && self.place.lines().next() == place.lines().next()
    }
}
