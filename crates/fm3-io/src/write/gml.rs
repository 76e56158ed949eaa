//! GML in the form that the most tools read: ASCII, whole-number ids, plain decimals.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::clashes::Owner;
use super::job::Job;
use super::rows::{put, write_rows};
use crate::native::STAND_IN;
use crate::read::gml::{Entries, ORIGINAL_ID};
use crate::read::scan::truth;
use crate::{Attributes, Kind, Value};

fn push_ascii(out: &mut String, text: &str, is_plain: fn(char) -> bool) {
    for letter in text.chars() {
        match letter {
            _ if is_plain(letter) => out.push(letter),
            '"' => out.push_str("&quot;"),
            '&' => out.push_str("&amp;"),
            _ => _ = write!(out, "&#{};", letter as u32),
        }
    }
}

/// GML as it was read. Entities have a meaning only in its strings.
fn push_raw(out: &mut String, raw: &str) {
    for (index, part) in raw.split_inclusive('"').enumerate() {
        push_ascii(out, part, if index % 2 == 1 { |letter| letter.is_ascii() } else { |_| true });
    }
}

fn push_string(out: &mut String, text: &str) {
    out.push('"');
    push_ascii(out, text, |letter| matches!(letter, ' '..='~') && letter != '"' && letter != '&');
    // Some readers take a backslash before the quote for an escape.
    if text.ends_with('\\') {
        out.pop();
        out.push_str("&#92;");
    }
    out.push('"');
}

fn push_real(out: &mut String, number: f64) {
    match number {
        f64::INFINITY => out.push_str("+INF"),
        f64::NEG_INFINITY => out.push_str("-INF"),
        _ if number.is_nan() => out.push_str("NAN"),
        _ => _ = write!(out, "{number}{}", if number.fract() == 0.0 { ".0" } else { "" }),
    }
}

fn push_entry(out: &mut String, key: &str, value: Value<'_>) {
    put!(out, "    ", key, " ");
    match (value.kind, value.text.parse()) {
        (Kind::Boolean, _) => {
            out.push(if value.text.eq_ignore_ascii_case("true") { '1' } else { '0' })
        }
        (Kind::Integer, _) => out.push_str(value.text),
        (Kind::Real, _) if value.text.contains('.') => out.push_str(value.text),
        (Kind::Real, Ok(number)) => push_real(out, number),
        (Kind::Nested | Kind::Markup, _) => push_raw(out, value.text),
        _ => push_string(out, value.text),
    }
    out.push('\n');
}

/// A legal key for an attribute whose name is none, or is `reserved`.
fn legal_key(name: &str, reserved: &[&str]) -> Option<String> {
    let mut key = name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    if !key.starts_with(|first: char| first.is_ascii_alphabetic()) {
        key.insert(0, 'a');
    } else if reserved.iter().any(|word| word.eq_ignore_ascii_case(name)) {
        key.push('_');
    }
    (key != name).then_some(key)
}

fn is_integer(id: &str) -> bool {
    id.parse::<i32>().is_ok_and(|number| itoa::Buffer::new().format(number) == id)
}

/// The row's attributes, with `graphics` last: `new` entries, then the old ones not `replaced`.
fn push_row(out: &mut String, table: &Attributes, row: usize, mut new: String, replaced: &[&str]) {
    for (attribute, value) in table.row(row) {
        if attribute.name() != "graphics" || value.kind != Kind::Markup || replaced.is_empty() {
            push_entry(out, attribute.name(), value);
            continue;
        }
        let mut entries = Entries::of(value.text);
        while let Ok(Some(entry)) = entries.next() {
            if !replaced.contains(&entry.key) {
                put!(new, " ", entry.key, " ", entry.raw);
            }
        }
    }
    if !new.is_empty() {
        push_entry(out, "graphics", Value::new(&format!("[{new} ]"), Kind::Markup));
    }
    out.push_str("  ]\n");
}

fn node_graphics(job: &Job<'_>, node: usize, has_positions: bool) -> String {
    let is_added = job.document.groups().as_group(node).is_some()
        && job.document.id(node).starts_with(STAND_IN);
    let (mut text, is_foreign) = (String::new(), !job.is_native() || is_added);
    let sign = if job.native("y_down").is_some() { -1.0 } else { 1.0 };
    let point = has_positions
        .then(|| job.position(node))
        .flatten()
        .map(|[x, y]| [(" x ", x), (" y ", sign * y)]);
    let size = job.box_size(node).or_else(|| job.document.node_size(node).filter(|_| is_foreign));
    let size = size.map(|[w, h]| [(" w ", w), (" h ", h)]);
    for (key, number) in [point, size].into_iter().flatten().flatten() {
        text.push_str(key);
        push_real(&mut text, number);
    }
    text + &fill(job.document.node_colour(node).filter(|_| is_foreign))
}

