//! What each node says and how large it is, whatever its position.

use std::borrow::Cow;

use fm3_document::{Attribute, Document, Vocabulary};
use rayon::prelude::*;

use crate::measure::{Scale, degrees};
use crate::style::attribute;
use crate::{Labels, PictureError, Style, text};

/// The size of a label in a box, in points.
pub(crate) const FONT: f32 = 11.0;
/// The side of the box of a node without a label, in points.
pub(crate) const DOT: f64 = 16.0;
const PADDING: [f32; 2] = [14.0, 10.0];
/// The largest graph whose nodes are labelled with bare numbers.
const NUMBERED: usize = 300;

/// The `[width, height]` of each node in points: from [`Style::size_by`], or else the file's size,
/// or else the room that its label takes, or else that of a dot.
///
/// If these boxes do not overlap, nor do the nodes in a picture with the same style, as far as its
/// pixels can show.
///
/// # Errors
/// If `style` names an attribute that is missing, or takes sizes from one that is not numeric.
pub fn node_boxes(document: &Document, style: &Style) -> Result<Vec<[f64; 2]>, PictureError> {
    Ok(Nodes::new(document, style)?.boxes())
}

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
    /// Whether the caller asked for no labels at all.
    pub(crate) is_silent: bool,
    source: Source<'a>,
}

impl<'a> Nodes<'a> {
    pub(crate) fn new(document: &'a Document, style: &Style) -> Result<Self, PictureError> {
        let count = document.node_count();
        let is_name = |text: &str| text.parse::<f64>().is_err();
        let sample = || (0..count).step_by(count / NUMBERED + 1);
        let has_name = |node| document.node_label(node).is_some_and(|label| is_name(&label));
        let source = match &style.labels {
            Labels::None => Source::Nothing,
            Labels::Ids => Source::Ids,
            Labels::Attribute(name) => Source::Attribute(attribute(document, name)?),
            _ if count <= NUMBERED || sample().any(|node| is_name(&document.id(node))) => {
                Source::File { or_id: true }
            }
            _ if (0..count).any(has_name) => Source::File { or_id: false },
            _ => Source::Nothing,
        };
        let sizes = style.size_by.as_ref().map(|by| by.scale(document, false)).transpose()?;
        let is_silent = style.labels == Labels::None;
        Ok(Self { document, degrees: degrees(document), sizes, is_silent, source })
    }

    pub(crate) fn len(&self) -> usize {
        self.degrees.len()
    }

    pub(crate) fn has_labels(&self) -> bool {
        !matches!(self.source, Source::Nothing)
    }

    pub(crate) fn label(&self, node: usize) -> Option<Cow<'a, str>> {
        let id = || self.document.id(node);
        let label = match self.source {
            Source::Nothing => None,
            Source::Ids => Some(id()),
            Source::File { or_id } => self.document.node_label(node).or_else(|| or_id.then(id)),
            Source::Attribute(attribute) => attribute.text(node).map(Cow::from),
        };
        label.filter(|label| !label.trim().is_empty())
    }

    /// The node's diameter as a multiple of a plain dot's.
    pub(crate) fn weight(&self, node: usize) -> f32 {
        self.sizes.as_ref().map_or(1.0, |sizes| weight(sizes.of_node[node].unwrap_or(0.0)))
    }

    pub(crate) fn given_size(&self, node: usize) -> Option<[f64; 2]> {
        self.document.node_size(node).filter(|_| self.sizes.is_none())
    }

    pub(crate) fn boxes(&self) -> Vec<[f64; 2]> {
        (0..self.len()).into_par_iter().map(|node| self.box_of(node)).collect()
    }

    fn box_of(&self, node: usize) -> [f64; 2] {
        let around_label = || {
            let extent = text::extent(&self.label(node).filter(|_| self.sizes.is_none())?);
            let [width, height] = [0, 1].map(|k| f64::from(extent[k] * FONT + PADDING[k]));
            Some([width.max(f64::from(text::LINE_HEIGHT * FONT + PADDING[1])), height])
        };
        let dot = [DOT * f64::from(self.weight(node)); 2];
        self.given_size(node).or_else(around_label).unwrap_or(dot)
    }

    /// Whether a node of a given size has corners, as its `shape` says.
    pub(crate) fn is_angular(&self, node: usize, size: [f64; 2]) -> bool {
        let shape = self.document.node_attributes().get("shape").and_then(|shape| shape.text(node));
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
