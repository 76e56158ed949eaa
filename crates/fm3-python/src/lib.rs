#![doc = include_str!("../README.md")]

mod adjacency;
mod arrays;
mod field;
mod layout;
mod picture;
mod worker;

use pyo3::prelude::*;

/// Takes arrays that the Python package has already put in shape.
#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{adjacency::undirected_edges, field::field, layout::layout, picture::Scene};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `fm3` program, and returns its exit code.
    #[pyfunction]
    fn run_program(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| fm3_cli::run(arguments))
    }
}
