//! Labels, colours, sizes and positions, whichever format gave them.

use std::borrow::Cow;

use crate::{Attributes, Document, Rgba, Value, Vocabulary, label};

/// Graphviz measures sizes in inches.
pub const POINTS_PER_INCH: f64 = 72.0;

/// Graphviz's default width and height, in inches.
const DOT_SIZE: [f64; 2] = [0.75, 0.5];

/// The first of these attributes that is not empty in `row`.
pub(crate) fn first<'a>(table: &'a Attributes, row: usize, names: &[&str]) -> Option<Value<'a>> {
    // A label of spaces asks for no text, so it counts.
    let counts = |v: &Value<'_>| !v.is_missing() || v.text.starts_with(' ');
    let value = |name: &&str| table.exact(name)?.value(row).filter(counts);
    if table.is_empty() { None } else { names.iter().find_map(value) }
}

fn number(table: &Attributes, row: usize, names: &[&str]) -> Option<f64> {
    first(table, row, names)?.number()
}

fn pair(table: &Attributes, row: usize, names: [&[&str]; 2]) -> Option<[f64; 2]> {
    Some([number(table, row, names[0])?, number(table, row, names[1])?])
}

/// The scheme in which the colours of `row` are named.
pub(crate) fn scheme(table: &Attributes, row: usize, is_graphviz: bool) -> &str {
    let by_default = if is_graphviz { "" } else { "svg" };
    first(table, row, &["colorscheme"]).map_or(by_default, |scheme| scheme.text)
}

/// A `color` attribute, or the separate `r`, `g` and `b` that Gephi writes.
fn colour(look: &Attributes, table: &Attributes, row: usize, is_graphviz: bool) -> Option<Rgba> {
    let names = ["fillcolor", "color", "colour", "Color", "Colour", "fill"];
    if let Some(value) = first(look, row, &["colour"]).or_else(|| first(table, row, &names)) {
        return Rgba::in_scheme(value.text, scheme(table, row, is_graphviz));
    }
    let channel = |name| number(table, row, &[name]).filter(|c| (0.0..=255.0).contains(c));
    Some(Rgba([channel("r")? as u8, channel("g")? as u8, channel("b")? as u8, 255]))
}

/// Whether the text is a usual way to say yes.
pub fn is_true(text: &str) -> bool {
    ["1", "1.0", "true", "yes"].iter().any(|word| text.trim().eq_ignore_ascii_case(word))
}

impl Document {
    pub(crate) fn is_graphviz(&self) -> bool {
        self.vocabulary == Vocabulary::Graphviz
    }

    /// The label that the file gives `node`, as plain text with `\n` between lines.
    ///
    /// `None` means that there is no label, so the id may stand in; an empty label asks for none.
    pub fn node_label(&self, node: usize) -> Option<Cow<'_, str>> {
        let table = &self.node_attributes;
        if self.is_graphviz() {
            let value = table.exact("label")?.value(node)?;
            return Some(self.node_content_of(node, value).plain().into());
        }
        let value = first(&self.node_look, node, &["label"])
            .or_else(|| first(table, node, &["label", "Label", "LABEL", "name", "Name"]))?;
        Some(value.text.into())
    }

    /// The label of `edge`, like [`Document::node_label`].
    pub fn edge_label(&self, edge: usize) -> Option<Cow<'_, str>> {
        let value = first(&self.edge_look, edge, &["label"])
            .or_else(|| first(&self.edge_attributes, edge, &["label", "Label", "LABEL"]))?;
        Some(match self.is_graphviz() {
            true => label::read(value, &self.edge_names(edge)).plain().into(),
            false => value.text.into(),
        })
    }

    /// The fill colour of `node`, or else its line colour.
    pub fn node_colour(&self, node: usize) -> Option<Rgba> {
        colour(&self.node_look, &self.node_attributes, node, self.is_graphviz())
    }

    /// The colour of `edge`.
    pub fn edge_colour(&self, edge: usize) -> Option<Rgba> {
        colour(&self.edge_look, &self.edge_attributes, edge, self.is_graphviz())
    }

    /// The positive `[width, height]` of `node`, if the file gives one.
    pub fn node_size(&self, node: usize) -> Option<[f64; 2]> {
        let table = &self.node_attributes;
        let size = if self.is_graphviz() {
            let given = [number(table, node, &["width"]), number(table, node, &["height"])];
            given[0].or(given[1])?;
            // Graphviz makes these shapes square, and raises any side to 0.01 inch.
            let is_regular = first(table, node, &["shape"])
                .is_some_and(|s| ["circle", "doublecircle", "point", "square"].contains(&s.text));
            let side = |axis: usize| match is_regular {
                true => given.iter().flatten().fold(0.0, |a: f64, &b| a.max(b)),
                false => given[axis].unwrap_or(DOT_SIZE[axis]),
            };
            [0, 1].map(|axis| side(axis).max(0.01) * POINTS_PER_INCH)
        } else {
            pair(&self.node_look, node, [&["width"], &["height"]])
                .or_else(|| pair(table, node, [&["width", "Width"], &["height", "Height"]]))?
        };
        size.iter().all(|side| *side > 0.0 && side.is_finite()).then_some(size)
    }

    /// The centre of `node`, if the file gives one.
    pub fn position(&self, node: usize) -> Option<[f64; 2]> {
        let table = &self.node_attributes;
        if self.is_graphviz() {
            let text = first(table, node, &["pos"])?.text.trim().trim_end_matches('!');
            let scale = self.position_scale.unwrap_or(1.0);
            let scaled =
                |part| Some(Value::plain(part).number()? * scale).filter(|n| n.is_finite());
            let mut numbers = text.split(',').map(scaled);
            return Some([numbers.next()??, numbers.next()??]);
        }
        let drawn = pair(&self.node_look, node, [&["x"], &["y"]]);
        // yEd's corner gives the centre only to within rounding, so `x` and `y` win if they agree.
        let agrees =
            |p: &[f64; 2]| drawn.is_none_or(|d| (d[0] - p[0]).abs() + (d[1] - p[1]).abs() < 1e-6);
        pair(table, node, [&["x", "X"], &["y", "Y"]]).filter(agrees).or(drawn)
    }

    /// Whether `node` has a position and must stay there: DOT's `pos="x,y!"`, or a true `pin`.
    pub fn is_pinned(&self, node: usize) -> bool {
        let table = &self.node_attributes;
        let marked = first(table, node, &["pos"]).is_some_and(|p| p.text.trim().ends_with('!'))
            || first(table, node, &["pin", "Pin", "PIN"]).is_some_and(|pin| is_true(pin.text));
        marked && self.position(node).is_some()
    }

    /// Whether any node has a size or a label in the file, so that a layout should leave it room.
    pub fn has_sizes_or_labels(&self) -> bool {
        let has_any = |node| self.node_size(node).is_some() || self.node_label(node).is_some();
        self.has_node_values() && (0..self.node_count()).any(has_any)
    }

    #[doc(hidden)]
    pub fn has_node_values(&self) -> bool {
        !(self.node_look.is_empty() && self.node_attributes.is_empty())
    }
}
