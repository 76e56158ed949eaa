//! METIS, which holds a simple graph with whole weights and nothing else.

use std::io::{self, Write};

use fm3_graph::Graph;

use super::job::Job;
use super::rows::{put, write_rows};
use crate::{Attribute, Attributes};

/// The column `name`, if each of `rows` rows has a whole number from `least` up.
fn whole<'a>(table: &'a Attributes, name: &str, rows: usize, least: f64) -> Option<Attribute<'a>> {
    let is_whole = |number: f64| (least..1e15).contains(&number) && number.fract() == 0.0;
    table.get(name).filter(|column| (0..rows).all(|row| column.number(row).is_some_and(is_whole)))
}

/// The weight in each slot of `graph`. Repeated edges add theirs.
fn summed(weights: Attribute<'_>, edges: &[[u32; 2]], graph: &Graph) -> Vec<u64> {
    let mut sums = vec![0u64; 2 * graph.edge_count()];
    for (edge, &[u, v]) in edges.iter().enumerate().filter(|(_, [u, v])| u != v) {
        let weight = weights.number(edge).unwrap_or(1.0) as u64;
        for (from, to) in [(u, v), (v, u)] {
            let slot =
                graph.slots(from).start + graph.neighbours(from).partition_point(|&n| n < to);
            sums[slot] = sums[slot].saturating_add(weight);
        }
    }
    sums
}

pub(super) fn write(job: &mut Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let document = job.document;
    let (nodes, edges) = (&document.node_attributes, &document.edge_attributes);
    let count = document.node_count();
    let size = whole(nodes, "size", count, 0.0);
    let name = |index| if index == 1 { "weight".to_owned() } else { format!("weight{index}") };
    let weights: Vec<_> = (1..).map_while(|index| whole(nodes, &name(index), count, 0.0)).collect();
    let edge_weight = whole(edges, "weight", document.edge_count(), 1.0);
    let columns: Vec<_> = size.into_iter().chain(weights.iter().copied()).collect();

    let graph = document.graph().map_err(io::Error::other)?;
    let sums = edge_weight.map(|column| summed(column, &document.edges, &graph));

    job.lose_ids();
    job.lose("loops and repeated edges", document.edge_count() - graph.edge_count());
    job.lose("directions of edges", if document.is_directed() { document.edge_count() } else { 0 });
    job.lose_attributes("node", nodes, |a| columns.iter().any(|kept| kept.index == a.index));
    job.lose_attributes("edge", edges, |a| edge_weight.is_some_and(|kept| kept.index == a.index));
    job.lose_attributes("graph", &document.graph_attributes, |_| false);

    write!(out, "{count} {}", graph.edge_count())?;
    let code = [size.is_some(), !weights.is_empty(), edge_weight.is_some()].map(u8::from);
    if code != [0; 3] {
        write!(out, " {}{}{}", code[0], code[1], code[2])?;
    }
    if weights.len() > 1 {
        write!(out, " {}", weights.len())?;
    }
    writeln!(out)?;
    write_rows(out, count, |node, text| {
        let (mut digits, mut gap) = (itoa::Buffer::new(), "");
        let mut push =
            |number: u64| put!(text, std::mem::replace(&mut gap, " "), digits.format(number));
        columns.iter().for_each(|column| push(column.number(node).unwrap_or_default() as u64));
        for (slot, &other) in graph.slots(node as u32).zip(graph.neighbours(node as u32)) {
            push(u64::from(other) + 1);
            sums.as_ref().inspect(|sums| push(sums[slot]));
        }
        text.push('\n');
    })
}
