#![doc = include_str!("../README.md")]

mod adjacency;
mod arrays;
mod communities;
mod document;
mod drawing;
mod field;
mod layout;
mod numbering;
mod scene;
mod table;
mod texts;
mod worker;

use pyo3::prelude::*;

/// Takes arrays that the Python package has already put in shape.
#[pymodule]
mod _native {
    use std::ffi::OsString;

    use numpy::{PyArray1, PyArrayMethods};
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        adjacency::undirected_edges, communities::communities, document::Document,
        drawing::Drawing, field::field, layout::layout, scene::Scene, table::end_columns,
        table::number_integers, table::number_texts, texts::text_bytes,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The numpy crate loads its API on first use, and panics if Ctrl-C arrives just then.
    #[pymodule_init]
    fn load_numpy(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.py().import("numpy")?;
        PyArray1::<f64>::zeros(module.py(), 1, false).try_readonly()?;
        Ok(())
    }

    /// Runs the `fm3` program, and returns its exit code.
    #[pyfunction]
    fn run_program(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| fm3_cli::run(arguments))
    }
}
