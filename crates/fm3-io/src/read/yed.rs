//! The graphics that yEd and yEd Live put in GraphML.

use super::error::Parsed;
use super::xml::Xml;
use crate::native::YED_SIDE;
use crate::{Attributes, Value};

/// In yEd Live, a value that is just a rectangle is the node's geometry.
pub(crate) fn is_live_geometry(markup: &str) -> bool {
    markup.split_ascii_whitespace().next().is_some_and(|tag| tag.ends_with(":RectD"))
}

/// yEd gives the top left corner, with y down. A group has two realisers; the first counts.
pub(super) fn read_graphics(markup: &str, row: u32, look: &mut Attributes) -> Parsed {
    let mut xml = Xml::new(markup);
    let (mut has_geometry, mut has_colour, mut has_label) = (false, false, false);
    while let Some(element) = xml.any()? {
        match element.name {
            "Geometry" | "RectD"
                if (element.name == "Geometry" || is_live_geometry(markup))
                    && !std::mem::replace(&mut has_geometry, true) =>
            {
                for (corner, side, sign) in [("x", "width", 1.0), ("y", "height", -1.0)] {
                    let length =
                        element.number(side).inspect(|&length| look.set_number(row, side, length));
                    let centre =
                        element.number(corner).map(|at| at + length.unwrap_or(YED_SIDE) / 2.0);
                    centre.inspect(|centre| look.set_number(row, corner, sign * centre));
                }
            }
            "Fill" | "LineStyle" if !std::mem::replace(&mut has_colour, true) => {
                element
                    .get("color")
                    .inspect(|colour| look.set(row, "colour", Value::plain(colour)));
            }
            "Label" if !has_label && element.get("Text").is_some() => {
                has_label = true;
                look.set(row, "label", Value::plain(element.require("Text")?));
            }
            "NodeLabel" | "EdgeLabel" | "Label.Text" if !has_label => {
                let (text, _) = xml.content(&element)?;
                has_label = !text.trim().is_empty();
                look.set(row, "label", Value::plain(text.trim()));
            }
            _ => {}
        }
    }
    Ok(())
}
