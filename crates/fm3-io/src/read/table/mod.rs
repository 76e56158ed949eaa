//! CSV, TSV and edge lists: tables of edges, of nodes, or an adjacency matrix.

mod dialect;
mod integers;
mod nodes;
pub(crate) mod numbers;
mod records;

use self::dialect::{Table, find, simplify};
use self::nodes::read_node_rows;
pub(super) use self::nodes::{read_nodes, read_positions};
use self::records::{Cells, SPACE};
use super::builder::Builder;
use super::error::{Parsed, fail, quote};
use super::scan::{infer_kind, number_kind};
use crate::write::csv::unguard;
use crate::{Attributes, Format, Kind, ReadOptions, Value};

const END_NAMES: [[&str; 2]; 14] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["src", "trg"],
    ["source", "destination"],
    ["origin", "destination"],
    ["sourceid", "targetid"],
    ["fromid", "toid"],
    ["fromnodeid", "tonodeid"],
    ["startid", "endid"],
    ["tail", "head"],
    ["parent", "child"],
];

/// The columns of source and target. `next` is the row under the header.
fn end_columns(
    cells: &Cells<'_>,
    next: Option<&Cells<'_>>,
    options: &ReadOptions,
) -> Option<[usize; 2]> {
    let column = |side: usize, usual: &str| match [&options.source, &options.target][side] {
        // A number counts columns; it must not make a header of the edge `1 2`.
        Some(name) if name.parse::<usize>().is_ok() => None,
        Some(name) => {
            cells.iter().position(|cell| cell == name).or_else(|| find(cells, &[&simplify(name)]))
        }
        None => find(cells, &[usual]),
    };
    let named = END_NAMES.iter().find_map(|[from, to]| Some([column(0, from)?, column(1, to)?]));
    named.or_else(|| {
        // `node1,node2` is a header unless the next row has such names too.
        let (first, second) = (simplify(cells.first()?), simplify(cells.get(1)?));
        let stem = first.strip_suffix(['1', 'a'])?;
        let is_pair = stem.len() > 1 && second.strip_suffix(['2', 'b']) == Some(stem);
        let recurs = next?.iter().take(2).any(|cell| simplify(cell).starts_with(stem));
        let is_free = options.source.is_none() && options.target.is_none();
        (is_pair && !recurs && is_free).then_some([0, 1])
    })
}

fn is_matrix_header(cells: &Cells<'_>, next: Option<&Cells<'_>>) -> bool {
    cells.len() > 1 && cells[0].is_empty() && next.is_some_and(|next| next[0] == cells[1])
}

/// Columns given by number, from 1.
fn numbered_ends(options: &ReadOptions) -> Option<[usize; 2]> {
    let number = |given: &Option<String>, default| match given {
        Some(text) => text.parse::<usize>().ok()?.checked_sub(1),
        None => Some(default),
    };
    Some([number(&options.source, 0)?, number(&options.target, 1)?])
}

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed {
    let is_header = |cells: &Cells<'_>, next: Option<&Cells<'_>>| {
        end_columns(cells, next, options).is_some()
            || is_matrix_header(cells, next)
            || find(cells, &["id"]).is_some()
    };
    let table = Table::open(text, options, &is_header, &mut builder.warnings)?;
    let hint = builder.document.format;
    builder.document.format = Some(match table.body.delimiter {
        b'\t' if hint == Some(Format::Tsv) || table.header.is_some() => Format::Tsv,
        b'\t' | SPACE => Format::EdgeList,
        _ => Format::Csv,
    });
    let Some(header) = &table.header else {
        let Some(ends) = numbered_ends(options) else {
            fail!(text, "no header has the columns that --source and --target name");
        };
        let first = table.sample.first().filter(|row| number_kind(&row.cells[0]).is_none());
        if first.is_some()
            && builder.document.format != Some(Format::EdgeList)
            && options.header.is_none()
        {
            builder.warnings.note("the first row was read as an edge; --header makes it a header");
        }
        return read_edges(&table, ends, builder);
    };
    let next = table.sample.first().map(|row| &row.cells);
    let is_free = options.source.is_none() && options.target.is_none();
    if let Some(ends) = end_columns(&header.cells, next, options) {
        read_edges(&table, ends, builder)
    } else if is_free && is_matrix_header(&header.cells, next) {
        read_matrix(&table, &header.cells, builder)
    } else if let Some(id) = find(&header.cells, &["id"]).filter(|_| is_free) {
        let note = "no source and target columns, so this was read as a table of nodes";
        if find(&header.cells, &["x"]).is_none() {
            builder.warnings.note(format!("{note}; see --source, --target and --nodes"));
        }
        read_node_rows(&table, id, builder)
    } else if let Some(ends) = numbered_ends(options) {
        read_edges(&table, ends, builder)
    } else {
        let names = quote(&header.cells.join(", "));
        fail!(header.place, "--source and --target must name two of the columns {names}")
    }
}

