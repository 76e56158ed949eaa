use fmm_solver::{Options, Solver};
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::arrays::{Pairs, pairs, to_array};
use crate::worker::compute;

/// The fields, and the potentials or an empty array.
#[pyfunction]
pub(crate) fn field<'py>(
    points: PyReadonlyArray2<'py, f64>,
    charges: PyReadonlyArray1<'py, f64>,
    targets: Option<PyReadonlyArray2<'py, f64>>,
    tolerance: f64,
    with_potentials: bool,
    threads: usize,
) -> PyResult<(Pairs<'py>, Bound<'py, PyArray1<f64>>)> {
    let py = points.py();
    let (points, charges) = (pairs(&points)?, charges.to_vec()?);
    let targets = targets.as_ref().map(pairs).transpose()?;
    let (fields, potentials) = compute(py, threads, move || {
        let mut solver = Solver::new(&Options::with_tolerance(tolerance))?;
        match &targets {
            Some(targets) => solver.set_sources_and_targets(&points, targets)?,
            None => solver.set_points(&points)?,
        }
        let count = targets.unwrap_or(points).len();
        let (mut fields, mut potentials) = (vec![[0.0; 2]; count], Vec::new());
        if with_potentials {
            potentials.resize(count, 0.0);
            solver.fields_and_potentials(&charges, &mut fields, &mut potentials)?;
        } else {
            solver.fields(&charges, &mut fields)?;
        }
        Ok((fields, potentials))
    })?;
    Ok((to_array(py, fields)?, PyArray1::from_vec(py, potentials)))
}
