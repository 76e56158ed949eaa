//! Where each edge runs: loops, lanes for repeated edges, and ends at outlines.

use kurbo::{CubicBez, PathSeg, Point, Rect, Shape, Vec2};

use super::Stage;
use super::route::{Way, smoothed};
use super::track::Track;

/// The distance between repeated edges, in arrowheads.
const LANE: f64 = 1.8;
/// However many lanes there are, together they are no wider than this share of their length.
const MAX_FAN: f64 = 0.8;
/// The range of the distance at which edges pass a corner, in points. Each takes its own, so that
/// those which share a corner can be told apart.
const CLEARANCE: [f64; 2] = [4.0, 11.0];
/// The sides on which a loop may lie, by preference.
const SIDES: [Vec2; 4] =
    [Vec2::new(1.0, 0.0), Vec2::new(-1.0, 0.0), Vec2::new(0.0, -1.0), Vec2::new(0.0, 1.0)];

/// An edge's place among those with the same two ends.
#[derive(Clone, Copy)]
pub(super) struct Lane {
    pub(super) index: usize,
    pub(super) count: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum End {
    Node(usize),
    Group(usize),
}

impl Stage<'_> {
    /// An edge ends at a group's box, unless its other end lies within and it has a node to go to.
    pub(super) fn ends(&self, edge: usize) -> [End; 2] {
        let document = self.subject.document;
        let (nodes, groups) = (document.edges()[edge].map(|v| v as usize), document.groups());
        let boxes = document.edge_groups(edge);
        [0, 1].map(|side| {
            let is_outside = |&group: &usize| !groups.around(nodes[1 - side]).any(|g| g == group);
            let group = groups.as_group(nodes[side]).or(boxes[side].filter(is_outside));
            group.map_or(End::Node(nodes[side]), End::Group)
        })
    }

    fn rect(&self, end: End) -> Rect {
        match end {
            End::Node(node) => self.marks[node].rect(),
            End::Group(group) => self.groups.rects[group],
        }
    }

    fn is_within(&self, end: End, at: Point) -> bool {
        let rect = self.rect(end);
        rect.contains(at)
            && match end {
                End::Group(_) => true,
                End::Node(node) => self.rims.get(node).map_or_else(
                    || {
                        self.marks[node].distance(
                            [at.x - rect.center().x, at.y - rect.center().y].map(|d| d as f32),
                        ) < 0.0
                    },
                    |rim| rim.contains(at),
                ),
            }
    }

    /// From outline to outline. `None` if they overlap, and nothing of the edge would show.
    pub(super) fn course(&self, edge: usize, lane: Lane, crossings: &[[u32; 4]]) -> Option<Track> {
        let ends = self.ends(edge);
        if ends[0] == ends[1] {
            let node = self.subject.document.edges()[edge][0] as usize;
            return Some(self.looped(
                ends[0],
                lane.index,
                crossings.get(node).copied().unwrap_or_default(),
            ));
        }
        // Lanes are counted from the same side, whichever way each edge runs.
        let is_turned = ends[0] > ends[1];
        let sorted = if is_turned { [ends[1], ends[0]] } else { ends };
        let rects = sorted.map(|end| self.rect(end));
        let holds = |k: usize| {
            matches!(sorted[k], End::Group(_)) && rects[k].contains(rects[1 - k].center())
        };
        let holds = [
            holds(0) && rects[0].area() > rects[1].area(),
            holds(1) && rects[1].area() >= rects[0].area(),
        ];
        let [from, to] = [0, 1].map(|k| {
            if holds[k] { nearest_side(rects[k], rects[1 - k].center()) } else { rects[k].center() }
        });
        let free = |k: usize, at: Point| match sorted[k] {
            End::Group(_) if !holds[k] => rects[k],
            _ => Rect::from_points(at, at),
        };
        let share = (edge as u32).wrapping_mul(0x9e37_79b9) as f64 / f64::from(u32::MAX);
        let clearance = CLEARANCE[0] + share * (CLEARANCE[1] - CLEARANCE[0]);
        let way =
            self.router.map(|router| Way { router, ends: [free(0, from), free(1, to)], clearance });
        let is_free = |points: &[Point]| way.as_ref().is_none_or(|way| way.is_free(points));
        let mut points = way.as_ref().map_or(vec![from, to], |way| way.find(from, to));
        self.bulge(&mut points, lane, is_free);
        if is_turned {
            points.reverse();
        }
        let track = smoothed(&points, is_free);
        let is_within = |side: usize, at| {
            !holds[side ^ usize::from(is_turned)] && self.is_within(ends[side], at)
        };
        let start = track.exit([0.0, track.end()], |at| is_within(0, at));
        let end = track.exit([track.end(), 0.0], |at| is_within(1, at));
        (start < end && from != to).then(|| track.part([start, end]))
    }

