//! Splits lines into cells.

use std::borrow::Cow;

use super::python::literal_length;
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
}

impl<'a> Records<'a> {
    /// Fills `cells` up to the last that is not empty, and returns where the row starts.
    pub(crate) fn next(&mut self, cells: &mut Cells<'a>) -> Parsed<Option<&'a str>> {
        cells.clear();
        while !self.rest.is_empty() {
            let row = self.rest;
            let mut filled = 0;
            while !self.skip_comment(cells.is_empty()) {
                let is_quoted = self.rest.starts_with('"');
                let cell = if is_quoted { self.quoted()? } else { self.bare().into() };
                check_length(row, &cell)?;
                filled = if cell.is_empty() { filled } else { cells.len() + 1 };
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
        let is_comment =
            is_set_off || self.delimiter == SPACE || !line.as_bytes().contains(&self.delimiter);
        if is_comment {
            self.rest = rest;
        }
        is_comment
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
    /// Whether the row at `place` is this header again, as in files that were joined.
    #[inline]
    pub(super) fn repeats(&self, place: &str, cells: &Cells<'_>) -> bool {
        self.cells == *cells && self.place.lines().next() == place.lines().next()
    }
}
