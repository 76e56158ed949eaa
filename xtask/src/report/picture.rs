use anyhow::Result;
use fm3_graph::Graph;
use fm3_io::Document;
use fm3_io::picture::{self, Labels, PictureFormat, Style};

/// In pixels. About twice a tile, for dense screens.
const SIDE: u32 = 400;

/// One tile of a gallery.
#[derive(Debug)]
pub struct Picture {
    /// The bytes of a PNG file.
    pub png: Vec<u8>,
    /// The line in bold under it.
    pub title: String,
    /// The line after that.
    pub caption: String,
}

impl Picture {
    /// A small, square picture of a drawing, with no labels.
    pub fn of_drawing(
        title: String,
        caption: String,
        graph: &Graph,
        positions: &[[f64; 2]],
    ) -> Result<Self> {
        let mut style = Style::default();
        (style.width, style.height, style.labels) = (Some(SIDE), Some(SIDE), Labels::None);
        let document = Document::from_graph(graph);
        let mut png = Vec::new();
        picture::Picture::new(&document, positions, &style)?.write(PictureFormat::Png, &mut png)?;
        Ok(Self { png, title, caption })
    }
}
