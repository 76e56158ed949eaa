//! What a picture is of.

use fm3_document::Document;

use crate::frame::Content;
use crate::nodes::Nodes;
use crate::page::Page;
use crate::paint::Paint;
use crate::widths::Widths;

/// What is to be drawn, before it has a frame.
pub(crate) struct Subject<'a> {
    pub(crate) document: &'a Document,
    pub(crate) positions: &'a [[f64; 2]],
    /// One for each group, or none.
    pub(crate) group_boxes: &'a [[[f64; 2]; 2]],
    pub(crate) nodes: &'a Nodes<'a>,
    pub(crate) page: Page,
    pub(crate) paint: Paint,
    pub(crate) widths: Option<Widths>,
    pub(crate) legend_size: [f32; 2],
}

impl Subject<'_> {
    /// What a frame around `bounds` must hold, at any scale.
    pub(crate) fn content(&self, bounds: [[f64; 2]; 2]) -> Content {
        Content::new(bounds, self.legend_size, self.page.title_size())
    }
}
