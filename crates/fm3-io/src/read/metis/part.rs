//! The edges and values in a run of lines.

use super::lines::{Header, is_blank, node_lines};
use crate::read::error::{Parsed, fail};
use crate::read::scan::digits;

#[derive(Default)]
pub(super) struct Part<'a> {
    pub(super) edges: Vec<[u32; 2]>,
    pub(super) edge_weights: Vec<&'a str>,
    pub(super) node_values: Vec<&'a str>,
    pub(super) loops: u64,
    /// Each edge adds its hash from one end and subtracts it from the other.
    pub(super) balance: u64,
}

/// What the line of `node` adds to the balance by listing `other`.
#[inline(always)]
fn share(node: u32, other: u32, weight: u64) -> u64 {
    let ends = u64::from(node.min(other)) << 32 | u64::from(node.max(other));
    let key = ends ^ weight.rotate_left(29) ^ 0x2545_f491_4f6c_dd1d;
    let product = u128::from(key) * 0x9e37_79b9_7f4a_7c15;
    (product as u64 ^ (product >> 64) as u64).wrapping_mul(other.cmp(&node) as i64 as u64)
}

impl<'a> Part<'a> {
    pub(super) fn append(&mut self, next: &Self) {
        self.edges.extend_from_slice(&next.edges);
        self.edge_weights.extend_from_slice(&next.edge_weights);
        self.node_values.extend_from_slice(&next.node_values);
        self.loops += next.loops;
        self.balance = self.balance.wrapping_add(next.balance);
    }

    fn clear(&mut self) {
        self.edges.clear();
        self.edge_weights.clear();
        self.node_values.clear();
        (self.loops, self.balance) = (0, 0);
    }

    /// Replaces the content by that of `lines`, which start with the line of the node `first`.
    pub(super) fn parse(
        &mut self,
        header: &Header<'a>,
        lines: &'a str,
        first: u64,
        skip_blank: bool,
    ) -> Parsed {
        self.clear();
        let has_values = header.has_size || header.node_weights > 0 || header.has_edge_weights;
        if !has_values && self.parse_plain(header.nodes, lines.as_bytes(), first, skip_blank) {
            return Ok(());
        }
        self.clear();
        for (node, line) in (first..).zip(node_lines(lines, skip_blank)) {
            if node >= header.nodes {
                if !is_blank(line.text()) {
                    fail!(line.text(), "more lines than the header's {} nodes", header.nodes);
                }
                continue;
            }
            let node = node as u32;
            header.parse_line(line, &mut self.node_values, |other, weight| {
                let bits =
                    if weight.is_empty() { 0 } else { weight.parse().map_or(0, f64::to_bits) };
                self.balance = self.balance.wrapping_add(share(node, other, bits));
                self.loops += u64::from(other == node);
                if other >= node {
                    self.edges.push([node, other]);
                    self.edge_weights.extend(header.has_edge_weights.then_some(weight));
                }
            })?;
        }
        Ok(())
    }

    /// The fast way through lines that hold only other nodes, or else false. Where a line ends, and
    /// which of its neighbours come later, cannot be foreseen, so neither takes a branch.
    fn parse_plain(&mut self, nodes: u64, bytes: &[u8], mut node: u64, skip_blank: bool) -> bool {
        let mut is_node = !skip_blank;
        let (mut balance, mut found, mut count) = (0u64, [[0; 2]; 256], 0u8);
        let mut at = 0;
        while at < bytes.len() {
            let (number, length) = digits(&bytes[at..]);
            let gap = bytes.get(at + length).copied().unwrap_or(b'\n');
            at += length + 1;
            if !gap.is_ascii_whitespace() {
                return false;
            } else if length > 0 {
                let other = number.wrapping_sub(1);
                if other >= nodes || node >= nodes || other == node {
                    return false;
                }
                is_node = true;
                balance = balance.wrapping_add(share(node as u32, other as u32, 0));
                found[usize::from(count)] = [node as u32, other as u32];
                count += u8::from(other > node);
                if count == u8::MAX {
                    self.edges.extend_from_slice(&found[..usize::from(count)]);
                    count = 0;
                }
            }
            node += u64::from((gap == b'\n') & is_node);
            is_node &= (gap != b'\n') | !skip_blank;
        }
        self.edges.extend_from_slice(&found[..usize::from(count)]);
        self.balance = balance;
        true
    }
}
