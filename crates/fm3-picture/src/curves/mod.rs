//! Edges that are more than a plain line: with heads, dashes, bends or labels.

mod arrow;
mod captions;
mod course;
mod route;
mod track;

use fm3_document::Rgba;
use fm3_document::raw::Link;
use kurbo::{BezPath, Rect, Shape};
use rayon::prelude::*;

use self::arrow::Arrow;
pub(crate) use self::captions::Captions;
use self::course::{End, Lane};
pub(crate) use self::route::Router;
use self::track::Track;
use crate::edges::FEW;
use crate::figure::{Figure, Item, Owner, Stroke};
use crate::groups::Boxes;
use crate::labels::side_crossings;
use crate::link;
use crate::mark::Mark;
use crate::subject::Subject;

/// A dot with a smaller radius, in pixels, has no room for a loop.
const MIN_LOOP_NODE: f32 = 2.5;
/// Heads take at most this share of a short edge.
const MAX_HEADS: f64 = 0.8;

/// What edges run between, in the points of a diagram or the pixels of another picture.
pub(crate) struct Stage<'a> {
    pub(crate) subject: &'a Subject<'a>,
    pub(crate) marks: &'a [Mark],
    /// The outline of each node. Empty if the marks have it.
    pub(crate) rims: &'a [BezPath],
    pub(crate) groups: &'a Boxes<'a>,
    /// Only in a diagram, where every edge is a curve.
    pub(crate) router: Option<&'a Router>,
    pub(crate) colours: &'a [Rgba],
    pub(crate) opacity: f32,
    /// Of a usual line.
    pub(crate) width: f64,
    /// The length of a usual arrowhead.
    pub(crate) head: f64,
    /// Whether there is room for any.
    pub(crate) has_heads: bool,
}

pub(crate) struct Curve {
    pub(crate) edge: usize,
    /// From outline to outline.
    track: Track,
    pub(crate) bounds: Rect,
    /// Its line comes first.
    pub(crate) item: Item,
}

impl Curve {
    pub(crate) fn crosses(&self, rect: Rect) -> bool {
        let mut pieces = self.track.points().zip(self.track.points().skip(1));
        self.bounds.overlaps(rect)
            && pieces.any(|(from, to)| route::entry(rect, from, to).is_some())
    }
}

impl Stage<'_> {
    /// In the order of the edges. Among many edges outside a diagram, only loops are curves.
    pub(crate) fn curves(&self) -> Vec<Curve> {
        let (document, is_diagram) = (self.subject.document, self.router.is_some());
        let is_curve = |&edge: &usize| match document.edges()[edge] {
            [source, target] if source == target && !is_diagram => {
                self.marks[source as usize].half[1] >= MIN_LOOP_NODE
            }
            _ => is_diagram || document.edge_count() <= FEW,
        };
        let edges = (0..document.edge_count()).into_par_iter().filter(is_curve);
        let keyed = edges.filter(|&edge| self.colours[edge].0[3] > 0).map(|edge| {
            let [a, b] = self.ends(edge);
            ([a.min(b), a.max(b)], a > b, edge)
        });
        let mut keyed: Vec<([End; 2], bool, usize)> = keyed.collect();
        keyed.sort_unstable();
        let mut lanes = Vec::new();
        for same in keyed.chunk_by(|a, b| a.0 == b.0) {
            let lane = |index| Lane { index, count: same.len() };
            lanes.extend(same.iter().enumerate().map(|(index, &(.., edge))| (edge, lane(index))));
        }
        lanes.sort_unstable_by_key(|&(edge, _)| edge);
        let crossings = side_crossings(document.edges(), self.marks);
        lanes
            .into_par_iter()
            .filter_map(|(edge, lane)| self.curve(edge, lane, &crossings))
            .collect()
    }

    /// `None` if nothing would show, or outside a diagram if a plain line says as much.
    fn curve(&self, edge: usize, lane: Lane, crossings: &[[u32; 4]]) -> Option<Curve> {
        let document = self.subject.document;
        let (look, track) = (document.look_of_edge(edge), self.course(edge, lane, crossings)?);
        let weight = self
            .subject
            .widths
            .as_ref()
            .map_or(Stroke::weight(&look.pen), |w| w.weight(edge).into());
        let mut colour = self.colours[edge];
        let full = Stroke::new(colour, self.width * weight, look.pen.style, self.width)?;
        colour.0[3] = (f32::from(colour.0[3]) * self.opacity).ceil() as u8;

        let mut arrows = look.arrows.map(|name| name.map(Arrow::from_name));
        let size = if self.has_heads { self.head } else { 0.0 }
            * look.arrow_size
            * (0.75 + 0.25 * weight).max(1.0);
        let wanted = size * arrows.iter().flatten().map(Arrow::length).sum::<f64>();
        let fit = (MAX_HEADS * track.length() / wanted).min(1.0);
        let is_crowded = fit < 1.0 && self.marks.len() > crate::kind::SMALL;
        if size == 0.0 || self.router.is_none() && (is_crowded || fit < 0.4) {
            arrows = [None, None];
        }
        let has_heads = arrows.iter().any(Option::is_some);
        let (ends, link) = (self.ends(edge), link::checked(document.edge_link(edge)));
        let is_plain = lane.count == 1
            && matches!(ends, [End::Node(a), End::Node(b)] if a != b)
            && matches!(link, Link { url: None, tooltip: None })
            && document.edge_contents(edge).iter().all(Option::is_none);
        if self.router.is_none() && is_plain && !has_heads && full.dash.is_none() {
            return None;
        }

        let (tips, mut heads) = ([0.0, track.end()], Vec::new());
        let mut span = tips;
        for (side, class) in ["arrowtail", "arrowhead"].into_iter().enumerate() {
            let Some(arrow) = &arrows[side] else { continue };
            let (tip, length) = (track.at(tips[side]), fit * size * arrow.length());
            span[side] = track.exit([tips[side], span[1 - side]], |at| at.distance(tip) < length);
            arrow.draw(class, [tip, track.at(span[side])], full, &mut heads);
        }
        let class = if ends[0] == ends[1] { "loop" } else { "line" };
        let line =
            Figure::path(class, track.part(span).path(), None, Some(Stroke { colour, ..full }));
        let figures = [line].into_iter().chain(heads).collect();
        let bounds = track.path().bounding_box();
        Some(Curve { edge, track, bounds, item: Item { owner: Owner::Edge(edge), link, figures } })
    }
}
