//! The choice of a writer.

use std::io::{self, BufWriter, Write};

use crate::{Picture, PictureFormat, html, png, svg};

impl Picture<'_> {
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
