//! The fast way through edge lists whose ids are plain integers, with an optional weight.

use fm3_document::raw::Ids;
use rayon::prelude::*;

use super::records::{Records, SPACE};
use crate::Value;
use crate::read::builder::Builder;
use crate::read::scan::{self, digits, number_kind};

/// The bytes for a row, in the threads' parts and then in the document.
pub(super) fn bytes_per_row(columns: &[Option<u32>]) -> usize {
    if columns.len() > 2 { 64 } else { 16 }
}

/// Reads all rows, or returns false and changes nothing if any needs the general reader.
pub(super) fn read(body: Records<'_>, columns: &[Option<u32>], builder: &mut Builder) -> bool {
    let weight = match columns {
        [_, _] => None,
        [_, _, Some(weight)] => Some(*weight),
        _ => return false,
    };
    let parse = |chunk| parse(chunk, body.delimiter, weight.is_some());
    let parts: Option<Vec<_>> = scan::chunks(body.rest).into_par_iter().map(parse).collect();
    let Some(parts) = parts else { return false };
    let (edges, weights): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
    let document = &mut builder.document;
    if let Some(column) = weight {
        for (edge, value) in (0..).zip(weights.into_iter().flatten()) {
            document.edge_attributes.put(edge, column, value);
        }
    }
    document.edges = scan::join(edges);
    document.ids = Ids::Integers(renumber(document.edges.as_flattened_mut()));
    true
}

fn parse(chunk: &str, delimiter: u8, weighted: bool) -> Option<(Vec<[u32; 2]>, Vec<Value<'_>>)> {
    let bytes = chunk.as_bytes();
    let (mut edges, mut weights) =
        (Vec::with_capacity(memchr::memchr_iter(b'\n', bytes).count() + 1), Vec::new());
    let skip_spaces = |at: usize| at + bytes[at..].iter().take_while(|&&b| b == b' ').count();
    let line_end = |at: usize| memchr::memchr(b'\n', &bytes[at..]).map_or(bytes.len(), |n| at + n);
    let id = |at: usize| {
        let (value, length) = digits(&bytes[at..]);
        // 007 and 7 are different ids.
        let is_plain = length == 1 || length > 1 && bytes[at] != b'0';
        Some((u32::try_from(value).ok().filter(|_| is_plain)?, at + length))
    };
    let next_cell = |at: usize| {
        let is_delimiter = |&b: &u8| b == delimiter || delimiter == SPACE && b == b'\t';
        bytes.get(at).is_some_and(is_delimiter).then(|| skip_spaces(at + 1))
    };
    let mut at = 0;
    while at < bytes.len() {
        if matches!(bytes[at..], [b'\n', ..] | [b'#' | b'%', b' ', ..]) {
            // With a delimiter in it, a comment may be a row.
            (delimiter == SPACE || !bytes[at..line_end(at)].contains(&delimiter)).then_some(())?;
            at = line_end(at) + 1;
            continue;
        }
        let (source, end) = id(skip_spaces(at))?;
        let (target, mut end) = id(next_cell(end)?)?;
        edges.push([source, target]);
        if weighted {
            let start = next_cell(end)?;
            end = line_end(start);
            let text = chunk[start..end].trim_ascii_end();
            weights.push(Value::new(text, number_kind(text)?));
        }
        at = skip_spaces(end) + 1;
        bytes.get(at - 1).is_none_or(|&byte| byte == b'\n').then_some(())?;
    }
    Some((edges, weights))
}

/// Replaces each id by its rank of first appearance, and returns the ids in that order.
fn renumber(ends: &mut [u32]) -> Vec<u32> {
    let largest = ends.par_iter().with_min_len(1 << 16).max().map_or(0, |&id| id as usize);
    let mut ids = Vec::new();
    // A slot holds the node plus one, so that untouched pages need no filling.
    let mut visit = |end: &mut u32, slot: &mut u32| {
        if *slot == 0 {
            ids.push(*end);
            *slot = ids.len() as u32;
        }
        *end = *slot - 1;
    };
    if largest <= 4 * ends.len() {
        let mut slots = vec![0; largest + 1];
        ends.iter_mut().for_each(|end| visit(end, &mut slots[*end as usize]));
    } else {
        let mut slots = foldhash::HashMap::default();
        ends.iter_mut().for_each(|end| visit(end, slots.entry(*end).or_default()));
    }
    ids
}
