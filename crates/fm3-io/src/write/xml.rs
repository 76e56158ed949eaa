//! What the GraphML and GEXF writers share.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::job::Job;
use super::rows::{push_number, put};
use crate::read::xml::kind_of;
use crate::{Attribute, Attributes, Document, Kind, Value};

pub(super) const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// Escapes text, and counts the characters that XML 1.0 has no way to spell.
#[derive(Default)]
pub(super) struct Escaper(AtomicUsize);

impl Escaper {
    pub(super) fn text(&self, out: &mut String, text: &str) {
        for letter in text.chars() {
            match letter {
                '&' => out.push_str("&amp;"),
                '<' => out.push_str("&lt;"),
                '>' => out.push_str("&gt;"),
                '"' => out.push_str("&quot;"),
                '\t' => out.push_str("&#9;"),
                '\n' => out.push_str("&#10;"),
                '\r' => out.push_str("&#13;"),
                '\0'..' ' | '\u{fffe}' | '\u{ffff}' => {
                    self.0.fetch_add(1, Ordering::Relaxed);
                    // Each control has a picture of its own, so distinct ids stay distinct.
                    let picture = char::from_u32(0x2400 + letter as u32).filter(|_| letter < ' ');
                    out.push(picture.unwrap_or(char::REPLACEMENT_CHARACTER));
                }
                _ => out.push(letter),
            }
        }
    }

    pub(super) fn pair(&self, out: &mut String, name: &str, text: &str) {
        put!(out, " ", name, "=\"");
        self.text(out, text);
        out.push('"');
    }

    pub(super) fn id(&self, out: &mut String, name: &str, document: &Document, node: u32) {
        self.pair(out, name, document.ids.text(node as usize, &mut itoa::Buffer::new()));
    }

    pub(super) fn ends(&self, out: &mut String, document: &Document, edge: usize) {
        self.id(out, "source", document, document.edges[edge][0]);
        self.id(out, "target", document, document.edges[edge][1]);
    }

    pub(super) fn default_value(&self, out: &mut String, attribute: Attribute<'_>) {
        if let Some(value) = attribute.default() {
            out.push_str("<default>");
            self.text(out, spelling(value));
            out.push_str("</default>");
        }
    }

    /// The namespaces that the source declared, but for `own`.
    pub(super) fn namespaces(&self, out: &mut String, job: &Job<'_>, own: &str) {
        for (name, address) in job.document.native.row(0).filter(|_| job.is_native()) {
            if name.name().starts_with("xmlns:") && name.name() != own {
                self.pair(out, name.name(), address.text);
            }
        }
    }

    pub(super) fn report(self, job: &mut Job<'_>) {
        job.lose("control characters, so symbols stand for them", self.0.into_inner());
    }
}

pub(super) fn number_pair(out: &mut String, name: &str, number: f64) {
    put!(out, " ", name, "=\"");
    push_number(out, number);
    out.push('"');
}

pub(super) fn spelling(value: Value<'_>) -> &str {
    match value.kind {
        Kind::Boolean if value.text.eq_ignore_ascii_case("true") => "true",
        Kind::Boolean => "false",
        _ => value.text,
    }
}

pub(super) fn direction(is_directed: bool) -> &'static str {
    if is_directed { "directed" } else { "undirected" }
}

/// The type of each column: the declared one if its values bear that out.
pub(super) fn type_names(table: &Attributes) -> Vec<&str> {
    let mut overflows = vec![false; table.columns.len()];
    for (column, value) in table.values().filter(|(_, value)| value.kind == Kind::Integer) {
        overflows[column as usize] |= value.text.parse::<i64>().is_err();
    }
    let name = |attribute| {
        let declared = Attribute::column(attribute).declared("type");
        declared.filter(|&name| kind_of(name) == attribute.kind()).unwrap_or(
            match attribute.kind() {
                Kind::Boolean => "boolean",
                Kind::Integer if !overflows[attribute.index as usize] => "long",
                Kind::Real => "double",
                _ => "string",
            },
        )
    };
    table.iter().map(name).collect()
}
