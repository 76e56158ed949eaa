//! Formats with one record a line, which are only read.

pub(super) mod adjacency;
pub(super) mod dimacs;
pub(super) mod gdf;
pub(super) mod gfa;
pub(super) mod lgl;
pub(super) mod sif;
pub(super) mod tgf;
