//! JSON in the dialect that it came in, or else node-link as d3 and NetworkX know it.

use std::io::{self, Write};

use super::job::Job;
use super::prepare::{Owner, reserving};
use super::rows::{push_number, put, write_rows};
use super::xml::spelling;
use crate::native::Dialect;
use crate::read::scan::number_kind;
use crate::{Attributes, Format, Kind, Value};

fn push_string(out: &mut String, text: &str) {
    if text.bytes().any(|byte| byte < b' ' || byte == b'"' || byte == b'\\') {
        out.push_str(&serde_json::Value::from(text).to_string());
    } else {
        put!(out, "\"", text, "\"");
    }
}

fn push_value(out: &mut String, value: Value<'_>) {
    let is_json = || serde_json::from_str::<&serde_json::value::RawValue>(value.text).is_ok();
    match (value.kind, value.number()) {
        (Kind::Boolean | Kind::Nested, _) => out.push_str(spelling(value)),
        (Kind::Integer | Kind::Real, _) if is_json() => out.push_str(value.text),
        (Kind::Integer, Some(number)) => out.push_str(&number.to_string()),
        (Kind::Real, Some(number)) => push_number(out, number),
        _ => push_string(out, value.text),
    }
}

/// Starts a member of the object that `out` ends in.
fn key<'o>(out: &'o mut String, name: &str) -> &'o mut String {
    if !out.ends_with('{') {
        out.push_str(", ");
    }
    push_string(out, name);
    out.push_str(": ");
    out
}

/// The row's members: those beside the bag, then the bag, which `own` may add to.
fn push_members(
    out: &mut String,
    table: &Attributes,
    row: usize,
    bag: Option<&str>,
    own: impl Fn(&mut String),
) {
    let push = |out: &mut String, outer: bool| {
        let members =
            table.row(row).filter(|(a, _)| a.column().declared("outer").is_some() == outer);
        members.for_each(|(attribute, value)| push_value(key(out, attribute.name()), value));
    };
    push(out, true);
    bag.inspect(|bag| key(out, bag).push('{'));
    own(out);
    push(out, false);
    out.extend(bag.map(|_| '}'));
}

struct Writer<'a, 'j> {
    job: &'j Job<'a>,
    dialect: Dialect,
    has_numeric_ids: bool,
    has_positions: bool,
}

impl Writer<'_, '_> {
    fn id(&self, out: &mut String, node: u32) {
        let mut digits = itoa::Buffer::new();
        let id = self.job.document.ids.text(node as usize, &mut digits);
        let is_number = self.has_numeric_ids && number_kind(id) == Some(Kind::Integer);
        if is_number { out.push_str(id) } else { push_string(out, id) }
    }

    fn node(&self, out: &mut String, table: &Attributes, node: usize) {
        let point = self.has_positions.then(|| self.job.position(node)).flatten();
        let place = |out: &mut String, sign: f64| {
            for (axis, number) in point.into_iter().flat_map(|[x, y]| [("x", x), ("y", sign * y)]) {
                push_number(key(out, axis), number);
            }
        };
        if self.dialect == Dialect::JsonGraph {
            push_string(out, &self.job.document.id(node));
            out.push_str(": ");
        }
        out.push('{');
        match self.dialect {
            Dialect::NodeLink => self.id(key(out, "id"), node as u32),
            Dialect::Graphology => self.id(key(out, "key"), node as u32),
            Dialect::Cytoscape if point.is_some() => {
                key(out, "position").push('{');
                place(out, -1.0);
                out.push('}');
            }
            _ => {}
        }
        push_members(out, table, node, self.dialect.bag(), |out| match self.dialect {
            Dialect::Cytoscape => self.id(key(out, "id"), node as u32),
            _ => place(out, 1.0),
        });
    }

    fn edge(&self, out: &mut String, table: &Attributes, edge: usize) {
        let document = self.job.document;
        let ends = |out: &mut String| {
            self.id(key(out, "source"), document.edges[edge][0]);
            self.id(key(out, "target"), document.edges[edge][1]);
        };
        let in_bag = self.dialect == Dialect::Cytoscape;
        out.push('{');
        if !in_bag {
            ends(out);
        }
        match (self.dialect, document.is_edge_directed(edge)) {
            (Dialect::Graphology, false) => key(out, "undirected").push_str("true"),
            (Dialect::JsonGraph, false) if document.is_directed() => {
                key(out, "directed").push_str("false")
            }
            _ => {}
        }
        push_members(out, table, edge, self.dialect.bag(), |out| {
            if in_bag {
                ends(out)
            }
        });
    }
}

fn write_items(
    out: &mut dyn Write,
    count: usize,
    item: impl Fn(&mut String, usize) + Sync,
) -> io::Result<()> {
    write_rows(out, count, |row, text| {
        text.push_str("  ");
        item(text, row);
        text.push_str(if row + 1 < count { "},\n" } else { "}\n" });
    })
}

pub(super) fn write(job: &mut Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (document, dialect) = (job.document, job.document.dialect);
    let graph = job.table(Owner::Graph, |_| None);
    let nodes = job.table(Owner::Node, reserving(&["id"]));
    let edges = job.table(Owner::Edge, reserving(&["source", "target"]));
    let mut text = if dialect == Dialect::JsonGraph { "{\"graph\": {" } else { "{" }.to_owned();
    if dialect != Dialect::Graphology {
        key(&mut text, "directed").push_str(&document.is_directed().to_string());
    }
    if dialect == Dialect::NodeLink || job.native("multigraph").is_some() {
        job.lose_mixed_directions();
        key(&mut text, "multigraph").push_str(&job.is_multigraph().to_string());
    }
    push_members(&mut text, &graph, 0, dialect.bag().or(Some("graph")), |_| {});
    let (open, close, end) = match dialect {
        Dialect::JsonGraph => ("\"nodes\": {", "}", "}}"),
        Dialect::Cytoscape => ("\"elements\": {\"nodes\": [", "]", "}}"),
        _ => ("\"nodes\": [", "]", "}"),
    };
    let is_integer = |node| number_kind(&document.id(node)) == Some(Kind::Integer);
    let has_numeric_ids = match document.format {
        Some(Format::Json) => job.native("numeric_ids").is_some(),
        Some(Format::GraphMl | Format::Gexf | Format::Dot) => false,
        _ => (0..document.node_count()).all(is_integer),
    };
    let writer = Writer { job, dialect, has_numeric_ids, has_positions: job.has_positions() };
    writeln!(out, "{text},\n{open}")?;
    write_items(out, document.node_count(), |text, node| writer.node(text, &nodes, node))?;
    let usual = if dialect == Dialect::NodeLink { "links" } else { "edges" };
    writeln!(out, "{close},\n\"{}\": [", job.native("list").unwrap_or(usual))?;
    write_items(out, document.edge_count(), |text, edge| writer.edge(text, &edges, edge))?;
    writeln!(out, "]{end}")
}
