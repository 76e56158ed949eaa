//! The fast way through edge lists whose ids are plain integers, with an optional weight.

use fm3_document::raw::Ids;

use super::records::{Records, SPACE};
use crate::read::builder::Builder;
use crate::read::scan::{self, digits, number_kind};
use crate::{Value, pipeline};

/// The bytes for a row with a weight, on its way into the document and there.
const WEIGHTED_ROW: usize = 64;

/// Ids up to so many for each row get a slot in a plain list.
const DENSE_IDS_PER_ROW: usize = 8;

#[derive(Default)]
struct Rows<'a> {
    edges: Vec<[u32; 2]>,
    weights: Vec<Value<'a>>,
}

/// Reads all rows, or returns false and changes nothing if any needs the general reader.
pub(super) fn read(body: Records<'_>, columns: &[Option<u32>], builder: &mut Builder) -> bool {
    let (weight, row_bytes) = match columns {
        [_, _] => (None, size_of::<[u32; 2]>()),
        [_, _, Some(weight)] => (Some(*weight), WEIGHTED_ROW),
        _ => return false,
    };
    // Blank lines make this too high, so the general reader has the last word on memory.
    let most = scan::count(body.rest, b"\n") + 1;
    if builder.reserve(body.rest, most * row_bytes).is_err() {
        return false;
    }
    let chunks = scan::chunks(body.rest);
    let mut all = Rows { edges: Vec::with_capacity(most), weights: Vec::new() };
    let mut ranks = Ranks { dense_ids: DENSE_IDS_PER_ROW * most, ..Ranks::default() };
    let parsed = pipeline::in_order(
        chunks.len(),
        |at, rows| parse(chunks[at], body.delimiter, weight.is_some(), rows).ok_or(()),
        |parsed, rows| {
            parsed.map(|()| {
                all.edges.extend(rows.edges.iter().map(|&[u, v]| [ranks.of(u), ranks.of(v)]));
                all.weights.extend_from_slice(&rows.weights);
            })
        },
    );
    if parsed.is_err() {
        return false;
    }
    let document = &mut builder.document;
    if let Some(column) = weight {
        for (edge, value) in (0..).zip(all.weights) {
            document.edge_attributes.put(edge, column, value);
        }
    }
    document.edges = all.edges;
    document.ids = Ids::Integers(ranks.ids);
    true
}

fn parse<'a>(chunk: &'a str, delimiter: u8, weighted: bool, rows: &mut Rows<'a>) -> Option<()> {
    let (bytes, Rows { edges, weights }) = (chunk.as_bytes(), rows);
    edges.clear();
    weights.clear();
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
    Some(())
}

/// Numbers ids in order of first appearance. A slot holds the number plus one, or else zero.
#[derive(Default)]
struct Ranks {
    ids: Vec<u32>,
    dense: Vec<u32>,
    /// How far `dense` may grow.
    dense_ids: usize,
    sparse: foldhash::HashMap<u32, u32>,
}

impl Ranks {
    #[inline(always)]
    fn of(&mut self, id: u32) -> u32 {
        match self.dense.get(id as usize) {
            Some(&slot) if slot > 0 => slot - 1,
            _ => self.add_or_find(id),
        }
    }

    #[inline]
    fn add_or_find(&mut self, id: u32) -> u32 {
        let at = id as usize;
        if (self.dense.len()..self.dense_ids).contains(&at) {
            self.dense.resize((at + at / 8 + 1).min(self.dense_ids), 0);
        }
        let slot = self.dense.get_mut(at).unwrap_or_else(|| self.sparse.entry(id).or_default());
        if *slot == 0 {
            self.ids.push(id);
            *slot = self.ids.len() as u32;
        }
        *slot - 1
    }
}
