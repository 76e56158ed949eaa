//! Edits to yEd's markup that leave the rest of it as written.

use crate::read::xml::{Element, Xml};

pub(super) fn replace_tags(
    markup: &str,
    name: &str,
    replace: impl Fn(&mut String, &Element<'_>),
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
