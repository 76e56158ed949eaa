//! Which labels have room, and where.

use std::cmp::Reverse;

use fm3_document::Rgba;

use crate::frame::Frame;
use crate::mark::{Mark, Shape, length};
use crate::nodes::{FONT, Nodes};
use crate::room::Room;
use crate::{Theme, edges, text};

/// The smallest text, in pixels.
pub(crate) const LEGIBLE: f32 = 7.5;
/// The size of text that stands beside a node, and on an edge.
const BESIDE: f32 = 13.0;
const ON_EDGE: f32 = 11.0;
const MAX_LETTERS: usize = 40;
/// In a graph with more nodes than this, labels may cover dots, and only the chief nodes get one.
const SPARSE: usize = 1000;
const CHIEFS: usize = 60;
/// Where a label may stand, by preference.
const SIDES: [[f32; 2]; 4] = [[1.0, 0.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 1.0]];

#[derive(Debug)]
pub(crate) struct Label {
    pub(crate) text: String,
    pub(crate) centre: [f32; 2],
    pub(crate) size: f32,
    pub(crate) colour: Rgba,
    /// Whether it needs a rim of background to stand out from the edges.
    pub(crate) has_halo: bool,
}

struct Placer {
    labels: Vec<Label>,
    room: Room,
    field: [f32; 2],
    theme: Theme,
}

pub(crate) fn place(nodes: &Nodes, marks: &[Mark], frame: &Frame, theme: Theme) -> Vec<Label> {
    if !nodes.has_labels() {
        return Vec::new();
    }
    let field = frame.field;
    let mut placer = Placer { labels: Vec::new(), room: Room::new(field), field, theme };
    let is_sparse = marks.len() <= SPARSE;
    let mut waiting = Vec::new();
    // From the top down, so that a label is not set in a box that another covers.
    for (node, mark) in marks.iter().enumerate().rev() {
        let is_labelled = placer.inside(nodes, node, mark, frame.scale as f32).is_some();
        if is_labelled {
            placer.room.take((mark.centre, mark.half));
        } else {
            waiting.push(node);
        }
    }
    if is_sparse {
        waiting.iter().for_each(|&node| placer.room.take((marks[node].centre, marks[node].half)));
    }
    placer.labels.reverse();

    // The bits of a non-negative float sort as it does.
    let rank = |&v: &usize| (Reverse((marks[v].half[1].to_bits(), nodes.degrees[v])), v);
    if !is_sparse && waiting.len() > CHIEFS {
        waiting.select_nth_unstable_by_key(CHIEFS, rank);
        waiting.truncate(CHIEFS);
    }
    waiting.sort_unstable_by_key(rank);
    let crossings = side_crossings(nodes.document.edges(), marks);
    for node in waiting {
        if let Some(label) = nodes.label(node) {
            placer.beside(&label, &marks[node], crossings.get(node).copied().unwrap_or_default());
        }
    }

    let edges = nodes.document.edges();
    for (edge, ends) in edges.iter().enumerate().take_while(|_| edges.len() <= edges::FEW) {
        if let Some(label) = nodes.document.edge_label(edge) {
            placer.on_edge(&label, ends.map(|node| marks[node as usize].centre));
        }
    }
    placer.labels
}

/// For each node, how many of its edges would run through a label on each of [`SIDES`]. Empty if
/// there are too many edges for that to matter.
fn side_crossings(all: &[[u32; 2]], marks: &[Mark]) -> Vec<[u32; 4]> {
    if all.len() > edges::FEW || marks.len() > SPARSE {
        return Vec::new();
    }
    let mut crossings = vec![[0; 4]; marks.len()];
    for [from, to] in all.iter().flat_map(|&[u, v]| [[u, v], [v, u]]).filter(|[u, v]| u != v) {
        let offset = [0, 1].map(|k| marks[to as usize].centre[k] - marks[from as usize].centre[k]);
        for (count, [x, y]) in crossings[from as usize].iter_mut().zip(SIDES) {
            let (along, across) = (offset[0] * x + offset[1] * y, offset[0] * y - offset[1] * x);
            // A label is wide, so it covers a wider angle above or below its node.
            let spread = if x == 0.0 { 3.0 } else { 0.8 };
            *count += u32::from(across.abs() < spread * along);
        }
    }
    crossings
}

impl Placer {
    fn inside(&mut self, nodes: &Nodes, node: usize, mark: &Mark, scale: f32) -> Option<()> {
        if mark.shape == Shape::Dot || 2.0 * mark.half[1] < LEGIBLE {
            return None;
        }
        let text = nodes.label(node)?.into_owned();
        let extent = text::extent(&text);
        let fit = match mark.shape {
            Shape::Rectangle(radius) => {
                let across = (2.0 * mark.half[0] - radius.max(4.0)) / extent[0];
                across.min(1.9 * mark.half[1] / extent[1])
            }
            _ => 1.9 / length([0, 1].map(|k| extent[k] / mark.half[k])),
        };
        let size = Some(fit.min((FONT * scale).max(BESIDE))).filter(|&size| size >= LEGIBLE)?;
        if !self.room.is_free((mark.centre, extent.map(|side| side * size / 2.0))) {
            return None;
        }
        let colour = Theme::text_on(mark.fill);
        self.labels.push(Label { text, centre: mark.centre, size, colour, has_halo: false });
        Some(())
    }

    fn beside(&mut self, text: &str, mark: &Mark, crossings: [u32; 4]) {
        let mut order = [0, 1, 2, 3];
        order.sort_by_key(|&side| crossings[side]);
        let sides = order.map(|side| SIDES[side]);
        let places = |half: [f32; 2]| {
            let away = [0, 1].map(|k| mark.half[k] + half[k] + 0.5);
            sides.map(|side: [f32; 2]| [0, 1].map(|k| mark.centre[k] + side[k] * away[k]))
        };
        self.first_free(text, BESIDE, places);
    }

    fn on_edge(&mut self, text: &str, [from, to]: [[f32; 2]; 2]) {
        let along = |t: f32| [0, 1].map(|k| from[k] + t * (to[k] - from[k]));
        self.first_free(text, ON_EDGE, |_| [0.5, 0.4, 0.6, 0.3].map(along));
    }

    /// `places` gives the centres to try, from half the size of the text.
    fn first_free(&mut self, text: &str, size: f32, places: impl Fn([f32; 2]) -> [[f32; 2]; 4]) {
        let text = text::abridged(text, MAX_LETTERS);
        let [width, height] = text::extent(&text);
        let half = [width * size / 2.0 + 2.0, height * size / 2.0];
        let is_free = |&centre: &[f32; 2]| {
            (0..2).all(|k| (half[k]..self.field[k] - half[k]).contains(&centre[k]))
                && self.room.is_free((centre, half))
        };
        if let Some(centre) = places(half).into_iter().find(is_free) {
            self.room.take((centre, half));
            self.labels.push(Label {
                text,
                centre,
                size,
                colour: self.theme.ink(),
                has_halo: true,
            });
        }
    }
}
