use anyhow::Result;
use fm3_graph::Graph;
use fm3_io::Document;
use fm3_io::picture::{self, Labels, PictureFormat, Style};

/// In pixels. About twice a tile, for dense screens.
const SIDE: u32 = 400;

/// In points: the default of `fm3 layout`, which the sizes of nodes suit.
const EDGE_LENGTH: f64 = 72.0;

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
    /// A small, square picture of a drawing, with no labels. Its units do not matter.
    pub fn of_drawing(
        title: String,
        caption: String,
        graph: &Graph,
        positions: &[[f64; 2]],
    ) -> Result<Self> {
        let mut style = Style::default();
        (style.width, style.height, style.labels) = (Some(SIDE), Some(SIDE), Labels::None);
        let document = Document::from_graph(graph);
        let positions = &in_points(graph, positions);
        let mut png = Vec::new();
        picture::Picture::new(&document, positions, &style)?.write(PictureFormat::Png, &mut png)?;
        Ok(Self { png, title, caption })
    }
}

fn in_points(graph: &Graph, positions: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let ends = graph.edges().map(|ends| ends.map(|end| positions[end as usize]));
    let total: f64 = ends.map(|[a, b]| (a[0] - b[0]).hypot(a[1] - b[1])).sum();
    let scale = if total > 0.0 { EDGE_LENGTH * graph.edge_count() as f64 / total } else { 1.0 };
    positions.iter().map(|point| point.map(|x| x * scale)).collect()
}
