//! Reads, writes and pictures graph files with their attributes.
