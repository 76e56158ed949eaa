//! The writers. Each shows the same scene, and decides nothing of how it looks.

mod encoding;
mod fonts;
mod html;
mod page_data;
mod page_fields;
mod pdf;
mod pdf_fonts;
mod png;
mod raster;
mod svg;
mod svg_values;

use std::io::{self, BufWriter, Write};

pub(crate) use self::fonts::Fonts;
pub(crate) use self::png::encode as encode_png;
use crate::{Picture, PictureFormat};

impl Picture<'_> {
    /// Writes the picture, with its own buffering. The bytes do not depend on the thread count.
    ///
    /// # Errors
    /// If `output` fails, a page would be too large for browsers, or a PDF cannot hold a font.
    pub fn write(&self, format: PictureFormat, output: impl Write) -> io::Result<()> {
        let mut output = BufWriter::with_capacity(1 << 16, output);
        match format {
            PictureFormat::Svg => svg::write(self, &mut output),
            PictureFormat::Png => png::write(self, &mut output),
            PictureFormat::Pdf => pdf::write(self, &mut output),
            PictureFormat::Html => html::write(self, &mut output),
        }?;
        output.flush()
    }
}
