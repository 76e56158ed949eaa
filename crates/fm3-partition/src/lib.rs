//! Spectral and geometric partitioning of graphs and point sets.
