//! The scene as the page's script reads it. `viewer/types.d.ts` describes the fields.

use base64::prelude::{BASE64_STANDARD, Engine};
use fm3_document::raw::Link;
use fm3_document::{Document, Rgba};
use serde_json::{Value, json};

use super::encoding::packed;
use super::page_fields;
use super::svg_values::PathData;
use crate::figure::{Figure, Item, Owner};
use crate::frame::bounds;
use crate::mark::{Mark, Shape};
use crate::text::FAMILY;
use crate::theme::CATEGORY_COUNT;
use crate::{Measure, Picture, Theme, labels, link};

/// The colours that stand for a ramp. The eye tells no more apart.
const RAMP_COLOURS: u8 = 64;

pub(super) fn scene(picture: &Picture) -> Value {
    let Picture { document, drawing, nodes, .. } = picture;
    let (marks, style) = (&drawing.marks, &nodes.style);
    let all = || 0..marks.len();
    let geometry = |(node, mark): (usize, &Mark)| {
        let [a, b] = if mark.shape == Shape::Dot { [nodes.weight(node); 2] } else { mark.half };
        [mark.centre[0], mark.centre[1], a, b, shape_code(mark)].map(f32::to_le_bytes)
    };
    let label = |node| nodes.label(node).unwrap_or_default();
    let chief = |&node: &usize| Some((node, nodes.name(node)?));
    // A style may spell an attribute's name otherwise than the file does.
    let key = |measure: &Measure| match measure {
        Measure::Attribute(name) => {
            let name = document.node_attributes().get(name)?.name().to_owned();
            Some(page_fields::key(&Measure::Attribute(name)))
        }
        _ => Some(page_fields::key(measure)),
    };
    let colour_by = style.colour_by.as_ref().unwrap_or(&Measure::Community);
    let size_by = style.size_by.as_ref();
    let size_by = size_by.filter(|by| matches!(by, Measure::Degree | Measure::Attribute(_)));
    let mut scene = json!({
        "field": drawing.frame.field,
        "anchor": anchor(picture),
        "font": FAMILY,
        "boxFont": f64::from(nodes.font()) * drawing.frame.scale,
        "besideFont": labels::font(style),
        "dotRadius": drawing.dot_radius,
        "marks": packed(marks.iter().enumerate().flat_map(geometry)),
        "edges": packed(document.edges().as_flattened().iter().map(|node| node.to_le_bytes())),
        "heads": heads(document),
        "ids": all().map(|node| document.id(node)).collect::<Vec<_>>(),
        "labels": nodes.has_labels().then(|| all().map(label).collect::<Vec<_>>()),
        "pinned": all().filter(|&node| document.is_pinned(node)).collect::<Vec<_>>(),
        "showsLabels": !nodes.is_silent(),
        "showsLegend": style.legend,
        "chiefs": nodes.is_network.then(|| drawing.chiefs.iter().filter_map(chief).collect::<Vec<_>>()),
        "links": links(document),
        "colourBy": key(colour_by).filter(|_| !picture.has_file_colours),
        "sizeBy": size_by.and_then(key),
        "edgeWidthBy": style.edge_width_by,
    });
    scene["columns"] = page_fields::columns(picture).into();
    scene["otherTheme"] = picture.in_other_theme().map(|other| themed(&other, json!({}))).into();
    themed(picture, scene)
}

/// Adds all that depends on the theme to `fields`.
fn themed(picture: &Picture, mut fields: Value) -> Value {
    let Picture { drawing, page, .. } = picture;
    let (edges, theme) = (&drawing.edges, page.theme);
    // Lines are one pixel wide there, so a wider edge is a stronger one.
    let widest = edges.weights.iter().copied().fold(1.0, f32::max);
    let edge_colour = |(edge, &Rgba([red, green, blue, alpha])): (usize, &Rgba)| {
        let strength = f32::from(alpha) * edges.width_of(edge) / edges.width / widest;
        [red, green, blue, strength.ceil() as u8]
    };
    let class = |class| theme.category(class).to_string();
    let shade = |step| theme.ramp(f32::from(step) / f32::from(RAMP_COLOURS - 1)).to_string();
    fields["isDark"] = (theme == Theme::Dark).into();
    fields["background"] = page.background.to_string().into();
    fields["ink"] = theme.ink().to_string().into();
    fields["neutral"] = theme.neutral().to_string().into();
    fields["palettes"] = json!({
        "classes": (0..CATEGORY_COUNT).map(class).collect::<Vec<_>>(),
        "communities": theme.community_palette().map(|colour| colour.to_string()),
        "ramp": (0..RAMP_COLOURS).map(shade).collect::<Vec<_>>(),
    });
    fields["edgeOpacity"] = (edges.opacity * edges.width.min(1.0) * widest).into();
    fields["markColours"] =
        packed(drawing.marks.iter().flat_map(|mark| [mark.fill.0, mark.outline.0])).into();
    fields["edgeColours"] = packed(edges.colours.iter().enumerate().map(edge_colour)).into();
    fields["items"] = drawing.under.iter().chain(&drawing.over).filter_map(item).collect();
    fields
}

/// The way back from pixels to the given positions. It is not the frame's, since a diagram may
/// have spread them.
fn anchor(picture: &Picture) -> Value {
    let centres = picture.drawing.marks.iter().map(|mark| mark.centre.map(f64::from));
    let pixels = bounds(centres.map(|at| (at, [0.0; 2])));
    let points = bounds(picture.positions.iter().map(|&at| (at, [0.0; 2])));
    let middle = |[low, high]: [[f64; 2]; 2]| [0, 1].map(|k| low[k].midpoint(high[k]));
    let half_side = |[low, high]: [[f64; 2]; 2]| {
        (high[0] / 2.0 - low[0] / 2.0).max(high[1] / 2.0 - low[1] / 2.0)
    };
    let scale = half_side(pixels) / half_side(points);
    let scale = if scale.is_normal() { scale } else { picture.drawing.frame.scale };
    json!({ "pixel": middle(pixels), "point": middle(points), "scale": scale })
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
