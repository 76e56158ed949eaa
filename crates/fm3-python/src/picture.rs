use std::sync::Arc;

use fm3_io::picture::{Labels, Measure, Picture, PictureFormat, Style, Theme, node_boxes};
use fm3_io::{Document, Kind};
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;

use crate::arrays::{Pairs, pairs, to_array};
use crate::worker::{compute, value_error};

/// A name, whether the values are numbers, and the value of each node.
type Column = (String, bool, Vec<Option<String>>);

/// The fields of `fm3._picture.Look`.
#[derive(FromPyObject)]
pub(crate) struct Look {
    theme: String,
    colour_by: Option<String>,
    size_by: Option<String>,
    labels: String,
    legend: bool,
    width: Option<u32>,
    height: Option<u32>,
    threads: usize,
}

impl Look {
    fn style(self, document: &Document) -> PyResult<Style> {
        let measure = |name: String| Measure::from_name(&name, document);
        let mut style = Style::default();
        style.theme = Theme::from_name(&self.theme).ok_or_else(|| {
            value_error(format!("theme must be light or dark, not {:?}", self.theme))
        })?;
        (style.colour_by, style.size_by) = (self.colour_by.map(measure), self.size_by.map(measure));
        style.labels = Labels::from_name(&self.labels, document);
        (style.legend, style.width, style.height) = (self.legend, self.width, self.height);
        style.check(document).map_err(value_error)?;
        Ok(style)
    }
}

/// A graph with its attributes and style: all of a picture but the positions.
#[pyclass(frozen, module = "fm3._native")]
pub(crate) struct Scene {
    document: Arc<Document>,
    style: Style,
    threads: usize,
}

#[pymethods]
impl Scene {
    #[new]
    fn new(
        ids: Vec<String>,
        edges: PyReadonlyArray2<'_, u32>,
        directed: bool,
        columns: Vec<Column>,
        look: Look,
    ) -> PyResult<Self> {
        let mut document =
            Document::from_ids(&ids, pairs(&edges)?, directed).map_err(value_error)?;
        for (name, is_numeric, values) in columns {
            let kind = if is_numeric { Kind::Real } else { Kind::Text };
            document.set_node_attribute(&name, kind, values);
        }
        Ok(Self { threads: look.threads, style: look.style(&document)?, document: document.into() })
    }

    /// Whether any node has a size or a label of its own.
    fn needs_room(&self) -> bool {
        self.document.has_sizes_or_labels()
    }

    /// The width and height of each node, as drawn.
    fn boxes<'py>(&self, py: Python<'py>) -> PyResult<Pairs<'py>> {
        let (document, style) = (Arc::clone(&self.document), self.style.clone());
        to_array(py, compute(py, self.threads, move |_| Ok(node_boxes(&document, &style)?))?)
    }

    fn render(&self, positions: PyReadonlyArray2<'_, f64>, format: &str) -> PyResult<Vec<u8>> {
        let format = PictureFormat::from_name(format).ok_or_else(|| {
            value_error(format!("the format must be png, svg or html, not {format:?}"))
        })?;
        let (document, style, points) =
            (Arc::clone(&self.document), self.style.clone(), pairs(&positions)?);
        compute(positions.py(), self.threads, move |_| {
            let mut bytes = Vec::new();
            Picture::new(&document, &points, &style)?.write(format, &mut bytes)?;
            Ok(bytes)
        })
    }
}
