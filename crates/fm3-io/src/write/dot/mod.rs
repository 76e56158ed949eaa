//! DOT. Defaults are written out on each node and edge; subgraphs stay where they were.

mod clusters;
mod text;

use std::io::{self, Write};
use std::sync::atomic::AtomicUsize;

use fm3_document::raw::decode_entities;

use self::text::Writer;
use super::clashes::{DOT_GEOMETRY, Owner};
use super::job::Job;
use super::prepare::reserving;
use super::rows::{push_number, put, write_rows};
use crate::native::Statement;
use crate::{Attributes, Value};

impl Writer<'_, '_> {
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

    /// The cluster that the source named as this end of `edge`.
    fn named_end(&self, edge: usize, side: usize) -> Option<&str> {
        let ends = &self.job.document.cluster_ends;
        let at = ends.binary_search_by_key(&(edge as u32, side), |end| (end.0, end.1)).ok()?;
        Some(&ends[at].2)
    }

    /// In a drawing, an edge between clusters joins two members, since `neato -n2` needs nodes.
    /// Within another cluster that would make them its members, so it waits for the end.
    fn waits(&self, edge: usize) -> bool {
        self.job.positions.is_some() && (0..2).any(|side| self.named_end(edge, side).is_some())
    }

    fn edge(&self, out: &mut String, table: &Attributes, edge: usize) {
        let document = self.job.document;
        let is_odd = document.is_edge_directed(edge) != document.is_directed();
        let mut last = if is_odd { "dir=none" } else { "" }.to_owned();
        for (side, clip) in ["ltail", "lhead"].into_iter().enumerate() {
            out.push_str(
                [["  ", " -- "], ["  ", " -> "]][usize::from(document.is_directed())][side],
            );
            let named = self.named_end(edge, side);
            if let Some(name) = named.filter(|_| self.job.positions.is_none()) {
                self.id(out, name);
                continue;
            }
            self.node_id(out, document.edges[edge][side]);
            let added = document.edge_groups(edge)[side].filter(|_| self.adds_clusters());
            if let Some(name) = named.or(added.map(|group| &*self.cluster_names[group])) {
                put!(last, if last.is_empty() { "" } else { ", " });
                self.pair(&mut last, clip, Value::plain(name));
            }
        }
        self.list(out, table, edge, &last);
    }

    fn statement(&self, out: &mut String, statement: &Statement) {
        if matches!(statement, Statement::Attribute(name, ..) if self.job.positions.is_some() && DOT_GEOMETRY.contains(&&**name))
        {
            return;
        }
        // The file's clusters have no boxes once other groups, or none, have taken their place.
        let groups = self.job.document.groups();
        if let Statement::Close(Some(group)) = *statement
            && !self.adds_clusters()
            && !groups.is_empty()
            && groups.source_attribute().is_none()
        {
            self.group_box(out, group as usize);
        }
        out.push_str("  ");
        match statement {
            Statement::Open(Some(name)) => {
                out.push_str("subgraph ");
                self.id(out, name);
                return out.push_str(" {\n");
            }
            Statement::Open(None) => return out.push_str("{\n"),
            Statement::Close(_) => return out.push_str("}\n"),
            Statement::Node(node) => self.node_id(out, *node),
            Statement::Attribute(name, ..) if &**name == "charset" => {
                self.pair(out, name, Value::plain("UTF-8"))
            }
            Statement::Attribute(name, text, kind) => self.pair(out, name, Value::new(text, *kind)),
        }
        out.push_str(";\n");
    }
}

pub(super) fn write(job: &mut Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (document, has_positions) = (job.document, job.has_positions());
    let graph = job.table(Owner::Graph, reserving(&["charset", "inputscale"]));
    let nodes = job.table(Owner::Node, |_| None);
    let edges = job.table(Owner::Edge, reserving(if job.repeats_a_key() { &["key"] } else { &[] }));
    let cluster_names = clusters::names(document.groups());
    let writer = Writer { job, cluster_names, altered: AtomicUsize::new(0) };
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
        let mut last = if has_positions { writer.position(node) } else { String::new() };
        // Graphviz shows an id as a label, in which it reads escapes and entities.
        let id = document.ids.get(node);
        let is_misread = !job.is_native()
            && (id.contains('\\') || id.contains('&') && decode_entities(&id) != id);
        if is_misread && nodes.exact("label").is_none_or(|labels| labels.value(node).is_none()) {
            put!(last, if last.is_empty() { "" } else { ", " });
            writer.pair(&mut last, "label", Value::plain(&id));
        }
        writer.list(text, &nodes, node, &last);
    })?;
    // Each statement of the outline goes before the edge that followed it in the source.
    let outline = &document.outline;
    write_rows(out, document.edge_count() + 1, |edge, text| {
        let first = outline.partition_point(|entry| (entry.0 as usize) < edge);
        let before = outline[first..].iter().take_while(|entry| entry.0 as usize == edge);
        before.for_each(|entry| writer.statement(text, &entry.1));
        if edge < document.edge_count() && writer.waits(edge) {
            let members = (0..2).filter(|&side| writer.named_end(edge, side).is_none());
            members.for_each(|side| {
                writer.statement(text, &Statement::Node(document.edges[edge][side]))
            });
        } else if edge < document.edge_count() {
            writer.edge(text, &edges, edge)
        }
    })?;
    text.clear();
    let named = document.cluster_ends.chunk_by(|a, b| a.0 == b.0).map(|ends| ends[0].0 as usize);
    named.filter(|&edge| writer.waits(edge)).for_each(|edge| writer.edge(&mut text, &edges, edge));
    if writer.adds_clusters() {
        writer.clusters(&mut text);
    }
    let is_clipped = |edge| {
        writer.waits(edge) || writer.adds_clusters() && document.edge_groups(edge) != [None; 2]
    };
    if !document.groups().is_empty() && (0..document.edge_count()).any(is_clipped) {
        text.push_str("  compound=true;\n");
    }
    // Unless every node has a position, Graphviz reads them as inches.
    let is_placed = |node| job.position(node).is_some();
    if has_positions && !(0..document.node_count()).all(is_placed) {
        text.push_str("  inputscale=72;\n");
    }
    writer.outer_box(&mut text);
    writeln!(out, "{text}}}")?;
    let altered = writer.altered.into_inner();
    job.lose("a lone backslash or a zero in some texts, so they are changed", altered);
    Ok(())
}
