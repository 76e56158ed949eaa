//! Trying a style on a document.

use fm3_document::Document;

use crate::paint::Paint;
use crate::style::{Labels, PictureError, Style, attribute};

impl Style {
    /// Finds what would make this style fail for `document`, before there are positions.
    ///
    /// # Errors
    /// If a side is out of range, an attribute is missing, or one for sizes is not numeric.
    pub fn check(&self, document: &Document) -> Result<(), PictureError> {
        self.check_size()?;
        if let Labels::Attribute(name) = &self.labels {
            attribute(document, name)?;
        }
        self.size_by.as_ref().map(|by| by.scale(document, false)).transpose()?;
        self.colour_by.as_ref().map_or(Ok(()), |_| Paint::new(document, self).map(drop))
    }
}
