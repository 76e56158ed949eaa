//! METIS: a header `n m [fmt [ncon]]`, then one line of neighbours for each node.

mod chaco;
mod lines;
mod part;

use std::collections::BTreeMap;

use rayon::prelude::*;

pub(super) use self::lines::Header;
use self::lines::node_lines;
use self::part::Part;
use super::builder::Builder;
use super::error::{Fault, Parsed, fail};
use super::scan::{self, end_of};
use crate::{Value, pipeline};

/// Finds an edge that only one of its ends lists.
fn one_sided_edge(header: &Header<'_>, skip_blank: bool) -> Fault {
    let mut open: BTreeMap<_, (i64, &str)> = BTreeMap::new();
    for (node, line) in (0..header.nodes as u32).zip(node_lines(header.body, skip_blank)) {
        _ = header.parse_line(line, &mut Vec::new(), |other, weight| {
            let key = (node.min(other), node.max(other), weight.parse().map_or(0, f64::to_bits));
            let entry = open.entry(key).or_insert((0, line.text()));
            entry.0 += node.cmp(&other) as i64;
            if entry.0 == 0 {
                open.remove(&key);
            }
        });
    }
    let ((low, high, _), (side, line)) = open.pop_first().unwrap_or(((0, 0, 0), (0, header.line)));
    let (from, to) = if side < 0 { (low + 1, high + 1) } else { (high + 1, low + 1) };
    let weight = if header.has_edge_weights { " with the same weight" } else { "" };
    Fault::at(line, format!("node {from} lists {to}, but node {to} does not list {from}{weight}"))
}

/// The lines in each chunk, and whether blank ones are stray rather than isolated nodes.
fn count_lines(chunks: &[&str], nodes: u64, builder: &mut Builder) -> (Vec<u64>, bool) {
    let count_all = |chunk: &&str| {
        let ends = || memchr::memchr_iter(b'\n', chunk.as_bytes()).count();
        match memchr::memchr2(b'%', b'#', chunk.as_bytes()) {
            Some(_) => node_lines(chunk, false).count() as u64,
            None => (ends() + usize::from(!chunk.ends_with('\n'))) as u64,
        }
    };
    let counts: Vec<u64> = chunks.par_iter().map(count_all).collect();
    let all: u64 = counts.iter().sum();
    if all <= nodes {
        return (counts, false);
    }
    let count_full = |chunk: &&str| node_lines(chunk, true).count() as u64;
    let full: Vec<u64> = chunks.par_iter().map(count_full).collect();
    if full.iter().sum::<u64>() != nodes {
        return (counts, false);
    } else if all > nodes + 1 {
        builder.warnings.count("stray blank lines, skipped", (all - nodes) as usize);
    }
    (full, true)
}

/// Where METIS has a node's size, Chaco has its number. Unless the name `is_chaco`, METIS comes first.
pub(super) fn read(text: &str, is_chaco: bool, builder: &mut Builder) -> Parsed {
    let header = Header::parse(text)?;
    let as_chaco = |builder: &mut Builder| {
        let ordered = chaco::in_order(&header)?;
        read_body(Header::parse(&ordered).ok()?, builder).ok()
    };
    if is_chaco && as_chaco(builder).is_some() {
        return Ok(());
    }
    read_body(header, builder).or_else(|fault| as_chaco(builder).ok_or(fault))
}

/// The bytes for a word: half an edge, or a value.
fn bytes_per_word(header: &Header<'_>) -> usize {
    if header.has_edge_weights { 16 } else { 4 }
}

fn read_body(header: Header<'_>, builder: &mut Builder) -> Parsed {
    builder.number_nodes(header.line, header.nodes, header.body.len())?;
    let words = scan::count_in_large(header.body, b" \t");
    builder.reserve(header.line, words.min(header.body.len() / 2) * bytes_per_word(&header))?;
    let chunks = scan::chunks(header.body);
    let (counts, skip_blank) = count_lines(&chunks, header.nodes, builder);
    let mut lines = 0;
    let firsts: Vec<u64> = counts.iter().map(|count| (lines, lines += count).0).collect();
    let mut all = Part::default();
    // The header is not trusted yet, but an edge takes four bytes of text.
    _ = all.edges.try_reserve_exact(header.edges.min(header.body.len() as u64 / 4) as usize);
    pipeline::in_order(
        chunks.len(),
        |at, part: &mut Part<'_>| part.parse(&header, chunks[at], firsts[at], skip_blank),
        |parsed, part| parsed.map(|()| all.append(part)),
    )?;

    let (is_symmetric, edges, loops) = (all.balance == 0, all.edges.len() as u64, all.loops);
    let agrees = (edges - loops..=edges).contains(&header.edges);
    // Editors trim the empty lines of isolated nodes at the end.
    let is_trimmed = is_symmetric && agrees && edges > 0 && header.node_columns().is_empty();
    if lines + 1 < header.nodes && !is_trimmed || lines < header.nodes && !(is_symmetric && agrees)
    {
        fail!(end_of(header.body), "the file ends after {lines} of its {} nodes", header.nodes);
    } else if !is_symmetric {
        return Err(one_sided_edge(&header, skip_blank));
    } else if !agrees && header.edges == 2 * edges {
        builder.warnings.note("the header counts each edge twice");
    } else if !agrees {
        fail!(header.line, "the header declares {} edges, but the file has {edges}", header.edges);
    }
    let missing = header.nodes.saturating_sub(lines) as usize;
    builder.warnings.count("nodes without a line at the end, taken as isolated", missing);
    builder.listed_nodes = lines.min(header.nodes) as usize;
    store(&header, all, builder);
    Ok(())
}

fn store(header: &Header<'_>, all: Part<'_>, builder: &mut Builder) {
    let document = &mut builder.document;
    let value = |text| Value::new(text, scan::infer_kind(text));
    let nodes = &mut document.node_attributes;
    let columns: Vec<u32> = header.node_columns().iter().map(|name| nodes.column(name)).collect();
    for (index, text) in all.node_values.iter().enumerate() {
        nodes.put((index / columns.len()) as u32, columns[index % columns.len()], value(text));
    }
    if header.has_edge_weights {
        let column = document.edge_attributes.column("weight");
        for (edge, text) in (0..).zip(&all.edge_weights) {
            document.edge_attributes.put(edge, column, value(text));
        }
    }
    document.edges = all.edges;
}
