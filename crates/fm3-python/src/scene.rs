//! A document with its groups and style: all of a picture but the positions.

use std::sync::Arc;

use fm3::{Direction, Options};
use fm3_cli::embed::{DiagramArgs, PictureArgs, bare_graph};
use fm3_io::Kind;
use fm3_io::picture::{Style, Theme};
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;

use crate::arrays::pairs;
use crate::document::Document;
use crate::drawing::Drawing;
use crate::worker::{compute, value_error};

/// A name, whether the values are numbers, and the value of each node.
type Column = (String, bool, Vec<Option<String>>);

/// The fields of `fm3._scene.Look`.
#[derive(FromPyObject)]
pub(crate) struct Look {
    theme: Option<String>,
    color_by: Option<String>,
    size_by: Option<String>,
    edge_width_by: Option<String>,
    labels: String,
    font_size: Option<f64>,
    title: Option<String>,
    transparent: bool,
    legend: bool,
    width: Option<u32>,
    height: Option<u32>,
}

impl Look {
    fn flags(self) -> PyResult<PictureArgs> {
        let theme = |name: String| {
            Theme::from_name(&name)
                .ok_or_else(|| value_error(format!("theme must be light or dark, not {name:?}")))
        };
        Ok(PictureArgs {
            theme: self.theme.map(theme).transpose()?,
            color_by: self.color_by,
            size_by: self.size_by,
            edge_width_by: self.edge_width_by,
            labels: self.labels,
            font_size: self.font_size,
            title: self.title,
            transparent: self.transparent,
            no_legend: !self.legend,
            width: self.width,
            height: self.height,
        })
    }
}

#[derive(Clone)]
#[pyclass(frozen, module = "fm3._native")]
pub(crate) struct Scene {
    pub(crate) document: Arc<fm3_io::Document>,
    pub(crate) style: Style,
    /// About the groups.
    #[pyo3(get)]
    warning: Option<&'static str>,
}

#[pymethods]
impl Scene {
    /// `columns` and `widths` are added to a copy of the document.
    #[new]
    fn new(
        source: &Document,
        columns: Vec<Column>,
        widths: Option<Vec<Option<String>>>,
        group_by: Option<String>,
        preset: &str,
        look: Look,
    ) -> PyResult<Self> {
        let mut document = Arc::clone(&source.content);
        for (name, is_numeric, values) in columns {
            let kind = if is_numeric { Kind::Real } else { Kind::Text };
            Arc::make_mut(&mut document).set_node_attribute(&name, kind, values);
        }
        if let Some((name, values)) = look.edge_width_by.as_ref().zip(widths) {
            Arc::make_mut(&mut document).set_edge_attribute(name, Kind::Real, values);
        }
        let mut warning = None;
        if group_by.is_some() || !document.groups().is_empty() {
            let (direction, preset) = (Direction::Auto, preset.parse().map_err(value_error)?);
            let flags =
                DiagramArgs { group_by, direction, remove_overlaps: false, keep_overlaps: false };
            warning = flags.group(Arc::make_mut(&mut document), preset).map_err(value_error)?;
        }
        let style = look.flags()?.checked_style(&document, source.file_name.clone());
        Ok(Self { document, style: style.map_err(value_error)?, warning })
    }

    fn group_ids(&self) -> Vec<&str> {
        let groups = self.document.groups();
        (0..groups.len()).map(|group| groups.id(group)).collect()
    }

    /// The drawing with these positions, which show the layout style `style`.
    fn at(
        &self,
        positions: PyReadonlyArray2<'_, f64>,
        style: &str,
        threads: usize,
    ) -> PyResult<Drawing> {
        let (scene, points, mut options) = (self.clone(), pairs(&positions)?, Options::default());
        options.style = style.parse().map_err(value_error)?;
        compute(positions.py(), threads, move || {
            let graph = bare_graph(&scene.document)?;
            let shown = fm3::choose_style(&graph, &options).style();
            Ok(Drawing::new(scene.document, scene.style, graph, shown, points, Vec::new()))
        })
    }
}
