//! The interactive page: the viewer's files, with the scene as JSON between them.

use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use crate::mark::{Mark, Shape};
use crate::text::{Escaped, FAMILY};
use crate::{Picture, nodes, svg};

const PAGE: &str = include_str!("viewer/page.html");
const STYLE: &str = include_str!("viewer/style.css");
/// Modules, each after those that it imports.
const SCRIPTS: [&str; 7] = [
    include_str!("viewer/scene.js"),
    include_str!("viewer/camera.js"),
    include_str!("viewer/renderer.js"),
    include_str!("viewer/overlay.js"),
    include_str!("viewer/gestures.js"),
    include_str!("viewer/panels.js"),
    include_str!("viewer/main.js"),
];

/// Fills each `{{slot}}` of the page in one pass, so that no user's text is taken for a slot.
pub(crate) fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    for (index, part) in PAGE.split("{{").flat_map(|part| part.split("}}")).enumerate() {
        match (index % 2, part) {
            (1, "title") => write!(out, "{}", Escaped(picture.document.name().unwrap_or("Graph"))),
            (1, "style") => write_style(picture, out),
            (1, "legend") => write_legend(picture, out),
            (1, "scene") => write_scene(picture, out),
            (1, "script") => write_script(out),
            _ => out.write_all(part.as_bytes()),
        }?;
    }
    Ok(())
}

fn write_style(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let (background, ink) = (picture.theme.background(), picture.theme.ink());
    write!(out, "<style>:root {{ --background: {background}; --ink: {ink}; }}\n{STYLE}</style>")
}

fn write_legend(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    if picture.legend.size() == [0.0; 2] {
        return Ok(());
    }
    svg::open(picture.legend.size().map(|side| side as u32), out)?;
    picture.legend.write(0.0, picture.theme, out)?;
    write!(out, "</svg>")
}

/// Joins the modules into one, which needs none of their one-line imports.
fn write_script(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<script type="module">"#)?;
    let lines = SCRIPTS.iter().flat_map(|script| script.lines());
    lines.filter(|line| !line.starts_with("import ")).try_for_each(|l| writeln!(out, "{l}"))?;
    write!(out, "</script>")
}

fn write_scene(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    // With no `<` in it, no text can end the script element or open a comment.
    let scene = scene(picture).to_string().replace('<', "\\u003c");
    write!(out, r#"<script id="scene" type="application/json">{scene}</script>"#)
}

/// Little-endian words in base64, which the page views as typed arrays.
fn packed(words: impl Iterator<Item = [u8; 4]>) -> String {
    BASE64_STANDARD.encode(words.collect::<Vec<_>>().as_flattened())
}

/// The corner radius of a rectangle, or a negative code; `scene.js` names them.
fn shape_code(mark: &Mark) -> f32 {
    match mark.shape {
        Shape::Dot => -2.0,
        Shape::Ellipse => -1.0,
        Shape::Rectangle(radius) => radius,
    }
}

fn scene(picture: &Picture) -> Value {
    let Picture { document, marks, edges, nodes, .. } = picture;
    let all = || 0..marks.len();
    let geometry = |(node, mark): (usize, &Mark)| {
        let [a, b] = if mark.shape == Shape::Dot { [nodes.weight(node); 2] } else { mark.half };
        [mark.centre[0], mark.centre[1], a, b, shape_code(mark)].map(f32::to_le_bytes)
    };
    let direction = |edge| u8::from(document.is_edge_directed(edge));
    let directed = || (0..document.edge_count()).map(direction).collect::<Vec<_>>();
    let label = |node| nodes.label(node).unwrap_or_default();
    let attribute_row = |node| {
        let table = document.node_attributes().iter().enumerate();
        table.filter_map(|(column, a)| Some((column, a.text(node)?))).collect::<Vec<_>>()
    };
    let names: Vec<&str> = document.node_attributes().iter().map(|a| a.name()).collect();
    json!({
        "field": picture.frame.field,
        "font": FAMILY,
        "boxFont": f64::from(nodes::FONT) * picture.frame.scale,
        "background": picture.theme.background().to_string(),
        "ink": picture.theme.ink().to_string(),
        "dotRadius": picture.legend.dot_radius,
        "edgeOpacity": edges.opacity * edges.width.min(1.0),
        "marks": packed(marks.iter().enumerate().flat_map(geometry)),
        "markColours": packed(marks.iter().flat_map(|mark| [mark.fill.0, mark.outline.0])),
        "edges": packed(document.edges().as_flattened().iter().map(|node| node.to_le_bytes())),
        "edgeColours": packed(edges.colours.iter().map(|colour| colour.0)),
        "directed": document.is_directed().then(|| BASE64_STANDARD.encode(directed())),
        "ids": all().map(|node| document.id(node)).collect::<Vec<_>>(),
        "labels": nodes.has_labels().then(|| all().map(label).collect::<Vec<_>>()),
        "showsLabels": !nodes.is_silent,
        "attributes": (!names.is_empty()).then(|| all().map(attribute_row).collect::<Vec<_>>()),
        "attributeNames": names,
    })
}
