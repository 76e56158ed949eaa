//! The tables of Neo4j and Cytoscape, which are no plain lists of edges.

use super::columns::{add_columns, check_width, store};
use super::dialect::{Table, find};
use super::ends;
use super::records::Cells;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail};

/// The columns of a table in which some rows are nodes, as Neo4j exports it.
pub(super) struct Mixed {
    pub(super) id: usize,
    pub(super) columns: Vec<Option<u32>>,
}

impl Mixed {
    /// Each column goes to the kinds of row that fill it. Returns those that edges leave empty too.
    pub(super) fn find(
        table: &Table<'_>,
        ends: [usize; 2],
        builder: &mut Builder,
    ) -> Parsed<Option<(Self, Vec<usize>)>> {
        let Some(header) = &table.header else { return Ok(None) };
        let is_node =
            |cells: &Cells<'_>| ends.iter().all(|&at| cells.get(at).is_none_or(|id| id.is_empty()));
        let has_nodes =
            || ends::is_neo4j(&header.cells) || table.sample.iter().any(|row| is_node(&row.cells));
        let Some(id) = find(&header.cells, &["id"]).filter(|_| has_nodes()) else {
            return Ok(None);
        };
        let mut is_used = [(); 2].map(|()| vec![false; table.width()]);
        let (mut rows, mut cells) = (table.body, Vec::new());
        while rows.next(&mut cells)?.is_some() {
            let of_kind = &mut is_used[usize::from(is_node(&cells))];
            of_kind.iter_mut().zip(&cells).for_each(|(used, cell)| *used |= !cell.is_empty());
        }
        is_used[1][id] = false;
        let [of_edges, of_nodes] =
            is_used.map(|used| (0..used.len()).filter(|&at| !used[at]).collect::<Vec<_>>());
        let columns = add_columns(table, &of_nodes, &mut builder.document.node_attributes);
        Ok(Some((Self { id, columns }, of_edges)))
    }
}

/// Cytoscape's table of edges, whose ends are only in the column `name`.
pub(super) fn read_spelled(table: &Table<'_>, name: usize, builder: &mut Builder) -> Parsed {
    let columns = add_columns(table, &[], &mut builder.document.edge_attributes);
    let interaction = table
        .header
        .as_ref()
        .and_then(|row| find(&row.cells, &["sharedinteraction", "interaction"]));
    let (mut rows, mut cells) = (table.body, Vec::new());
    while let Some(place) = rows.next(&mut cells)? {
        builder.check(place)?;
        check_width(place, &cells, columns.len())?;
        let cell = |at: usize| cells.get(at).map(|cell| &**cell);
        let Some(ids) =
            cell(name).and_then(|name| ends::split_name(name, interaction.and_then(cell)))
        else {
            fail!(place, "expected a name such as `A (interacts with) B`");
        };
        let ends = ids.map(|id| builder.node(id));
        let edge = builder.edge(ends, None);
        store(table, &cells, &columns, edge, &mut builder.document.edge_attributes);
    }
    Ok(())
}