/// The attribute for each column of the table but those of `keys`.
fn add_columns(table: &Table<'_>, keys: &[usize], to: &mut Attributes) -> Vec<Option<u32>> {
    let add = |at: usize| {
        let mut name = match &table.header {
            Some(header) => unguard(&header.cells[at]).to_owned(),
            None if at == 2 => "weight".to_owned(),
            None => String::new(),
        };
        if name.is_empty() || to.exact(&name).is_some() {
            name = format!("{}{}", if name.is_empty() { "column" } else { &name }, at + 1);
        }
        (!keys.contains(&at)).then(|| to.column(&name))
    };
    (0..table.width()).map(add).collect()
}

fn check_width(place: &str, cells: &Cells<'_>, width: usize) -> Parsed {
    if cells.len() > width {
        let count = cells.len();
        fail!(
            place,
            "the row has {count} cells, not {width}; check its quotes, or see --delimiter"
        );
    }
    Ok(())
}

fn store(
    table: &Table<'_>,
    cells: &Cells<'_>,
    columns: &[Option<u32>],
    row: u32,
    to: &mut Attributes,
) {
    for (at, (cell, column)) in cells.iter().zip(columns).enumerate() {
        if let Some(column) = column.filter(|_| !cell.is_empty()) {
            let text = table.value(at, unguard(cell));
            to.put(row, column, Value::new(&text, infer_kind(&text)));
        }
    }
}

fn read_edges(table: &Table<'_>, ends: [usize; 2], builder: &mut Builder) -> Parsed {
    let has_dictionaries = table.header.is_none()
        && table.sample.iter().any(|row| row.cells.get(2).is_some_and(|c| is_dictionary(c)));
    let attributes = &mut builder.document.edge_attributes;
    let mut columns =
        if has_dictionaries { vec![None; 3] } else { add_columns(table, &ends, attributes) };
    if ends == [0, 1] && builder.names.len() == 0 && integers::read(table.body, &columns, builder) {
        return Ok(());
    }
    let kind = table.header.as_ref().and_then(|header| find(&header.cells, &["type"]));
    // Without a header, only the weight is optional: ragged rows are adjacency lists.
    let least = if table.header.is_none() && columns.len() > 3 { columns.len() } else { 0 };
    let (mut rows, mut cells) = (table.body, Vec::new());
    while let Some(place) = rows.next(&mut cells)? {
        if table.header.is_none() && cells.len() == 3 && columns.len() == 2 {
            columns.push(Some(builder.document.edge_attributes.column("weight")));
        }
        check_width(place, &cells, columns.len())?;
        let [Some(from), Some(to)] = ends.map(|at| cells.get(at).filter(|id| !id.is_empty()))
        else {
            let line = quote(place.lines().next().unwrap_or_default());
            fail!(
                place,
                "{line} lacks a source or a target; see --source, --target and --delimiter"
            );
        };
        if cells.len() < least && table.body.delimiter == SPACE {
            fail!(place, "the rows differ in length, so this is no edge list; see --from");
        }
        let directed = match kind.and_then(|at| cells.get(at)) {
            Some(kind) if kind.eq_ignore_ascii_case("directed") => Some(true),
            Some(kind) if kind.eq_ignore_ascii_case("undirected") => Some(false),
            _ => None,
        };
        let ends = [from, to].map(|id| builder.node(unguard(id)));
        let edge = builder.edge(ends, directed);
        let attributes = &mut builder.document.edge_attributes;
        match cells.get(2).filter(|_| has_dictionaries) {
            Some(data) => store_dictionary(data, edge, attributes),
            None => store(table, &cells, &columns, edge, attributes),
        }
    }
    builder.infer_direction();
    Ok(())
}

fn is_dictionary(cell: &str) -> bool {
    cell == "{}" || cell.starts_with("{'")
}

/// NetworkX's `{'weight': 2, 'colour': 'red'}`. One that is not this simple is kept as text.
fn store_dictionary(cell: &str, edge: u32, to: &mut Attributes) {
    let json = cell.replace('\'', "\"").replace(": True", ": true").replace(": False", ": false");
    let Ok(entries) = serde_json::from_str::<serde_json::Map<_, _>>(&json) else {
        return to.set(edge, "data", Value::plain(cell));
    };
    for (name, value) in &entries {
        let spelled = value.to_string();
        let other = Value::new(&spelled, infer_kind(&spelled));
        to.set(edge, name, value.as_str().map_or(other, Value::plain));
    }
}

fn read_matrix(table: &Table<'_>, header: &Cells<'_>, builder: &mut Builder) -> Parsed {
    let targets: Vec<u32> = header[1..].iter().map(|id| builder.node(unguard(id))).collect();
    builder.document.directed = true;
    let (mut rows, mut cells) = (table.body, Vec::new());
    while let Some(place) = rows.next(&mut cells)? {
        check_width(place, &cells, header.len())?;
        let source = builder.node(unguard(&cells[0]));
        for (at, cell) in cells.iter().enumerate().skip(1).filter(|(_, cell)| !cell.is_empty()) {
            if numbers::number(table, place, "a matrix entry", at, cell)? != 0.0 {
                let edge = builder.edge([source, targets[at - 1]], None);
                let text = table.value(at, cell);
                let weight = Value::new(&text, number_kind(&text).unwrap_or(Kind::Real));
                builder.document.edge_attributes.set(edge, "weight", weight);
            }
        }
    }
    Ok(())
}
