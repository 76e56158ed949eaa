use fm3::Graph;
use fm3_partition::CommunityOptions;
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::arrays::pairs;
use crate::worker::compute;

/// The fields of `fm3._communities.Query`.
#[derive(FromPyObject)]
pub(crate) struct Query<'py> {
    node_count: usize,
    edges: PyReadonlyArray2<'py, u32>,
    weights: Option<PyReadonlyArray1<'py, f64>>,
    resolution: f64,
    seed: u64,
    threads: usize,
}

/// The community of each node.
#[pyfunction]
pub(crate) fn communities<'py>(
    py: Python<'py>,
    query: Query<'py>,
) -> PyResult<Bound<'py, PyArray1<i64>>> {
    let (node_count, edges) = (query.node_count, pairs(&query.edges)?);
    let weights = query.weights.map(|weights| weights.to_vec()).transpose()?;
    let mut options = CommunityOptions::default();
    (options.resolution, options.seed) = (query.resolution, query.seed);
    let found = compute(py, query.threads, move || {
        let builder = Graph::builder(node_count, &edges);
        let builder = weights.as_ref().map_or(builder, |weights| builder.weights(weights));
        Ok(fm3_partition::communities(&builder.build()?, &options)?)
    })?;
    Ok(PyArray1::from_iter(py, found.labels().iter().map(|&label| i64::from(label))))
}
