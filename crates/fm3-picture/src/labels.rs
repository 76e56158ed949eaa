//! Which labels of dots and simple boxes have room, and where.

use std::cmp::Reverse;

use fm3_document::raw::Align;
use kurbo::Point;

use crate::figure::{Figure, Item, Owner, Text};
use crate::frame::Frame;
use crate::mark::{Mark, Shape, length};
use crate::nodes::Nodes;
use crate::room::{Area, Room};
use crate::subject::Subject;
use crate::text::{self, LINE_HEIGHT, LONG_LINE};
use crate::{Style, Theme, edges};

/// The smallest text, in pixels.
pub(crate) const LEGIBLE: f32 = 7.5;
/// The size of text that stands beside a node, in pixels.
const BESIDE: f32 = 13.0;
/// The chief of a community has larger text by this factor.
const CHIEF: f32 = 1.2;
const MAX_LETTERS: usize = 40;
/// In a graph with more nodes than this, labels may cover dots, and only the chief nodes get one.
const SPARSE: usize = 1000;
const CHIEFS: usize = 60;
/// Where a label may stand, by preference. The first four are those of [`side_crossings`].
const SIDES: [[f32; 2]; 8] = [
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.0, -1.0],
    [0.0, 1.0],
    [1.0, -1.0],
    [-1.0, -1.0],
    [1.0, 1.0],
    [-1.0, 1.0],
];

/// The size of a label beside a node, in pixels.
pub(crate) fn font(style: &Style) -> f32 {
    style.font_size.map_or(BESIDE, |size| size as f32)
}

pub(crate) struct Placed<'a> {
    nodes: &'a Nodes<'a>,
    frame: &'a Frame,
    theme: Theme,
    pub(crate) items: Vec<Item>,
    pub(crate) room: Room,
    /// The labels that found no room.
    pub(crate) clashes: usize,
}

/// A network has labels at its `chiefs` alone, unless it is small. `taken` is not to be covered.
pub(crate) fn place<'a>(
    subject: &'a Subject<'a>,
    marks: &[Mark],
    frame: &'a Frame,
    chiefs: &[usize],
    taken: impl Iterator<Item = Area>,
) -> Placed<'a> {
    let (nodes, theme) = (subject.nodes, subject.page.theme);
    let mut placed =
        Placed { nodes, frame, theme, items: Vec::new(), room: Room::new(frame.field), clashes: 0 };
    taken.for_each(|area| placed.room.take(area));
    if nodes.is_network && !nodes.shows_every_label() {
        chiefs.iter().for_each(|&node| placed.room.take((marks[node].centre, marks[node].half)));
        for (node, name) in chiefs.iter().filter_map(|&node| Some((node, nodes.name(node)?))) {
            placed.beside(node, &name, &marks[node], [1, 1, 0, 0], true);
        }
    } else if nodes.has_labels() {
        placed.all(marks);
    }
    placed
}

