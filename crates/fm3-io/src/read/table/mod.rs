//! CSV, TSV and edge lists: tables of edges, of nodes, or an adjacency matrix.

mod columns;
mod decimals;
mod dialect;
mod edges;
mod ends;
mod exports;
mod integers;
mod join;
mod matrix;
mod nodes;
pub(crate) mod numbers;
mod python;
pub(super) mod records;
mod sides;

use self::dialect::{Table, counts_rows, find, simplify};
pub(super) use self::join::join_nodes;
pub(super) use self::nodes::read_positions;
use self::records::{Cells, Row, SPACE};
use super::builder::Builder;
use super::error::{Parsed, fail, quote, quote_all};
use super::scan::number_kind;
use crate::{Format, ReadOptions};

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed {
    let is_header = |cells: &Cells<'_>, below: &[Row<'_>]| {
        ends::named(cells, below, options).is_some()
            || ends::spelled(cells, below).is_some()
            || matrix::is_header(cells, below)
            || cells.len() > 2 && cells[0].is_empty() && counts_rows(below)
            || find(cells, &["id"]).is_some()
    };
    let table = Table::open(text, options, &is_header, &mut builder.warnings)?;
    // KONECT numbers each side from 1.
    let options =
        &ReadOptions { two_mode: options.two_mode || text.starts_with("% bip"), ..options.clone() };
    let hint = builder.document.format;
    builder.document.format = Some(match table.body.delimiter {
        b'\t' if hint == Some(Format::Tsv) || table.header.is_some() => Format::Tsv,
        b'\t' | SPACE => Format::EdgeList,
        _ => Format::Csv,
    });
    match &table.header {
        Some(header) => read_with_header(&table, header, options, builder),
        None => read_without_header(&table, options, builder),
    }
}

fn read_with_header(
    table: &Table<'_>,
    header: &Row<'_>,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Parsed {
    let (cells, is_free) = (&header.cells, !options.names_ends());
    if let Some(ends) = ends::named(cells, &table.sample, options) {
        edges::read(table, ends, options.two_mode, builder)
    } else if is_free && matrix::is_header(cells, &table.sample) {
        matrix::read(table, 0, options.two_mode, builder)
    } else if let Some(name) = ends::spelled(cells, &table.sample).filter(|_| is_free) {
        exports::read_spelled(table, name, builder)
    } else if let Some(id) = find(cells, &["id"]).filter(|_| is_free && !options.two_mode) {
        let note = "no source and target columns, so this was read as a table of nodes";
        if find(cells, &["x"]).is_none() {
            builder.warnings.note(format!("{note}; see --source, --target and --nodes"));
        }
        nodes::read_rows(table, id, builder)
    } else if is_free && matrix::has_two_modes(table, options.two_mode) {
        builder.warnings.note("read as a matrix that joins rows to columns; see --source");
        matrix::read(table, 0, options.two_mode || !matrix::shares_names(table), builder)
    } else if let Some(ends) = ends::numbered(table, options) {
        if is_free && let [first, second, _, ..] = &cells[ends[0]..] {
            let [first, second] = [first, second].map(|name| quote(name));
            let note = format!("edges join the columns {first} and {second}");
            builder.warnings.note(format!("{note}; --source and --target name others"));
        }
        let is_loop = |row: &Row<'_>| {
            row.cells.get(ends[0]).is_some_and(|id| row.cells.get(ends[1]) == Some(id))
        };
        if !options.two_mode && table.sample.iter().any(is_loop) {
            builder
                .warnings
                .note("equal ids in the two columns are one node; --two-mode keeps them apart");
        }
        edges::read(table, ends, options.two_mode, builder)
    } else {
        lacks_column(header, options)
    }
}

fn lacks_column(row: &Row<'_>, options: &ReadOptions) -> Parsed {
    let given = [&options.source, &options.target].into_iter().flatten();
    let lacks = |name: &&String| {
        !name.parse().is_ok_and(|at: usize| at > 0)
            && find(&row.cells, &[&simplify(name)]).is_none()
    };
    let names = quote_all(&row.cells);
    match given.into_iter().find(lacks) {
        Some(name) => fail!(
            row.place,
            "no column is named {}; --source and --target must name two of {names}, or count from 1",
            quote(name)
        ),
        None => fail!(
            row.place,
            "--source and --target must name two of {names}; --header makes that row a header"
        ),
    }
}

fn read_without_header(table: &Table<'_>, options: &ReadOptions, builder: &mut Builder) -> Parsed {
    let Some(ends) = ends::numbered(table, options) else {
        table.sample.first().map_or(Ok(()), |row| lacks_column(row, options))?;
        fail!(table.body.rest, "no header has the columns that --source and --target name");
    };
    if !options.names_ends()
        && let Some(height) = matrix::bare_height(table)
    {
        let two_mode = options.two_mode || height != table.width();
        let what =
            if two_mode { "a matrix that joins rows to columns" } else { "an adjacency matrix" };
        builder.warnings.note(format!("read as {what}; --source 1 makes each row an edge"));
        return matrix::read(table, height, two_mode, builder);
    }
    let first = table.sample.first().filter(|row| number_kind(&row.cells[0]).is_none());
    if first.is_some()
        && builder.document.format != Some(Format::EdgeList)
        && options.header.is_none()
    {
        builder.warnings.note("the first row was read as an edge; --header makes it a header");
    }
    if !options.names_ends() && ends == [0, 1] && columns::has_text_third(table) {
        builder.warnings.note("edges join columns 1 and 2; --source and --target name others");
    }
    edges::read(table, ends, options.two_mode, builder)
}
