//! Tables with a row for each node.

use super::columns::{add_columns, check_width, store};
use super::dialect::{Table, find};
use super::numbers;
use super::records::{Cells, Row};
use crate::formulas::unguard;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail, quote, quote_all};
use crate::{ReadOptions, Value};

pub(super) const ID_NAMES: [&str; 6] = ["id", "nodeid", "node", "key", "name", "label"];

/// Reads `id,x,y[,pin]`, with or without a header.
pub(crate) fn read_positions(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed {
    let is_header = |cells: &Cells<'_>, _: &[Row<'_>]| {
        find(cells, &["x"]).is_some() && find(cells, &["y"]).is_some()
    };
    let table = Table::open(text, options, &is_header, &mut builder.warnings)?;
    let [id, x, y, pin] = match &table.header {
        Some(header) => [&ID_NAMES[..], &["x"], &["y"], &["pin", "pinned", "fixed"]]
            .map(|names| find(&header.cells, names)),
        None => [0, 1, 2, 3].map(Some),
    };
    // pandas leaves its index without a name.
    let id = id.or((![x, y, pin].contains(&Some(0))).then_some(0));
    let (Some(id), Some(x), Some(y)) = (id, x, y) else {
        let names = table.header.as_ref().map(|header| quote_all(&header.cells));
        fail!(text, "expected the columns id, x and y, not {}", names.unwrap_or_default());
    };
    let (mut rows, mut cells) = (table.body, Vec::new());
    while let Some(place) = rows.next(&mut cells)? {
        builder.check(place)?;
        check_width(place, &cells, table.header.as_ref().map_or(4, |_| table.width()))?;
        let cell = |column: usize| cells.get(column).map_or("", |cell| cell);
        let count = builder.names.len();
        let node = builder.node(unguard(cell(id)));
        if builder.names.len() == count {
            match cell(id) {
                "" => fail!(place, "the row has no id"),
                id => fail!(place, "the id {} comes twice", quote(id)),
            }
        }
        let pin = pin.map_or("", cell);
        let is_pinned = fm3_document::raw::is_true(pin);
        if !is_pinned && !["", "0", "0.0", "false", "no"].contains(&&*pin.to_lowercase()) {
            fail!(place, "pin must be 1 or 0, not {}", quote(pin));
        }
        if is_pinned {
            builder.document.node_attributes.set(node, "pin", Value::plain("1"));
        } else if [x, y].iter().all(|&at| Value::plain(cell(at)).is_gap()) && table.header.is_some()
        {
            continue;
        }
        for (name, column) in [("x", x), ("y", y)] {
            let number = numbers::number(&table, place, name, column, cell(column))?;
            builder.document.node_look.set_number(node, name, number);
        }
    }
    Ok(())
}

pub(super) fn read_rows(table: &Table<'_>, id: usize, builder: &mut Builder) -> Parsed {
    let columns = add_columns(table, &[id], &mut builder.document.node_attributes);
    let (mut rows, mut cells) = (table.body, Vec::new());
    while let Some(place) = rows.next(&mut cells)? {
        builder.check(place)?;
        check_width(place, &cells, columns.len())?;
        let Some(id) = cells.get(id).filter(|id| !id.is_empty()) else {
            fail!(place, "the row has no id");
        };
        let node = builder.declare(unguard(id));
        store(table, &cells, &columns, node, &mut builder.document.node_attributes);
    }
    Ok(())
}
