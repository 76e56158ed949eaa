//! METIS: a header `n m [fmt [ncon]]`, then one line of neighbours for each node.

mod chaco;
mod lines;

use std::collections::BTreeMap;

use rayon::prelude::*;

pub(super) use self::lines::Header;
use self::lines::{is_blank, node_lines};
use super::builder::Builder;
use super::error::{Fault, Parsed, fail};
use super::scan::{self, end_of};
use crate::Value;

#[derive(Default)]
struct Part<'a> {
    edges: Vec<[u32; 2]>,
    edge_weights: Vec<&'a str>,
    node_values: Vec<&'a str>,
    loops: u64,
    /// Each edge adds its hash from one end and subtracts it from the other.
    balance: u64,
}

fn hash(low: u32, high: u32, weight: &str) -> u64 {
    let weight = if weight.is_empty() { 0 } else { weight.parse().map_or(0, f64::to_bits) };
    let key = (u64::from(low) << 32 | u64::from(high)) ^ weight.rotate_left(29);
    let product = u128::from(key ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

fn parse_part<'a>(header: &Header<'a>, chunk: &'a str, first: u64, skip: bool) -> Parsed<Part<'a>> {
    let mut part = Part { edges: Vec::with_capacity(chunk.len() / 12), ..Part::default() };
    for (node, line) in (first..).zip(node_lines(chunk, skip)) {
        if node >= header.nodes {
            if !is_blank(line.text()) {
                fail!(line.text(), "more lines than the header's {} nodes", header.nodes);
            }
            continue;
        }
        let node = node as u32;
        header.parse_line(line, &mut part.node_values, |other, weight| {
            if other < node {
                part.balance = part.balance.wrapping_sub(hash(other, node, weight));
                return;
            }
            part.edges.push([node, other]);
            if header.has_edge_weights {
                part.edge_weights.push(weight);
            }
            if other == node {
                part.loops += 1;
            } else {
                part.balance = part.balance.wrapping_add(hash(node, other, weight));
            }
        })?;
    }
    Ok(part)
}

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
    let count = |chunk: &&str| {
        node_lines(chunk, false)
            .fold([0, 0], |[all, full], line| [all + 1, full + u64::from(!is_blank(line.text()))])
    };
    let counts: Vec<[u64; 2]> = chunks.par_iter().map(count).collect();
    let [all, full] = [0, 1].map(|kind| counts.iter().map(|count| count[kind]).sum::<u64>());
    let skip_blank = full == nodes && all > nodes;
    if skip_blank && all > nodes + 1 {
        builder.warnings.count("stray blank lines, skipped", (all - nodes) as usize);
    }
    (counts.iter().map(|count| count[usize::from(skip_blank)]).collect(), skip_blank)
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

/// The bytes for a word: half an edge or a value, in the threads' parts and then in the document.
fn bytes_per_word(header: &Header<'_>) -> usize {
    if header.has_edge_weights { 16 } else { 8 }
}

fn read_body(header: Header<'_>, builder: &mut Builder) -> Parsed {
    builder.number_nodes(header.line, header.nodes, header.body.len())?;
    let words = scan::count_in_large(header.body, b' ') + scan::count_in_large(header.body, b'\t');
    builder.reserve(header.line, words.min(header.body.len() / 2) * bytes_per_word(&header))?;
    let chunks = scan::chunks(header.body);
    let (counts, skip_blank) = count_lines(&chunks, header.nodes, builder);
    let mut lines = 0;
    let firsts: Vec<u64> = counts.iter().map(|count| (lines, lines += count).0).collect();
    let parse = |(chunk, first)| parse_part(&header, chunk, first, skip_blank);
    let parts: Vec<_> = chunks.into_par_iter().zip(firsts).map(parse).collect();
    let parts = parts.into_iter().collect::<Parsed<Vec<_>>>()?;

    let is_symmetric = parts.iter().fold(0, |sum, part| part.balance.wrapping_add(sum)) == 0;
    let edges: u64 = parts.iter().map(|part| part.edges.len() as u64).sum();
    let loops: u64 = parts.iter().map(|part| part.loops).sum();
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
    store(&header, parts, builder);
    Ok(())
}

fn store(header: &Header<'_>, parts: Vec<Part<'_>>, builder: &mut Builder) {
    let document = &mut builder.document;
    let value = |text| Value::new(text, scan::infer_kind(text));
    let nodes = &mut document.node_attributes;
    let columns: Vec<u32> = header.node_columns().iter().map(|name| nodes.column(name)).collect();
    for (index, text) in parts.iter().flat_map(|part| &part.node_values).enumerate() {
        nodes.put((index / columns.len()) as u32, columns[index % columns.len()], value(text));
    }
    if header.has_edge_weights {
        let column = document.edge_attributes.column("weight");
        for (edge, text) in (0..).zip(parts.iter().flat_map(|part| &part.edge_weights)) {
            document.edge_attributes.put(edge, column, value(text));
        }
    }
    document.edges = scan::join(parts.into_iter().map(|part| part.edges).collect());
}
