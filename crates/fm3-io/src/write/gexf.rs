//! GEXF in the 1.2draft namespace, which the most tools read.

use std::io::{self, Write};

use super::clashes::Owner;
use super::job::Job;
use super::rows::{put, write_rows};
use super::xml::{DECLARATION, Escaper, direction, number_pair, spelling, type_names};
use crate::{Attribute, Attributes, Kind, Rgba};

/// The name that a column has on the element's own tag, if it goes there.
fn tag_name<'a>(attribute: Attribute<'a>, class: &str) -> Option<&'a str> {
    let column = attribute.column();
    let is_weight = class == "edge" && attribute.name() == "weight";
    let fits = attribute.name() == "label"
        || is_weight && matches!(attribute.kind(), Kind::Integer | Kind::Real);
    let is_plain = column.declared.is_empty() && column.default.is_none();
    column.declared("tag").or((fits && is_plain).then(|| attribute.name()))
}

fn is_listed(attribute: Attribute<'_>, class: &str) -> bool {
    tag_name(attribute, class).is_none() && attribute.kind() != Kind::Markup
}

fn declare(out: &mut String, table: &Attributes, class: &str, escaper: &Escaper) {
    if !table.iter().any(|attribute| is_listed(attribute, class)) {
        return;
    }
    put!(out, "    <attributes class=\"", class, "\">\n");
    for (attribute, kind) in
        table.iter().zip(type_names(table)).filter(|(a, _)| is_listed(*a, class))
    {
        put!(out, "      <attribute id=\"", attribute.index.to_string(), "\"");
        escaper.pair(out, "title", attribute.name());
        escaper.pair(out, "type", kind);
        out.push('>');
        escaper.default_value(out, attribute);
        out.push_str("</attribute>\n");
    }
    out.push_str("    </attributes>\n");
}

/// Finishes the start tag, and adds the values and any `viz` elements but `replaced`.
fn push_values(
    out: &mut String,
    table: &Attributes,
    row: usize,
    class: &str,
    replaced: &str,
    escaper: &Escaper,
) {
    for (attribute, value) in table.row(row) {
        tag_name(attribute, class).inspect(|name| escaper.pair(out, name, value.text));
    }
    out.push('>');
    let mut listed =
        table.row(row).filter(|(attribute, _)| is_listed(*attribute, class)).peekable();
    if listed.peek().is_some() {
        out.push_str("<attvalues>");
        for (attribute, value) in listed {
            put!(out, "<attvalue for=\"", itoa::Buffer::new().format(attribute.index), "\"");
            escaper.pair(out, "value", spelling(value));
            out.push_str("/>");
        }
        out.push_str("</attvalues>");
    }
    for (viz, pairs) in
        table.row(row).filter(|(a, value)| value.kind == Kind::Markup && a.name() != replaced)
    {
        put!(out, "<", viz.name(), " ", pairs.text, "/>");
    }
}

fn push_colour(out: &mut String, colour: Option<Rgba>) {
    let Some(Rgba([red, green, blue, alpha])) = colour else { return };
    out.push_str(&format!("<viz:color r=\"{red}\" g=\"{green}\" b=\"{blue}\""));
    if alpha < 255 {
        number_pair(out, "a", (f64::from(alpha) / 0.255).round() / 1000.0);
    }
    out.push_str("/>");
}

pub(super) fn write(job: &mut Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (document, escaper, has_positions) =
        (job.document, Escaper::default(), job.has_positions());
    // NetworkX fails on an attribute `key`, and has a name of its own for the keys of a multigraph.
    let key = if job.repeats_a_key() { "key_" } else { "networkx_key" };
    let nodes = job.table(Owner::Node, |_| None);
    let edges = job.table(Owner::Edge, |name| (name == "key").then(|| key.to_owned()));
    job.lose_attributes("graph", &document.graph_attributes, |_| false);

    let mut text =
        format!("{DECLARATION}<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\"");
    escaper.pair(&mut text, "xmlns:viz", "http://www.gexf.net/1.2draft/viz");
    escaper.namespaces(&mut text, job, "xmlns:viz");
    put!(text, ">\n  ", job.native("preamble").unwrap_or_default(), "<graph mode=\"static\"");
    escaper.pair(&mut text, "defaultedgetype", direction(document.is_directed()));
    document.name().inspect(|name| escaper.pair(&mut text, "name", name));
    text.push_str(">\n");
    declare(&mut text, &nodes, "node", &escaper);
    declare(&mut text, &edges, "edge", &escaper);
    writeln!(out, "{text}    <nodes>")?;
    write_rows(out, document.node_count(), |node, text| {
        text.push_str("      <node");
        escaper.id(text, "id", document, node as u32);
        document.enclosing(node).inspect(|&parent| escaper.id(text, "pid", document, parent));
        push_values(
            text,
            &nodes,
            node,
            "node",
            if has_positions { "viz:position" } else { "" },
            &escaper,
        );
        push_colour(text, document.node_colour(node));
        if let Some([width, height]) = document.node_size(node).filter(|_| !job.is_native()) {
            text.push_str("<viz:size");
            number_pair(text, "value", width.max(height) / 2.0);
            text.push_str("/>");
        }
        if has_positions && let Some([x, y]) = job.position(node) {
            text.push_str("<viz:position");
            [("x", x), ("y", y), ("z", 0.0)]
                .iter()
                .for_each(|pair| number_pair(text, pair.0, pair.1));
            text.push_str("/>");
        }
        text.push_str("</node>\n");
    })?;
    writeln!(out, "    </nodes>\n    <edges>")?;
    let has_ids = edges.iter().any(|attribute| tag_name(attribute, "edge") == Some("id"));
    write_rows(out, document.edge_count(), |edge, text| {
        text.push_str("      <edge");
        if !has_ids && !job.is_native() {
            escaper.pair(text, "id", itoa::Buffer::new().format(edge));
        }
        escaper.ends(text, document, edge);
        if document.is_edge_directed(edge) != document.is_directed() {
            text.push_str(" type=\"undirected\"");
        }
        push_values(text, &edges, edge, "edge", "", &escaper);
        push_colour(text, document.edge_colour(edge));
        text.push_str("</edge>\n");
    })?;
    escaper.report(job);
    writeln!(out, "    </edges>\n  </graph>\n</gexf>")
}
