//! The widths of edges, by an attribute.

use fm3_document::Document;

use crate::measure::{Scale, ScaleKey};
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
            known: table.iter().take(20).map(|attribute| attribute.name().to_owned()).collect(),
        })?;
        let number = |(edge, ends): (usize, &[u32; 2])| {
            let Some(value) = attribute.value(edge).filter(|value| !value.is_missing()) else {
                return Ok(None);
            };
            let number = value.text.trim().parse::<f64>().map_err(|_| {
                let [from, to] = ends.map(|node| document.id(node as usize).into_owned());
                PictureError::EdgeNotANumber {
                    from,
                    to,
                    name: name.clone(),
                    value: value.text.to_owned(),
                }
            })?;
            Ok(number.is_finite().then_some(number))
        };
        let values: Vec<_> =
            document.edges().iter().enumerate().map(number).collect::<Result<_, _>>()?;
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
