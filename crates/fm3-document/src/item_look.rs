//! All that a file says of how a node or an edge is drawn. Readers of other formats translate
//! their graphics into Graphviz's names and words, so those are the only ones known here.
#![allow(missing_docs, reason = "shared with pictures only")]

use std::borrow::Cow;

use crate::content::Content;
use crate::look::{POINTS_PER_INCH, first, is_true, scheme};
use crate::{Attributes, Document, Kind, Rgba, Value, label, record};

/// In points. Anything larger is a mistake, and would overflow a picture.
const MAX_LENGTH: f64 = 1e6;
/// An edge with none of these is a plain line.
const EDGE_NAMES: [&str; 8] =
    ["style", "penwidth", "dir", "arrowhead", "arrowtail", "URL", "href", "tooltip"];

#[derive(Clone, Copy, Debug, Default)]
pub struct Pen<'a> {
    pub colour: Option<Rgba>,
    /// In points.
    pub width: Option<f64>,
    /// Words such as `rounded,dashed`.
    pub style: &'a str,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Font<'a> {
    pub name: Option<&'a str>,
    /// In points.
    pub size: Option<f64>,
    pub colour: Option<Rgba>,
}

#[derive(Clone, Debug, Default)]
pub struct Link {
    /// As the file has it, whatever its scheme.
    pub url: Option<String>,
    pub tooltip: Option<String>,
}

#[derive(Clone, Debug)]
pub struct NodeLook<'a> {
    pub shape: Option<&'a str>,
    pub fill: Option<Rgba>,
    pub pen: Pen<'a>,
    pub font: Font<'a>,
    /// The least width and height in points, or with `is_fixed` the exact ones.
    pub size: [Option<f64>; 2],
    pub is_fixed: bool,
    pub is_regular: bool,
    /// The points between the label and each side, across and down.
    pub margin: Option<[f64; 2]>,
    pub outlines: Option<f64>,
    /// Of the shape `polygon`.
    pub sides: Option<f64>,
    pub skew: f64,
    pub distortion: f64,
    /// In degrees.
    pub orientation: f64,
}

#[derive(Clone, Debug)]
pub struct EdgeLook<'a> {
    pub pen: Pen<'a>,
    pub font: Font<'a>,
    /// The names of the arrows at the source and the target.
    pub arrows: [Option<&'a str>; 2],
    /// As a multiple of the usual size.
    pub arrow_size: f64,
}

/// One item's graphics, and behind them its attributes.
#[derive(Clone, Copy)]
struct Row<'a> {
    look: &'a Attributes,
    table: &'a Attributes,
    row: usize,
    is_graphviz: bool,
}

impl<'a> Row<'a> {
    fn value(self, names: &[&str]) -> Option<Value<'a>> {
        first(self.look, self.row, names).or_else(|| first(self.table, self.row, names))
    }

    fn text(self, name: &str) -> Option<&'a str> {
        self.value(&[name]).map(|value| value.text.trim())
    }

    fn number(self, name: &str) -> Option<f64> {
        self.value(&[name])?.number().filter(|number| number.abs() <= MAX_LENGTH)
    }

    fn colour(self, names: &[&str]) -> Option<Rgba> {
        Rgba::in_scheme(self.value(names)?.text, scheme(self.table, self.row, self.is_graphviz))
    }

    fn pen(self, colour: Option<Rgba>) -> Pen<'a> {
        let style = self.text("style").unwrap_or_default();
        let in_style =
            || Value::plain(style.split_once("setlinewidth(")?.1.split(')').next()?).number();
        let width = self.number("penwidth").or_else(in_style);
        Pen { colour, width: width.map(|width| width.clamp(0.0, MAX_LENGTH)), style }
    }

    fn font(self) -> Font<'a> {
        let size = self.number("fontsize").map(|size| size.max(1.0));
        Font { name: self.text("fontname"), size, colour: self.colour(&["fontcolor"]) }
    }

    fn link(self, names: &label::Names<'_>) -> Link {
        let url = self.value(&["URL", "href"]).map(|url| label::expand(url, names));
        let tooltip = self.value(&["tooltip"]).map(|tooltip| self.content(tooltip, names).plain());
        Link { url, tooltip }
    }

    fn content(self, value: Value<'_>, names: &label::Names<'_>) -> Content {
        if self.is_graphviz { label::read(value, names) } else { Content::of_text(value.text) }
    }
}

