//! Chaco's lines that start with the number of their node, in any order.

use super::lines::{Header, node_lines};
use crate::read::scan::first_word;

/// The same graph as METIS, if each node has a line that starts with its number. A node's list may
/// go on in further lines.
pub(super) fn in_order(header: &Header<'_>) -> Option<String> {
    if !header.has_size {
        return None;
    }
    let mut lines = Vec::new();
    for line in node_lines(header.body, true) {
        let (number, rest) = first_word(line.text().trim());
        lines.push((number.parse::<u64>().ok()?, rest));
        // No line is without a node or a neighbour of its own.
        (lines.len() as u64 <= header.nodes.saturating_add(header.edges.saturating_mul(2)))
            .then_some(())?;
    }
    lines.sort_by_key(|line| line.0);
    let nodes = || lines.chunk_by(|a, b| a.0 == b.0);
    nodes().map(|lines| lines[0].0).eq(1..=header.nodes).then_some(())?;
    let code = [header.node_weights > 0, header.has_edge_weights].map(u8::from);
    let mut text = format!(
        "{} {} {}{} {}\n",
        header.nodes, header.edges, code[0], code[1], header.node_weights
    );
    for lines in nodes() {
        lines.iter().for_each(|line| text.extend([line.1, " "]));
        text.push('\n');
    }
    Some(text)
}
