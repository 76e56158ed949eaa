//! JSON in the form that it came in, or else node-link as d3 and NetworkX know it.

mod values;

use std::io::{self, Write};

use self::values::{
    is_safe_integer, key, push_members, push_string, push_value, with_long_numbers_as_text,
};
use super::clashes::Owner;
use super::job::Job;
use super::options::JsonDialect;
use super::prepare::reserving;
use super::rows::{push_number, put, write_rows};
use crate::native::Dialect;
use crate::read::scan::number_kind;
use crate::{Attributes, Format, Kind};

struct Writer<'a, 'j> {
    job: &'j Job<'a>,
    dialect: Dialect,
    /// Whether all ids are written as numbers, though they did not come from JSON.
    has_numeric_ids: bool,
    has_positions: bool,
    end_keys: [&'a str; 2],
}

impl<'a> Job<'a> {
    /// Something of the source's form, unless a dialect was asked for.
    fn form(&self, name: &str) -> Option<&'a str> {
        self.native(name).filter(|_| self.json_dialect.is_none())
    }
}

impl Writer<'_, '_> {
    fn id(&self, out: &mut String, node: u32) {
        let (document, mut digits) = (self.job.document, itoa::Buffer::new());
        let id = document.ids.text(node as usize, &mut digits);
        let may_be_bare = self.dialect == Dialect::NodeLink
            || self.job.is_same_dialect() && self.dialect != Dialect::JsonGraph;
        let is_bare = self.has_numeric_ids || document.bare_ids.get(node as usize) == Some(&true);
        if is_bare && may_be_bare { out.push_str(id) } else { push_string(out, id) }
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
            Dialect::Cytoscape => {
                self.id(key(out, "id"), node as u32);
                let parent = self.job.document.enclosing(node);
                if let Some(parent) = parent.filter(|_| !self.job.is_same_dialect()) {
                    self.id(key(out, "parent"), parent);
                }
            }
            _ => place(out, 1.0),
        });
        out.push('}');
    }

    fn edge(&self, out: &mut String, table: &Attributes, edge: usize) {
        let document = self.job.document;
        let ends = |out: &mut String| {
            for (name, node) in self.end_keys.into_iter().zip(document.edges[edge]) {
                self.id(key(out, name), node);
            }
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
        out.push('}');
    }

    /// `[source, target]`, with a weight or an object of attributes after them.
    fn edge_as_list(&self, out: &mut String, table: &Attributes, edge: usize) {
        for (gap, node) in ["[", ", "].into_iter().zip(self.job.document.edges[edge]) {
            out.push_str(gap);
            self.id(out, node);
        }
        match table.row(edge).collect::<Vec<_>>()[..] {
            [] => {}
            [(attribute, value)] if attribute.name() == "weight" && value.number().is_some() => {
                out.push_str(", ");
                push_value(out, value);
            }
            _ => {
                out.push_str(", {");
                push_members(out, table, edge, None, |_| {});
                out.push('}');
            }
        }
        out.push(']');
    }

    /// NetworkX's list of neighbours for each node. An undirected edge is in two.
    fn adjacency(&self, out: &mut dyn Write, table: &Attributes) -> io::Result<()> {
        let (document, mut entries) = (self.job.document, Vec::new());
        for (edge, &[u, v]) in document.edges.iter().enumerate() {
            entries.push((u, edge, v));
            entries.extend((u != v && !document.is_directed()).then_some((v, edge, u)));
        }
        entries.sort_unstable();
        write_items(out, document.node_count(), |text, node| {
            let first = entries.partition_point(|entry| (entry.0 as usize) < node);
            text.push('[');
            for &(_, edge, other) in
                entries[first..].iter().take_while(|entry| entry.0 as usize == node)
            {
                text.push_str(if text.ends_with('[') { "{" } else { ", {" });
                push_members(text, table, edge, None, |_| {});
                self.id(key(text, "id"), other);
                text.push('}');
            }
            text.push(']');
        })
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
        text.push_str(if row + 1 < count { ",\n" } else { "\n" });
    })
}

