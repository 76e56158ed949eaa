//! What a reader refuses, so that a small file cannot take much time or memory.

/// Levels of subgraphs, lists or elements.
pub(crate) const DEPTH: usize = fm3_document::Groups::MAX_DEPTH;

/// Bytes in an id or a value. Embedded pictures are the largest in real files.
pub(crate) const TOKEN: usize = 16 << 20;

/// Distinct attribute names of nodes or of edges.
pub(crate) const COLUMNS: usize = 100_000;

/// The nodes that a header may declare without listing them.
pub(crate) fn declared_nodes(file_size: usize) -> usize {
    (20_000_000 + file_size).min(i32::MAX as usize)
}

/// The edges, or values, that DOT's subgraph products and defaults may stand for.
pub(crate) fn implied(file_size: usize) -> usize {
    (5_000_000 + 4 * file_size).min(i32::MAX as usize)
}

/// The bytes that a gzip file may hold.
pub(crate) fn unpacked(file_size: usize) -> usize {
    file_size.saturating_mul(200).max(256 << 20)
}
