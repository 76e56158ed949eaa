//! Tables with a row for each edge.

use super::columns::{add_columns, check_width, has_arrows, store};
use super::dialect::{Table, find};
use super::integers;
use super::python::{is_dictionary, store_dictionary};
use super::records::SPACE;
use crate::formulas::unguard;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail, quote};

fn direction(kind: &str) -> Option<bool> {
    let is = |words: [&str; 2]| words.iter().any(|word| kind.eq_ignore_ascii_case(word));
    is(["directed", "->"]).then_some(true).or(is(["undirected", "--"]).then_some(false))
}

pub(super) fn read(table: &Table<'_>, ends: [usize; 2], builder: &mut Builder) -> Parsed {
    if ends[0] == ends[1] {
        fail!(table.body.rest, "source and target are the same column; give both flags");
    }
    let has_dictionaries = table.header.is_none()
        && table.sample.iter().any(|row| row.cells.get(2).is_some_and(|c| is_dictionary(c)));
    let attributes = &mut builder.document.edge_attributes;
    let keys = [ends[0], ends[1], if has_arrows(table) { 1 } else { ends[0] }];
    let mut columns =
        if has_dictionaries { vec![None; 3] } else { add_columns(table, &keys, attributes) };
    if ends == [0, 1] && builder.names.is_empty() && integers::read(table.body, &columns, builder) {
        return Ok(());
    }
    let kind = match &table.header {
        Some(header) => find(&header.cells, &["type"]),
        None => has_arrows(table).then_some(1),
    };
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
        if table.header.as_ref().is_some_and(|header| header.repeats(place, &cells)) {
            builder.warnings.count("repeats of the header, skipped", 1);
            continue;
        }
        let directed = kind.and_then(|at| direction(cells.get(at)?));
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
