//! METIS, which holds a simple graph with whole weights and nothing else.

use std::io::{self, Write};

use super::job::Job;
use super::rows::{put, write_rows};
use crate::{Attribute, Attributes};

/// The column `name`, if each of `rows` rows has a whole number from `least` up.
fn whole<'a>(table: &'a Attributes, name: &str, rows: usize, least: f64) -> Option<Attribute<'a>> {
    let is_whole = |number: f64| (least..1e15).contains(&number) && number.fract() == 0.0;
    table.get(name).filter(|column| (0..rows).all(|row| column.number(row).is_some_and(is_whole)))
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

    // Both directions of each edge, as (from, to, weight); repeats add their weights.
    let mut arcs: Vec<(u32, u32, u64)> = Vec::with_capacity(2 * document.edge_count());
    for (edge, &[u, v]) in document.edges.iter().enumerate().filter(|(_, [u, v])| u != v) {
        let weight = edge_weight.and_then(|column| column.number(edge)).unwrap_or(1.0) as u64;
        arcs.extend([(u, v, weight), (v, u, weight)]);
    }
    rayon::slice::ParallelSliceMut::par_sort_unstable(&mut arcs[..]);
    arcs.dedup_by(|repeat, kept| {
        let is_repeat = (repeat.0, repeat.1) == (kept.0, kept.1);
        kept.2 = kept.2.saturating_add(if is_repeat { repeat.2 } else { 0 });
        is_repeat
    });

    job.lose_ids();
    job.lose("loops and repeated edges", document.edge_count() - arcs.len() / 2);
    job.lose("directions of edges", if document.is_directed() { document.edge_count() } else { 0 });
    job.lose_attributes("node", nodes, |a| columns.iter().any(|kept| kept.index == a.index));
    job.lose_attributes("edge", edges, |a| edge_weight.is_some_and(|kept| kept.index == a.index));
    job.lose_attributes("graph", &document.graph_attributes, |_| false);

    write!(out, "{count} {}", arcs.len() / 2)?;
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
        let first = arcs.partition_point(|arc| (arc.0 as usize) < node);
        for &(_, other, weight) in arcs[first..].iter().take_while(|arc| arc.0 as usize == node) {
            push(u64::from(other) + 1);
            edge_weight.inspect(|_| push(weight));
        }
        text.push('\n');
    })
}
