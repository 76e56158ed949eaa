//! The header, and the line of one node.

use crate::read::error::{Parsed, fail, quote};
use crate::read::scan::{digits, end_of, number_kind};

#[derive(Clone, Copy)]
pub(crate) struct Header<'a> {
    pub(super) line: &'a str,
    pub(crate) body: &'a str,
    pub(crate) nodes: u64,
    pub(super) edges: u64,
    pub(super) has_size: bool,
    pub(super) node_weights: usize,
    pub(super) has_edge_weights: bool,
}

fn is_comment(line: &str) -> bool {
    line.trim_ascii_start().starts_with(['%', '#'])
}

pub(super) fn is_blank(line: &str) -> bool {
    line.trim_ascii_start().is_empty()
}

impl<'a> Header<'a> {
    pub(crate) fn parse(text: &'a str) -> Parsed<Self> {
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

    pub(super) fn node_columns(&self) -> Vec<String> {
        let weight =
            |index| if index == 1 { "weight".to_owned() } else { format!("weight{index}") };
        let size = self.has_size.then(|| "size".to_owned());
        size.into_iter().chain((1..=self.node_weights).map(weight)).collect()
    }

    /// Parses the line of `node`, and passes on each neighbour with its weight, if any.
    #[inline(always)]
    pub(super) fn parse_line(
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
                if word.starts_with('%') {
                    break;
                }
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
pub(super) struct Line<'a> {
    text: &'a str,
    start: usize,
    end: usize,
}

impl<'a> Line<'a> {
    pub(super) fn text(self) -> &'a str {
        &self.text[self.start..self.end]
    }
}

pub(super) fn node_lines(text: &str, skip_blank: bool) -> impl Iterator<Item = Line<'_>> {
    let last = (!text.is_empty() && !text.ends_with('\n')).then_some(text.len());
    let mut next = 0;
    let lines = memchr::memchr_iter(b'\n', text.as_bytes()).chain(last).map(move |end| Line {
        text,
        start: std::mem::replace(&mut next, end + 1),
        end,
    });
    lines.filter(move |line| !(is_comment(line.text()) || skip_blank && is_blank(line.text())))
}
