//! The scene as the page's script reads it. `viewer/scene.js` and `figures.js` name the fields.

use base64::prelude::{BASE64_STANDARD, Engine};
use fm3_document::Document;
use fm3_document::raw::Link;
use serde_json::{Value, json};

use super::svg_values::PathData;
use crate::figure::{Figure, Item, Owner};
use crate::mark::{Mark, Shape};
use crate::text::FAMILY;
use crate::{Picture, labels, link};

pub(super) fn scene(picture: &Picture) -> Value {
    let Picture { document, drawing, nodes, page, .. } = picture;
    let (marks, edges) = (&drawing.marks, &drawing.edges);
    let all = || 0..marks.len();
    let geometry = |(node, mark): (usize, &Mark)| {
        let [a, b] = if mark.shape == Shape::Dot { [nodes.weight(node); 2] } else { mark.half };
        [mark.centre[0], mark.centre[1], a, b, shape_code(mark)].map(f32::to_le_bytes)
    };
    // Lines are one pixel wide there, so a wider edge is a stronger one.
    let widest = edges.weights.iter().copied().fold(1.0, f32::max);
    let edge_colour = |(edge, colour): (usize, &fm3_document::Rgba)| {
        let [red, green, blue, alpha] = colour.0;
        [
            red,
            green,
            blue,
            (f32::from(alpha) * edges.width_of(edge) / edges.width / widest).ceil() as u8,
        ]
    };
    let label = |node| nodes.label(node).unwrap_or_default();
    let chief = |&node: &usize| Some((node, nodes.name(node)?));
    let mut scene = json!({
        "field": drawing.frame.field,
        "font": FAMILY,
        "boxFont": f64::from(nodes.font()) * drawing.frame.scale,
        "besideFont": labels::font(&nodes.style),
        "background": page.background.to_string(),
        "ink": page.theme.ink().to_string(),
        "dotRadius": drawing.dot_radius,
        "edgeOpacity": edges.opacity * edges.width.min(1.0) * widest,
        "marks": packed(marks.iter().enumerate().flat_map(geometry)),
        "markColours": packed(marks.iter().flat_map(|mark| [mark.fill.0, mark.outline.0])),
        "edges": packed(document.edges().as_flattened().iter().map(|node| node.to_le_bytes())),
        "edgeColours": packed(edges.colours.iter().enumerate().map(edge_colour)),
        "heads": heads(document),
        "ids": all().map(|node| document.id(node)).collect::<Vec<_>>(),
        "labels": nodes.has_labels().then(|| all().map(label).collect::<Vec<_>>()),
        "showsLabels": !nodes.is_silent(),
        "chiefs": nodes.is_network.then(|| drawing.chiefs.iter().filter_map(chief).collect::<Vec<_>>()),
        "links": links(document),
        "items": drawing.under.iter().chain(&drawing.over).filter_map(item).collect::<Vec<_>>(),
    });
    add_attributes(document, &mut scene);
    scene
}

/// Little-endian words in base64, which the page views as typed arrays.
fn packed(words: impl Iterator<Item = [u8; 4]>) -> String {
    BASE64_STANDARD.encode(words.collect::<Vec<_>>().as_flattened())
}

/// The corner radius of a rectangle, or a negative code.
fn shape_code(mark: &Mark) -> f32 {
    match mark.shape {
        Shape::Figure => -3.0,
        Shape::Dot => -2.0,
        Shape::Ellipse => -1.0,
        Shape::Rectangle(radius) => radius,
    }
}

/// A byte an edge: 1 for a head at its source, plus 2 for one at its target.
fn heads(document: &Document) -> Option<String> {
    let has_looks = document.has_edge_looks();
    let bits = |edge| match has_looks {
        true => document
            .look_of_edge(edge)
            .arrows
            .iter()
            .rfold(0, |bits, at| 2 * bits + u8::from(at.is_some())),
        false => 2 * u8::from(document.is_edge_directed(edge)),
    };
    let all = || BASE64_STANDARD.encode((0..document.edge_count()).map(bits).collect::<Vec<_>>());
    (has_looks || document.is_directed()).then(all)
}

/// Each node that has an address or a tooltip, with those.
fn links(document: &Document) -> Vec<Value> {
    let has_any = ["URL", "href", "tooltip"]
        .iter()
        .any(|name| document.node_attributes().exact(name).is_some());
    let entry = |node| match link::checked(document.node_link(node)) {
        Link { url: None, tooltip: None } => None,
        Link { url, tooltip } => Some(json!([node, { "url": url, "tooltip": tooltip }])),
    };
    (0..document.node_count()).take_while(|_| has_any).filter_map(entry).collect()
}

/// A row has only the values that the file gives it, so the size is that of the file.
fn add_attributes(document: &Document, scene: &mut Value) {
    let table = document.node_attributes();
    let row = |node| {
        table.row(node).map(|(column, value)| (column.index, value.text)).collect::<Vec<_>>()
    };
    let rows = (!table.is_empty()).then(|| (0..document.node_count()).map(row).collect::<Vec<_>>());
    let defaults = table.iter().filter_map(|column| Some((column.index, column.default()?.text)));
    scene["attributes"] = json!(rows);
    scene["attributeNames"] = table.iter().map(|column| column.name()).collect();
    scene["attributeDefaults"] = json!(defaults.collect::<Vec<_>>());
}

fn short(length: f64) -> f64 {
    (length * 100.0).round() / 100.0
}

fn item(item: &Item) -> Option<Value> {
    let bounds = item.bounds()?;
    let mut value = json!({
        "bounds": ([bounds.x0, bounds.y0, bounds.x1, bounds.y1].map(short)),
        "figures": item.figures.iter().map(figure).collect::<Vec<_>>(),
    });
    match item.owner {
        Owner::Page => {}
        Owner::Group(group) => value["group"] = group.into(),
        Owner::Node(node) => value["node"] = node.into(),
        Owner::Edge(edge) => value["edge"] = edge.into(),
    }
    if item.link.url.is_some() || item.link.tooltip.is_some() {
        value["link"] = json!({ "url": item.link.url, "tooltip": item.link.tooltip });
    }
    Some(value)
}

fn figure(figure: &Figure) -> Value {
    match figure {
        Figure::Path(path) => {
            let points = || path.outline.iter().filter_map(|element| element.end_point());
            let ends =
                [points().next(), points().last()].map(|end| end.map(|p| [short(p.x), short(p.y)]));
            json!({
                "kind": path.class,
                "d": PathData(&path.outline).to_string(),
                "ends": ends,
                "fill": path.fill.map(|fill| fill.to_string()),
                "stroke": path.stroke.map(|stroke| stroke.colour.to_string()),
                "width": path.stroke.map(|stroke| short(stroke.width)),
                "dash": path.stroke.and_then(|stroke| Some(stroke.dash?.map(short))),
            })
        }
        Figure::Text(line) => json!({
            "text": line.text,
            "at": [short(line.at.x), short(line.at.y)],
            "shareLeft": line.share_left(),
            "size": short(line.size),
            "bold": line.is_bold,
            "fill": line.colour.to_string(),
            "stroke": line.halo_stroke().map(|halo| halo.colour.to_string()),
            "width": line.halo_stroke().map(|halo| short(halo.width)),
        }),
    }
}
