//! The labels that stand free: those of edges, and those beside the nodes of a diagram.

use fm3_document::raw::{Content, Font};
use kurbo::{Point, Rect, Size, Vec2};

use super::{Curve, Stage};
use crate::boxes::{Brush, Setting};
use crate::edges::FEW;
use crate::figure::{Item, Owner};
use crate::mark::area;
use crate::room::Room;
use crate::text::LONG_LINE;

/// Where along its edge a label may stand, by preference.
const SHARES: [f64; 9] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];
/// Between a label and its edge, in ems.
const GAP: f64 = 0.25;
/// Edges are kept as points this far apart. A label pays for each that it covers...
const STEP: f64 = 4.0;
/// ...as much as for this many places further down its list.
const CROSSING: f32 = 3.0;
/// Covering a box or a label is worse than any of that.
const CLASH: f32 = 1e4;

pub(crate) struct Captions<'a> {
    stage: &'a Stage<'a>,
    curves: &'a [Curve],
    /// Boxes and labels.
    room: Room,
    /// The points of the edges, once they are needed.
    lines: Option<Room>,
    /// The size of all text, and the area that it must stay in, if the frame is already fixed.
    fixed: Option<(f64, Rect)>,
    pub(crate) items: Vec<Item>,
    /// The labels that cover something, or were left out for it.
    pub(crate) clashes: usize,
}

struct Caption<'a> {
    owner: Owner,
    near: [usize; 2],
    content: Content,
    font: Font<'a>,
    must_show: bool,
}

/// The centre of a box of `size` that touches, from the side `way`, the line through `at`.
fn beside(at: Point, way: Vec2, size: Size) -> Point {
    at + way * ((way.x * size.width).abs() + (way.y * size.height).abs()) / 2.0
}

impl<'a> Captions<'a> {
    pub(crate) fn new(
        stage: &'a Stage<'a>,
        curves: &'a [Curve],
        room: Room,
        fixed: Option<(f64, Rect)>,
    ) -> Self {
        Self { stage, curves, room, lines: None, fixed, items: Vec::new(), clashes: 0 }
    }

    /// DOT's `xlabel`.
    pub(crate) fn place_asides(&mut self, nodes: impl Iterator<Item = usize>) {
        let document = self.stage.subject.document;
        for (node, content) in nodes.filter_map(|node| Some((node, document.node_aside(node)?))) {
            let (rect, font) = (self.stage.marks[node].rect(), document.look_of_node(node).font);
            let caption = Caption {
                owner: Owner::Node(node),
                near: [node; 2],
                content,
                font,
                must_show: true,
            };
            self.place(caption, |size| {
                let away = (rect.size() + size) / 2.0 + Size::new(0.1, 0.1);
                let ways = [(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)];
                ways.map(|(x, y)| {
                    rect.center() + (f64::from(x) * away.width, f64::from(y) * away.height)
                })
                .into()
            });
        }
    }

    /// Without `must_show`, a label that finds no room is left out.
    pub(crate) fn place_on_edges(&mut self, must_show: bool) {
        let (document, head) = (self.stage.subject.document, self.stage.head);
        for Curve { edge, track, .. } in self.curves {
            for (place, content) in document.edge_contents(*edge).into_iter().enumerate() {
                let Some(content) = content else { continue };
                let (near, font) = (
                    document.edges()[*edge].map(|v| v as usize),
                    document.look_of_edge(*edge).font,
                );
                let (length, chord) =
                    (track.length(), track.at(0.0).midpoint(track.at(track.end())));
                let from_end = [1.2, 1.8, 2.6, 3.6].map(|heads| (heads * head).min(length / 2.0));
                let distances: Vec<f64> = match place {
                    0 => from_end.into(),
                    1 => SHARES.map(|share| share * length).into(),
                    _ => from_end.map(|distance| length - distance).into(),
                };
                self.place(
                    Caption { owner: Owner::Edge(*edge), near, content, font, must_show },
                    |size| {
                        let places = |&distance: &f64| {
                            let (at, direction) = track.along(distance);
                            // The outer side of a bend first, where no other lane runs.
                            let way = direction.turn_90();
                            let way = if way.dot(at - chord) < -0.5 { -way } else { way };
                            [beside(at, way, size), beside(at, -way, size), at]
                        };
                        distances.iter().flat_map(places).collect()
                    },
                );
            }
        }
    }

    fn lines(&self) -> Room {
        let mut lines = self.room.emptied();
        for curve in self.curves.iter().take_while(|_| self.curves.len() <= FEW) {
            // Heads are wider than lines, so they count twice.
            let heads = curve.item.figures[1..].iter().map(|figure| figure.bounds().center());
            let steps = (curve.track.length() / STEP).min(1000.0) as usize + 1;
            let points = (0..steps)
                .map(|step| curve.track.at(curve.track.end() * step as f64 / steps as f64));
            points.chain(heads).for_each(|at| lines.take(([at.x as f32, at.y as f32], [0.5; 2])));
        }
        lines
    }

    /// `places` gives the centres to try, by preference, from the room that the text takes.
    fn place(&mut self, caption: Caption<'_>, places: impl Fn(Size) -> Vec<Point>) {
        let subject = self.stage.subject;
        let mut setting = Setting::new(subject.document, &subject.nodes.style, caption.font);
        let content = setting.wrapped(caption.content, LONG_LINE);
        if content.plain().trim().is_empty() {
            return;
        }
        setting.size = self.fixed.map_or(setting.size, |(size, _)| size);
        setting.is_graphviz = false;
        let text = setting.measure(&content);
        let size = text + Size::new(2.0, 1.0) * GAP * setting.size;
        let lines = self.lines.take().unwrap_or_else(|| self.lines());
        let cost = |(rank, centre): (usize, Point)| {
            let taken = area(Rect::from_center_size(centre, text));
            let is_outside = self.fixed.is_some_and(|(_, field)| {
                !field.contains_rect(Rect::from_center_size(centre, text))
            });
            let covered = self.room.overlap(taken) + if is_outside { CLASH } else { 0.0 };
            let clash = if covered > 0.0 { CLASH + covered } else { 0.0 };
            (clash + CROSSING * lines.overlap(taken) + rank as f32, centre)
        };
        let best =
            places(size).into_iter().enumerate().map(cost).min_by(|a, b| a.0.total_cmp(&b.0));
        self.lines = Some(lines);
        let Some((cost, centre)) = best else { return };
        self.clashes += usize::from(cost >= CLASH);
        if cost < CLASH || caption.must_show {
            let (rect, mut figures) = (Rect::from_center_size(centre, text), Vec::new());
            self.room.take(area(rect.inflate(GAP * setting.size, 0.0)));
            let ground = self.stage.groups.ground_at(centre, caption.near);
            setting.draw(
                &content,
                rect,
                &Brush::free(&subject.page, caption.font.colour, ground),
                &mut figures,
            );
            self.items.push(Item::new(caption.owner, figures));
        }
    }
}
