//! Names and values as DOT spells them.

use std::sync::atomic::{AtomicUsize, Ordering};

use fm3_document::raw::decode_entities;

use crate::write::job::Job;
use crate::write::rows::put;
use crate::{Kind, Value};

const KEYWORDS: [&str; 6] = ["graph", "digraph", "subgraph", "node", "edge", "strict"];

/// Graphviz refuses a string of over 16,384 bytes, but joins any number of them.
const LONGEST_STRING: usize = 16_000;

pub(super) struct Writer<'a, 'j> {
    pub(super) job: &'j Job<'a>,
    /// One for each group.
    pub(super) cluster_names: Vec<String>,
    /// Texts that needed a backslash more.
    pub(super) altered: AtomicUsize,
}

fn is_bare(text: &str) -> bool {
    let is_name = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && text.starts_with(|first: char| !first.is_ascii_digit())
        && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(text));
    is_name || !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl Writer<'_, '_> {
    /// A backslash cannot stand alone before a quote, a line end or the end, except in `<...>`.
    pub(super) fn id(&self, out: &mut String, text: &str) {
        if is_bare(text) && text.len() <= LONGEST_STRING {
            return out.push_str(text);
        }
        let (start, mut is_escaping, mut altered) = (out.len(), false, false);
        let mut piece = start;
        out.push('"');
        for letter in text.chars().map(Some).chain([None]) {
            if out.len() - piece > LONGEST_STRING && !is_escaping {
                out.push_str("\" + \"");
                piece = out.len();
            }
            if is_escaping && matches!(letter, Some('"' | '\n') | None) {
                out.push('\\');
                altered = true;
            }
            is_escaping = letter == Some('\\') && !is_escaping;
            match letter {
                Some('"') => out.push_str("\\\""),
                Some('\0') => altered = true,
                letter => out.push(letter.unwrap_or('"')),
            }
        }
        if altered && !text.contains(['<', '>', '\0']) && text.len() <= LONGEST_STRING {
            out.truncate(start);
            put!(out, "<", text, ">");
        } else if altered {
            self.altered.fetch_add(1, Ordering::Relaxed);
        }
    }

    /// Plain text for a place where Graphviz reads escapes and entities.
    pub(super) fn label(&self, out: &mut String, text: &str) {
        let text = text.replace('\\', "\\\\").replace('\n', "\\n");
        self.id(
            out,
            &if decode_entities(&text) == text { text } else { text.replace('&', "&amp;") },
        );
    }

    pub(super) fn node_id(&self, out: &mut String, node: u32) {
        self.id(out, self.job.document.ids.text(node as usize, &mut itoa::Buffer::new()));
    }

    pub(super) fn pair(&self, out: &mut String, name: &str, value: Value<'_>) {
        self.id(out, name);
        out.push('=');
        if value.kind == Kind::Html {
            put!(out, "<", value.text, ">");
        } else if !self.job.is_native() && (name.ends_with("label") || name.ends_with("tooltip")) {
            self.label(out, value.text);
        } else {
            self.id(out, value.text);
        }
    }
}
