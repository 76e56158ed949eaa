//! GML: lists of keys and values, where a value may be a list.

use std::borrow::Cow;

use super::builder::{Builder, check_depth, check_length};
use super::error::{Parsed, fail, quote};
use super::scan::is_hard_space;
use crate::document::Interner;
use crate::document::label::decode_entities;
use crate::{Attributes, Kind, Value};

/// Where the writer keeps an id that is no integer.
pub(crate) const ORIGINAL_ID: &str = "original_id";

pub(crate) struct Entry<'a> {
    pub(crate) key: &'a str,
    /// As written, with any quotes or brackets.
    pub(crate) raw: &'a str,
}

impl<'a> Entry<'a> {
    fn is(&self, key: &str) -> bool {
        self.key.eq_ignore_ascii_case(key)
    }

    fn list(&self) -> Option<Entries<'a>> {
        self.raw.starts_with('[').then(|| Entries::of(self.raw))
    }

    fn value(&self) -> (Cow<'a, str>, Kind) {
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

    fn store(&self, row: u32, table: &mut Attributes) -> Parsed {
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
pub(crate) struct Entries<'a>(&'a str);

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

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed {
    let (mut entries, mut graph, mut others) = (Entries(text), None, String::new());
    let mut y_sign = 1.0;
    while let Some(entry) = entries.next()? {
        match entry.list().filter(|_| entry.is("graph")) {
            Some(_) if graph.is_some() => {
                builder.warnings.count("graphs after the first, skipped", 1)
            }
            Some(list) => graph = Some(list),
            None => others.extend([entry.key, " ", entry.raw, "\n"]),
        }
        // These two draw with y down.
        if entry.is("creator") && (entry.raw.contains("yFiles") || entry.raw.contains("Cytoscape"))
        {
            y_sign = -1.0;
            builder.document.native.set(0, "y_down", Value::plain(""));
        }
    }
    let Some(mut graph) = graph else { fail!(text, "there is no `graph [ ... ]`") };
    builder.document.native.set(0, "preamble", Value::plain(&others));
    builder.keep_repeats = true;
    let mut originals = Vec::new();
    while let Some(entry) = graph.next()? {
        match entry.list() {
            Some(_) if entry.is("node") => read_node(&entry, y_sign, &mut originals, builder)?,
            Some(list) if entry.is("edge") => read_edge(entry.key, list, builder)?,
            None if entry.is("directed") => builder.document.directed = entry.value().0 != "0",
            None if entry.is("multigraph") => {
                builder.document.native.set(0, "multigraph", Value::plain(entry.raw))
            }
            _ => entry.store(0, &mut builder.document.graph_attributes)?,
        }
    }
    restore_ids(originals, builder);
    Ok(())
}

type Originals<'a> = Vec<(u32, Cow<'a, str>)>;

fn read_node<'a>(
    node: &Entry<'a>,
    y_sign: f64,
    originals: &mut Originals<'a>,
    builder: &mut Builder,
) -> Parsed {
    let (mut entries, mut id) = (Entries::of(node.raw), None);
    while id.is_none()
        && let Some(entry) = entries.next()?
    {
        id = entry.is("id").then(|| entry.value().0);
    }
    let id = id.unwrap_or_else(|| {
        builder.warnings.count("nodes without an id, given one", 1);
        format!("unnamed{}", builder.names.len()).into()
    });
    check_length(node.key, &id)?;
    let (row, mut entries) = (builder.declare(&id), Entries::of(node.raw));
    while let Some(entry) = entries.next()? {
        if entry.key == ORIGINAL_ID && entry.raw.starts_with('"') {
            originals.push((row, entry.value().0));
        } else if !entry.is("id") {
            entry.store(row, &mut builder.document.node_attributes)?;
            read_graphics(&entry, row, y_sign, &mut builder.document.node_look)?;
        }
    }
    Ok(())
}

fn read_edge(place: &str, mut entries: Entries<'_>, builder: &mut Builder) -> Parsed {
    let (row, mut ends) = (builder.next_edge(), [None, None]);
    while let Some(entry) = entries.next()? {
        match ["source", "target"].iter().position(|end| entry.is(end)) {
            Some(end) if ends[end].is_some() => {
                fail!(entry.key, "the edge has a second {}", entry.key)
            }
            Some(end) => ends[end] = Some(builder.node(&entry.value().0)),
            None => {
                entry.store(row, &mut builder.document.edge_attributes)?;
                read_graphics(&entry, row, 1.0, &mut builder.document.edge_look)?;
            }
        }
    }
    let [Some(source), Some(target)] = ends else {
        fail!(place, "the edge lacks a source or a target")
    };
    builder.edge([source, target], None);
    Ok(())
}

fn read_graphics(entry: &Entry<'_>, row: u32, y_sign: f64, look: &mut Attributes) -> Parsed {
    let is_graphics = entry.is("graphics") || entry.is("LabelGraphics") || entry.is("center");
    let Some(mut entries) = entry.list().filter(|_| is_graphics) else { return Ok(()) };
    while let Some(part) = entries.next()? {
        let (text, _) = part.value();
        let value = Value::plain(&text);
        match (entry.is("LabelGraphics"), part.key, value.number()) {
            (true, "text", _) => look.set(row, "label", value),
            (false, "x", _) => look.set(row, "x", value),
            (false, "y", Some(y)) => look.set_number(row, "y", y_sign * y),
            (false, "w" | "width", _) => look.set(row, "width", value),
            (false, "h" | "height", _) => look.set(row, "height", value),
            (false, "fill", _) => look.set(row, "colour", value),
            (false, "center", _) => read_graphics(&part, row, y_sign, look)?,
            _ => {}
        }
    }
    Ok(())
}

/// The original ids count if each node has its own. Otherwise they are a plain attribute.
fn restore_ids(mut originals: Originals<'_>, builder: &mut Builder) {
    originals.sort_by_key(|original| original.0);
    let mut names = Interner::default();
    let are_distinct = originals.iter().all(|(node, id)| names.intern(id) == *node);
    if are_distinct && names.len() == builder.names.len() && names.len() == originals.len() {
        builder.names = names;
        return;
    }
    for (node, id) in originals {
        builder.document.node_attributes.set(node, ORIGINAL_ID, Value::plain(&id));
    }
}
