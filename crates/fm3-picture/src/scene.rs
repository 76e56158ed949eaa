//! The scene that every format shows.

use fm3_document::Document;

use crate::{PictureError, Style, Theme, edges, frame, labels, legend, mark, marks, nodes, paint};

/// A drawing made ready to write: framed, coloured and labelled. Every format shows the same scene.
#[derive(Debug)]
pub struct Picture<'a> {
    pub(crate) document: &'a Document,
    pub(crate) nodes: nodes::Nodes<'a>,
    pub(crate) theme: Theme,
    pub(crate) frame: frame::Frame,
    pub(crate) marks: Vec<mark::Mark>,
    pub(crate) edges: edges::Edges,
    pub(crate) labels: Vec<labels::Label>,
    pub(crate) legend: legend::Legend,
}

impl<'a> Picture<'a> {
    /// The picture of `document` with its nodes at `positions`, in points with y up.
    ///
    /// # Errors
    /// Unless each node has one finite position and `style` passes [`Style::check`].
    pub fn new(
        document: &'a Document,
        positions: &[[f64; 2]],
        style: &Style,
    ) -> Result<Self, PictureError> {
        style.check_size()?;
        PictureError::check_count("positions", positions.len(), document)?;
        if let Some(node) = positions.iter().position(|p| !p.iter().all(|c| c.is_finite())) {
            return Err(PictureError::NotFinite { node: document.id(node).into_owned() });
        }
        let nodes = nodes::Nodes::new(document, style)?;
        let paint = paint::Paint::new(document, style)?;
        let size_key = nodes.sizes.as_ref().map(|sizes| sizes.key.clone());
        let mut legend = legend::Legend::new(paint.key.clone(), size_key, style.legend);
        let (frame, marks) = marks::place(&nodes, positions, &paint, style, &mut legend);
        let edges = edges::Edges::new(document, &marks, &frame, &paint, style.theme);
        let labels = labels::place(&nodes, &marks, &frame, style.theme);
        Ok(Self { document, nodes, theme: style.theme, frame, marks, edges, labels, legend })
    }

    /// The width and height in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.frame.size
    }
}
