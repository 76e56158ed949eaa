//! Ways around boxes.
//!
//! A* over the corners of boxes, found as they are needed: from each corner it looks towards the
//! goal, and where a box is in the way, towards that box's corners, and so on.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use kurbo::{Line, PathSeg, Point, QuadBez, Rect};

use super::track::Track;
use crate::figure::corners;
use crate::mark::area;
use crate::room::Grid;

/// No edge comes nearer to a box than this, in points.
const SKIN: f64 = 1.0;
/// The side of a cell, in points: about that of a box.
const CELL: f32 = 48.0;
/// The search gives up after this many corners, and looks at this many boxes from each.
const MAX_CORNERS: usize = 1500;
const MAX_SEEN: usize = 6;
/// Weighs the way that remains. Above 1, the search is far quicker and the way hardly longer.
const HASTE: f64 = 1.3;

pub(crate) struct Router {
    boxes: Vec<Rect>,
    grid: Grid,
    /// The boxes that lie within half a cell of each cell.
    near: Vec<Vec<u32>>,
}

/// The view of one edge, which passes freely through the boxes at its ends.
pub(super) struct Way<'a> {
    pub(super) router: &'a Router,
    /// Boxes that meet these are not in the way.
    pub(super) ends: [Rect; 2],
    /// How far from a corner it turns, where there is room.
    pub(super) clearance: f64,
}

impl Router {
    pub(crate) fn new(boxes: &[Rect], field: [f32; 2]) -> Self {
        let boxes: Vec<Rect> = boxes.iter().map(|rect| rect.inset(SKIN)).collect();
        let grid = Grid::bounded(field, CELL);
        let mut near = vec![Vec::new(); grid.len()];
        for (index, rect) in (0..).zip(&boxes) {
            let reach = area(rect.inset(f64::from(grid.side) / 2.0));
            grid.cells(reach).for_each(|cell| near[cell].push(index));
        }
        Self { boxes, grid, near }
    }

    fn near(&self, at: Point) -> impl Iterator<Item = usize> {
        self.near[self.grid.cell([at.x as f32, at.y as f32])].iter().map(|&index| index as usize)
    }

    pub(super) fn is_taken(&self, at: Point) -> bool {
        self.near(at).any(|index| self.boxes[index].contains(at))
    }
}

