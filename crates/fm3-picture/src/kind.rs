//! Which documents are diagrams.

use fm3_document::{Document, Vocabulary};

use crate::node_shape::Shape;
use crate::{Labels, Style};

/// The largest graph that shows every name, and whose nodes are labelled with bare numbers.
pub(crate) const SMALL: usize = 300;
/// Up to this many nodes, any graph with names reads best as boxes.
const TINY: usize = 100;
/// Past these, no one reads the boxes, and routing the edges takes too long.
const MAX_NODES: usize = 3000;
const MAX_EDGES: usize = 12_000;

/// Whether a layout should treat the nodes as labelled boxes: in a [diagram](is_diagram), and in a DOT
/// file that is too large to be drawn as one but has `rankdir`, shapes for text, or directed clusters.
pub fn has_boxes(document: &Document, style: &Style) -> bool {
    if !is_too_large(document) {
        return is_diagram(document, style);
    }
    let holds_text =
        |node| document.node_shape(node).is_some_and(|shape| !["point", "circle"].contains(&shape));
    document.vocabulary() == Vocabulary::Graphviz
        && style.size_by.is_none()
        && (document.graph_attributes().exact("rankdir").is_some()
            || document.is_directed() && !document.groups().is_empty()
            || (0..document.node_count()).any(holds_text))
}

fn is_too_large(document: &Document) -> bool {
    document.node_count() > MAX_NODES || document.edge_count() > MAX_EDGES
}

/// Whether pictures of `document` are labelled boxes, which a layout should keep from overlapping.
///
/// Those are DOT files and others that give their nodes shapes, up to 3,000 nodes, and small graphs
/// with names. Nodes whose size shows a value, by [`Style::size_by`] or as in GEXF, are not boxes.
pub fn is_diagram(document: &Document, style: &Style) -> bool {
    let count = document.node_count();
    if is_too_large(document) || style.size_by.is_some() {
        return false;
    }
    let nodes = || (0..count).filter(|&node| document.groups().as_group(node).is_none());
    let is_shaped = |node| document.node_shape(node).and_then(Shape::from_name).is_some();
    let (has_shapes, has_names) = (nodes().any(is_shaped), has_names(document, style));
    let has_structure = document.is_directed() || !document.groups().is_empty();
    if document.vocabulary() == Vocabulary::Graphviz {
        let has_labels = document.node_attributes().exact("label").is_some();
        let is_point = |node| document.node_shape(node) == Some("point");
        return match count {
            _ if count <= TINY => true,
            ..=SMALL => has_names || has_shapes || has_structure || has_labels,
            _ => has_names && (has_shapes || has_structure || has_labels) && !nodes().all(is_point),
        };
    }
    let is_oblong = |node| document.node_size(node).is_some_and(|[width, height]| width != height);
    let sizes_are_data = nodes().any(|node| document.node_size(node).is_some() && !is_shaped(node));
    !sizes_are_data
        && match count {
            _ if count <= TINY => has_shapes || has_names,
            ..=SMALL => has_shapes || has_names && has_structure,
            _ => has_names && nodes().any(is_oblong),
        }
}

pub(crate) fn is_name(text: &str) -> bool {
    !text.trim().is_empty() && text.parse::<f64>().is_err()
}

/// Whether the labels are more than bare numbers, or were asked for.
pub(crate) fn has_names(document: &Document, style: &Style) -> bool {
    let is_named = |node| is_name(&document.node_label(node).unwrap_or_else(|| document.id(node)));
    match style.labels {
        Labels::None => false,
        Labels::Auto => (0..document.node_count()).any(is_named),
        _ => true,
    }
}
