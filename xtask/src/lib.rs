//! Benchmarks and upkeep of the workspace: one module for each subcommand, and what they share.

// Its `println!` and the like take the place of the standard ones, which panic on a closed pipe.
#[macro_use]
extern crate anstream;

pub mod bench_collection;
pub mod bench_diagrams;
pub mod bench_distributed;
pub mod bench_fmm;
pub mod bench_graphviz;
pub mod bench_nbody;
pub mod bench_networks;
pub mod bench_partition;
pub mod bench_scaling;
pub mod bench_tilings;
pub mod gallery;
pub mod tidy;

mod engines;
pub mod measure;
mod nearest;
pub mod program;
pub mod report;
pub mod workspace;

/// The Rust examples of `README.md` and `docs/`.
#[cfg(doctest)]
mod manual {
    include!(concat!(env!("OUT_DIR"), "/manual.rs"));
}
