//! The scene that every format shows.

use fm3_document::Document;

use crate::drawing::Drawing;
use crate::figure::Item;
use crate::legend::Legend;
use crate::nodes::Nodes;
use crate::page::Page;
use crate::paint::Paint;
use crate::subject::Subject;
use crate::widths::Widths;
use crate::{PictureError, Style, Theme, diagram, dots, groups};

/// A drawing made ready to write: framed, coloured and labelled. Every format shows the same scene.
#[derive(Debug)]
pub struct Picture<'a> {
    pub(crate) document: &'a Document,
    pub(crate) nodes: Nodes<'a>,
    pub(crate) page: Page,
    pub(crate) drawing: Drawing,
    /// In the frame, right of the field.
    pub(crate) legend: Item,
    /// Whether the colours stand for no value.
    pub(crate) has_file_colours: bool,
    /// As they were given.
    pub(crate) positions: Vec<[f64; 2]>,
    group_boxes: Vec<[[f64; 2]; 2]>,
}

impl<'a> Picture<'a> {
    /// The picture of `document` with its nodes at `positions`, in points with y up. Groups have
    /// the file's boxes if those hold their members, and otherwise the least that do.
    ///
    /// # Errors
    /// Unless each node has one finite position, `style` passes [`Style::check`], and it has the
    /// communities that it [needs](Style::needs_communities).
    pub fn new(
        document: &'a Document,
        positions: &[[f64; 2]],
        style: &Style,
    ) -> Result<Self, PictureError> {
        Self::with_group_boxes(document, positions, &[], style)
    }

    /// Like [`Picture::new`], with the lowest and highest corner of each group's box. An empty
    /// slice gives none.
    ///
    /// # Errors
    /// As for [`Picture::new`], or if there are boxes but not one finite one for each group.
    pub fn with_group_boxes(
        document: &'a Document,
        positions: &[[f64; 2]],
        boxes: &[[[f64; 2]; 2]],
        style: &Style,
    ) -> Result<Self, PictureError> {
        style.check_ranges()?;
        PictureError::check_count("positions", positions.len(), document)?;
        let is_finite = |point: &[f64; 2]| point.iter().all(|c| c.is_finite());
        if let Some(node) = positions.iter().position(|point| !is_finite(point)) {
            return Err(PictureError::NotFinite { node: document.id(node).into_owned() });
        }
        let (groups, given) = (document.groups().len(), boxes.len());
        if given > 0 && (given != groups || !boxes.as_flattened().iter().all(is_finite)) {
            return Err(PictureError::GroupBoxes { given, groups });
        }
        if style.needs_communities() {
            PictureError::check_count("communities", style.communities.len(), document)?;
        }
        let of_file = if given == 0 { groups::of_file(document, positions) } else { Vec::new() };
        let nodes = Nodes::new(document, style)?;
        let page = Page::new(document, style, nodes.is_diagram);
        let paint = Paint::new(&nodes, positions, page.theme)?;
        let widths = Widths::new(document, style)?;
        let legend = Legend::new(&nodes, &paint, widths.as_ref(), page.theme);
        let legend_size = legend.size();
        let group_boxes = if given == 0 { &of_file } else { boxes };
        let subject = Subject {
            document,
            positions,
            group_boxes,
            nodes: &nodes,
            page,
            paint,
            widths,
            legend_size,
        };
        let as_diagram = nodes.is_diagram.then(|| diagram::draw(&subject)).flatten();
        let mut drawing = as_diagram.unwrap_or_else(|| dots::draw(&subject));
        let (page, has_file_colours) = (subject.page, subject.paint.is_from_file);
        drawing.over.extend(page.title_item(&drawing.frame));
        let legend = legend.item(&drawing, page.theme);
        let (positions, group_boxes) = (positions.to_vec(), boxes.to_vec());
        Ok(Self {
            document,
            nodes,
            page,
            drawing,
            legend,
            has_file_colours,
            positions,
            group_boxes,
        })
    }

    /// The same picture in the other theme, if the page is to follow the system and there is one.
    pub(crate) fn in_other_theme(&self) -> Option<Self> {
        let mut style = self.nodes.style.follows_system_theme.then(|| self.nodes.style.clone())?;
        style.theme = if self.page.theme == Theme::Dark { Theme::Light } else { Theme::Dark };
        let other =
            Self::with_group_boxes(self.document, &self.positions, &self.group_boxes, &style);
        other.ok().filter(|other| other.page.theme != self.page.theme)
    }

    /// The width and height in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.drawing.frame.size
    }

    /// The figures that lie over the marks, from the bottom up.
    pub(crate) fn upper_items(&self) -> impl Iterator<Item = &Item> {
        self.drawing.over.iter().chain(&self.drawing.labels).chain([&self.legend])
    }

    /// The title, or else the graph's name.
    pub(crate) fn name(&self) -> Option<&str> {
        self.page.title.as_deref().or(self.document.name())
    }
}
