//! Tables with a row for each edge.

use super::columns::{add_columns, check_width, has_arrows, store};
use super::dialect::{Table, find};
use super::exports::Mixed;
use super::python::{is_dictionary, store_dictionary};
use super::records::SPACE;
use super::{ends, integers, sides};
use crate::formulas::unguard;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail, quote};
use crate::read::scan::truth;
use crate::read::spellings::without_zero_fraction;

fn direction(kind: &str) -> Option<bool> {
    let is = |words: [&str; 2]| words.iter().any(|word| kind.eq_ignore_ascii_case(word));
    is(["directed", "->"]).then_some(true).or(is(["undirected", "--"]).then_some(false))
}

/// The side on which pandas wrote `2.0` for `2`, as it does in a column with a gap.
fn side_with_fractions(table: &Table<'_>, ends: [usize; 2]) -> Option<usize> {
    let all = |at: usize, test: fn(&str) -> bool| {
        let mut ids = table
            .sample
            .iter()
            .filter_map(|row| row.cells.get(at))
            .filter(|id| !id.is_empty())
            .peekable();
        ids.peek().is_some() && ids.all(|id| test(id))
    };
    let has_fractions = |&side: &usize| {
        all(ends[side], |id| without_zero_fraction(id).is_some())
            && all(ends[1 - side], |id| id.parse::<i64>().is_ok())
    };
    (0..2).find(has_fractions)
}

/// So many rows with one end tell what kind of table it is.
const LONE_SAMPLE: usize = 100;

/// Without a header to say so, a table is one of edges only if most lone ends are also on edges.
fn check_lone(lone: &[(u32, &str)], builder: &Builder) -> Parsed {
    let mut unlinked: foldhash::HashMap<u32, &str> = lone.iter().copied().collect();
    let count = unlinked.len();
    for end in builder.document.edges.as_flattened().iter().take_while(|_| count > 0) {
        unlinked.remove(end);
    }
    match unlinked.iter().min().filter(|_| unlinked.len() > 1 && 2 * unlinked.len() > count) {
        Some((_, line)) => lacks_end(line),
        None => Ok(()),
    }
}

fn lacks_end<T>(line: &str) -> Parsed<T> {
    let flags = "--source, --target, --header, --delimiter and --from adjlist";
    fail!(line, "{} lacks a source or a target; see {flags}", quote(line))
}

pub(super) fn read(
    table: &Table<'_>,
    ends: [usize; 2],
    two_mode: bool,
    builder: &mut Builder,
) -> Parsed {
    if ends[0] == ends[1] {
        fail!(table.body.rest, "source and target are the same column; give both flags");
    }
    let has_dictionaries = table.header.is_none()
        && table.sample.iter().any(|row| row.cells.get(2).is_some_and(|c| is_dictionary(c)));
    let (mixed, unused) = Mixed::find(table, ends, builder)?.unzip();
    let mut keys = unused.unwrap_or_default();
    keys.extend(ends.into_iter().chain(has_arrows(table).then_some(1)));
    let attributes = &mut builder.document.edge_attributes;
    let mut columns =
        if has_dictionaries { vec![None; 3] } else { add_columns(table, &keys, attributes) };
    let named = |names: &[&str]| find(&table.header.as_ref()?.cells, names);
    let (kind, flag) = (named(&["type"]).or(has_arrows(table).then_some(1)), named(&["directed"]));
    builder.document.directed = table.header.as_ref().is_some_and(|row| ends::is_neo4j(&row.cells));
    let is_simple = ends == [0, 1] && !two_mode && flag.is_none();
    if is_simple && integers::read(table.body, &columns, builder) {
        return Ok(());
    }
    let with_fractions = side_with_fractions(table, ends);
    if with_fractions.is_some() {
        builder
            .warnings
            .note("one column spells ids as 1.0 and the other as 1; they were read as the same");
    }
    // Without a header, only the weight is optional: ragged rows are adjacency lists.
    let least = if table.header.is_none() && columns.len() > 3 { columns.len() } else { 0 };
    let (mut rows, mut cells) = (table.body, Vec::new());
    let mut lone = Vec::new();
    while let Some(place) = rows.next(&mut cells)? {
        builder.check(place)?;
        if table.header.is_none() && cells.len() == 3 && columns.len() == 2 {
            columns.push(Some(builder.document.edge_attributes.column("weight")));
        }
        check_width(place, &cells, columns.len())?;
        let filled =
            |at: usize| cells.get(at).map(|cell| unguard(cell)).filter(|id| !id.is_empty());
        let node = |side: usize, id: &str, builder: &mut Builder| {
            let id = if with_fractions == Some(side) {
                without_zero_fraction(id).unwrap_or(id)
            } else {
                id
            };
            if two_mode && side == 1 { sides::second(id, builder) } else { builder.node(id) }
        };
        let line = || place.lines().next().unwrap_or_default();
        let [from, to] = match ends.map(filled) {
            [Some(from), Some(to)] => [from, to],
            [None, None]
                if let Some(mixed) = &mixed
                    && let Some(id) = filled(mixed.id) =>
            {
                let node = builder.declare(id);
                store(table, &cells, &mixed.columns, node, &mut builder.document.node_attributes);
                continue;
            }
            // An empty cell is no slip, as a short row may be: it is the root of a tree, say.
            [from, to]
                if let Some(id) = from.or(to)
                    && rows.count_cells(line()) > ends[0].max(ends[1]) =>
            {
                let node = node(usize::from(from.is_none()), id, builder);
                if table.header.is_none() && lone.len() < LONE_SAMPLE {
                    lone.push((node, line()));
                }
                let others = cells.iter().filter(|cell| !cell.is_empty()).count() - 1;
                builder.warnings.count("rows with only one end, read as a node", 1);
                builder.warnings.count("other values in those rows, skipped", others);
                continue;
            }
            _ => return lacks_end(line()),
        };
        if cells.len() < least && table.body.delimiter == SPACE {
            fail!(place, "the rows differ in length, so this is no edge list; see --from adjlist");
        }
        if table.header.as_ref().is_some_and(|header| header.repeats(place, &cells)) {
            builder.warnings.count("repeats of the header, skipped", 1);
            continue;
        }
        let directed =
            kind.and_then(|at| direction(cells.get(at)?)).or_else(|| truth(cells.get(flag?)?));
        let ends = [node(0, from, builder), node(1, to, builder)];
        let edge = builder.edge(ends, directed);
        let attributes = &mut builder.document.edge_attributes;
        match cells.get(2).filter(|_| has_dictionaries) {
            Some(data) => store_dictionary(data, edge, attributes),
            None => store(table, &cells, &columns, edge, attributes),
        }
    }
    check_lone(&lone, builder)?;
    builder.warnings.count(
        "comments that look like rows, skipped (quote them, or add a header)",
        rows.doubtful,
    );
    builder.infer_direction();
    if two_mode {
        let name = |at: usize| {
            table.header.as_ref().and_then(|row| row.cells.get(at)).map_or("", |cell| cell)
        };
        sides::finish(ends.map(name), builder);
    }
    Ok(())
}
