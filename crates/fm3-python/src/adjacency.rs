use std::collections::HashMap;
use std::collections::hash_map::Entry;

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use crate::arrays::{Pairs, to_array};

/// The edges of a plain `networkx.Graph` and their data, from its rows, in the order of `graph.edges`.
///
/// Both ends of an edge hold the same dict of data, and a loop holds it once. Its address pairs the
/// ends up, where hashing each neighbour in Python can take as long as the layout.
#[pyfunction]
pub(crate) fn undirected_edges<'py>(
    rows: &Bound<'py, PyList>,
) -> PyResult<(Pairs<'py, u32>, Bound<'py, PyList>)> {
    let (mut edges, all_data) = (Vec::<[u32; 2]>::new(), PyList::empty(rows.py()));
    let mut open_edges = HashMap::<usize, usize>::new();
    for (node, row) in (0..).zip(rows) {
        for (_, data) in row.cast::<PyDict>()? {
            match open_edges.entry(data.as_ptr().addr()) {
                Entry::Occupied(edge) => edges[edge.remove()][1] = node,
                Entry::Vacant(edge) => {
                    edge.insert(edges.len());
                    edges.push([node; 2]);
                    all_data.append(data)?;
                }
            }
        }
    }
    Ok((to_array(rows.py(), edges)?, all_data))
}