impl Document {
    fn row<'a>(&self, look: &'a Attributes, table: &'a Attributes, row: usize) -> Row<'a> {
        Row { look, table, row, is_graphviz: self.is_graphviz() }
    }

    fn node_row(&self, node: usize) -> Row<'_> {
        self.row(&self.node_look, &self.node_attributes, node)
    }

    fn edge_row(&self, edge: usize) -> Row<'_> {
        self.row(&self.edge_look, &self.edge_attributes, edge)
    }

    fn node_names(&self, node: usize) -> [(char, Cow<'_, str>); 2] {
        [('N', self.id(node)), ('G', self.name().unwrap_or_default().into())]
    }

    pub(crate) fn edge_names(&self, edge: usize) -> [(char, Cow<'_, str>); 4] {
        let [tail, head] = self.edges[edge].map(|node| self.id(node as usize));
        let both = format!("{tail}{}{head}", if self.is_directed() { "->" } else { "--" });
        let graph = self.name().unwrap_or_default();
        [('E', both.into()), ('T', tail), ('H', head), ('G', graph.into())]
    }

    pub(crate) fn node_content_of(&self, node: usize, value: Value<'_>) -> Content {
        let is_record = |shape: &str| shape.to_ascii_lowercase().ends_with("record");
        let names = self.node_names(node);
        match self.node_shape(node).is_some_and(is_record) {
            true => record::read(&label::expand(value, &names), value.kind == Kind::Html),
            false => label::read(value, &names),
        }
    }
}

#[doc(hidden)]
impl Document {
    pub fn node_shape(&self, node: usize) -> Option<&str> {
        self.node_row(node).text("shape")
    }

    pub fn is_node_invisible(&self, node: usize) -> bool {
        self.node_row(node).text("style").is_some_and(|style| style.contains("invis"))
    }

    /// The label of `node`, or else its id.
    pub fn node_content(&self, node: usize) -> Content {
        if !self.is_graphviz() {
            return Content::of_text(&self.node_label(node).unwrap_or_else(|| self.id(node)));
        }
        let label = self.node_attributes.exact("label").and_then(|label| label.value(node));
        self.node_content_of(node, label.unwrap_or(Value::plain("\\N")))
    }

    /// The label that stands beside `node`.
    pub fn node_aside(&self, node: usize) -> Option<Content> {
        let row = self.node_row(node);
        Some(row.content(row.value(&["xlabel"])?, &self.node_names(node)))
    }

    /// The labels at the source, the middle and the target of `edge`.
    pub fn edge_contents(&self, edge: usize) -> [Option<Content>; 3] {
        let row = self.edge_row(edge);
        [&["taillabel"][..], &["label", "Label", "LABEL", "xlabel"], &["headlabel"]]
            .map(|names| Some(row.content(row.value(names)?, &self.edge_names(edge))))
    }

    pub fn node_link(&self, node: usize) -> Link {
        self.node_row(node).link(&self.node_names(node))
    }

    pub fn edge_link(&self, edge: usize) -> Link {
        self.edge_row(edge).link(&self.edge_names(edge))
    }

    pub fn group_link(&self, group: usize) -> Link {
        let table = self.groups.attributes();
        self.row(table, table, group).link(&[('G', self.groups.id(group).into())])
    }

    /// The label and the background of a DOT graph.
    pub fn page_look(&self) -> (Option<String>, Option<Rgba>) {
        if !self.is_graphviz() {
            return (None, None);
        }
        let row = self.row(&self.graph_attributes, &self.graph_attributes, 0);
        let names = [('G', self.name().unwrap_or_default().into())];
        let label = row.value(&["label"]).map(|label| row.content(label, &names).plain());
        (label, row.colour(&["bgcolor"]))
    }

    pub fn look_of_node(&self, node: usize) -> NodeLook<'_> {
        let row = self.node_row(node);
        let pen = row.pen(row.colour(if row.is_graphviz { &["color"] } else { &["outline"] }));
        let shape = row.text("shape");
        let inches = |length: f64| length.clamp(0.0, MAX_LENGTH) * POINTS_PER_INCH;
        let (fill, size) = if row.is_graphviz {
            let is_filled = ["filled", "radial", "striped", "wedged"]
                .iter()
                .any(|word| pen.style.contains(word));
            let fill =
                row.colour(&["fillcolor", "color"]).filter(|_| is_filled || shape == Some("point"));
            let grey =
                is_filled.then_some(Rgba([211, 211, 211, 255])).filter(|_| shape != Some("point"));
            (fill.or(grey), ["width", "height"].map(|side| row.number(side).map(inches)))
        } else {
            let size = self.node_size(node);
            (self.node_colour(node), [0, 1].map(|axis| size.map(|size| size[axis])))
        };
        let margin = || {
            let mut parts = row.text("margin")?.split(',').map(|part| Value::plain(part).number());
            let across = parts.next()??;
            Some([across, parts.next().flatten().unwrap_or(across)].map(inches))
        };
        NodeLook {
            shape,
            fill,
            pen,
            font: row.font(),
            size,
            is_fixed: row.text("fixedsize").is_some_and(|text| is_true(text) || text == "shape"),
            is_regular: row.text("regular").is_some_and(is_true),
            margin: margin().filter(|_| row.is_graphviz),
            outlines: row.number("peripheries"),
            sides: row.number("sides"),
            skew: row.number("skew").unwrap_or(0.0),
            distortion: row.number("distortion").unwrap_or(0.0),
            orientation: row.number("orientation").unwrap_or(0.0),
        }
    }

    /// Whether any edge may be more than a coloured line that points the way it runs.
    pub fn has_edge_looks(&self) -> bool {
        let has = |table: &Attributes| EDGE_NAMES.iter().any(|name| table.exact(name).is_some());
        has(&self.edge_look)
            || has(&self.edge_attributes)
            || self.edge_look.exact("width").is_some()
    }

    pub fn look_of_edge(&self, edge: usize) -> EdgeLook<'_> {
        let row = self.edge_row(edge);
        let of_graphics = |name| first(&self.edge_look, edge, &[name]);
        let named = ["arrowtail", "arrowhead"].map(|name| of_graphics(name).is_some());
        let [at_source, at_target] = match row.text("dir") {
            Some("forward") => [false, true],
            Some("back") => [true, false],
            Some("both") => [true, true],
            Some("none") => [false, false],
            // Graphics that name an arrow have only those that they name.
            _ if named.contains(&true) => named,
            _ => [false, self.is_edge_directed(edge)],
        };
        let arrow = |name, is_there: bool| {
            is_there.then(|| row.text(name).unwrap_or("normal")).filter(|&name| name != "none")
        };
        let colour = if row.is_graphviz { row.colour(&["color"]) } else { self.edge_colour(edge) };
        let width = of_graphics("width").and_then(Value::number).map(|w| w.clamp(0.0, MAX_LENGTH));
        let pen = row.pen(colour);
        EdgeLook {
            pen: Pen { width: pen.width.or(width), ..pen },
            font: row.font(),
            arrows: [arrow("arrowtail", at_source), arrow("arrowhead", at_target)],
            arrow_size: row.number("arrowsize").unwrap_or(1.0).clamp(0.0, 100.0),
        }
    }
}
