//! The fine detail that lies over edges and nodes, as SVG. A PNG renders this same text.

use std::io::{self, Write};

use crate::Picture;
use crate::labels::Label;
use crate::svg_values::{Colour, Px};
use crate::text::{Escaped, LINE_HEIGHT};

/// A node smaller than this, in pixels, has no room for a loop.
const MIN_LOOP_NODE: f32 = 2.5;
/// From the middle of a line of text to its baseline, in ems.
const BASELINE: f32 = 0.35;

pub(crate) fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    write_loops(picture, out)?;
    for &(edge, corners) in &picture.edges.arrowheads {
        let [[ax, ay], [bx, by], [cx, cy]] = corners.map(|corner| corner.map(Px));
        let fill = Colour("fill", picture.edges.colours[edge], 1.0);
        writeln!(out, r#"<path class="arrowhead" d="M{ax} {ay} {bx} {by} {cx} {cy}z" {fill}/>"#)?;
    }
    for label in &picture.labels {
        write_label(picture, label, out)?;
    }
    picture.legend.write(picture.frame.field[0], picture.theme, out)
}

/// An arc that leaves the top of the node and comes back.
fn write_loops(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let edges = &picture.edges;
    for (&[source, target], &colour) in picture.document.edges().iter().zip(&edges.colours) {
        let mark = &picture.marks[source as usize];
        if source != target || mark.half[1] < MIN_LOOP_NODE {
            continue;
        }
        let foot = mark.reach([0.4, -0.9165]);
        let (x, y) = (Px(mark.centre[0] - 0.4 * foot), Px(mark.centre[1] - 0.9165 * foot));
        let (radius, chord) = (Px(0.4 * foot + 2.5), Px(0.8 * foot));
        let (stroke, width) = (Colour("stroke", colour, edges.opacity), Px(edges.width));
        write!(out, r#"<path class="loop" d="M{x} {y}a{radius} {radius} 0 1 1 {chord} 0" "#)?;
        writeln!(out, r#"fill="none" {stroke} stroke-width="{width}"/>"#)?;
    }
    Ok(())
}

fn write_label(picture: &Picture, label: &Label, out: &mut dyn Write) -> io::Result<()> {
    let first = BASELINE - LINE_HEIGHT * (label.text.lines().count() as f32 - 1.0) / 2.0;
    for (row, line) in label.text.lines().enumerate() {
        let y = Px(label.centre[1] + label.size * (first + LINE_HEIGHT * row as f32));
        let (x, size, fill) = (Px(label.centre[0]), Px(label.size), label.colour);
        write!(out, r#"<text x="{x}" y="{y}" font-size="{size}" fill="{fill}" "#)?;
        if label.has_halo {
            let halo = Colour("stroke", picture.theme.background(), 0.85);
            write!(
                out,
                r#"{halo} stroke-width="3" stroke-linejoin="round" paint-order="stroke" "#
            )?;
        }
        writeln!(out, r#"text-anchor="middle">{}</text>"#, Escaped(line))?;
    }
    Ok(())
}
