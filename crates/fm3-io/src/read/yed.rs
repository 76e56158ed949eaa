//! The graphics that yEd and yEd Live put in GraphML.

use super::error::Parsed;
use super::xml::{Element, Xml};
use super::yfiles;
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
    let mut realisers = 0;
    while let Some(element) = xml.any()? {
        realisers += usize::from(element.name.ends_with("GroupNode"));
        let is_later_label = has_label && element.name.ends_with("Label");
        if realisers < 2 && !is_later_label {
            read_style(&element, row, look);
        }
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

/// Shapes, outlines, arrows and fonts, under Graphviz's names.
fn read_style(element: &Element<'_>, row: u32, look: &mut Attributes) {
    let mut set = |name: &str, text: Option<&str>| {
        text.inspect(|text| look.set(row, name, Value::plain(text)));
    };
    match element.name {
        "ShapeNode" | "UMLClassNode" => set("shape", Some("box")),
        "ImageNode" | "SVGNode" => {
            ["shape", "image"].into_iter().for_each(|name| set(name, Some("box")))
        }
        "GenericNode" => {
            let kind = element.get("configuration").filter(|kind| kind.contains(".flowchart."));
            set("shape", Some(&kind.map_or("roundrectangle".to_owned(), yfiles::shape)));
        }
        "Shape" => set("shape", element.get("type").map(yfiles::shape).as_deref()),
        "Fill" => set("gradient", element.get("color2")),
        "BorderStyle" | "LineStyle" => {
            let is_clear = element.get("hasColor") == Some("false");
            set("outline", if is_clear { Some("transparent") } else { element.get("color") });
            set("penwidth", element.get("width"));
            set("style", element.get("type").map(yfiles::line));
        }
        "Arrows" => {
            set("arrowtail", Some(element.get("source").map_or("none", yfiles::arrow)));
            set("arrowhead", Some(element.get("target").map_or("none", yfiles::arrow)));
        }
        "NodeLabel" | "EdgeLabel" => {
            set("fontsize", element.get("fontSize"));
            set("fontcolor", element.get("textColor"));
        }
        _ => {}
    }
}
