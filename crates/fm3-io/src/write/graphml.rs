//! GraphML. Positions go into the keys `x` and `y`, and into yEd's geometry before them.

use std::borrow::Cow;
use std::io::{self, Write};

use foldhash::{HashMap, HashSet};

use super::clashes::Owner;
use super::job::Job;
use super::rows::{push_number, put, write_rows};
use super::xml::{DECLARATION, Escaper, direction, spelling, type_names};
use super::yed;
use crate::read::graphml::CHILDREN;
use crate::read::yed::is_live_geometry;
use crate::{Attribute, Attributes, Kind, limits};

const FOLDER: &str = "yfiles.foldertype";

/// Each level takes two elements, and graphics some more.
const MAX_NESTING: usize = limits::DEPTH / 2 - 5;

/// A table with the key id of each column.
struct Keyed<'a> {
    table: Cow<'a, Attributes>,
    ids: Vec<String>,
}

struct Writer<'a, 'j> {
    job: &'j Job<'a>,
    escaper: &'j Escaper,
    nodes: Keyed<'a>,
    edges: Keyed<'a>,
    /// The key for yEd's geometry, if there are positions.
    graphics: Option<String>,
}

fn is_graphics(attribute: Attribute<'_>) -> bool {
    attribute.column().declared("yfiles.type") == Some("nodegraphics")
}

fn is_outside_graph(attribute: Attribute<'_>) -> bool {
    attribute.column().declared("for") == Some("graphml")
}

fn declare<'a>(
    table: Cow<'a, Attributes>,
    owner: &str,
    used: &mut HashSet<String>,
    escaper: &Escaper,
    out: &mut String,
) -> Keyed<'a> {
    let mut ids = Vec::new();
    for (attribute, kind) in table.iter().zip(type_names(&table)) {
        let column = attribute.column();
        let mut id =
            column.declared("id").map_or_else(|| format!("d{}", used.len()), str::to_owned);
        while !used.insert(id.clone()) {
            id.push('_');
        }
        if column.declared("tag").is_none() && attribute.name() != CHILDREN {
            out.push_str("  <key");
            escaper.pair(out, "id", &id);
            escaper.pair(out, "for", if is_outside_graph(attribute) { "graphml" } else { owner });
            match column.declared("yfiles.type") {
                Some(graphics) => escaper.pair(out, "yfiles.type", graphics),
                None => {
                    escaper.pair(out, "attr.name", attribute.name());
                    escaper.pair(out, "attr.type", kind);
                }
            }
            out.push('>');
            escaper.default_value(out, attribute);
            out.push_str("</key>\n");
        }
        ids.push(id);
    }
    Keyed { table, ids }
}

pub(super) fn write(job: &mut Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (document, escaper, has_positions) =
        (job.document, Escaper::default(), job.has_positions());
    let mut text = format!("{DECLARATION}<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\"");
    if has_positions && job.native("xmlns:y").is_none() {
        escaper.pair(&mut text, "xmlns:y", "http://www.yworks.com/xml/graphml");
    }
    escaper.namespaces(&mut text, job, "");
    put!(text, ">\n", job.native("preamble").unwrap_or_default());
    let mut used: HashSet<String> =
        ["x", "y", "geometry"].into_iter().filter(|_| has_positions).map(Into::into).collect();
    let [graph, nodes, edges] =
        [(Owner::Graph, "graph"), (Owner::Node, "node"), (Owner::Edge, "edge")].map(
            |(owner, name)| {
                declare(job.table(owner, |_| None), name, &mut used, &escaper, &mut text)
            },
        );
    let mut graphics =
        nodes.table.iter().find(|&a| is_graphics(a)).map(|a| nodes.ids[a.index as usize].clone());
    if has_positions {
        if graphics.is_none() {
            text.push_str("  <key id=\"geometry\" for=\"node\" yfiles.type=\"nodegraphics\"/>\n");
            graphics = Some("geometry".to_owned());
        }
        for axis in ["x", "y"] {
            put!(
                text,
                "  <key id=\"",
                axis,
                "\" for=\"node\" attr.name=\"",
                axis,
                "\" attr.type=\"double\"/>\n"
            );
        }
    }
    text.push_str("  <graph");
    document.name().inspect(|name| escaper.pair(&mut text, "id", name));
    escaper.pair(&mut text, "edgedefault", direction(document.is_directed()));
    text.push('>');
    let writer = Writer {
        job,
        escaper: &escaper,
        nodes,
        edges,
        graphics: graphics.filter(|_| has_positions),
    };
    writer.data(&mut text, &graph, 0, None, |attribute| !is_outside_graph(attribute));
    writeln!(out, "{text}")?;
    let too_deep = writer.nodes(out)?;
    write_rows(out, document.edge_count(), |edge, text| writer.edge(text, edge))?;
    text = "  </graph>\n".to_owned();
    writer.data(&mut text, &graph, 0, None, is_outside_graph);
    writeln!(out, "{text}</graphml>")?;
    job.lose("nesting this deep", too_deep);
    escaper.report(job);
    Ok(())
}

impl Writer<'_, '_> {
    fn tag_pairs(&self, out: &mut String, keyed: &Keyed<'_>, row: usize) {
        for (attribute, value) in keyed.table.row(row) {
            attribute
                .column()
                .declared("tag")
                .inspect(|name| self.escaper.pair(out, name, value.text));
        }
    }

