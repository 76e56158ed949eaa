//! Tables of positions, nodes, edges and numbers.

use std::io::{self, Write};

use fm3_document::raw::Ids;

use super::job::Job;
use super::rows::{push_number, write_rows};
use crate::formulas::is_formula;
use crate::{Attribute, Attributes, Document, Format, Kind};

fn push_cell(out: &mut String, text: &str, delimiter: char) {
    let guard = if is_formula(text) { "'" } else { "" };
    let needs_quotes = text.contains([delimiter, ',', ';', '|', '\t', '"', '\n', '\r'])
        || text.is_empty() && delimiter == ' '
        || text.starts_with(['#', '%', '{'])
        || text.trim().len() < text.len();
    if needs_quotes {
        out.extend(["\"", guard, &text.replace('"', "\"\""), "\""]);
    } else {
        out.extend([guard, text]);
    }
}

fn push_id(out: &mut String, ids: &Ids, node: usize, delimiter: char) {
    let mut digits = itoa::Buffer::new();
    match ids {
        // Bare, it could pass for a repeat of the header.
        Ids::Texts(_) if ids.text(node, &mut digits) == "source" => out.push_str("\"source\""),
        Ids::Texts(_) => push_cell(out, ids.text(node, &mut digits), delimiter),
        _ => out.push_str(ids.text(node, &mut digits)),
    }
}

fn write_header<'a>(
    out: &mut dyn Write,
    names: impl IntoIterator<Item = &'a str>,
    delimiter: char,
) -> io::Result<()> {
    let mut line = String::new();
    for name in names {
        push_cell(&mut line, name, delimiter);
        line.push(delimiter);
    }
    line.pop();
    writeln!(out, "{line}")
}

/// Writes CSV with a header of `names` and `rows` rows, on all threads. `value(row, column)` gives
/// each number, which is written in the shortest form that reads back the same.
///
/// # Errors
/// If `out` fails.
pub fn write_numbers(
    out: &mut dyn Write,
    names: &[&str],
    rows: usize,
    value: impl Fn(usize, usize) -> f64 + Sync,
) -> io::Result<()> {
    write_header(out, names.iter().copied(), ',')?;
    write_rows(out, rows, |row, text| {
        for column in 0..names.len() {
            push_number(text, value(row, column));
            text.push(if column + 1 < names.len() { ',' } else { '\n' });
        }
    })
}

fn columns(table: &Attributes) -> Vec<Attribute<'_>> {
    table.iter().filter(|attribute| attribute.kind() != Kind::Markup).collect()
}

/// The columns' names, with a mark on those that would be taken for the `keys` in front.
fn names(columns: &[Attribute<'_>], keys: &[&str]) -> Vec<String> {
    let name = |column: &Attribute<'_>| {
        format!("{}{}", column.name(), if keys.contains(&column.name()) { "_" } else { "" })
    };
    columns.iter().map(name).collect()
}

