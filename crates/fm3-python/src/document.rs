//! A graph with its ids and attributes, from a file or from the caller's objects.

use std::path::PathBuf;
use std::sync::Arc;

use fm3_io::{Attributes, Format, Input, Kind, ReadOptions, Value};
use numpy::{PyArray1, PyReadonlyArray2};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arrays::{Pairs, pairs, to_array};
use crate::worker::{compute, value_error};

/// The fields of `fm3._files.Reading`.
#[derive(FromPyObject)]
pub(crate) struct Reading {
    path: PathBuf,
    nodes: Option<PathBuf>,
    format: Option<String>,
    source: Option<String>,
    target: Option<String>,
    directed: Option<bool>,
    two_mode: bool,
    encoding: Option<String>,
    delimiter: Option<u8>,
    header: Option<bool>,
    decimal_comma: bool,
    threads: usize,
}

impl Reading {
    fn options(&self) -> PyResult<ReadOptions> {
        let format = |name: &str| {
            let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
            let complaint = format!("format must be one of {}, not {name:?}", names.join(", "));
            Format::from_name(name).ok_or_else(|| value_error(complaint))
        };
        let mut options = ReadOptions::default();
        options.format = self.format.as_deref().map(format).transpose()?;
        (options.source, options.target) = (self.source.clone(), self.target.clone());
        (options.directed, options.two_mode) = (self.directed, self.two_mode);
        (options.encoding, options.delimiter) = (self.encoding.clone(), self.delimiter);
        (options.header, options.decimal_comma) = (self.header, self.decimal_comma);
        Ok(options)
    }
}

#[pyclass(frozen, module = "fm3._native")]
pub(crate) struct Document {
    pub(crate) content: Arc<fm3_io::Document>,
    /// Without its folders.
    pub(crate) file_name: Option<String>,
}

/// Each node's position or NaN, whether it is pinned, and warnings.
type Placed<'py> = (Pairs<'py>, Bound<'py, PyArray1<bool>>, Vec<String>);

#[pymethods]
impl Document {
    #[new]
    fn new(ids: Vec<String>, edges: PyReadonlyArray2<'_, u32>, directed: bool) -> PyResult<Self> {
        let content = fm3_io::Document::from_ids(&ids, pairs(&edges)?, directed);
        Ok(Self { content: content.map_err(value_error)?.into(), file_name: None })
    }

    #[staticmethod]
    fn read(py: Python<'_>, reading: Reading) -> PyResult<Self> {
        let options = reading.options()?;
        let file_name = reading.path.file_name().map(|name| name.to_string_lossy().into_owned());
        let content = compute(py, reading.threads, move || {
            let input = Input::open(&reading.path)?;
            Ok(match &reading.nodes {
                Some(nodes) => fm3_io::read_with_nodes(input, Input::open(nodes)?, &options)?,
                None => fm3_io::read(input, &options)?,
            })
        })?;
        Ok(Self { content: content.into(), file_name })
    }

    fn read_positions<'py>(
        &self,
        py: Python<'py>,
        path: PathBuf,
        decimal_comma: bool,
        threads: usize,
    ) -> PyResult<Placed<'py>> {
        let (content, mut options) = (Arc::clone(&self.content), ReadOptions::default());
        options.decimal_comma = decimal_comma;
        let read = move || Ok(fm3_io::read_positions(Input::open(&path)?, &content, &options)?);
        let found = compute(py, threads, read)?;
        let points = found.points.iter().map(|point| point.unwrap_or([f64::NAN; 2])).collect();
        Ok((to_array(py, points)?, PyArray1::from_vec(py, found.pinned), found.warnings))
    }

    fn warnings(&self) -> Vec<String> {
        self.content.warnings().to_vec()
    }

    fn ids(&self) -> Vec<String> {
        (0..self.content.node_count()).map(|node| self.content.id(node).into_owned()).collect()
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Pairs<'py, u32>> {
        to_array(py, self.content.edges().to_vec())
    }

    fn is_directed(&self) -> bool {
        self.content.is_directed()
    }

    fn length_attribute(&self) -> Option<&str> {
        self.content.length_attribute()
    }

    fn lengths<'py>(
        &self,
        py: Python<'py>,
        name: &str,
        default: f64,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        Ok(PyArray1::from_vec(py, self.content.edge_values(name, default).map_err(value_error)?))
    }

    fn weights<'py>(&self, py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyArray1<f64>>> {
        Ok(PyArray1::from_vec(py, self.content.edge_weights(name).map_err(value_error)?))
    }

    fn node_data<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyDict>>> {
        records(py, self.content.node_attributes(), self.content.node_count())
    }

    fn edge_data<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyDict>>> {
        records(py, self.content.edge_attributes(), self.content.edge_count())
    }
}

fn records<'py>(
    py: Python<'py>,
    table: &Attributes,
    count: usize,
) -> PyResult<Vec<Bound<'py, PyDict>>> {
    let records: Vec<_> = (0..count).map(|_| PyDict::new(py)).collect();
    for attribute in table.iter() {
        let name = attribute.name().into_bound_py_any(py)?;
        for (row, record) in records.iter().enumerate() {
            if let Some(value) = attribute.value(row) {
                record.set_item(&name, to_object(py, value, attribute.kind())?)?;
            }
        }
        py.check_signals()?;
    }
    Ok(records)
}

fn to_object<'py>(py: Python<'py>, value: Value<'_>, kind: Kind) -> PyResult<Bound<'py, PyAny>> {
    match (kind, value.text.trim().parse::<i64>(), value.number()) {
        (Kind::Boolean, ..) => {
            (value.text == "1" || value.text.eq_ignore_ascii_case("true")).into_bound_py_any(py)
        }
        (Kind::Integer, Ok(whole), _) => whole.into_bound_py_any(py),
        (Kind::Integer | Kind::Real, _, Some(number)) => number.into_bound_py_any(py),
        _ => value.text.into_bound_py_any(py),
    }
}
