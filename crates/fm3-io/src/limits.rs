//! What a reader refuses, so that a small file cannot take much time or memory.
//!
//! Limits grow with what a file really lists, or with its size as stored. Blanks and comments cost
//! nothing to pack, so the length of the text counts for nothing.

/// Levels of subgraphs, lists or elements.
pub(crate) const DEPTH: usize = fm3_document::Groups::MAX_DEPTH;

/// Bytes in an id.
pub(crate) const ID: usize = 16 << 20;

/// Bytes in a value, which may be an embedded picture.
pub(crate) const VALUE: usize = 1 << 30;

/// Distinct attribute names of nodes or of edges.
pub(crate) const COLUMNS: usize = 100_000;

/// Cells in one row of a table.
pub(crate) const CELLS: usize = 5_000_000;

/// The edges and values that a file which lists nothing may stand for.
const UNLISTED: usize = 5_000_000;

/// The same for nodes, of which each takes some 300 bytes in a layout.
const UNLISTED_NODES: usize = 2_000_000;

/// The same for a matrix, which has no way to list a node that is without edges.
const MATRIX_NODES: usize = 20_000_000;

/// More than an entry of a matrix, or its header, takes in text.
const MATRIX_LINE: usize = 128;

/// The further nodes, edges or values that each listed item may stand for.
const PER_LISTED: usize = 16;

/// Nearly all real files pack by less, and take less memory than this for each stored byte.
const PER_STORED_BYTE: usize = 100;

/// The nodes that a header may declare, with `extra` ones that its format allows.
pub(crate) fn declared_nodes(listed: usize, extra: usize) -> usize {
    let unlisted = UNLISTED_NODES.saturating_add(extra);
    listed.saturating_mul(PER_LISTED).saturating_add(unlisted).min(i32::MAX as usize)
}

/// Those for a matrix of so many `entries` and `bytes`. Version 0.1.0 read 20 million nodes and one
/// for each byte, and its files must open; but padding adds none.
pub(crate) fn extra_matrix_nodes(entries: usize, bytes: usize) -> usize {
    MATRIX_NODES - UNLISTED_NODES + bytes.min(entries.saturating_add(1).saturating_mul(MATRIX_LINE))
}

/// The edges and values that DOT's subgraphs, or any format's defaults, may stand for.
pub(crate) fn implied(listed: usize) -> usize {
    listed.saturating_mul(PER_LISTED).saturating_add(UNLISTED).min(i32::MAX as usize)
}

/// The bytes that a packed file may hold. The floor is for matrices of mostly zeros.
pub(crate) fn unpacked(stored: usize) -> usize {
    stored.saturating_mul(PER_STORED_BYTE).max(1 << 30)
}

/// The bytes that the document from a file may take.
pub(crate) fn document(stored: usize) -> usize {
    stored.saturating_mul(PER_STORED_BYTE).saturating_add(256 << 20)
}
