//! Arrays cross the border by copy: without the GIL, another thread could change a borrowed one.

use numpy::{Element, PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray2};
use pyo3::prelude::*;

pub(crate) type Points<'py> = Bound<'py, PyArray2<f64>>;

/// The rows of a C-contiguous array of two columns.
pub(crate) fn pairs<T: Element + Copy>(array: &PyReadonlyArray2<'_, T>) -> PyResult<Vec<[T; 2]>> {
    Ok(array.as_slice()?.as_chunks().0.to_vec())
}

pub(crate) fn to_array(py: Python<'_>, points: Vec<[f64; 2]>) -> PyResult<Points<'_>> {
    let count = points.len();
    PyArray1::from_vec(py, points.into_flattened()).reshape([count, 2])
}
