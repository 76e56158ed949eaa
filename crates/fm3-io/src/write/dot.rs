//! DOT. Defaults are written out on each node and edge; subgraphs stay where they were.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use fm3_document::raw::decode_entities;

use super::job::Job;
use super::prepare::{DOT_GEOMETRY, Owner};
use super::rows::{push_number, put, write_rows};
use crate::native::Statement;
use crate::{Attributes, Kind, Value};

const KEYWORDS: [&str; 6] = ["graph", "digraph", "subgraph", "node", "edge", "strict"];

struct Writer<'a, 'j> {
    job: &'j Job<'a>,
    /// Texts that needed a backslash more.
    altered: AtomicUsize,
}

fn is_bare(text: &str) -> bool {
    let is_name = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && text.starts_with(|first: char| !first.is_ascii_digit())
        && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(text));
    is_name || !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl Writer<'_, '_> {
    /// A backslash cannot stand alone before a quote, a line end or the end, except in `<...>`.
    fn id(&self, out: &mut String, text: &str) {
        if is_bare(text) {
            return out.push_str(text);
        }
        let (start, mut is_escaping, mut altered) = (out.len(), false, false);
        out.push('"');
        for letter in text.chars().map(Some).chain([None]) {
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
        if altered && !text.contains(['<', '>', '\0']) {
            out.truncate(start);
            put!(out, "<", text, ">");
        } else if altered {
            self.altered.fetch_add(1, Ordering::Relaxed);
        }
    }

    fn node_id(&self, out: &mut String, node: u32) {
        self.id(out, self.job.document.ids.text(node as usize, &mut itoa::Buffer::new()));
    }

    fn pair(&self, out: &mut String, name: &str, value: Value<'_>) {
        self.id(out, name);
        out.push('=');
        if value.kind == Kind::Html {
            put!(out, "<", value.text, ">");
        } else if name == "charset" {
            self.id(out, "UTF-8");
        } else if !self.job.is_native() && (name.ends_with("label") || name.ends_with("tooltip")) {
            // Graphviz reads escapes and entities in these.
            let text = value.text.replace('\\', "\\\\").replace('\n', "\\n");
            self.id(
                out,
                &if decode_entities(&text) == text { text } else { text.replace('&', "&amp;") },
            );
        } else {
            self.id(out, value.text);
        }
    }

    /// Ends a statement with the row's attributes, and `last` after them.
    fn list(&self, out: &mut String, table: &Attributes, row: usize, last: &str) {
        let mut gap = " [";
        for (attribute, value) in table.row(row) {
            out.push_str(std::mem::replace(&mut gap, ", "));
            self.pair(out, attribute.name(), value);
        }
        if !last.is_empty() {
            put!(out, std::mem::replace(&mut gap, ", "), last);
        }
        out.push_str(if gap == ", " { "];\n" } else { ";\n" });
    }

    fn position(&self, node: usize) -> String {
        let Some([x, y]) = self.job.position(node) else { return String::new() };
        let mut text = "pos=\"".to_owned();
        push_number(&mut text, x);
        text.push(',');
        push_number(&mut text, y);
        text + if self.job.document.is_pinned(node) { "!\"" } else { "\"" }
    }

    fn edge(&self, out: &mut String, table: &Attributes, edge: usize) {
        let document = self.job.document;
        out.push_str("  ");
        self.node_id(out, document.edges[edge][0]);
        out.push_str(if document.is_directed() { " -> " } else { " -- " });
        self.node_id(out, document.edges[edge][1]);
        let is_odd = document.is_edge_directed(edge) != document.is_directed();
        self.list(out, table, edge, if is_odd { "dir=none" } else { "" });
    }

    fn statement(&self, out: &mut String, statement: &Statement) {
        if matches!(statement, Statement::Attribute(name, ..) if self.job.positions.is_some() && DOT_GEOMETRY.contains(&&**name))
        {
            return;
        }
        out.push_str("  ");
        match statement {
            Statement::Open(Some(name)) => {
                out.push_str("subgraph ");
                self.id(out, name);
                return out.push_str(" {\n");
            }
            Statement::Open(None) => return out.push_str("{\n"),
            Statement::Close => return out.push_str("}\n"),
            Statement::Node(node) => self.node_id(out, *node),
            Statement::Attribute(name, text, kind) => self.pair(out, name, Value::new(text, *kind)),
        }
        out.push_str(";\n");
    }
}

pub(super) fn write(job: &mut Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (document, has_positions) = (job.document, job.has_positions());
    let [graph, nodes, edges] =
        [Owner::Graph, Owner::Node, Owner::Edge].map(|owner| job.table(owner, |_| None));
    let writer = Writer { job, altered: AtomicUsize::new(0) };
    let mut text = job.native("strict").map_or("", |_| "strict ").to_owned();
    text.push_str(if document.is_directed() { "digraph " } else { "graph " });
    if let Some(name) = document.name() {
        writer.id(&mut text, name);
        text.push(' ');
    }
    text.push_str("{\n");
    if !job.is_native() && graph.row(0).next().is_some() {
        text.push_str("  graph");
        writer.list(&mut text, &graph, 0, "");
    }
    out.write_all(text.as_bytes())?;
    write_rows(out, document.node_count(), |node, text| {
        text.push_str("  ");
        writer.node_id(text, node as u32);
        writer.list(
            text,
            &nodes,
            node,
            &if has_positions { writer.position(node) } else { String::new() },
        );
    })?;
    // Each statement of the outline goes before the edge that followed it in the source.
    let outline = &document.outline;
    write_rows(out, document.edge_count() + 1, |edge, text| {
        let first = outline.partition_point(|entry| (entry.0 as usize) < edge);
        let before = outline[first..].iter().take_while(|entry| entry.0 as usize == edge);
        before.for_each(|entry| writer.statement(text, &entry.1));
        if edge < document.edge_count() {
            writer.edge(text, &edges, edge)
        } else {
            text.push_str("}\n")
        }
    })?;
    let altered = writer.altered.into_inner();
    job.lose("a lone backslash or a zero in some texts, so they are changed", altered);
    Ok(())
}
