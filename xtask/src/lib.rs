//! Benchmarks and upkeep of the workspace: one module for each subcommand, and what they share.

#![allow(clippy::print_stdout, clippy::print_stderr, reason = "this is a program, not a library")]

pub mod bench_collection;
pub mod bench_scaling;
pub mod tidy;

pub mod measure;
pub mod program;
pub mod report;
pub mod workspace;
