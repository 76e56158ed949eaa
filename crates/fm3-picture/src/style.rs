//! What a caller chooses, and what can go wrong.

use fm3_document::raw::list;
use fm3_document::{Attribute, Document};

use crate::Theme;

const SIDES: std::ops::RangeInclusive<u32> = 16..=16_384;
const FONT_SIZES: std::ops::RangeInclusive<f64> = 1.0..=200.0;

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
    /// Vector graphics for print, with text that can be selected.
    Pdf,
}

impl PictureFormat {
    /// The format with this name or extension, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "svg" => Some(Self::Svg),
            "png" => Some(Self::Png),
            "pdf" => Some(Self::Pdf),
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
    /// The community in [`Style::communities`]. Neighbours in the drawing get unlike colours.
    Community,
}

impl Measure {
    /// The node attribute `name`; or, if `document` has none such, `degree`, `component` or
    /// `community`.
    pub fn from_name(name: &str, document: &Document) -> Self {
        match (name, document.node_attributes().get(name)) {
            ("degree", None) => Self::Degree,
            ("component", None) => Self::Component,
            ("community", None) => Self::Community,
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
#[derive(Clone, Debug, PartialEq)]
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
    /// Whether `colour_by`, `size_by` and `edge_width_by` get a legend. On by default.
    pub legend: bool,
    /// The width in pixels, from 16 to 16,384. A side that is not given follows the drawing.
    pub width: Option<u32>,
    /// The height in pixels, likewise.
    pub height: Option<u32>,
    /// The numeric edge attribute that the widths of edges show, in place of the file's widths.
    pub edge_width_by: Option<String>,
    /// The heading, in place of a DOT graph's label. An empty one asks for none.
    pub title: Option<String>,
    /// The size of labels, from 1 to 200, in place of the file's: points in a box, or else pixels.
    pub font_size: Option<f64>,
    /// Whether the background is left out. The page keeps it.
    pub transparent: bool,
    /// The look for a drawing that shows communities: larger hubs, faint long edges, a label for
    /// each large community, and their colours unless the nodes have others.
    pub network: bool,
    /// The community of each node. It may be empty unless [`Style::needs_communities`]. The page
    /// offers it to its reader if it is given.
    pub communities: Vec<u32>,
    /// Whether the page takes the theme of its reader's system, in place of `theme`.
    pub follows_system_theme: bool,
    /// What the page's tab is called if there is no title, and the graph has no name.
    pub fallback_name: Option<String>,
}

// A font size of NaN is refused wherever a style is used.
impl Eq for Style {}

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
            edge_width_by: None,
            title: None,
            font_size: None,
            transparent: false,
            network: false,
            communities: Vec::new(),
            follows_system_theme: false,
            fallback_name: None,
        }
    }
}

impl Style {
    /// Whether a picture in this style shows [`Style::communities`].
    pub fn needs_communities(&self) -> bool {
        self.network || [&self.colour_by, &self.size_by].contains(&&Some(Measure::Community))
    }

    pub(crate) fn check_ranges(&self) -> Result<(), PictureError> {
        if self.font_size.is_some_and(|size| !FONT_SIZES.contains(&size)) {
            return Err(PictureError::FontSize);
        }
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
    /// The font size is out of range.
    #[error("the font size must be between {} and {}", FONT_SIZES.start(), FONT_SIZES.end())]
    FontSize,
    /// The attribute for widths is missing. `known` has the first twenty that there are.
    #[error("no edge has the attribute {name:?}; the edges have: {}", list(.known))]
    NoSuchEdgeAttribute { name: String, known: Vec<String> },
    /// The attribute for widths has a `value` that is no number, between the ids `from` and `to`.
    #[error("the edge from {from:?} to {to:?} has {name} {value:?}; a width needs a number")]
    EdgeNotANumber { from: String, to: String, name: String, value: String },
    /// The `given` boxes are not one finite box for each of the `groups`.
    #[error("{groups} groups need as many finite boxes; {given} were given")]
    GroupBoxes { given: usize, groups: usize },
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
        known: table.first_names(),
    })
}
