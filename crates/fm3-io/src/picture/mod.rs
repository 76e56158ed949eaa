//! Pictures of a document: SVG, PNG and an interactive page.
//!
//! ```
//! use fm3_graph::Graph;
//! use fm3_io::Document;
//! use fm3_io::picture::{Measure, Picture, PictureFormat, Style};
//!
//! let document = Document::from_graph(&Graph::from_edges(3, &[[0, 1], [1, 2]])?);
//! let mut style = Style::default();
//! style.colour_by = Some(Measure::Degree);
//! let picture = Picture::new(&document, &[[0.0, 0.0], [72.0, 0.0], [108.0, 62.0]], &style)?;
//! let mut svg = Vec::new();
//! picture.write(PictureFormat::Svg, &mut svg)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cloud;
mod edges;
mod frame;
mod html;
mod labels;
mod legend;
mod marks;
mod measure;
mod nodes;
mod overlay;
mod paint;
mod png;
mod raster;
mod room;
mod style;
mod svg;
mod text;
mod theme;

use std::io::{self, BufWriter, Write};

pub use cloud::write_point_cloud;
pub use nodes::node_boxes;
pub use style::{Labels, Measure, PictureError, PictureFormat, Style};
pub use theme::Theme;

use crate::Document;

/// A drawing made ready to write: framed, coloured and labelled. Every format shows the same scene.
#[derive(Debug)]
pub struct Picture<'a> {
    document: &'a Document,
    nodes: nodes::Nodes<'a>,
    theme: Theme,
    frame: frame::Frame,
    marks: Vec<marks::Mark>,
    edges: edges::Edges,
    labels: Vec<labels::Label>,
    legend: legend::Legend,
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

    /// Writes the picture, with its own buffering. The bytes do not depend on the thread count.
    ///
    /// # Errors
    /// If `output` fails.
    pub fn write(&self, format: PictureFormat, output: impl Write) -> io::Result<()> {
        let mut output = BufWriter::with_capacity(1 << 16, output);
        match format {
            PictureFormat::Svg => svg::write(self, &mut output),
            PictureFormat::Png => png::write(self, &mut output),
            PictureFormat::Html => html::write(self, &mut output),
        }?;
        output.flush()
    }
}
