//! The SVG writer.

use std::io::{self, Write};

use rayon::prelude::*;

use crate::edges::{Edges, FEW};
use crate::mark::{Mark, Shape};
use crate::svg_values::{Colour, Px};
use crate::text::{Escaped, FAMILY};
use crate::{Picture, overlay};

/// The most edges in one path. Readers slow down with the number of elements.
const EDGES_PER_PATH: usize = 64;
/// The most nodes that get their id as a tooltip.
const MAX_TITLES: usize = 10_000;

pub(crate) fn open([width, height]: [u32; 2], out: &mut dyn Write) -> io::Result<()> {
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#)?;
    writeln!(out, r#"viewBox="0 0 {width} {height}" font-family="{FAMILY}">"#)
}

pub(crate) fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    open(picture.frame.size, out)?;
    if let Some(name) = picture.document.name() {
        writeln!(out, "<title>{}</title>", Escaped(name))?;
    }
    writeln!(out, r#"<rect width="100%" height="100%" fill="{}"/>"#, picture.theme.background())?;
    write_edges(&picture.edges, out)?;
    writeln!(out, r#"<g class="nodes">"#)?;
    for (node, mark) in picture.marks.iter().enumerate().filter(|(_, mark)| !mark.is_hidden()) {
        let element = write_mark(mark, out)?;
        if picture.marks.len() <= MAX_TITLES {
            writeln!(out, "><title>{}</title></{element}>", Escaped(&picture.document.id(node)))?;
        } else {
            writeln!(out, "/>")?;
        }
    }
    writeln!(out, "</g>")?;
    overlay::write(picture, out)?;
    writeln!(out, "</svg>")
}

/// A path does not darken where it crosses itself, so each takes edges from far apart in the file.
/// The paths of all colours are interleaved, or the last colour would cover the others.
fn write_edges(edges: &Edges, out: &mut dyn Write) -> io::Result<()> {
    let mut order: Vec<usize> = (0..edges.segments.len()).collect();
    order.par_sort_by_key(|&edge| u32::from_be_bytes(edges.colours[edge].0));
    let per_path = (order.len() / FEW).clamp(1, EDGES_PER_PATH);
    let mut paths = Vec::new();
    for group in order.chunk_by(|&a, &b| edges.colours[a] == edges.colours[b]) {
        let count = group.len().div_ceil(per_path);
        paths.extend((0..count).map(|first| (first * 1024 / count, &group[first..], count)));
    }
    paths.sort_by_key(|path| path.0);

    writeln!(out, r#"<g class="edges" fill="none" stroke-width="{}">"#, Px(edges.width))?;
    for (_, group, step) in paths {
        write!(out, r#"<path {} d=""#, Colour("stroke", edges.colours[group[0]], edges.opacity))?;
        for &edge in group.iter().step_by(step) {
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
        Shape::Ellipse => {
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