/// All that stands before the nodes.
fn heading(job: &mut Job<'_>) -> String {
    let (document, dialect) = (job.document, job.dialect());
    let graph = job.table(Owner::Graph, |_| None);
    let mut text = if dialect == Dialect::JsonGraph { "{\"graph\": {" } else { "{" }.to_owned();
    if dialect != Dialect::Graphology {
        key(&mut text, "directed").push_str(&document.is_directed().to_string());
    } else if !job.is_same_dialect() {
        let kind = if document.is_directed() { "mixed" } else { "undirected" };
        key(&mut text, "options");
        put!(text, "{\"type\": \"", kind, "\", \"multi\": ", job.is_multigraph().to_string(), "}");
    }
    if dialect == Dialect::NodeLink || job.form("multigraph").is_some() {
        if document.edge_attributes.exact("directed").is_none() {
            job.lose_mixed_directions();
        }
        key(&mut text, "multigraph").push_str(&job.is_multigraph().to_string());
    } else if dialect == Dialect::Cytoscape && !job.is_same_dialect() {
        job.lose_mixed_directions();
    }
    if job.form("graph_pairs").is_none()
        || graph.iter().any(|a| a.column().declared("outer").is_some())
    {
        push_members(&mut text, &graph, 0, dialect.bag().or(Some("graph")), |_| {});
        return text;
    }
    key(&mut text, "graph").push('[');
    for (attribute, value) in graph.row(0) {
        text.push_str(if text.ends_with('[') { "[" } else { ", [" });
        push_string(&mut text, attribute.name());
        text.push_str(", ");
        push_value(&mut text, value);
        text.push(']');
    }
    text + "]"
}

pub(super) fn write(job: &mut Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (document, dialect) = (job.document, job.dialect());
    let is_nested =
        dialect == Dialect::Cytoscape && !job.is_same_dialect() && !document.nesting.is_empty();
    let text = heading(job);
    let mut nodes =
        job.table(Owner::Node, reserving(if is_nested { &["id", "parent"] } else { &["id"] }));
    let mut edges = job.table(Owner::Edge, reserving(&["source", "target"]));
    if !job.is_native() {
        nodes = with_long_numbers_as_text(nodes, document.node_count());
        edges = with_long_numbers_as_text(edges, document.edge_count());
    }
    let (open, close, end) = match dialect {
        Dialect::JsonGraph => ("\"nodes\": {".to_owned(), "}", "}}"),
        Dialect::Cytoscape => ("\"elements\": {\"nodes\": [".to_owned(), "]", "}}"),
        _ => (format!("\"{}\": [", job.form("node_list").unwrap_or("nodes")), "]", "}"),
    };
    let is_integer = |node| {
        let id = document.id(node);
        number_kind(&id) == Some(Kind::Integer) && is_safe_integer(&id) && id != "-0"
    };
    let has_text_ids = matches!(
        document.format,
        Some(Format::Json | Format::GraphMl | Format::Gexf | Format::Dot)
    );
    let has_numeric_ids = !has_text_ids && (0..document.node_count()).all(is_integer);
    let end_keys = [("source_key", "source"), ("target_key", "target")]
        .map(|(name, usual)| job.form(name).unwrap_or(usual));
    let writer =
        Writer { job, dialect, has_numeric_ids, has_positions: job.has_positions(), end_keys };
    writeln!(out, "{text},\n{open}")?;
    write_items(out, document.node_count(), |text, node| writer.node(text, &nodes, node))?;
    let has_links = dialect == Dialect::NodeLink && job.json_dialect != Some(JsonDialect::Edges);
    let list = job.form("list").unwrap_or(if has_links { "links" } else { "edges" });
    writeln!(out, "{close},\n\"{list}\": [")?;
    if list == "adjacency" {
        writer.adjacency(out, &edges)?;
    } else if job.form("edge_lists").is_some() {
        write_items(out, document.edge_count(), |text, edge| {
            writer.edge_as_list(text, &edges, edge)
        })?;
    } else {
        write_items(out, document.edge_count(), |text, edge| writer.edge(text, &edges, edge))?;
    }
    writeln!(out, "]{end}")
}
