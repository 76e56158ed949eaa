//! Nodes as shapes around their labels.

mod body;
mod outline;
mod setting;

use fm3_document::Document;
use rayon::prelude::*;

pub(crate) use self::body::Body;
pub(crate) use self::setting::{Brush, Setting};
use crate::kind::has_boxes;
use crate::nodes::{DOT, Nodes};
use crate::{Measure, PictureError, Style};

/// The `[width, height]` of each node in points.
///
/// Where nodes [are boxes](has_boxes) that is its shape around its label, and for DOT no less than Graphviz
/// gives it. Otherwise it comes from [`Style::size_by`], or else the file's size, or else the room
/// that its label takes, or else that of a dot. A node that is a group takes no room.
///
/// If these boxes do not overlap, nor do the nodes in a picture with the same style, as far as its
/// pixels can show.
///
/// # Errors
/// If `style` names an attribute that is missing, or takes sizes from one that is not numeric.
pub fn node_boxes(document: &Document, style: &Style) -> Result<Vec<[f64; 2]>, PictureError> {
    // Communities are found only for a picture. Until then their nodes are plain dots.
    let is_early = style.size_by == Some(Measure::Community) && style.communities.is_empty();
    if is_early {
        return Ok(vec![[DOT; 2]; document.node_count()]);
    }
    let nodes = Nodes::new(document, style)?;
    let are_boxes = has_boxes(document, style);
    let size = |node| match document.groups().as_group(node) {
        Some(_) => [0.0; 2],
        None if are_boxes => <(f64, f64)>::from(Body::new(&nodes, node).size).into(),
        None => nodes.box_of(node),
    };
    Ok((0..nodes.len()).into_par_iter().map(size).collect())
}