/// For each node, how many of its edges would run through a label to its right, left, top and
/// bottom. Empty if there are too many edges for that to matter.
pub(crate) fn side_crossings(all: &[[u32; 2]], marks: &[Mark]) -> Vec<[u32; 4]> {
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

impl Placed<'_> {
    fn all(&mut self, marks: &[Mark]) {
        let (nodes, is_sparse) = (self.nodes, marks.len() <= SPARSE);
        let (mut waiting, first) = (Vec::new(), self.items.len());
        // From the top down, so that a label is not set in a box that another covers.
        for (node, mark) in marks.iter().enumerate().rev().filter(|(_, m)| m.shape != Shape::Figure)
        {
            match self.inside(node, mark) {
                Some(()) => self.room.take((mark.centre, mark.half)),
                None => waiting.push(node),
            }
        }
        if is_sparse {
            waiting.iter().for_each(|&node| self.room.take((marks[node].centre, marks[node].half)));
        }
        self.items[first..].reverse();

        // Size ranks a node only where it says something. The bits of a float sort as it does.
        let size = |v: usize| match marks[v].shape {
            Shape::Dot if nodes.sizes.is_none() => 0,
            _ => marks[v].half[1].to_bits(),
        };
        let rank = |&v: &usize| (Reverse((size(v), nodes.degrees[v])), v);
        if !is_sparse && waiting.len() > CHIEFS {
            waiting.select_nth_unstable_by_key(CHIEFS, rank);
            waiting.truncate(CHIEFS);
        }
        waiting.sort_unstable_by_key(rank);
        let crossings = side_crossings(nodes.document.edges(), marks);
        for (node, label) in waiting.into_iter().filter_map(|node| Some((node, nodes.label(node)?)))
        {
            self.beside(
                node,
                &label,
                &marks[node],
                crossings.get(node).copied().unwrap_or_default(),
                false,
            );
        }
    }

    fn inside(&mut self, node: usize, mark: &Mark) -> Option<()> {
        if mark.shape == Shape::Dot || 2.0 * mark.half[1] < LEGIBLE {
            return None;
        }
        let text = self.nodes.boxed_label(node)?;
        let extent = text::extent(&text);
        let fit = match mark.shape {
            Shape::Rectangle(radius) => {
                let across = (2.0 * mark.half[0] - radius.max(4.0)) / extent[0];
                across.min(1.9 * mark.half[1] / extent[1])
            }
            _ => 1.9 / length([0, 1].map(|k| extent[k] / mark.half[k])),
        };
        let beside = font(&self.nodes.style);
        // Where some labels stand beside their nodes and all are read, all have one size.
        let has_one_size = self.nodes.shows_every_label() && self.nodes.given_size(node).is_some();
        let [least, most] = match has_one_size {
            true => [beside; 2],
            false => [LEGIBLE, (self.nodes.font() * self.frame.scale as f32).max(beside)],
        };
        let size = Some(fit.min(most)).filter(|&size| size >= least)?;
        let is_free = self.room.is_free((mark.centre, extent.map(|side| side * size / 2.0)));
        let model =
            Text::new("", Point::ZERO, Align::Centre, size.into(), Theme::text_on(mark.fill));
        is_free.then(|| self.push(node, &text, mark.centre, &model))
    }

    fn beside(
        &mut self,
        node: usize,
        text: &str,
        mark: &Mark,
        crossings: [u32; 4],
        is_chief: bool,
    ) {
        let must_show = self.nodes.shows_every_label();
        let text = if must_show {
            text::wrapped(text, LONG_LINE)
        } else {
            text::abridged(text, MAX_LETTERS)
        };
        let size = font(&self.nodes.style) * if is_chief { CHIEF } else { 1.0 };
        let [width, height] = text::extent(&text);
        let width = if is_chief { text::width(&text, true) as f32 } else { width };
        let half = [width * size / 2.0 + 2.0, height * size / 2.0];
        let mut order = [0, 1, 2, 3, 4, 5, 6, 7];
        order[..4].sort_by_key(|&side| crossings[side]);
        let away = [0, 1].map(|k| mark.half[k] + half[k] + 0.5);
        let places = order.map(|side| [0, 1].map(|k| mark.centre[k] + SIDES[side][k] * away[k]));
        let range = |k: usize| [[0.0, self.frame.top][k] + half[k], self.frame.field[k] - half[k]];
        let is_free = |&centre: &[f32; 2]| {
            (0..2).all(|k| (range(k)[0]..range(k)[1]).contains(&centre[k]))
                && self.room.is_free((centre, half))
        };
        let tried = if must_show || is_chief { places.len() } else { 4 };
        let free = places.into_iter().take(tried).find(is_free);
        let least_bad = || {
            let within = places.map(|at| [0, 1].map(|k| at[k].min(range(k)[1]).max(range(k)[0])));
            let cost = |&centre: &[f32; 2]| self.room.overlap((centre, half));
            within.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b))).filter(|_| must_show)
        };
        let Some(centre) = free.or_else(least_bad) else { return };
        self.clashes += usize::from(!self.room.is_free((centre, half)));
        self.room.take((centre, half));
        let model = Text::new("", Point::ZERO, Align::Centre, size.into(), self.theme.ink());
        self.push(
            node,
            &text,
            centre,
            &Text { is_bold: is_chief, halo: Some(self.theme.background()), ..model },
        );
    }

    /// Sets the lines of `text` around `centre`, like `model`.
    fn push(&mut self, node: usize, text: &str, centre: [f32; 2], model: &Text) {
        let first = -(text.lines().count() as f64 - 1.0) / 2.0;
        let line = |(row, line): (usize, &str)| {
            let down = (first + row as f64) * LINE_HEIGHT * model.size;
            let at = model.at + (f64::from(centre[0]), f64::from(centre[1]) + down);
            Figure::Text(Text { text: text::printable(line), at, ..*model })
        };
        self.items.push(Item::new(Owner::Node(node), text.lines().enumerate().map(line).collect()));
    }
}
