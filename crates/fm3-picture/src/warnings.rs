//! What a picture does not show as its file asks.

use fm3_document::{Attributes, Document, Kind, Vocabulary};

use crate::legend::grouped;
use crate::node_shape::Shape as NodeShape;
use crate::write::Fonts;
use crate::{Picture, PictureFormat, link};

/// Smaller text cannot be read in a PNG, in pixels.
const MIN_FONT: f64 = 5.0;
const EXAMPLES: usize = 5;

fn counted(count: usize, one: &str) -> String {
    format!("{} {one}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// How many values of these columns pass `test`.
fn count(table: &Attributes, names: &[&str], test: impl Fn(&str, Kind) -> bool) -> usize {
    let columns: Vec<u32> =
        names.iter().filter_map(|name| Some(table.exact(name)?.index)).collect();
    let values = table.values().take_while(|_| !columns.is_empty());
    values
        .filter(|(column, v)| columns.contains(column) && !v.is_missing() && test(v.text, v.kind))
        .count()
}

fn undrawn(document: &Document) -> Vec<(usize, &'static str)> {
    let (nodes, edges) = (document.node_attributes(), document.edge_attributes());
    let tables = [nodes, edges, document.groups().attributes(), document.graph_attributes()];
    let in_all = |names: &[&str], test: fn(&str, Kind) -> bool| -> usize {
        tables.iter().map(|table| count(table, names, test)).sum()
    };
    let is_unknown = |shape: &str, _| NodeShape::from_name(shape.trim()).is_none();
    let mut images = count(&document.node_look, &["image"], |_, _| true);
    let mut shapes = count(&document.node_look, &["shape"], is_unknown);
    let mut gradients = count(&document.node_look, &["gradient"], |_, _| true);
    let mut ports = 0;
    if document.vocabulary() == Vocabulary::Graphviz {
        images += count(nodes, &["image", "shapefile"], |_, _| true);
        images += in_all(&["label"], |text, kind| {
            kind == Kind::Html && text.to_ascii_lowercase().contains("<img")
        });
        shapes += count(nodes, &["shape"], is_unknown);
        gradients += in_all(&["color", "fillcolor", "bgcolor"], |text, _| text.contains(':'));
        ports = count(edges, &["headport", "tailport"], |_, _| true);
    }
    let links = in_all(&["URL", "href"], |url, _| !link::is_harmless(url));
    vec![
        (images, "image"),
        (ports, "port"),
        (gradients, "gradient"),
        (shapes, "unknown shape"),
        (links, "unsafe link"),
    ]
}

impl Picture<'_> {
    /// What the picture, written as `format`, does not show as the document asks: a line each.
    pub fn warnings(&self, format: PictureFormat) -> Vec<String> {
        let (mut warnings, flaws) = (Vec::new(), &self.drawing.flaws);
        let left_out = undrawn(self.document).into_iter().filter(|&(count, _)| count > 0);
        let left_out: Vec<String> = left_out.map(|(count, what)| counted(count, what)).collect();
        if !left_out.is_empty() {
            warnings.push(format!("not drawn: {}", left_out.join(", ")));
        }
        if flaws.overlaps > 0 {
            warnings
                .push(format!("{} overlap at these positions", counted(flaws.overlaps, "node")));
        }
        if flaws.clashes > 0 {
            warnings.push(format!(
                "no free room for {}, drawn over something else",
                counted(flaws.clashes, "label")
            ));
        }
        if let Some(font) =
            flaws.font.filter(|&font| font < MIN_FONT && format == PictureFormat::Png)
        {
            warnings.push(format!(
                "labels are {font:.1} pixels high at this size; SVG and PDF stay legible"
            ));
        }
        if matches!(format, PictureFormat::Png | PictureFormat::Pdf) {
            let missing = Fonts::new(self).missing;
            let name = |&letter: &char| format!("{letter} (U+{:04X})", u32::from(letter));
            let examples: Vec<String> = missing.iter().take(EXAMPLES).map(name).collect();
            if !missing.is_empty() {
                let (count, examples) = (counted(missing.len(), "character"), examples.join(", "));
                warnings.push(format!("no installed font has outlines for {count}: {examples}; install one, or write SVG"));
            }
        }
        warnings
    }
}
