//! Trying a style on a document.

use fm3_document::Document;

use crate::style::{Labels, Measure, PictureError, Style, attribute};
use crate::widths::Widths;

impl Style {
    /// Finds what would make this style fail for `document`, before there are positions or
    /// communities.
    ///
    /// # Errors
    /// If a side or the font size is out of range, an attribute is missing, or one for sizes or
    /// widths is not numeric.
    pub fn check(&self, document: &Document) -> Result<(), PictureError> {
        self.check_ranges()?;
        if let Labels::Attribute(name) = &self.labels {
            attribute(document, name)?;
        }
        let is_known = |by: &&Measure| **by != Measure::Community;
        self.size_by
            .as_ref()
            .filter(is_known)
            .map(|by| by.scale(document, self, false))
            .transpose()?;
        self.colour_by
            .as_ref()
            .filter(is_known)
            .map(|by| by.classes(document, self))
            .transpose()?;
        Widths::new(document, self).map(drop)
    }
}
