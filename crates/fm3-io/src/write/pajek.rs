//! Pajek networks: named vertices in the unit square, and weighted lines.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::job::Job;
use super::rows::{push_number, put, write_rows};
use crate::native::PAJEK_FRAME;
use crate::{Attribute, Attributes, Kind};

/// The share of the unit square that stays free on each side, since Pajek cuts off what touches it.
const MARGIN: f64 = 0.05;

fn push_text(out: &mut String, text: &str) {
    let may_have_entities = text.contains(';');
    out.push('"');
    for letter in text.chars() {
        match letter {
            '\n' => out.push_str("\\n"),
            '&' if !may_have_entities => out.push(letter),
            '"' | '\\' | '&' | '\0'..' ' => _ = write!(out, "&#{};", letter as u32),
            _ => out.push(letter),
        }
    }
    out.push('"');
}

/// Whether the reader of a Pajek file found the attribute after a vertex or a line.
fn is_parameter(attribute: Attribute<'_>) -> bool {
    matches!(attribute.name(), "shape" | "parameters")
        || attribute.column().declared("parameter").is_some()
}

fn push_parameters(out: &mut String, table: &Attributes, row: usize) {
    for (attribute, value) in table.row(row).filter(|(attribute, _)| is_parameter(*attribute)) {
        out.push(' ');
        if attribute.column().declared("parameter").is_none() {
            out.push_str(value.text);
            continue;
        }
        put!(out, attribute.name(), " ");
        let is_word = !value.text.is_empty()
            && value.text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-".contains(&byte));
        if is_word { out.push_str(value.text) } else { push_text(out, value.text) }
    }
}

/// The left, top and side of a square around the nodes.
fn frame(job: &Job<'_>) -> Option<[f64; 3]> {
    let points = (0..job.document.node_count()).filter_map(|node| job.position(node));
    let [low, high] = points.map(|at| [at; 2]).reduce(|[low, high], [at, _]| {
        [[0, 1].map(|k| low[k].min(at[k])), [0, 1].map(|k| high[k].max(at[k]))]
    })?;
    let side = ((high[0] - low[0]).max(high[1] - low[1]) / (1.0 - 2.0 * MARGIN))
        .clamp(f64::EPSILON, f64::MAX);
    let [x, y] = [0, 1].map(|k| f64::midpoint(low[k], high[k]));
    Some([x - side / 2.0, y + side / 2.0, side])
}

pub(super) fn write(job: &mut Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (document, is_native) = (job.document, job.is_native());
    let (nodes, edges, count) =
        (&document.node_attributes, &document.edge_attributes, document.node_count());
    // A vertex has one name, and NetworkX takes it for an id.
    let has_labels = nodes.exact("label").or(document.node_look.exact("label")).is_some();
    let uses_labels = has_labels && (is_native || job.has_distinct_labels());
    let name = |node| {
        document.node_label(node).filter(|_| uses_labels).unwrap_or_else(|| document.id(node))
    };
    let is_lost = |&node: &usize| {
        name(node) != document.id(node) && document.id(node) != (node + 1).to_string()
    };
    job.lose("ids beside labels", (0..count).filter(is_lost).count());
    let frame = frame(job);
    let weight = edges.get("weight").filter(|a| matches!(a.kind(), Kind::Integer | Kind::Real));
    let first_mode =
        job.native("first_mode").and_then(|text| text.parse::<f64>().ok()).filter(|&n| n > 0.0);
    job.lose_attributes("graph", &document.graph_attributes, |_| false);
    job.lose_attributes("node", nodes, |attribute| match attribute.name() {
        "label" => uses_labels,
        "x" | "y" | "pos" => frame.is_some() && document.position(0).is_some(),
        "z" => is_native,
        "mode" => first_mode.is_some(),
        _ => is_native && is_parameter(attribute),
    });
    job.lose_attributes("edge", edges, |a| {
        weight.is_some_and(|kept| kept.index == a.index) || is_native && is_parameter(a)
    });

    if let Some([left, top, side]) = frame {
        writeln!(out, "{PAJEK_FRAME}{left} {top} {side}")?;
    }
    if let Some(name) = document.name() {
        writeln!(out, "*Network {}", name.replace(char::is_control, " "))?;
    }
    writeln!(
        out,
        "*Vertices {count}{}",
        first_mode.map(|count| format!(" {count}")).unwrap_or_default()
    )?;
    write_rows(out, count, |node, text| {
        put!(text, itoa::Buffer::new().format(node + 1), " ");
        push_text(text, &name(node));
        if let Some(([left, top, side], [x, y])) = frame.zip(job.position(node)) {
            for share in [(x - left) / side, (top - y) / side] {
                text.push(' ');
                push_number(text, share);
            }
            put!(
                text,
                " ",
                nodes.exact("z").filter(|_| is_native).and_then(|z| z.text(node)).unwrap_or("0.5")
            );
        }
        if is_native {
            push_parameters(text, nodes, node);
        }
        text.push('\n');
    })?;
    for (heading, directed) in [("*Arcs", true), ("*Edges", false)] {
        let is_listed = |edge: usize| document.is_edge_directed(edge) == directed;
        if document.is_directed() == directed || (0..document.edge_count()).any(is_listed) {
            writeln!(out, "{heading}")?;
        }
        write_rows(out, document.edge_count(), |edge, text| {
            if is_listed(edge) {
                let ([u, v], mut digits) = (document.edges[edge], itoa::Buffer::new());
                put!(text, digits.format(u + 1), " ", digits.format(v + 1));
                weight
                    .and_then(|weight| weight.text(edge))
                    .inspect(|weight| put!(text, " ", weight));
                if is_native {
                    push_parameters(text, edges, edge);
                }
                text.push('\n');
            }
        })?;
    }
    Ok(())
}
