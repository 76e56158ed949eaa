//! What a caller chooses, and what can go wrong.

use fm3_document::raw::list;
use fm3_document::{Attribute, Document};

use crate::Theme;

const SIDES: std::ops::RangeInclusive<u32> = 16..=16_384;

/// A kind of picture file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PictureFormat {
    /// Vector graphics, with labels as text.
    Svg,
    /// Pixels.
    Png,
    /// One self-contained page to pan, zoom and search.
    Html,
}

impl PictureFormat {
    /// The format with this name or extension, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "svg" => Some(Self::Svg),
            "png" => Some(Self::Png),
            "html" | "htm" => Some(Self::Html),
            _ => None,
        }
    }
}

/// A value for each node, to be shown by colour or size.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// The number of edge ends at the node.
    Degree,
    /// The connected component: its rank for colours, and its number of nodes for sizes.
    Component,
    /// The node attribute with this name. Sizes need it to be numeric.
    Attribute(String),
    /// The caller's own classes, such as the parts of a partition.
    Categories {
        /// The title of the legend.
        title: String,
        /// The class of each node.
        of_node: Vec<u32>,
    },
}

impl Measure {
    /// The node attribute `name`; or, if `document` has none such, `degree` or `component`.
    pub fn from_name(name: &str, document: &Document) -> Self {
        match (name, document.node_attributes().get(name)) {
            ("degree", None) => Self::Degree,
            ("component", None) => Self::Component,
            _ => Self::Attribute(name.to_owned()),
        }
    }
}

/// What to write at the nodes, where there is room.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Labels {
    /// The file's labels, or else ids. Bare numbers are left out in graphs of over 300 nodes.
    #[default]
    Auto,
    /// Nothing.
    None,
    /// The ids.
    Ids,
    /// The node attribute with this name.
    Attribute(String),
}

impl Labels {
    /// `auto`, `none`, or the node attribute `name`. `id` is the ids unless it is an attribute.
    pub fn from_name(name: &str, document: &Document) -> Self {
        match (name, document.node_attributes().get(name)) {
            ("auto", _) => Self::Auto,
            ("none", _) => Self::None,
            ("id", None) => Self::Ids,
            _ => Self::Attribute(name.to_owned()),
        }
    }
}

/// How a picture looks. The default suits any graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// Light or dark.
    pub theme: Theme,
    /// What the colours show, in place of the file's colours.
    pub colour_by: Option<Measure>,
    /// What the sizes show, in place of the file's sizes.
    pub size_by: Option<Measure>,
    /// What is written at the nodes.
    pub labels: Labels,
    /// Whether `colour_by` and `size_by` get a legend. On by default.
    pub legend: bool,
    /// The width in pixels, from 16 to 16,384. A side that is not given follows the drawing.
    pub width: Option<u32>,
    /// The height in pixels, likewise.
    pub height: Option<u32>,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            theme: Theme::default(),
            colour_by: None,
            size_by: None,
            labels: Labels::default(),
            legend: true,
            width: None,
            height: None,
        }
    }
}

impl Style {
    pub(crate) fn check_size(&self) -> Result<(), PictureError> {
        let wrong = self.width.into_iter().chain(self.height).find(|side| !SIDES.contains(side));
        wrong.map_or(Ok(()), |pixels| Err(PictureError::Side { pixels }))
    }
}

/// Why there is no picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants explain their fields")]
pub enum PictureError {
    /// The `given` number of positions or categories is not the number of `nodes`.
    #[error("there are {given} {what} for {nodes} nodes")]
    Count { what: &'static str, given: usize, nodes: usize },
    /// The node with this id has a position that is NaN or infinite.
    #[error("the position of node {node:?} is not finite")]
    NotFinite { node: String },
    /// The style names a missing attribute. `known` has the first twenty that there are.
    #[error("no node has the attribute {name:?}; the nodes have: {}", list(.known))]
    NoSuchAttribute { name: String, known: Vec<String> },
    /// The attribute for sizes has a `value` that is no number.
    #[error("node {node:?} has {name} {value:?}; a size needs a number")]
    NotANumber { node: String, name: String, value: String },
    /// The width or height is out of range.
    #[error("a side of {pixels} pixels is not between {} and {}", SIDES.start(), SIDES.end())]
    Side { pixels: u32 },
}

impl PictureError {
    pub(crate) fn check_count(
        what: &'static str,
        given: usize,
        document: &Document,
    ) -> Result<(), Self> {
        let nodes = document.node_count();
        if given == nodes { Ok(()) } else { Err(Self::Count { what, given, nodes }) }
    }
}

pub(crate) fn attribute<'a>(
    document: &'a Document,
    name: &str,
) -> Result<Attribute<'a>, PictureError> {
    let table = document.node_attributes();
    table.get(name).ok_or_else(|| PictureError::NoSuchAttribute {
        name: name.to_owned(),
        known: table.iter().take(20).map(|attribute| attribute.name().to_owned()).collect(),
    })
}
