//! The PNG writer: plain edges and marks by our rasteriser, figures by tiny-skia.

use std::io::{self, Write};

use fm3_document::Rgba;
use kurbo::{BezPath, PathEl};
use rayon::prelude::*;
use tiny_skia::{FillRule, LineJoin, Paint, PathBuilder, PixmapMut, StrokeDash, Transform};

use super::fonts::Fonts;
use super::raster;
use crate::Picture;
use crate::figure::{Figure, Item, Stroke};

/// The rows that one task draws.
const BAND: usize = 256;

pub(super) fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let (size, page) = (picture.size(), &picture.page);
    // Premultiplied by their opacity.
    let mut pixels = vec![[0; 4]; size[0] as usize * size[1] as usize];
    if !page.is_transparent {
        pixels.par_chunks_mut(1 << 16).for_each(|chunk| chunk.fill(page.background.0));
    }
    let mut fonts = Fonts::new(picture);
    draw(picture.drawing.under.iter(), &mut fonts, size[0], &mut pixels);
    raster::draw(&picture.drawing, page.theme, &mut pixels);
    draw(picture.upper_items(), &mut fonts, size[0], &mut pixels);
    if !page.is_transparent {
        return encode(size, &pixels, out);
    }
    pixels.par_iter_mut().filter(|pixel| (1..255).contains(&pixel[3])).for_each(|pixel| {
        let alpha = u32::from(pixel[3]);
        pixel[..3]
            .iter_mut()
            .for_each(|c| *c = ((u32::from(*c) * 255 + alpha / 2) / alpha).min(255) as u8);
    });
    encode_as(png::ColorType::Rgba, size, pixels.as_flattened(), out)
}

/// A path as tiny-skia takes it.
struct Stamp {
    path: tiny_skia::Path,
    fill: Option<Rgba>,
    stroke: Option<Stroke>,
}

fn draw<'a>(
    items: impl Iterator<Item = &'a Item>,
    fonts: &mut Fonts,
    width: u32,
    pixels: &mut [[u8; 4]],
) {
    let mut stamps = Vec::new();
    for figure in items.flat_map(|item| &item.figures) {
        let mut add = |outline: &BezPath, fill, stroke| {
            stamps.extend(convert(outline).map(|path| Stamp { path, fill, stroke }));
        };
        match figure {
            Figure::Path(path) => add(&path.outline, path.fill, path.stroke),
            Figure::Text(line) => {
                let outline = fonts.outline(&fonts.glyphs(line), line.size);
                line.halo_stroke().inspect(|&halo| add(&outline, None, Some(halo)));
                add(&outline, Some(line.colour), None);
            }
        }
    }
    pixels.par_chunks_mut(BAND * width as usize).enumerate().for_each(|(index, band)| {
        let (top, rows) = ((index * BAND) as f32, band.len() as u32 / width);
        let Some(mut pixmap) = PixmapMut::from_bytes(band.as_flattened_mut(), width, rows) else {
            return;
        };
        for stamp in &stamps {
            let (bounds, reach) =
                (stamp.path.bounds(), stamp.stroke.map_or(0.0, |s| s.width as f32) + 1.0);
            if bounds.bottom() + reach > top && bounds.top() - reach < top + rows as f32 {
                stamp.draw(Transform::from_translate(0.0, -top), &mut pixmap);
            }
        }
    });
}

fn convert(outline: &BezPath) -> Option<tiny_skia::Path> {
    let mut builder = PathBuilder::new();
    for element in outline {
        match element {
            PathEl::MoveTo(p) => builder.move_to(p.x as f32, p.y as f32),
            PathEl::LineTo(p) => builder.line_to(p.x as f32, p.y as f32),
            PathEl::QuadTo(a, p) => builder.quad_to(a.x as f32, a.y as f32, p.x as f32, p.y as f32),
            PathEl::CurveTo(a, b, p) => {
                let [a, b, p] = [a, b, p].map(|point| [point.x as f32, point.y as f32]);
                builder.cubic_to(a[0], a[1], b[0], b[1], p[0], p[1]);
            }
            PathEl::ClosePath => builder.close(),
        }
    }
    builder.finish()
}

impl Stamp {
    fn draw(&self, shift: Transform, pixmap: &mut PixmapMut) {
        let paint = |Rgba([red, green, blue, alpha])| {
            let mut paint = Paint::default();
            paint.set_color_rgba8(red, green, blue, alpha);
            paint
        };
        if let Some(fill) = self.fill {
            pixmap.fill_path(&self.path, &paint(fill), FillRule::Winding, shift, None);
        }
        if let Some(Stroke { colour, width, dash }) = self.stroke {
            let dash =
                dash.and_then(|dash| StrokeDash::new(dash.map(|length| length as f32).into(), 0.0));
            let stroke = tiny_skia::Stroke {
                width: width as f32,
                line_join: LineJoin::Round,
                dash,
                ..Default::default()
            };
            pixmap.stroke_path(&self.path, &paint(colour), &stroke, shift, None);
        }
    }
}

/// Writes opaque pixels.
pub(crate) fn encode(size: [u32; 2], pixels: &[[u8; 4]], out: &mut dyn Write) -> io::Result<()> {
    let rgb: Vec<[u8; 3]> =
        pixels.iter().map(|&[red, green, blue, _]| [red, green, blue]).collect();
    encode_as(png::ColorType::Rgb, size, rgb.as_flattened(), out)
}

fn encode_as(
    kind: png::ColorType,
    size: [u32; 2],
    data: &[u8],
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut encoder = png::Encoder::new(out, size[0], size[1]);
    encoder.set_color(kind);
    encoder.set_compression(png::Compression::Fast);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(data)?;
    Ok(writer.finish()?)
}
