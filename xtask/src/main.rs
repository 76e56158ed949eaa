//! Benchmarks and upkeep of the workspace.

fn main() {}
