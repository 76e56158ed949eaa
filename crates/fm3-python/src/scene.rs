use std::sync::{Arc, OnceLock};

use fm3::{Graph, Options};
use fm3_io::picture::{
    Labels, Measure, Picture, PictureFormat, Style, Theme, group_title_boxes, is_diagram,
    node_boxes,
};
use fm3_io::{Document, Kind};
use fm3_partition::{CommunityOptions, communities};
use numpy::{PyArrayMethods, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::arrays::{Pairs, pairs, to_array};
use crate::worker::{Failure, compute, value_error};

/// A name, whether the values are numbers, and the value of each node.
type Column = (String, bool, Vec<Option<String>>);

/// The fields of `fm3._picture.Look`.
#[derive(FromPyObject)]
pub(crate) struct Look {
    theme: Option<String>,
    colour_by: Option<String>,
    size_by: Option<String>,
    labels: String,
    legend: bool,
    width: Option<u32>,
    height: Option<u32>,
    font_size: Option<f64>,
    title: Option<String>,
    transparent: bool,
    edge_width_by: Option<String>,
    group_by: Option<String>,
    style: String,
    threads: usize,
}

impl Look {
    fn style(self, document: &Document) -> PyResult<Style> {
        let measure = |name: String| Measure::from_name(&name, document);
        let mut style = Style::default();
        let theme = self.theme.as_deref().unwrap_or("light");
        style.theme = Theme::from_name(theme)
            .ok_or_else(|| value_error(format!("theme must be light or dark, not {theme:?}")))?;
        style.follows_system_theme = self.theme.is_none();
        (style.colour_by, style.size_by) = (self.colour_by.map(measure), self.size_by.map(measure));
        style.labels = Labels::from_name(&self.labels, document);
        (style.legend, style.width, style.height) = (self.legend, self.width, self.height);
        (style.font_size, style.title) = (self.font_size, self.title);
        (style.transparent, style.edge_width_by) = (self.transparent, self.edge_width_by);
        style.check(document).map_err(value_error)?;
        Ok(style)
    }
}

/// A graph with its attributes and style: all of a picture but the positions.
#[pyclass(frozen, module = "fm3._native")]
pub(crate) struct Scene {
    document: Arc<Document>,
    style: Style,
    network: Arc<Network>,
    threads: usize,
}

/// The graph as a layout sees it, from which the first picture learns its look.
struct Network {
    edges: Vec<[u32; 2]>,
    weights: Option<Vec<f64>>,
    options: Options,
    /// For a still picture, and for a page, whose reader may ask for communities.
    suited: [OnceLock<Style>; 2],
}

impl Network {
    fn suit(&self, mut style: Style, node_count: usize, is_page: bool) -> Result<&Style, Failure> {
        let suited = &self.suited[usize::from(is_page)];
        if let Some(style) = suited.get() {
            return Ok(style);
        }
        let builder = Graph::builder(node_count, &self.edges);
        let graph =
            self.weights.as_ref().map_or(builder, |weights| builder.weights(weights)).build()?;
        style.network = fm3::choose_style(&graph, &self.options).style() == fm3::Style::Communities;
        if is_page || style.needs_communities() {
            style.communities =
                communities(&graph, &CommunityOptions::default())?.labels().to_vec();
        }
        Ok(suited.get_or_init(|| style))
    }
}

#[pymethods]
impl Scene {
    #[new]
    fn new(
        ids: Vec<String>,
        edges: PyReadonlyArray2<'_, u32>,
        directed: bool,
        columns: Vec<Column>,
        widths: Option<Vec<Option<String>>>,
        springs: (PyReadonlyArray2<'_, u32>, Option<PyReadonlyArray1<'_, f64>>),
        look: Look,
    ) -> PyResult<Self> {
        let mut document =
            Document::from_ids(&ids, pairs(&edges)?, directed).map_err(value_error)?;
        for (name, is_numeric, values) in columns {
            let kind = if is_numeric { Kind::Real } else { Kind::Text };
            document.set_node_attribute(&name, kind, values);
        }
        if let Some((name, values)) = look.edge_width_by.as_ref().zip(widths) {
            document.set_edge_attribute(name, Kind::Real, values);
        }
        if let Some(name) = &look.group_by {
            document.group_by(name).map_err(value_error)?;
        }
        let mut options = Options::default();
        options.style = look.style.parse().map_err(value_error)?;
        let weights = springs.1.map(|weights| weights.to_vec()).transpose()?;
        let network =
            Network { edges: pairs(&springs.0)?, weights, options, suited: Default::default() };
        let (threads, style) = (look.threads, look.style(&document)?);
        Ok(Self { document: document.into(), style, network: network.into(), threads })
    }

    /// Whether any node has a size or a label of its own.
    fn needs_room(&self) -> bool {
        self.document.has_sizes_or_labels()
    }

    /// Whether the nodes are drawn as labelled boxes.
    fn is_diagram(&self) -> bool {
        is_diagram(&self.document, &self.style)
    }

    /// The name of each group, and the room for its title.
    fn titles(&self) -> Vec<(String, [f64; 2])> {
        let name = |group| self.document.group_title(group).unwrap_or_default().into_owned();
        (0..)
            .map(name)
            .take(self.document.groups().len())
            .zip(group_title_boxes(&self.document, &self.style))
            .collect()
    }

    /// The width and height of each node, as drawn.
    fn boxes<'py>(&self, py: Python<'py>) -> PyResult<Pairs<'py>> {
        let (document, style) = (Arc::clone(&self.document), self.style.clone());
        to_array(py, compute(py, self.threads, move |_| Ok(node_boxes(&document, &style)?))?)
    }

    /// The file's content, and the warnings about it.
    fn render(
        &self,
        positions: PyReadonlyArray2<'_, f64>,
        format: &str,
    ) -> PyResult<(Vec<u8>, Vec<String>)> {
        let format = PictureFormat::from_name(format).ok_or_else(|| {
            value_error(format!("the format must be png, svg, pdf or html, not {format:?}"))
        })?;
        let (document, style, points) =
            (Arc::clone(&self.document), self.style.clone(), pairs(&positions)?);
        let network = Arc::clone(&self.network);
        compute(positions.py(), self.threads, move |_| {
            let mut bytes = Vec::new();
            let picture = Picture::new(
                &document,
                &points,
                network.suit(style, document.node_count(), format == PictureFormat::Html)?,
            )?;
            picture.write(format, &mut bytes)?;
            Ok((bytes, picture.warnings(format)))
        })
    }
}
