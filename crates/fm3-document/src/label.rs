//! DOT's labels: their escapes, and which of the three kinds one is.

use std::borrow::Cow;

use crate::content::{Align, Content, Line};
use crate::entities::decode_entities;
use crate::{Kind, Value, html_label};

/// What the escapes such as `\N` stand for.
pub(crate) type Names<'a> = [(char, Cow<'a, str>)];

/// Names that are repeated cannot make a label longer than this many bytes.
const MAX_EXPANDED: usize = 1 << 20;

/// A label that is no record.
pub(crate) fn read(label: Value<'_>, names: &Names<'_>) -> Content {
    let text = expand(label, names);
    match label.kind {
        Kind::Html => html_label::read(&text),
        _ => Content::Lines(lines(&text)),
    }
}

/// Puts in the names, and leaves other escapes, those within the names too, for later.
pub(crate) fn expand(label: Value<'_>, names: &Names<'_>) -> String {
    let mut text = String::new();
    let mut letters = label.text.chars();
    while let Some(letter) = letters.next() {
        let escaped = if letter == '\\' { letters.next() } else { None };
        match names.iter().find(|name| Some(name.0) == escaped && text.len() < MAX_EXPANDED) {
            Some((_, name)) if label.kind == Kind::Html => {
                text.push_str(&name.replace('&', "&amp;").replace('<', "&lt;"));
            }
            Some((_, name)) => text.push_str(name),
            None => text.extend([letter].into_iter().chain(escaped)),
        }
    }
    text
}

/// Each of `\n`, `\l` and `\r` ends a line, and says where it stands.
pub(crate) fn lines(text: &str) -> Vec<Line> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    let mut letters = text.chars();
    while let Some(letter) = letters.next() {
        let align = match (letter, if letter == '\\' { letters.next() } else { None }) {
            ('\n', _) | (_, Some('n')) => Align::Centre,
            (_, Some('l')) => Align::Left,
            (_, Some('r')) => Align::Right,
            ('\r', _) | ('\\', None) => continue,
            (_, escaped) => {
                line.push(escaped.unwrap_or(letter));
                continue;
            }
        };
        lines.push(Line::new(decode_entities(&std::mem::take(&mut line)), align));
    }
    lines.extend((!line.is_empty()).then(|| Line::new(decode_entities(&line), Align::Centre)));
    lines
}
