//! The PNG writer: edges and nodes by our rasteriser, the overlay by resvg.

use std::io::{self, Write};

use resvg::tiny_skia::{PixmapMut, Transform};
use resvg::usvg::{Options, Resolvers, Tree};

use crate::text::EmbeddedFont;
use crate::{Picture, overlay, raster, svg};

pub(crate) fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let size = picture.frame.size;
    let (mut pixels, overlay) = rayon::join(
        || raster::draw(size, picture.theme, &picture.edges, &picture.marks),
        || overlay_tree(picture),
    );
    if let Some(mut pixmap) = PixmapMut::from_bytes(pixels.as_flattened_mut(), size[0], size[1]) {
        resvg::render(&overlay?, Transform::identity(), &mut pixmap);
    }
    encode(size, &pixels, out)
}

fn overlay_tree(picture: &Picture) -> io::Result<Tree> {
    let mut text = Vec::new();
    svg::open(picture.frame.size, &mut text)?;
    overlay::write(picture, &mut text)?;
    text.extend(b"</svg>");
    let resolvers = Resolvers { font: &EmbeddedFont, ..Resolvers::default() };
    Tree::from_data(&text, &Options::default(), &resolvers).map_err(io::Error::other)
}

/// Writes opaque pixels.
pub(crate) fn encode(size: [u32; 2], pixels: &[[u8; 4]], out: &mut dyn Write) -> io::Result<()> {
    let rgb: Vec<[u8; 3]> =
        pixels.iter().map(|&[red, green, blue, _]| [red, green, blue]).collect();
    let mut encoder = png::Encoder::new(out, size[0], size[1]);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fast);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(rgb.as_flattened())?;
    Ok(writer.finish()?)
}