    fn data(
        &self,
        out: &mut String,
        keyed: &Keyed<'_>,
        row: usize,
        point: Option<[f64; 2]>,
        wanted: impl Fn(Attribute<'_>) -> bool,
    ) {
        let children = keyed.table.exact(CHILDREN).filter(|&children| wanted(children));
        out.extend(children.and_then(|children| children.text(row)));
        for (attribute, value) in keyed.table.row(row) {
            if !wanted(attribute)
                || attribute.column().declared("tag").is_some()
                || attribute.name() == CHILDREN
            {
                continue;
            }
            out.push_str("<data");
            self.escaper.pair(out, "key", &keyed.ids[attribute.index as usize]);
            out.push('>');
            match value.kind {
                Kind::Markup
                    if is_live_geometry(value.text)
                        && let Some(point) = point =>
                {
                    out.push_str(&yed::moved(value.text, point, self.job.box_size(row)))
                }
                Kind::Markup if self.job.positions.is_some() => {
                    out.push_str(&yed::without_bends(value.text))
                }
                Kind::Markup => out.push_str(value.text),
                _ => self.escaper.text(out, spelling(value)),
            }
            out.push_str("</data>");
        }
    }

    /// Returns how many nodes lie too deep to be written within their parents.
    fn nodes(&self, out: &mut dyn Write) -> io::Result<usize> {
        let document = self.job.document;
        let mut children = HashMap::<u32, Vec<u32>>::default();
        document
            .nesting
            .iter()
            .for_each(|&[child, parent]| children.entry(parent).or_default().push(child));
        let mut inner: HashSet<u32> = document.nesting.iter().map(|pair| pair[0]).collect();
        let mut level: Vec<u32> =
            children.keys().copied().filter(|node| !inner.contains(node)).collect();
        for depth in 1.. {
            let inside = |node: &u32| match depth % MAX_NESTING {
                0 => children
                    .remove(node)
                    .inspect(|nodes| nodes.iter().for_each(|n| _ = inner.remove(n))),
                _ => children.get(node).cloned(),
            };
            level = level.iter().filter_map(inside).flatten().collect();
            if level.is_empty() {
                break;
            }
        }
        write_rows(out, document.node_count(), |node, text| {
            if !inner.contains(&(node as u32)) {
                self.node(text, node as u32, &children);
            }
        })?;
        Ok(document.nesting.len() - inner.len())
    }

    fn node(&self, out: &mut String, node: u32, children: &HashMap<u32, Vec<u32>>) {
        let (document, row) = (self.job.document, node as usize);
        out.push_str("    <node");
        self.escaper.id(out, "id", document, node);
        self.tag_pairs(out, &self.nodes, row);
        // NetworkX reads a nested graph only in one of yEd's groups.
        let is_marked = || self.nodes.table.exact(FOLDER).is_some_and(|a| a.value(row).is_some());
        let may_mark = self.graphics.is_some() || !self.job.is_native();
        if may_mark && children.contains_key(&node) && !is_marked() {
            self.escaper.pair(out, FOLDER, "group");
        }
        out.push('>');
        let placed = self.graphics.as_ref().and_then(|key| Some((key, self.job.position(row)?)));
        self.data(out, &self.nodes, row, placed.map(|p| p.1), |attribute| {
            placed.is_none() || !is_graphics(attribute)
        });
        if let Some((key, point)) = placed {
            out.push_str("<data");
            self.escaper.pair(out, "key", key);
            out.push('>');
            let own =
                self.nodes.table.row(row).find(|(a, v)| is_graphics(*a) && v.kind == Kind::Markup);
            match own {
                Some((_, markup)) => {
                    out.push_str(&yed::moved(markup.text, point, self.job.box_size(row)))
                }
                None => yed::push_shape(out, self.job, row, point, &self.nodes.table, self.escaper),
            }
            for (axis, coordinate) in ["x", "y"].into_iter().zip(point) {
                put!(out, "</data><data key=\"", axis, "\">");
                push_number(out, coordinate);
            }
            out.push_str("</data>");
        }
        if let Some(inside) = children.get(&node) {
            out.push_str("<graph");
            self.escaper.pair(out, "id", &format!("{}:", document.id(row)));
            put!(out, " edgedefault=\"", direction(document.is_directed()), "\">\n");
            inside.iter().for_each(|&child| self.node(out, child, children));
            out.push_str("    </graph>");
        }
        out.push_str("</node>\n");
    }

    fn edge(&self, out: &mut String, edge: usize) {
        let document = self.job.document;
        out.push_str("    <edge");
        self.tag_pairs(out, &self.edges, edge);
        self.escaper.ends(out, document, edge);
        if document.is_edge_directed(edge) != document.is_directed() {
            out.push_str(" directed=\"false\"");
        }
        if self
            .edges
            .table
            .row(edge)
            .all(|(attribute, _)| attribute.column().declared("tag").is_some())
        {
            return out.push_str("/>\n");
        }
        out.push('>');
        self.data(out, &self.edges, edge, None, |_| true);
        out.push_str("</edge>\n");
    }
}
