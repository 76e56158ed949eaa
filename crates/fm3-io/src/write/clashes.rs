//! Attributes whose names a writer needs for positions and looks.

use super::job::Job;
use crate::native::Dialect;
use crate::{Attribute, Attributes, Format, Rgba, Value};

/// What Graphviz computed for the old drawing.
pub(super) const DOT_GEOMETRY: [&str; 13] = [
    "pos", "bb", "lp", "xlp", "head_lp", "tail_lp", "rects", "_draw_", "_ldraw_", "_hdraw_",
    "_tdraw_", "_hldraw_", "_tldraw_",
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Owner {
    Graph,
    Node,
    Edge,
}

/// What becomes of an attribute.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Kept,
    /// It says what the writer says anew.
    Replaced,
    /// It says something else, so it needs another name.
    Displaced,
}

impl Job<'_> {
    pub(super) fn fate(&self, owner: Owner, attribute: Attribute<'_>, has_positions: bool) -> Fate {
        let (document, name) = (self.document, attribute.name());
        let (is_node, is_new) = (owner == Owner::Node, self.positions.is_some());
        let from_dot = document.format == Some(Format::Dot);
        let to_cytoscape = self.format == Format::Json && self.dialect() == Dialect::Cytoscape;
        let writes_x_and_y = matches!(self.format, Format::GraphMl | Format::Json) && !to_cytoscape;
        let [replaced_if, displaced_if] = [Fate::Replaced, Fate::Displaced]
            .map(|fate| move |is: bool| if is { fate } else { Fate::Kept });
        match name {
            "gid" | "isGroup" => {
                replaced_if(is_node && self.format == Format::Gml && !document.nesting.is_empty())
            }
            "label" | "color" | "width" | "height" => {
                displaced_if(self.is_overwritten(owner, attribute))
            }
            _ if !has_positions => Fate::Kept,
            "x" | "y" if is_node && self.are_x_and_y_positions() => {
                replaced_if(writes_x_and_y || is_new)
            }
            "x" | "y" if is_node => displaced_if(writes_x_and_y),
            "pos" if is_node => {
                let is_position = |node| {
                    attribute.text(node).is_none_or(str::is_empty)
                        || document.position(node).is_some()
                };
                match from_dot && (0..document.node_count()).all(is_position) {
                    true => Fate::Replaced,
                    false => displaced_if(self.format == Format::Dot),
                }
            }
            "position" if is_node => {
                let is_cytoscape = document.dialect == Dialect::Cytoscape
                    && attribute.column().declared("outer").is_some();
                replaced_if(is_cytoscape && (is_new || self.is_native()))
            }
            _ => replaced_if(from_dot && is_new && DOT_GEOMETRY.contains(&name)),
        }
    }

    /// Whether the attributes `x` and `y` are where the document has its nodes.
    fn are_x_and_y_positions(&self) -> bool {
        let document = self.document;
        let [Some(x), Some(y)] = ["x", "y"].map(|name| document.node_attributes.exact(name)) else {
            return false;
        };
        let is_position =
            |node| match [x, y].map(|axis| axis.value(node).filter(|value| !value.is_gap())) {
                [None, None] => true,
                [Some(x), Some(y)] => x
                    .number()
                    .zip(y.number())
                    .is_some_and(|(x, y)| document.position(node) == Some([x, y])),
                _ => false,
            };
        // Pajek's are scaled on reading.
        document.format == Some(Format::Pajek) || (0..document.node_count()).all(is_position)
    }

    /// Whether the source's graphics, written as attributes, would hide another value of this one.
    fn is_overwritten(&self, owner: Owner, attribute: Attribute<'_>) -> bool {
        let (document, name) = (self.document, attribute.name());
        let (look, rows): (&Attributes, _) = match owner {
            Owner::Graph => return false,
            Owner::Node => (&document.node_look, document.node_count()),
            Owner::Edge => (&document.edge_look, document.edge_count()),
        };
        let has_graphics = matches!(self.format, Format::Gml | Format::Gexf);
        let is_translated = !self.is_native()
            && (name == "label" || !has_graphics)
            && (owner == Owner::Node || matches!(name, "label" | "color"));
        let Some(drawn) =
            look.exact(if name == "color" { "colour" } else { name }).filter(|_| is_translated)
        else {
            return false;
        };
        let is_same = |a: Value<'_>, b: Value<'_>| {
            a.text.trim() == b.text.trim()
                || a.is_missing()
                || b.is_missing()
                || a.number().is_some() && a.number() == b.number()
                || name == "color" && Rgba::parse(a.text) == Rgba::parse(b.text)
        };
        (0..rows).any(|row| {
            attribute.value(row).zip(drawn.value(row)).is_some_and(|(a, b)| !is_same(a, b))
        })
    }
}
