//! Keys with their values, read without a tree.

use std::borrow::Cow;

use fm3_document::raw::decode_entities;

use crate::read::builder::{check_depth, check_length};
use crate::read::error::{Parsed, fail, quote};
use crate::read::scan::is_hard_space;
use crate::{Attributes, Kind, Value};

pub(crate) struct Entry<'a> {
    pub(crate) key: &'a str,
    /// As written, with any quotes or brackets.
    pub(crate) raw: &'a str,
}

impl<'a> Entry<'a> {
    pub(super) fn is(&self, key: &str) -> bool {
        self.key.eq_ignore_ascii_case(key)
    }

    pub(super) fn list(&self) -> Option<Entries<'a>> {
        self.raw.starts_with('[').then(|| Entries::of(self.raw))
    }

    pub(super) fn value(&self) -> (Cow<'a, str>, Kind) {
        let raw = self.raw;
        match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(text) if text.contains(['&', '"']) => {
                (decode_entities(&text.replace("\\\"", "\"")).into(), Kind::Text)
            }
            Some(text) => (text.into(), Kind::Text),
            None if raw.starts_with('[') && self.key.to_ascii_lowercase().ends_with("graphics") => {
                (raw.into(), Kind::Markup)
            }
            None if raw.starts_with('[') => (raw.into(), Kind::Nested),
            None if raw.parse::<i128>().is_ok() => (raw.into(), Kind::Integer),
            None if raw.parse::<f64>().is_ok() => (raw.into(), Kind::Real),
            None => (raw.into(), Kind::Text),
        }
    }

    /// As an id, the number `+01` is `1`.
    pub(super) fn id(&self) -> Cow<'a, str> {
        let is_odd =
            self.raw.starts_with(['+', '0']) && self.raw.len() > 1 || self.raw.ends_with(".0");
        let number = is_odd.then(|| self.raw.trim_end_matches(".0").parse::<i128>().ok()).flatten();
        number.map_or_else(|| self.value().0, |number| number.to_string().into())
    }

    pub(super) fn store(&self, row: u32, table: &mut Attributes) -> Parsed {
        check_length(self.key, self.raw)?;
        let (text, kind) = self.value();
        table.set(row, self.key, Value::new(&text, kind));
        Ok(())
    }
}

/// GML has no escapes, but some tools write `\"`. That is one unless the next quote on the line
/// opens a string, as after `"C:\"`.
fn closing_quote(bytes: &[u8]) -> Option<usize> {
    let is_escaped = |at: usize| at > 0 && bytes[at - 1] == b'\\';
    memchr::memchr_iter(b'"', bytes).find(|&at| {
        let next = || memchr::memchr2(b'"', b'\n', &bytes[at + 1..]).map(|gap| at + 1 + gap);
        let ends = |at: usize| bytes.get(at + 1).is_none_or(|&byte| byte <= b' ' || byte == b']');
        !is_escaped(at)
            || !next().is_some_and(|at| bytes[at] == b'"' && (is_escaped(at) || ends(at)))
    })
}

/// The entries of one list.
pub(crate) struct Entries<'a>(pub(super) &'a str);

impl<'a> Entries<'a> {
    /// `list` has its brackets.
    pub(crate) fn of(list: &'a str) -> Self {
        Self(list.get(1..list.len().saturating_sub(1)).unwrap_or_default())
    }

    fn token(&mut self) -> Parsed<&'a str> {
        let mut text = self.0.trim_start();
        while text.starts_with('#') {
            text = text[text.find('\n').unwrap_or(text.len())..].trim_start();
        }
        let bytes = text.as_bytes();
        let length = match bytes {
            [b'[' | b']', ..] => 1,
            [b'"', rest @ ..] => match closing_quote(rest) {
                Some(end) => end + 2,
                None => fail!(text, "a string is never closed"),
            },
            _ => {
                let ends =
                    |byte: &u8| byte.is_ascii_whitespace() || matches!(byte, b'[' | b']' | b'"');
                let ends = |&at: &usize| ends(&bytes[at]) || is_hard_space(&bytes[at..]);
                (0..bytes.len()).find(ends).unwrap_or(bytes.len())
            }
        };
        self.0 = &text[length..];
        Ok(&text[..length])
    }

    pub(crate) fn next(&mut self) -> Parsed<Option<Entry<'a>>> {
        let key = self.token()?;
        if key.is_empty() {
            return Ok(None);
        } else if !key.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            fail!(key, "expected a key, not {}", quote(key));
        }
        let after_key = self.0;
        let first = self.token()?;
        if matches!(first, "" | "]") {
            fail!(key, "the key {} has no value", quote(key));
        }
        let start = after_key.len() - self.0.len() - first.len();
        let mut depth = usize::from(first == "[");
        while depth > 0 {
            match self.token()? {
                "[" => depth += 1,
                "]" => depth -= 1,
                "" => fail!(self.0, "the file ends inside the list {}", quote(key)),
                _ => {}
            }
            check_depth(self.0, depth)?;
        }
        Ok(Some(Entry { key, raw: &after_key[start..after_key.len() - self.0.len()] }))
    }
}
