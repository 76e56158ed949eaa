//! What each node says and how large it is, whatever its position.

use std::borrow::Cow;

use fm3_document::raw::Content;
use fm3_document::{Attribute, Document, Vocabulary};
use rayon::prelude::*;

use crate::kind::{SMALL, has_names, is_diagram, is_name};
use crate::measure::{Scale, degrees};
use crate::style::attribute;
use crate::{Labels, PictureError, Style, communities, text};

/// The size of a label in a box, in points.
pub(crate) const FONT: f32 = 11.0;
/// The side of the box of a node without a label, in points.
pub(crate) const DOT: f64 = 16.0;
pub(crate) const PADDING: [f32; 2] = [14.0, 10.0];

#[derive(Debug)]
enum Source<'a> {
    Nothing,
    Ids,
    File { or_id: bool },
    Attribute(Attribute<'a>),
}

#[derive(Debug)]
pub(crate) struct Nodes<'a> {
    pub(crate) document: &'a Document,
    pub(crate) degrees: Vec<u32>,
    pub(crate) sizes: Option<Scale>,
    pub(crate) style: Style,
    pub(crate) is_diagram: bool,
    /// Whether it has the look of [`Style::network`].
    pub(crate) is_network: bool,
    is_small_and_named: bool,
    /// The weights of a network's nodes.
    hubs: Option<Vec<f32>>,
    source: Source<'a>,
}

impl<'a> Nodes<'a> {
    pub(crate) fn new(document: &'a Document, style: &Style) -> Result<Self, PictureError> {
        let count = document.node_count();
        let sample = || (0..count).step_by(count / SMALL + 1);
        let has_name = |node| document.node_label(node).is_some_and(|label| is_name(&label));
        let source = match &style.labels {
            Labels::None => Source::Nothing,
            Labels::Ids => Source::Ids,
            Labels::Attribute(name) => Source::Attribute(attribute(document, name)?),
            _ if count <= SMALL || sample().any(|node| is_name(&document.id(node))) => {
                Source::File { or_id: true }
            }
            _ if (0..count).any(has_name) => Source::File { or_id: false },
            _ => Source::Nothing,
        };
        let sizes =
            style.size_by.as_ref().map(|by| by.scale(document, style, false)).transpose()?;
        let (degrees, is_diagram) = (degrees(document), is_diagram(document, style));
        let is_network = style.network && !is_diagram;
        Ok(Self {
            hubs: is_network
                .then(|| communities::weights(document.edges(), &degrees, &style.communities)),
            is_small_and_named: count <= SMALL && has_names(document, style),
            style: style.clone(),
            document,
            degrees,
            sizes,
            is_diagram,
            is_network,
            source,
        })
    }

    /// Whether the caller asked for no labels at all.
    pub(crate) fn is_silent(&self) -> bool {
        self.style.labels == Labels::None
    }

    /// Whether no label may be left out or cut short.
    pub(crate) fn shows_every_label(&self) -> bool {
        self.is_small_and_named
    }

    /// The size of a label in a simple box, in points.
    pub(crate) fn font(&self) -> f32 {
        self.style.font_size.map_or(FONT, |size| size as f32)
    }

    pub(crate) fn len(&self) -> usize {
        self.degrees.len()
    }

    pub(crate) fn has_labels(&self) -> bool {
        !matches!(self.source, Source::Nothing)
    }

    pub(crate) fn label(&self, node: usize) -> Option<Cow<'a, str>> {
        // DOT reads the escapes in an id that stands as a label.
        let id = || match self.document.id(node) {
            id if id.contains('\\') => self.document.node_content(node).plain().into(),
            id => id,
        };
        let label = match self.source {
            Source::Nothing => None,
            Source::Ids => Some(self.document.id(node)),
            Source::File { or_id } => self.document.node_label(node).or_else(|| or_id.then(id)),
            Source::Attribute(attribute) => attribute.text(node).map(Cow::from),
        };
        label.filter(|label| !label.trim().is_empty())
    }

    /// The label, or where bare numbers are left out, the number.
    pub(crate) fn name(&self, node: usize) -> Option<Cow<'a, str>> {
        let is_numbered = !self.has_labels() && !self.is_silent();
        self.label(node).or_else(|| {
            is_numbered.then(|| self.document.node_label(node).unwrap_or(self.document.id(node)))
        })
    }

    /// The label as it stands in a simple box.
    pub(crate) fn boxed_label(&self, node: usize) -> Option<String> {
        Some(text::wrapped(&self.label(node)?, text::LONG_LINE))
    }

    /// The label as it stands in a diagram.
    pub(crate) fn content(&self, node: usize) -> Content {
        match self.source {
            Source::File { .. } => self.document.node_content(node),
            _ => Content::of_text(&self.label(node).unwrap_or_default()),
        }
    }

    /// The node's diameter as a multiple of a plain dot's.
    pub(crate) fn weight(&self, node: usize) -> f32 {
        match (&self.sizes, &self.hubs) {
            (Some(sizes), _) => weight(sizes.of_item[node].unwrap_or(0.0)),
            (None, Some(hubs)) => hubs[node],
            (None, None) => 1.0,
        }
    }

    pub(crate) fn given_size(&self, node: usize) -> Option<[f64; 2]> {
        let is_sized =
            |_: &_| self.sizes.is_none() && self.document.groups().as_group(node).is_none();
        self.document.node_size(node).filter(is_sized)
    }

    pub(crate) fn boxes(&self) -> Vec<[f64; 2]> {
        (0..self.len()).into_par_iter().map(|node| self.box_of(node)).collect()
    }

    pub(crate) fn box_of(&self, node: usize) -> [f64; 2] {
        let around_label = || {
            let extent = text::extent(&self.boxed_label(node).filter(|_| self.sizes.is_none())?);
            let [width, height] = [0, 1].map(|k| f64::from(extent[k] * self.font() + PADDING[k]));
            Some([
                width.max(f64::from(text::LINE_HEIGHT as f32 * self.font() + PADDING[1])),
                height,
            ])
        };
        let dot = [DOT * f64::from(self.weight(node)); 2];
        self.given_size(node).or_else(around_label).unwrap_or(dot)
    }

    /// Whether a node of a given size has corners, as its `shape` says.
    pub(crate) fn is_angular(&self, node: usize, size: [f64; 2]) -> bool {
        let shape = self.document.node_shape(node);
        let is_round = |shape: &str| {
            ["ellipse", "oval", "circle", "point", "disc"].iter().any(|word| shape.contains(word))
        };
        let by_default = self.document.vocabulary() != Vocabulary::Graphviz && size[0] != size[1];
        shape.map_or(by_default, |shape| !is_round(shape))
    }
}

/// The diameter for a value placed at `t`, between 0 and 1. The area is linear in `t`.
pub(crate) fn weight(t: f32) -> f32 {
    (0.5 + 15.5 * t).sqrt()
}