    /// Moves the middle of the longest stretch aside into its lane, as far as boxes allow.
    fn bulge(&self, points: &mut Vec<Point>, lane: Lane, is_free: impl Fn(&[Point]) -> bool) {
        let length = |index: &usize| points[*index].distance(points[index + 1]);
        let longest =
            (0..points.len() - 1).max_by(|a, b| length(a).total_cmp(&length(b))).unwrap_or(0);
        let (from, to, length) = (points[longest], points[longest + 1], length(&longest));
        let steps = lane.index as f64 - (lane.count - 1) as f64 / 2.0;
        if steps == 0.0 || length == 0.0 {
            return;
        }
        let width = (LANE * self.head).min(MAX_FAN * length / lane.count as f64);
        // A curve goes half of the way to its control point.
        let aside = (to - from).turn_90() / length * (2.0 * steps * width);
        let turn = |share: f64| from.midpoint(to) + share * aside;
        let share = [1.0, 0.6, 0.35].into_iter().find(|&share| is_free(&[from, turn(share), to]));
        points.insert(longest + 1, turn(share.unwrap_or(0.15)));
    }

    /// On the side with the fewest edges and no neighbour. Each further loop lies around the last.
    fn looped(&self, end: End, index: usize, crossings: [u32; 4]) -> Track {
        let (rect, size) = (self.rect(end), self.head * (1.0 + 0.6 * index as f64));
        let half =
            |way: Vec2| (way.x * rect.width()).abs().max((way.y * rect.height()).abs()) / 2.0;
        let is_blocked = |way: Vec2| {
            let at = |steps: f64| rect.center() + way * (half(way) + steps * self.head);
            self.router.is_some_and(|router| router.is_taken(at(1.5)) || router.is_taken(at(3.0)))
        };
        let side =
            (0..4).min_by_key(|&side| (is_blocked(SIDES[side]), crossings[side])).unwrap_or(0);
        let (out, across) = (SIDES[side], SIDES[side].turn_90());
        let [from, to] = [-1.0, 1.0].map(|sign| {
            let start = rect.center() + across * sign * (0.7 * size).min(0.5 * half(across));
            let ray = smoothed(&[start, start + out * (half(out) + 1.0)], |_| true);
            ray.at(ray.exit([0.0, 1.0], |at| self.is_within(end, at)))
        });
        let (far, wide) = (out * 3.4 * size, across * 1.3 * size);
        Track(vec![PathSeg::Cubic(CubicBez::new(from, from + far - wide, to + far + wide, to))])
    }
}

/// The point on the rim of `rect` that is nearest to one within.
fn nearest_side(rect: Rect, at: Point) -> Point {
    let feet =
        [(rect.x0, at.y), (rect.x1, at.y), (at.x, rect.y0), (at.x, rect.y1)].map(Point::from);
    feet.into_iter().min_by(|a, b| a.distance(at).total_cmp(&b.distance(at))).unwrap_or(at)
}
