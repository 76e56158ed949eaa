//! A scene with positions, and its pictures.

use std::sync::{Arc, OnceLock};

use fm3::Graph;
use fm3_cli::embed::suit_style;
use fm3_io::Document;
use fm3_io::picture::{Picture, PictureFormat, Style};
use pyo3::prelude::*;

use crate::worker::{Failure, compute, value_error};

#[pyclass(frozen, module = "fm3._native")]
pub(crate) struct Drawing(Arc<Content>);

struct Content {
    document: Arc<Document>,
    style: Style,
    graph: Graph,
    shown: fm3::Style,
    positions: Vec<[f64; 2]>,
    group_boxes: Vec<[[f64; 2]; 2]>,
    /// For a still picture and for a page. Finding communities is too slow to repeat.
    suited: [OnceLock<Style>; 2],
}

impl Drawing {
    /// `positions` show `graph` in the layout style `shown`.
    pub(crate) fn new(
        document: Arc<Document>,
        style: Style,
        graph: Graph,
        shown: fm3::Style,
        positions: Vec<[f64; 2]>,
        group_boxes: Vec<[[f64; 2]; 2]>,
    ) -> Self {
        let suited = Default::default();
        Self(Arc::new(Content { document, style, graph, shown, positions, group_boxes, suited }))
    }
}

impl Content {
    fn style_for(&self, format: PictureFormat) -> Result<&Style, Failure> {
        let suited = &self.suited[usize::from(format == PictureFormat::Html)];
        if let Some(style) = suited.get() {
            return Ok(style);
        }
        let mut style = self.style.clone();
        suit_style(&mut style, &[format], &self.graph, self.shown)?;
        Ok(suited.get_or_init(|| style))
    }
}

#[pymethods]
impl Drawing {
    fn __len__(&self) -> usize {
        self.0.positions.len()
    }

    /// The file's content, and the warnings about it.
    fn render(
        &self,
        py: Python<'_>,
        format: &str,
        threads: usize,
    ) -> PyResult<(Vec<u8>, Vec<String>)> {
        let format = PictureFormat::from_name(format).ok_or_else(|| {
            value_error(format!("the format must be png, svg, pdf or html, not {format:?}"))
        })?;
        let content = Arc::clone(&self.0);
        compute(py, threads, move || {
            let Content { document, positions, group_boxes, .. } = &*content;
            let style = content.style_for(format)?;
            let picture = Picture::with_group_boxes(document, positions, group_boxes, style)?;
            let mut bytes = Vec::new();
            picture.write(format, &mut bytes)?;
            Ok((bytes, picture.warnings(format)))
        })
    }
}
