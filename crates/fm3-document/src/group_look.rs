//! Titles, colours and boxes of groups.

use std::borrow::Cow;

use crate::look::scheme;
use crate::{Document, Rgba, Value, label};

/// How a group's box looks. `None` leaves the choice to the picture.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct GroupLook<'a> {
    /// The colour inside the box.
    pub fill: Option<Rgba>,
    /// The colour of its outline.
    pub outline: Option<Rgba>,
    /// The width of its outline, in points.
    pub outline_width: Option<f64>,
    /// Graphviz's styles, such as `rounded,dashed` or `invis`.
    pub style: &'a str,
    /// The name of the title's font.
    pub font: Option<&'a str>,
    /// The size of the title, in points.
    pub font_size: Option<f64>,
    /// The colour of the title.
    pub font_colour: Option<Rgba>,
    /// Whether the title stands at the bottom of the box.
    pub has_title_below: bool,
}

impl Document {
    fn group_value(&self, group: usize, name: &str) -> Option<Value<'_>> {
        self.groups.attributes.exact(name)?.value(group).filter(|value| !value.is_missing())
    }

    /// The title of `group`, as plain text with `\n` between lines. A group that is a node has
    /// that node's label, or else its id.
    pub fn group_title(&self, group: usize) -> Option<Cow<'_, str>> {
        let is_escaped = self.is_graphviz() && self.groups.source_attribute.is_none();
        let title = match self.group_value(group, "label") {
            Some(value) if is_escaped => {
                label::read(value, &[('G', self.groups.id(group).into())]).plain().into()
            }
            Some(value) => value.text.into(),
            None => {
                let node = self.groups.node(group).filter(|_| !is_escaped)?;
                self.node_label(node).unwrap_or_else(|| self.id(node))
            }
        };
        (!title.trim().is_empty()).then_some(title)
    }

    /// How the box of `group` looks.
    pub fn group_look(&self, group: usize) -> GroupLook<'_> {
        let text = |name: &str| self.group_value(group, name).map(|value| value.text);
        let scheme = scheme(&self.groups.attributes, group, self.is_graphviz());
        let colour =
            |names: &[&str]| Rgba::in_scheme(names.iter().find_map(|name| text(name))?, scheme);
        let length = |name| self.group_value(group, name)?.number().filter(|n| *n >= 0.0);
        let style = text("style").unwrap_or_default();
        let fill = match style.contains("filled") {
            true => colour(&["fillcolor", "color", "bgcolor"]).or(Rgba::parse("lightgrey")),
            false => colour(&["bgcolor"]),
        };
        let node = self.groups.node(group).filter(|_| !self.is_graphviz());
        GroupLook {
            fill: fill.or_else(|| self.node_colour(node?)),
            outline: colour(&["pencolor", "color"]),
            outline_width: if length("peripheries") == Some(0.0) {
                Some(0.0)
            } else {
                length("penwidth")
            },
            style,
            font: text("fontname"),
            font_size: length("fontsize"),
            font_colour: colour(&["fontcolor"]),
            has_title_below: text("labelloc").is_some_and(|place| place.starts_with(['b', 'B'])),
        }
    }

    /// The `[lowest, highest]` corners of the box that the file gives `group`.
    pub fn group_box(&self, group: usize) -> Option<[[f64; 2]; 2]> {
        if let Some(value) = self.group_value(group, "bb") {
            let mut numbers = value.text.split(',').map(|part| Value::plain(part).number());
            let [a, b, c, d] = [(); 4].map(|()| numbers.next().flatten());
            return Some([[a?.min(c?), b?.min(d?)], [a?.max(c?), b?.max(d?)]]);
        }
        let node = self.groups.node(group).filter(|_| !self.is_graphviz())?;
        let (centre, size) = (self.position(node)?, self.node_size(node)?);
        Some([-0.5, 0.5].map(|share| [0, 1].map(|axis| centre[axis] + share * size[axis])))
    }
}
