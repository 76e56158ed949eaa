//! yEd's markup: new, or edited so that the rest of it stays as written.

use super::job::Job;
use super::rows::put;
use super::xml::{Escaper, number_pair};
use crate::Attributes;
use crate::native::YED_SIDE;
use crate::read::xml::{Element, Xml};
use crate::read::yed::is_live_geometry;

fn replace_tags(
    markup: &str,
    name: &str,
    mut replace: impl FnMut(&mut String, &Element<'_>),
) -> String {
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

/// A node's own graphics, with their centre at `point`. A new `size` goes to the first
/// realiser, which is the open one of a group.
pub(super) fn moved(markup: &str, point: [f64; 2], mut size: Option<[f64; 2]>) -> String {
    let (element, names) = match is_live_geometry(markup) {
        true => ("RectD", ["X", "Y", "Width", "Height"]),
        false => ("Geometry", SIDES),
    };
    replace_tags(markup, element, |out, old| {
        out.extend(old.tag.split([' ', '\t', '\n', '/', '>']).next());
        let own = old.number("width").zip(old.number("height")).map(Into::into);
        push_box(out, names, point, size.take().or(own));
        out.push_str(if old.tag.ends_with("/>") { "/>" } else { ">" });
    })
}

/// Graphics for a node that has none.
pub(super) fn push_shape(
    out: &mut String,
    job: &Job<'_>,
    node: usize,
    point: [f64; 2],
    table: &Attributes,
    escaper: &Escaper,
) {
    let document = job.document;
    let is_group = document.groups().as_group(node).is_some();
    let [open, place, close] = match is_group {
        true => [
            r#"<y:ProxyAutoBoundsNode><y:Realizers active="0"><y:GroupNode>"#,
            r#" modelName="internal" modelPosition="t""#,
            r#"<y:State closed="false"/></y:GroupNode></y:Realizers></y:ProxyAutoBoundsNode>"#,
        ],
        false => ["<y:ShapeNode>", "", "</y:ShapeNode>"],
    };
    put!(out, open, "<y:Geometry");
    push_box(out, SIDES, point, job.box_size(node).or_else(|| document.node_size(node)));
    out.push_str("/>");
    if let Some(colour) = document.node_colour(node) {
        put!(out, "<y:Fill color=\"", colour.to_string(), "\"/>");
    } else if is_group {
        out.push_str(r#"<y:Fill hasColor="false"/>"#);
    }
    // NetworkX lets this label replace the attribute, so it must be that very text.
    if let Some(label) = table.exact("label").and_then(|a| a.text(node)).filter(|l| !l.is_empty()) {
        put!(out, "<y:NodeLabel", place, ">");
        escaper.text(out, label);
        out.push_str("</y:NodeLabel>");
    }
    out.push_str(close);
}
