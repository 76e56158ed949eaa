//! The widths of edges, by an attribute.

use fm3_document::Document;

use crate::measure::{Scale, ScaleKey, number};
use crate::{PictureError, Style};

/// The values of [`Style::edge_width_by`].
pub(crate) struct Widths(Scale);

impl Widths {
    pub(crate) fn new(document: &Document, style: &Style) -> Result<Option<Self>, PictureError> {
        let (Some(name), table) = (&style.edge_width_by, document.edge_attributes()) else {
            return Ok(None);
        };
        let attribute = table.get(name).ok_or_else(|| PictureError::NoSuchEdgeAttribute {
            name: name.clone(),
            known: table.first_names(),
        })?;
        let of_edge = |(edge, ends): (usize, &[u32; 2])| {
            number(attribute, edge).map_err(|value| {
                let [from, to] = ends.map(|node| document.id(node as usize).into_owned());
                PictureError::EdgeNotANumber { from, to, name: name.clone(), value: value.into() }
            })
        };
        let values: Vec<_> =
            document.edges().iter().enumerate().map(of_edge).collect::<Result<_, _>>()?;
        Ok(Some(Self(Scale::new(name, &values, false))))
    }

    pub(crate) fn key(&self) -> &ScaleKey {
        &self.0.key
    }

    /// The width for a value placed at `t`, as a multiple of the usual one.
    pub(crate) fn weight_at(t: f32) -> f32 {
        // In steps, so that edges can share paths.
        ((0.6 + 5.4 * t) * 10.0).round() / 10.0
    }

    pub(crate) fn weight(&self, edge: usize) -> f32 {
        Self::weight_at(self.0.of_item[edge].unwrap_or(0.0))
    }
}
