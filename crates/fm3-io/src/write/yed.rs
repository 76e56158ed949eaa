//! yEd's markup: new, or edited so that the rest of it stays as written.

use super::rows::put;
use super::xml::{Escaper, number_pair};
use crate::native::YED_SIDE;
use crate::read::xml::{Element, Xml};
use crate::read::yed::is_live_geometry;
use crate::{Attributes, Document};

fn replace_tags(markup: &str, name: &str, replace: impl Fn(&mut String, &Element<'_>)) -> String {
    let (mut xml, mut text, mut start) = (Xml::new(markup), String::new(), 0);
    while let Ok(Some(element)) = xml.any() {
        if element.name == name {
            let at = element.tag.as_ptr().addr() - markup.as_ptr().addr();
            text.push_str(&markup[start..at]);
            replace(&mut text, &element);
            start = at + element.tag.len();
        }
    }
    text + &markup[start..]
}

/// The bends of a yEd edge belong to the old drawing.
pub(super) fn without_bends(markup: &str) -> String {
    replace_tags(markup, "Point", |out, point| {
        out.extend(Some(point.tag).filter(|tag| !tag.ends_with("/>")))
    })
}

/// The top left corner, with y down, and the size if there is one.
fn push_box(out: &mut String, names: [&str; 4], [x, y]: [f64; 2], size: Option<[f64; 2]>) {
    let [width, height] = size.unwrap_or([YED_SIDE; 2]);
    let pairs = names.into_iter().zip([x - width / 2.0, -y - height / 2.0, width, height]);
    pairs.take(if size.is_some() { 4 } else { 2 }).for_each(|(name, n)| number_pair(out, name, n));
}

const SIDES: [&str; 4] = ["x", "y", "width", "height"];

/// A node's own graphics, with their centre at `point`.
pub(super) fn moved(markup: &str, point: [f64; 2]) -> String {
    let (element, names) = match is_live_geometry(markup) {
        true => ("RectD", ["X", "Y", "Width", "Height"]),
        false => ("Geometry", SIDES),
    };
    replace_tags(markup, element, |out, old| {
        out.extend(old.tag.split([' ', '\t', '\n', '/', '>']).next());
        push_box(out, names, point, old.number("width").zip(old.number("height")).map(Into::into));
        out.push_str(if old.tag.ends_with("/>") { "/>" } else { ">" });
    })
}

/// Graphics for a node that has none.
pub(super) fn push_shape(
    out: &mut String,
    document: &Document,
    node: usize,
    point: [f64; 2],
    table: &Attributes,
    escaper: &Escaper,
) {
    out.push_str("<y:ShapeNode><y:Geometry");
    push_box(out, SIDES, point, document.node_size(node));
    out.push_str("/>");
    if let Some(colour) = document.node_colour(node) {
        put!(out, "<y:Fill color=\"", colour.to_string(), "\"/>");
    }
    // NetworkX lets this label replace the attribute, so it must be that very text.
    if let Some(label) = table.exact("label").and_then(|a| a.text(node)).filter(|l| !l.is_empty()) {
        out.push_str("<y:NodeLabel>");
        escaper.text(out, label);
        out.push_str("</y:NodeLabel>");
    }
    out.push_str("</y:ShapeNode>");
}
