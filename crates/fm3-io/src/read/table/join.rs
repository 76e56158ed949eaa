//! Joins a table of nodes to the edges that have been read.

use fm3_document::raw::{Ids, Interner};
use foldhash::{HashMap, HashSet};

use super::dialect::{Table, find};
use super::nodes::{ID_NAMES, read_rows};
use super::records::{Cells, Row};
use crate::ReadOptions;
use crate::formulas::unguard;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, quote};
use crate::read::spellings::loosely;

/// Each column that is tried for ids costs a set of them. Ids and names stand near the front.
const MOST_TRIED: usize = 16;

/// The nodes of the table come first, in its order.
pub(crate) fn join_nodes(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed {
    let is_header = |cells: &Cells<'_>, _: &[Row<'_>]| find(cells, &ID_NAMES).is_some();
    let options = ReadOptions { header: Some(true), delimiter: None, ..options.clone() };
    let table = Table::open(text, &options, &is_header, &mut builder.warnings)?;
    let named = builder.take_ids();
    let usual =
        table.header.as_ref().and_then(|header| find(&header.cells, &ID_NAMES)).unwrap_or(0);
    let column = fitting_column(&table, usual, &named)?;
    if let Some(header) = table.header.as_ref().filter(|_| column != usual) {
        let [fit, unfit] = [column, usual].map(|at| quote(&header.cells[at]));
        builder
            .warnings
            .note(format!("the edges name their nodes by the column {fit}, not by {unfit}"));
    }
    let mut own = std::mem::take(&mut builder.document.node_attributes);
    read_rows(&table, column, builder)?;
    let place = match_ids(&named, builder);
    let document = &mut builder.document;
    document.edges.as_flattened_mut().iter_mut().for_each(|end| *end = place[*end as usize]);
    document.node_look.renumber(&place);
    own.finish(false);
    for (attribute, value, node) in
        (0..place.len()).flat_map(|row| own.row(row).map(move |(a, v)| (a, v, row)))
    {
        // The table has the last word.
        let is_given = table
            .header
            .as_ref()
            .is_some_and(|header| header.cells.iter().any(|name| name == attribute.name()));
        let name =
            if is_given { format!("{}_", attribute.name()) } else { attribute.name().to_owned() };
        document.node_attributes.set(place[node], &name, value);
    }
    Ok(())
}

/// The usual column, unless it lacks most of the `named` ids and another, without repeats, has them.
fn fitting_column(table: &Table<'_>, usual: usize, named: &Ids) -> Parsed<usize> {
    // A spread of the ids shows as much as all of them.
    let step = named.len().div_ceil(1000).max(1);
    let wanted: HashSet<String> =
        (0..named.len()).step_by(step).map(|node| loosely(&named.get(node))).collect();
    let score = |at: usize| -> Parsed<usize> {
        let (mut rows, mut cells, mut seen, mut found) =
            (table.body, Vec::new(), Interner::default(), 0);
        while rows.next(&mut cells)?.is_some() {
            let (id, known) = (cells.get(at).map_or("", |cell| unguard(cell)), seen.len());
            if at != usual && (id.is_empty() || (seen.intern(id) as usize) < known) {
                return Ok(0);
            }
            found += usize::from(wanted.contains(&loosely(id)));
        }
        Ok(found)
    };
    let is_most = |found: usize| 2 * found > wanted.len();
    let mut best = (score(usual)?, usual);
    let is_settled = is_most(best.0);
    for at in (0..table.width().min(MOST_TRIED)).filter(|&at| !is_settled && at != usual) {
        let found = score(at)?;
        if found > best.0 && is_most(found) {
            best = (found, at);
        }
    }
    Ok(best.1)
}

/// The node for each of the `named` ids: the row with that id, or else the only unused row that
/// spells it otherwise, or else a new node.
fn match_ids(named: &Ids, builder: &mut Builder) -> Vec<u32> {
    let exact: Vec<_> = (0..named.len())
        .map(|node| builder.names.find(named.text(node, &mut itoa::Buffer::new())))
        .collect();
    let mut unused = HashMap::<String, Option<u32>>::default();
    if exact.contains(&None) {
        let used: HashSet<u32> = exact.iter().flatten().copied().collect();
        for row in (0..builder.names.len() as u32).filter(|row| !used.contains(row)) {
            unused
                .entry(loosely(builder.names.get(row)))
                .and_modify(|only| *only = None)
                .or_insert(Some(row));
        }
    }
    let mut respelled = Vec::new();
    let mut place = Vec::with_capacity(exact.len());
    for (node, row) in exact.into_iter().enumerate() {
        let mut other = || {
            unused.remove(&loosely(&named.get(node)))?.inspect(|&row| respelled.push((node, row)))
        };
        place.push(row.or_else(&mut other).unwrap_or_else(|| builder.node(&named.get(node))));
    }
    if let Some(&(node, row)) = respelled.first() {
        let (count, edge, row) =
            (respelled.len(), quote(&named.get(node)), quote(builder.names.get(row)));
        builder.warnings.note(format!("ids that the table of nodes spells otherwise, joined: {count}, such as {edge} and {row}"));
    }
    place
}
