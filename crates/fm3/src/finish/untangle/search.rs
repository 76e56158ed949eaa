//! The search for a place where one node's edges cross less.

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;
use multilevel::Point;

use super::grid::{Grid, Segment};
use crate::edge_averages::distance;

/// Places tried for a node in one pass.
const TRIALS: usize = 24;

/// In a thicket of more crossings or segments than these, a few crossings fewer would not show.
const MOST_CROSSINGS: u32 = 64;
const MOST_SEGMENTS: usize = 1000;

/// How far an edge may depart from the length that the forces gave it.
const STRETCH: std::ops::RangeInclusive<f32> = 0.55..=1.6;

/// A move brings no node nearer to another than this share of its edges, unless it already was.
const SPACING: f32 = 0.2;

pub(super) struct Finding {
    /// To a place with fewer crossings.
    pub(super) shift: Option<Point>,
    /// How many the search had to look at.
    pub(super) segments: usize,
}

/// A drawing during one pass.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub(super) graph: &'a Graph,
    pub(super) positions: &'a [Point],
    /// The positions before the first pass.
    pub(super) original: &'a [Point],
    pub(super) grid: &'a Grid,
}

/// The other segments around a node, as columns, so that the loops over them are vectorised.
#[derive(Default)]
pub(super) struct Surroundings {
    found: Vec<Segment>,
    columns: [Vec<f32>; 4],
}

impl Scene<'_> {
    /// Leaves move with the node that they hang on.
    pub(super) fn is_carried(&self, neighbour: u32) -> bool {
        self.graph.degree(neighbour) == 1
    }

    /// The edges of `node` if it were shifted.
    pub(super) fn edges(&self, node: u32, shift: Point) -> impl Iterator<Item = (u32, [Point; 2])> {
        let moved =
            move |node: u32| Point::from(Vec2::from(self.positions[node as usize]) + shift.into());
        let end = move |other: u32| {
            if self.is_carried(other) { moved(other) } else { self.positions[other as usize] }
        };
        self.graph.neighbours(node).iter().map(move |&other| (other, [moved(node), end(other)]))
    }

    /// `None` if the node's edges cross nothing, or lie in a thicket.
    pub(super) fn search(
        &self,
        node: u32,
        around: &mut Surroundings,
        mut random: Random,
    ) -> Option<Finding> {
        let crossings = |around: &Surroundings, shift| {
            self.edges(node, shift).map(|(_, ends)| around.crossings(ends)).sum::<u32>()
        };
        if !self.survey(node, 0.0, around)
            || !(1..=MOST_CROSSINGS).contains(&crossings(around, [0.0; 2]))
        {
            return None;
        }
        let length = |other: u32| {
            distance(self.original[node as usize], self.original[other as usize]) as f32
        };
        let tethers =
            || self.graph.neighbours(node).iter().copied().filter(|&other| !self.is_carried(other));
        let shortest =
            self.graph.neighbours(node).iter().map(|&other| length(other)).fold(f32::MAX, f32::min);
        let slack = tethers().map(length).reduce(f32::min)?;
        // On a single tether a node can swing right round.
        let reach = slack * if tethers().count() == 1 { 2.0 } else { 1.0 };
        if !self.survey(node, reach, around) {
            return None;
        }
        let spacing = |shift| {
            let carried = self
                .edges(node, shift)
                .filter(|&(other, _)| self.is_carried(other))
                .map(|(_, ends)| ends[1]);
            let own = self.edges(node, shift).take(1).map(|(_, ends)| ends[0]);
            own.chain(carried).map(|point| around.nearest_squared(point)).fold(f32::MAX, f32::min)
        };
        let least_spacing = spacing([0.0; 2]).min(SPACING * SPACING * shortest * shortest);

        let mut best = (crossings(around, [0.0; 2]), 0.0, None);
        let shifts = (0..4 * TRIALS).map(|_| {
            let radius = reach * random.unit().sqrt() as f32 * std::f32::consts::FRAC_1_SQRT_2;
            Point::from(random.in_square().narrow() * radius)
        });
        let keeps_lengths = |&shift: &Point| {
            let mut tethers = self.edges(node, shift).filter(|&(other, _)| !self.is_carried(other));
            tethers.all(|(other, [from, to])| {
                STRETCH.contains(&(distance(from, to) as f32 / length(other)))
            })
        };
        for shift in shifts.filter(keeps_lengths).take(TRIALS) {
            let score = (crossings(around, shift), distance(shift, [0.0; 2]));
            if score < (best.0, best.1) && spacing(shift) >= least_spacing {
                best = (score.0, score.1, Some(shift));
            }
        }
        Some(Finding { shift: best.2, segments: around.found.len() })
    }

    /// Collects the other segments within `margin` of the node's edges, unless they are too many.
    fn survey(&self, node: u32, margin: f32, around: &mut Surroundings) -> bool {
        around.found.clear();
        for squares in
            self.edges(node, [0.0; 2]).flat_map(|(_, ends)| self.grid.squares.along(ends, margin))
        {
            let segments = self.grid.segments(squares);
            if around.found.len() + segments.len() > MOST_SEGMENTS {
                return false;
            }
            around.found.extend(segments.iter().filter(|segment| !segment.nodes.contains(&node)));
        }
        // Repeats do not change whether there is a crossing, which is all that the first survey asks.
        if margin > 0.0 {
            around.found.sort_unstable_by_key(|segment| {
                u64::from(segment.nodes[0]) << 32 | u64::from(segment.nodes[1])
            });
            around.found.dedup_by_key(|segment| segment.nodes);
        }
        for (index, column) in around.columns.iter_mut().enumerate() {
            column.clear();
            column.extend(around.found.iter().map(|segment| segment.ends.as_flattened()[index]));
        }
        true
    }
}

impl Surroundings {
    fn segments(&self) -> impl Iterator<Item = [Point; 2]> {
        let [ax, ay, bx, by] = &self.columns;
        ax.iter()
            .zip(ay)
            .zip(bx.iter().zip(by))
            .map(|((&ax, &ay), (&bx, &by))| [[ax, ay], [bx, by]])
    }

    fn crossings(&self, [a, b]: [Point; 2]) -> u32 {
        let side = |from: Point, to: Point, p: Point| {
            (to[0] - from[0]) * (p[1] - from[1]) - (to[1] - from[1]) * (p[0] - from[0])
        };
        let crosses = |[c, d]: [Point; 2]| {
            (side(a, b, c) * side(a, b, d) < 0.0) & (side(c, d, a) * side(c, d, b) < 0.0)
        };
        self.segments().map(|segment| u32::from(crosses(segment))).sum()
    }

    fn nearest_squared(&self, [x, y]: Point) -> f32 {
        // Non-negative floats order like their bits, and the minimum of integers is vectorised.
        let square =
            |end: Point| ((end[0] - x) * (end[0] - x) + (end[1] - y) * (end[1] - y)).to_bits();
        f32::from_bits(
            self.segments()
                .map(|[a, b]| square(a).min(square(b)))
                .fold(f32::MAX.to_bits(), u32::min),
        )
    }
}