fn push_values(
    out: &mut String,
    table: &Attributes,
    columns: &[Attribute<'_>],
    row: usize,
    delimiter: char,
) {
    if columns.is_empty() {
        return out.push('\n');
    }
    let mut given: Vec<_> =
        table.row(row).map(|(attribute, value)| (attribute.index, value.text)).collect();
    given.sort_by_key(|pair| pair.0);
    for column in columns {
        let first = given.get(given.partition_point(|pair| pair.0 < column.index));
        let own = first.filter(|pair| pair.0 == column.index).map(|pair| pair.1);
        out.push(delimiter);
        push_cell(out, own.or(column.column().default.as_deref()).unwrap_or_default(), delimiter);
    }
    out.push('\n');
}

/// Writes each node's id and attributes, as [`read_with_nodes`](crate::read_with_nodes) reads them:
/// with tabs for [`Format::Tsv`], and otherwise with commas.
///
/// # Errors
/// If `out` fails.
pub fn write_nodes(document: &Document, format: Format, out: &mut dyn Write) -> io::Result<()> {
    nodes(document, if format == Format::Tsv { '\t' } else { ',' }, out)
}

fn nodes(document: &Document, delimiter: char, out: &mut dyn Write) -> io::Result<()> {
    let columns = columns(&document.node_attributes);
    let names = names(&columns, &["id"]);
    write_header(out, ["id"].into_iter().chain(names.iter().map(String::as_str)), delimiter)?;
    write_rows(out, document.node_count(), |node, text| {
        push_id(text, &document.ids, node, delimiter);
        push_values(text, &document.node_attributes, &columns, node, delimiter);
    })
}

/// With positions, `id,x,y`. Without, the edges, or the nodes if there are no edges.
pub(super) fn write(job: &mut Job<'_>, delimiter: char, out: &mut dyn Write) -> io::Result<()> {
    let document = job.document;
    match job.positions {
        Some(positions) => {
            write_header(out, ["id", "x", "y"], delimiter)?;
            write_rows(out, positions.len(), |node, text| {
                // Digits that were just stored are slow to copy, so both numbers are made first.
                let mut buffers = [zmij::Buffer::new(), zmij::Buffer::new()];
                let ([for_x, for_y], [x, y]) = (&mut buffers, positions[node]);
                let numbers = [for_x.format_finite(x), for_y.format_finite(y)];
                push_id(text, &document.ids, node, delimiter);
                for number in numbers {
                    text.push(delimiter);
                    text.push_str(number);
                }
                text.push('\n');
            })
        }
        None if document.edges.is_empty() && document.node_count() > 0 => {
            nodes(document, delimiter, out)
        }
        None => edges(job, delimiter, out),
    }
}

pub(super) fn edges(job: &mut Job<'_>, delimiter: char, out: &mut dyn Write) -> io::Result<()> {
    let document = job.document;
    let mut is_linked = vec![false; document.node_count()];
    document.edges.iter().flatten().for_each(|&node| is_linked[node as usize] = true);
    job.lose("isolated nodes", is_linked.iter().filter(|&&linked| !linked).count());
    let is_unwritable = |id: &str| id.is_empty() || id.contains(['\r', '\0']);
    let texts = if matches!(document.ids, Ids::Texts(_)) { document.node_count() } else { 0 };
    let odd =
        (0..texts).filter(|&node| is_unwritable(document.ids.text(node, &mut itoa::Buffer::new())));
    job.lose("ids that are empty or have a carriage return or a zero", odd.count());
    job.lose_attributes("node", &document.node_attributes, |_| false);
    job.lose_attributes("graph", &document.graph_attributes, |_| false);

    let columns = columns(&document.edge_attributes);
    let is_bare = delimiter == ' '
        && matches!(&columns[..], [] | [_] if columns.iter().all(|c| c.name() == "weight"));
    // A column of that name may say something else, as `KNOWS` does.
    let says_direction = |types: Attribute<'_>| {
        let agrees = |edge| {
            types.text(edge).is_some_and(|text| text.eq_ignore_ascii_case("directed"))
                == document.is_edge_directed(edge)
        };
        (0..document.edge_count()).all(agrees)
    };
    let has_types =
        job.is_table_source() && document.edge_attributes.get("type").is_some_and(says_direction);
    let adds_types = document.is_directed() && !has_types && !is_bare;
    if document.is_directed() && is_bare {
        job.lose("directions of edges", document.edge_count());
    }
    if !is_bare {
        let keys: Vec<_> =
            ["source", "target"].into_iter().chain(adds_types.then_some("Type")).collect();
        let names = names(&columns, &keys);
        let taken: Vec<_> =
            columns.iter().map(|column| column.name()).filter(|name| keys.contains(name)).collect();
        job.lose_names("these attribute names, so they end in `_`", &taken);
        write_header(out, keys.into_iter().chain(names.iter().map(String::as_str)), delimiter)?;
    }
    write_rows(out, document.edge_count(), |edge, text| {
        let [source, target] = document.edges[edge];
        push_id(text, &document.ids, source as usize, delimiter);
        text.push(delimiter);
        push_id(text, &document.ids, target as usize, delimiter);
        if adds_types {
            text.push(delimiter);
            text.push_str(if document.is_edge_directed(edge) { "Directed" } else { "Undirected" });
        }
        push_values(text, &document.edge_attributes, &columns, edge, delimiter);
    })
}
