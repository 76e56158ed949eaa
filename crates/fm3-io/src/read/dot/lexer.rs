use std::borrow::Cow;

use crate::read::builder::check_length;
use crate::read::error::{Parsed, fail};
use crate::read::scan::is_hard_space;

/// A long value costs more against the limit on implied values, so it also counts for more.
const LONG_TOKEN: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    /// A name, keyword or numeral.
    Bare,
    Quoted,
    Html,
    Arrow,
    Line,
    Mark(u8),
    End,
}

#[derive(Debug)]
pub(super) struct Token<'a> {
    pub(super) class: Class,
    pub(super) text: Cow<'a, str>,
    pub(super) place: &'a str,
}

impl Token<'_> {
    pub(super) fn is_keyword(&self, word: &str) -> bool {
        self.class == Class::Bare && self.text.eq_ignore_ascii_case(word)
    }

    /// What an id counts for among the names and values that the file lists.
    pub(super) fn weight(&self) -> usize {
        1 + self.text.len() / LONG_TOKEN
    }

    pub(super) fn is_id(&self) -> bool {
        matches!(self.class, Class::Bare | Class::Quoted | Class::Html)
    }
}

#[inline(always)]
fn skip_blanks(text: &str) -> Parsed<&str> {
    let text = text.trim_ascii_start();
    if matches!(text.as_bytes(), [b'/' | b'#' | 0xc2, ..]) { skip_comments(text) } else { Ok(text) }
}

fn skip_comments(mut text: &str) -> Parsed<&str> {
    loop {
        text = text.trim_ascii_start();
        let end = match text.as_bytes() {
            [b'/', b'*', ..] => match text[2..].find("*/") {
                Some(end) => end + 4,
                None => fail!(text, "a comment is never closed"),
            },
            [b'/', b'/', ..] | [b'#', ..] => text.find('\n').unwrap_or(text.len()),
            [0xc2, 0xa0, ..] => 2,
            _ => return Ok(text),
        };
        text = &text[end..];
    }
}

fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80
}

/// The end of a name or numeral, which `goes_on` at any place that has no ASCII letter or digit.
#[inline(always)]
fn word_end(bytes: &[u8], goes_on: impl Fn(usize) -> bool) -> usize {
    // Digits among letters would make branches unforeseeable.
    const IS_PLAIN: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric();
            byte += 1;
        }
        table
    };
    let ends = |&at: &usize| {
        !IS_PLAIN[usize::from(bytes[at])] && (!goes_on(at) || is_hard_space(&bytes[at..]))
    };
    (1..bytes.len()).find(ends).unwrap_or(bytes.len())
}

/// Takes the next token off `rest`.
#[inline(always)]
pub(super) fn next<'a>(rest: &mut &'a str) -> Parsed<Token<'a>> {
    let place = skip_blanks(rest)?;
    let bytes = place.as_bytes();
    let (class, length) = match *bytes {
        [] => (Class::End, 0),
        [b'"', ..] => return joined(place, rest),
        [b'<', ..] => return html(place, rest),
        [b'-', b'>', ..] => (Class::Arrow, 2),
        [b'-', b'-', ..] => (Class::Line, 2),
        // Graphviz would split `2nd` or `1e5` in two, which no author means.
        [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9' | b'.', ..] => {
            let is_exponent =
                |at: usize| matches!(bytes[at - 1..], [b'e' | b'E', b'-' | b'+', b'0'..=b'9', ..]);
            let goes_on = |at: usize| is_letter(bytes[at]) || bytes[at] == b'.' || is_exponent(at);
            (Class::Bare, word_end(bytes, goes_on))
        }
        [first, ..] if is_letter(first) => {
            (Class::Bare, word_end(bytes, |at| is_letter(bytes[at])))
        }
        [mark, ..] => (Class::Mark(mark), 1),
    };
    let text;
    (text, *rest) = place.split_at(length);
    check_length(place, text)?;
    Ok(Token { class, text: text.into(), place })
}

/// Quoted strings with `+` between them.
#[inline(always)]
fn joined<'a>(place: &'a str, rest: &mut &'a str) -> Parsed<Token<'a>> {
    let mut text = quoted(place, rest)?;
    while let Some(after) = skip_blanks(rest)?.strip_prefix('+') {
        let after = skip_blanks(after)?;
        if !after.starts_with('"') {
            fail!(after, "expected a quoted string after `+`");
        }
        text.to_mut().push_str(&quoted(after, rest)?);
    }
    check_length(place, &text)?;
    Ok(Token { class: Class::Quoted, text, place })
}

/// DOT itself knows only `\"` and a backslash before a line end. Other escapes belong to labels.
#[inline(always)]
fn quoted<'a>(place: &'a str, rest: &mut &'a str) -> Parsed<Cow<'a, str>> {
    let bytes = place.as_bytes();
    let (mut text, mut start, mut at) = (String::new(), 1, 1);
    loop {
        let found = bytes.get(at..).and_then(|tail| memchr::memchr2(b'"', b'\\', tail));
        let Some(found) = found else { fail!(place, "a quoted string is never closed") };
        at += found;
        if bytes[at] == b'"' {
            *rest = &place[at + 1..];
            let last = &place[start..at];
            return Ok(if start == 1 { last.into() } else { (text + last).into() });
        }
        if let Some(&escaped @ (b'"' | b'\n')) = bytes.get(at + 1) {
            text.push_str(&place[start..at]);
            start = at + 1 + usize::from(escaped == b'\n');
        }
        at += 2;
    }
}

fn html<'a>(place: &'a str, rest: &mut &'a str) -> Parsed<Token<'a>> {
    let mut depth = 0;
    for at in memchr::memchr2_iter(b'<', b'>', place.as_bytes()) {
        depth += if place.as_bytes()[at] == b'<' { 1 } else { -1i64 };
        if depth == 0 {
            *rest = &place[at + 1..];
            check_length(place, &place[..at])?;
            return Ok(Token { class: Class::Html, text: place[1..at].into(), place });
        }
    }
    fail!(place, "an HTML string is never closed")
}