fn fill(colour: Option<crate::Rgba>) -> String {
    colour.map(|colour| format!(" fill \"{colour}\"")).unwrap_or_default()
}

pub(super) fn write(job: &mut Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (document, has_positions) = (job.document, job.has_positions());
    let keeps_labels = job.is_native() || job.has_distinct_labels();
    let reserved = ["id", "graphics", ORIGINAL_ID, if keeps_labels { "id" } else { "label" }];
    let graph = job
        .table(Owner::Graph, |name| legal_key(name, &["node", "edge", "directed", "multigraph"]));
    let nodes = job.table(Owner::Node, |name| legal_key(name, &reserved));
    let flags = document.edge_attributes.get("directed");
    let agrees = |edge| {
        flags
            .and_then(|flags| truth(flags.text(edge)?))
            .is_none_or(|flag| flag == document.is_edge_directed(edge))
    };
    let flags_agree = (0..document.edge_count()).all(agrees);
    let reserved =
        ["source", "target", "graphics", if flags_agree { "source" } else { "directed" }];
    let edges = job.table(Owner::Edge, |name| legal_key(name, &reserved));
    let flags = edges.get("directed");
    let booleans = [&graph, &nodes, &edges]
        .into_iter()
        .flat_map(|t| t.iter())
        .filter(|a| a.kind() == Kind::Boolean);
    job.lose_names(
        "booleans, so they become 1 and 0",
        &booleans.map(|a| a.name()).collect::<Vec<_>>(),
    );

    let id = |node: usize| document.id(node);
    let keeps_ids = (0..document.node_count()).all(|node| is_integer(&id(node)));
    let number = |node: usize| if keeps_ids { id(node) } else { node.to_string().into() };
    let mut text = String::new();
    push_raw(&mut text, job.native("preamble").unwrap_or_default());
    put!(text, "graph [\n  directed ", if document.is_directed() { "1\n" } else { "0\n" });
    text.extend(job.is_multigraph().then_some("  multigraph 1\n"));
    graph.row(0).for_each(|(attribute, value)| push_entry(&mut text, attribute.name(), value));
    out.write_all(text.as_bytes())?;
    let mut parents: foldhash::HashSet<u32> = document.nesting.iter().map(|pair| pair[1]).collect();
    // yEd's empty groups stay groups.
    if let Some(marks) = document.node_attributes.exact("isGroup").filter(|_| !parents.is_empty()) {
        parents.extend(
            (0..document.node_count() as u32).filter(|&n| marks.number(n as usize) == Some(1.0)),
        );
    }
    let (label, moved) = (nodes.exact("label"), |keys| if has_positions { keys } else { &[][..] });
    write_rows(out, document.node_count(), |node, text| {
        put!(text, "  node [\n    id ", number(node), "\n");
        if !keeps_ids {
            push_entry(text, ORIGINAL_ID, Value::plain(&id(node)));
        }
        if label.is_none_or(|label| label.value(node).is_none()) {
            push_entry(text, "label", Value::plain(&id(node)));
        }
        if parents.contains(&(node as u32)) {
            text.push_str("    isGroup 1\n");
        }
        if let Some(parent) = document.enclosing(node) {
            put!(text, "    gid ", number(parent as usize), "\n");
        }
        let replaced = ["x", "y", "center", "w", "h"];
        push_row(
            text,
            &nodes,
            node,
            node_graphics(job, node, has_positions),
            &replaced
                [..if job.node_box(node).is_some() { 5 } else { 3 * usize::from(has_positions) }],
        );
    })?;
    write_rows(out, document.edge_count(), |edge, text| {
        let [source, target] = document.edges[edge].map(|node| number(node as usize));
        put!(text, "  edge [\n    source ", source, "\n    target ", target, "\n");
        if document.is_edge_directed(edge) != document.is_directed()
            && flags.is_none_or(|flags| flags.value(edge).is_none())
        {
            text.push_str("    directed 0\n");
        }
        let graphics = fill(document.edge_colour(edge).filter(|_| !job.is_native()));
        push_row(text, &edges, edge, graphics, moved(&["Line"]));
    })?;
    writeln!(out, "]")
}