/// The share of the way from `from` to `to` at which it enters `rect`.
pub(super) fn entry(rect: Rect, from: Point, to: Point) -> Option<f64> {
    let (mut enters, mut leaves) = (0.0f64, 1.0f64);
    for (start, end, low, high) in
        [(from.x, to.x, rect.x0, rect.x1), (from.y, to.y, rect.y0, rect.y1)]
    {
        if start.max(end) <= low || start.min(end) >= high {
            return None;
        }
        let [a, b] = [low, high].map(|side| (side - start) / (end - start));
        (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
    }
    (enters < leaves).then_some(enters)
}

impl Way<'_> {
    /// The first box between two points.
    fn obstacle(&self, from: Point, to: Point) -> Option<usize> {
        let Router { boxes, grid, .. } = self.router;
        let steps = (from.distance(to) / f64::from(grid.side)) as usize + 1;
        let mut first: Option<(f64, usize)> = None;
        for step in 0..steps {
            for index in self.router.near(from.lerp(to, (step as f64 + 0.5) / steps as f64)) {
                let Some(share) = entry(boxes[index], from, to) else { continue };
                let is_end = self.ends.iter().any(|end| end.overlaps(boxes[index]));
                if !is_end && first.is_none_or(|(least, _)| share < least) {
                    first = Some((share, index));
                }
            }
            if first.is_some_and(|(share, _)| share * steps as f64 <= (step + 1) as f64) {
                break;
            }
        }
        first.map(|(_, index)| index)
    }

    pub(super) fn is_free(&self, points: &[Point]) -> bool {
        points.windows(2).all(|pair| self.obstacle(pair[0], pair[1]).is_none())
    }

    /// Where to turn at one of a box's corners: in a narrow lane, close to it.
    fn turn(&self, index: usize, corner: usize) -> Point {
        let at = |clearance: f64| corners(self.router.boxes[index].inset(clearance))[corner];
        let has_room = |&clearance: &f64| {
            !self.router.is_taken(at(clearance)) && !self.router.is_taken(at(1.5 * clearance))
        };
        at([self.clearance, self.clearance / 2.5].into_iter().find(has_room).unwrap_or(SKIN / 2.0))
    }

    /// The corners of a short way that meets no box, or else the straight one.
    pub(super) fn find(&self, from: Point, to: Point) -> Vec<Point> {
        // Each stop has its place, the length of the way to it, and the stop before.
        let mut stops = vec![(from, 0.0, 0)];
        let mut shortest: HashMap<(usize, usize), f64> = HashMap::new();
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        for _ in 0..MAX_CORNERS {
            let Some(Reverse((_, stop))) = queue.pop() else { break };
            let (at, length, _) = stops[stop];
            let Some(first) = self.obstacle(at, to) else {
                let back = std::iter::successors(Some(stop), |&s| (s > 0).then(|| stops[s].2));
                let mut points: Vec<Point> =
                    [to].into_iter().chain(back.map(|s| stops[s].0)).collect();
                points.reverse();
                return self.tightened(&points);
            };
            let (mut seen, mut next) = (vec![first], 0);
            while let Some(&index) = seen.get(next).filter(|_| next < MAX_SEEN) {
                next += 1;
                for corner in 0..4 {
                    let turn = self.turn(index, corner);
                    let length = length + at.distance(turn);
                    if shortest.get(&(index, corner)).is_some_and(|&known| known <= length + 1.0) {
                        continue;
                    }
                    match self.obstacle(at, turn) {
                        Some(other) => seen.extend((!seen.contains(&other)).then_some(other)),
                        None => {
                            shortest.insert((index, corner), length);
                            // The bits of a positive float sort as it does.
                            let whole = length + HASTE * turn.distance(to);
                            queue.push(Reverse((whole.to_bits(), stops.len())));
                            stops.push((turn, length, stop));
                        }
                    }
                }
            }
        }
        vec![from, to]
    }

    /// Leaves out each turn that the way can do without.
    fn tightened(&self, points: &[Point]) -> Vec<Point> {
        let (mut kept, mut at) = (vec![points[0]], 0);
        while at + 1 < points.len() {
            let is_in_view = |&next: &usize| self.obstacle(points[at], points[next]).is_none();
            at = (at + 2..points.len()).rev().find(is_in_view).unwrap_or(at + 1);
            kept.push(points[at]);
        }
        kept
    }
}

/// The way through `points`, with each turn rounded as widely as `is_free` allows.
pub(super) fn smoothed(points: &[Point], is_free: impl Fn(&[Point]) -> bool) -> Track {
    let (mut pieces, mut at) = (Vec::new(), points[0]);
    for (index, &[before, turn, after]) in points.array_windows().enumerate() {
        // The first and the last stretch are not shared with another turn.
        let reach =
            [index == 0, index + 3 == points.len()].map(|is_end| if is_end { 1.0 } else { 0.5 });
        let bend = |share: f64| {
            QuadBez::new(
                turn.lerp(before, share * reach[0]),
                turn,
                turn.lerp(after, share * reach[1]),
            )
        };
        // The chords lie on the inner side of the curve, where the box is.
        let fits = |bend: &QuadBez| {
            is_free(&[0.0, 0.25, 0.5, 0.75, 1.0].map(|t| kurbo::ParamCurve::eval(bend, t)))
        };
        let bend =
            [1.0, 0.6, 0.35, 0.2, 0.1, 0.05].map(bend).into_iter().find(fits).unwrap_or(bend(0.02));
        pieces.extend((at.distance(bend.p0) > 1e-6).then(|| PathSeg::Line(Line::new(at, bend.p0))));
        pieces.push(PathSeg::Quad(bend));
        at = bend.p2;
    }
    let end = points[points.len() - 1];
    if pieces.is_empty() || at.distance(end) > 1e-6 {
        pieces.push(PathSeg::Line(Line::new(at, end)));
    }
    Track(pieces)
}
