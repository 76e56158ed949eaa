//! Arrays cross the border by copy: without the GIL, another thread could change a borrowed one.

use numpy::{Element, PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray2};
use pyo3::prelude::*;

pub(crate) type Pairs<'py, T = f64> = Bound<'py, PyArray2<T>>;

/// The rows of a C-contiguous array of two columns.
pub(crate) fn pairs<T: Element + Copy>(array: &PyReadonlyArray2<'_, T>) -> PyResult<Vec<[T; 2]>> {
    Ok(array.as_slice()?.as_chunks().0.to_vec())
}

pub(crate) fn to_array<T: Element>(py: Python<'_>, rows: Vec<[T; 2]>) -> PyResult<Pairs<'_, T>> {
    let count = rows.len();
    PyArray1::from_vec(py, rows.into_flattened()).reshape([count, 2])
}
