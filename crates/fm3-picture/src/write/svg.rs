//! The SVG writer.

use std::io::{self, Write};

use fm3_document::raw::{Align, Link};

use super::svg_values::{Colour, Escaped, PathData, Px};
use crate::edges::Edges;
use crate::figure::{Figure, Item, Owner, Path, Text};
use crate::mark::{Mark, Shape};
use crate::text::FAMILY;
use crate::{Picture, link};

/// The most nodes that get a tooltip and a link.
const MAX_TITLES: usize = 10_000;

pub(super) fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let Picture { document, drawing, page, .. } = picture;
    let [width, height] = picture.size();
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#)?;
    writeln!(
        out,
        r#"viewBox="0 0 {width} {height}" font-family="{FAMILY}" stroke-linejoin="round">"#
    )?;
    if let Some(name) = picture.name() {
        writeln!(out, "<title>{}</title>", Escaped(name))?;
    }
    if !page.is_transparent {
        writeln!(out, r#"<rect width="100%" height="100%" fill="{}"/>"#, page.background)?;
    }
    drawing.under.iter().try_for_each(|item| write_item(picture, item, out))?;
    write_edges(&drawing.edges, out)?;
    writeln!(out, r#"<g class="nodes">"#)?;
    for (node, mark) in drawing.shown_marks() {
        if drawing.marks.len() > MAX_TITLES {
            write_mark(mark, out)?;
            writeln!(out, "/>")?;
            continue;
        }
        let Link { url, tooltip } = link::checked(document.node_link(node));
        linked(url.as_deref(), out, |out| {
            let (element, title) =
                (write_mark(mark, out)?, tooltip.map_or(document.id(node), Into::into));
            writeln!(out, "><title>{}</title></{element}>", Escaped(&title))
        })?;
    }
    writeln!(out, "</g>")?;
    picture.upper_items().try_for_each(|item| write_item(picture, item, out))?;
    writeln!(out, "</svg>")
}

fn linked(
    url: Option<&str>,
    out: &mut dyn Write,
    body: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let Some(url) = url else { return body(out) };
    write!(out, r#"<a href="{}">"#, Escaped(url))?;
    body(out)?;
    writeln!(out, "</a>")
}

/// A node has its id as a tooltip, unless the file gives one.
fn write_item(picture: &Picture, item: &Item, out: &mut dyn Write) -> io::Result<()> {
    let is_text = item.figures.iter().all(|figure| matches!(figure, Figure::Text(_)));
    let (class, id) = match item.owner {
        _ if item.figures.is_empty() => return Ok(()),
        _ if std::ptr::eq(item, &picture.legend) => ("legend", None),
        Owner::Page => ("title", None),
        _ if is_text => ("label", None),
        Owner::Group(_) => ("group", None),
        Owner::Edge(_) => ("edge", None),
        Owner::Node(node) => ("node", Some(picture.document.id(node))),
    };
    linked(item.link.url.as_deref(), out, |out| {
        write!(out, r#"<g class="{class}">"#)?;
        if let Some(tooltip) = item.link.tooltip.as_deref().or(id.as_deref()) {
            write!(out, "<title>{}</title>", Escaped(tooltip))?;
        }
        for figure in &item.figures {
            match figure {
                Figure::Path(path) => write_path(path, out),
                Figure::Text(line) => write_text(line, out),
            }?;
        }
        writeln!(out, "</g>")
    })
}

fn write_path(path: &Path, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "\n<path class=\"{}\" d=\"{}\" ", path.class, PathData(&path.outline))?;
    match path.fill {
        Some(fill) => write!(out, "{}", Colour("fill", fill, 1.0)),
        None => write!(out, r#"fill="none""#),
    }?;
    if let Some(stroke) = path.stroke {
        write!(
            out,
            r#" {} stroke-width="{}""#,
            Colour("stroke", stroke.colour, 1.0),
            Px(stroke.width as f32)
        )?;
        if let Some([dash, gap]) = stroke.dash.map(|dash| dash.map(|length| Px(length as f32))) {
            write!(out, r#" stroke-dasharray="{dash} {gap}""#)?;
        }
    }
    write!(out, "/>")
}

fn write_text(line: &Text, out: &mut dyn Write) -> io::Result<()> {
    let [x, y, size] = [line.at.x, line.at.y, line.size].map(|length| Px(length as f32));
    write!(
        out,
        "\n<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" {}",
        Colour("fill", line.colour, 1.0)
    )?;
    if let Some(halo) = line.halo_stroke() {
        let (colour, width) = (Colour("stroke", halo.colour, 1.0), Px(halo.width as f32));
        write!(out, r#" {colour} stroke-width="{width}" paint-order="stroke""#)?;
    }
    let has_spacing = line.text.contains("  ") || line.text.trim() != line.text;
    let attributes = [
        (line.align == Align::Centre, r#" text-anchor="middle""#),
        (line.align == Align::Right, r#" text-anchor="end""#),
        (line.is_bold, r#" font-weight="bold""#),
        (has_spacing, r#" xml:space="preserve""#),
    ];
    attributes.iter().filter(|pair| pair.0).try_for_each(|pair| write!(out, "{}", pair.1))?;
    write!(out, ">{}</text>", Escaped(&line.text))
}

fn write_edges(edges: &Edges, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<g class="edges" fill="none" stroke-width="{}">"#, Px(edges.width))?;
    for batch in edges.batches() {
        write!(out, "<path {} ", Colour("stroke", edges.colours[batch[0]], edges.opacity))?;
        if edges.width_of(batch[0]) != edges.width {
            write!(out, r#"stroke-width="{}" "#, Px(edges.width_of(batch[0])))?;
        }
        write!(out, r#"d=""#)?;
        for edge in batch {
            let [[ax, ay], [bx, by]] = edges.segments[edge].map(|end| end.map(Px));
            write!(out, "M{ax} {ay} {bx} {by}")?;
        }
        writeln!(out, r#""/>"#)?;
    }
    writeln!(out, "</g>")
}

/// Leaves the tag open, and returns its name.
fn write_mark(mark: &Mark, out: &mut dyn Write) -> io::Result<&'static str> {
    let outline = mark.outline_width();
    let [a, b] = mark.half.map(|half| half - outline / 2.0);
    let [x, y] = mark.centre.map(Px);
    let element = match mark.shape {
        Shape::Dot => write!(out, r#"<circle cx="{x}" cy="{y}" r="{}""#, Px(a)).map(|()| "circle"),
        Shape::Ellipse | Shape::Figure => {
            let [a, b] = [a, b].map(Px);
            write!(out, r#"<ellipse cx="{x}" cy="{y}" rx="{a}" ry="{b}""#).map(|()| "ellipse")
        }
        Shape::Rectangle(radius) => {
            let radius = (radius - outline / 2.0).max(0.0);
            let [x, y, w, h, r] = [x.0 - a, y.0 - b, 2.0 * a, 2.0 * b, radius].map(Px);
            write!(out, r#"<rect x="{x}" y="{y}" width="{w}" height="{h}" rx="{r}""#)
                .map(|()| "rect")
        }
    }?;
    write!(out, r#" fill="{}""#, mark.fill)?;
    if outline > 0.0 {
        write!(out, r#" stroke="{}" stroke-width="{}""#, mark.outline, Px(outline))?;
    }
    Ok(element)
}
