//! METIS: a header `n m [fmt [ncon]]`, then one line of neighbours for each node.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::builder::Builder;
use super::error::{Fault, Parsed, fail, quote};
use super::scan::{self, digits, end_of, number_kind};
use crate::Value;

pub(super) struct Header<'a> {
    line: &'a str,
    pub(super) body: &'a str,
    pub(super) nodes: u64,
    edges: u64,
    has_size: bool,
    node_weights: usize,
    has_edge_weights: bool,
}

fn is_comment(line: &str) -> bool {
    line.trim_ascii_start().starts_with(['%', '#'])
}

fn is_blank(line: &str) -> bool {
    line.trim_ascii_start().is_empty()
}

impl<'a> Header<'a> {
    pub(super) fn parse(text: &'a str) -> Parsed<Self> {
        let mut body = text;
        let line = loop {
            if body.is_empty() {
                fail!(body, "the METIS header `nodes edges [fmt [ncon]]` is missing");
            }
            let line;
            (line, body) = body.split_once('\n').unwrap_or((body, end_of(body)));
            if !is_comment(line) && !is_blank(line) {
                break line;
            }
        };
        let words = line.split('%').next().unwrap_or(line).split_ascii_whitespace();
        let numbers: Option<Vec<u64>> = words.take(5).map(|word| word.parse().ok()).collect();
        let (nodes, edges, code, weights) = match numbers.as_deref() {
            Some(&[nodes, edges]) => (nodes, edges, 0, 1),
            Some(&[nodes, edges, code]) => (nodes, edges, code, 1),
            Some(&[nodes, edges, code, weights]) => (nodes, edges, code, weights.max(1)),
            _ => fail!(line, "expected the header `nodes edges [fmt [ncon]]`, not {}", quote(line)),
        };
        if ![0, 1, 10, 11, 100, 101, 110, 111].contains(&code) || weights > 1000 {
            fail!(line, "fmt must be up to three digits of 0 or 1, and ncon at most 1000");
        }
        let node_weights = if code / 10 % 10 == 1 { weights as usize } else { 0 };
        let (has_size, has_edge_weights) = (code >= 100, code % 10 == 1);
        Ok(Self { line, body, nodes, edges, has_size, node_weights, has_edge_weights })
    }

    fn node_columns(&self) -> Vec<String> {
        let weight =
            |index| if index == 1 { "weight".to_owned() } else { format!("weight{index}") };
        let size = self.has_size.then(|| "size".to_owned());
        size.into_iter().chain((1..=self.node_weights).map(weight)).collect()
    }

    /// Parses the line of `node`, and passes on each neighbour with its weight, if any.
    #[inline(always)]
    fn parse_line(
        &self,
        line: Line<'a>,
        values: &mut Vec<&'a str>,
        mut visit: impl FnMut(u32, &'a str),
    ) -> Parsed {
        let Line { text, start: mut at, end } = line;
        let bytes = text.as_bytes();
        let value = |at: &mut usize| {
            let rest = text[*at..end].trim_ascii_start();
            let word = rest.split_ascii_whitespace().next().unwrap_or(rest);
            *at = end - rest.len() + word.len();
            match number_kind(word) {
                Some(_) => Ok(word),
                None if word.is_empty() => fail!(word, "a weight is missing"),
                None => fail!(word, "expected a weight, not {}", quote(word)),
            }
        };
        for _ in 0..usize::from(self.has_size) + self.node_weights {
            values.push(value(&mut at)?);
        }
        while at < end {
            if bytes[at] <= b' ' {
                at += 1;
                continue;
            }
            let (number, length) = digits(&bytes[at..]);
            if number.wrapping_sub(1) >= self.nodes || bytes.get(at + length) > Some(&b' ') {
                let word = text[at..end].split_ascii_whitespace().next().unwrap_or_default();
                fail!(word, "expected a node from 1 to {}, not {}", self.nodes, quote(word));
            }
            at += length;
            visit(number as u32 - 1, if self.has_edge_weights { value(&mut at)? } else { "" });
            at += 1;
        }
        Ok(())
    }
}

/// A line with the text after it, which lets [`digits`] read whole words.
#[derive(Clone, Copy)]
struct Line<'a> {
    text: &'a str,
    start: usize,
    end: usize,
}

impl<'a> Line<'a> {
    fn text(self) -> &'a str {
        &self.text[self.start..self.end]
    }
}

fn node_lines(text: &str, skip_blank: bool) -> impl Iterator<Item = Line<'_>> {
    let last = (!text.is_empty() && !text.ends_with('\n')).then_some(text.len());
    let mut next = 0;
    let lines = memchr::memchr_iter(b'\n', text.as_bytes()).chain(last).map(move |end| Line {
        text,
        start: std::mem::replace(&mut next, end + 1),
        end,
    });
    lines.filter(move |line| !(is_comment(line.text()) || skip_blank && is_blank(line.text())))
}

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

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed {
    let header = Header::parse(text)?;
    builder.number_nodes(header.line, header.nodes, text.len())?;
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
        fail!(end_of(text), "the file ends after {lines} of its {} nodes", header.nodes);
    } else if !is_symmetric {
        return Err(one_sided_edge(&header, skip_blank));
    } else if !agrees && header.edges == 2 * edges {
        builder.warnings.note("the header counts each edge twice");
    } else if !agrees {
        fail!(header.line, "the header declares {} edges, but the file has {edges}", header.edges);
    }
    let missing = header.nodes.saturating_sub(lines) as usize;
    builder.warnings.count("nodes without a line at the end, taken as isolated", missing);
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
