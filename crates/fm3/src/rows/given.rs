//! Rows where positions were given: they are kept if there are enough, or else a new drawing is
//! fitted to them. Either way heads are then moved beyond their tails. The last stage parts the boxes.

use std::collections::VecDeque;

use fm3_graph::plane::Vec2;

use super::chart::Chart;
use crate::prepare::diagram::{Given, Link, PAGE, is_worth_keeping, order};
use crate::separations::Separations;

/// A part of a diagram in which some node has a position.
pub(super) struct Anchored<'a> {
    chart: &'a Chart,
    given: Vec<Option<Given>>,
}

impl<'a> Anchored<'a> {
    pub(super) fn new(chart: &'a Chart, of_all: &[Option<Given>]) -> Option<Self> {
        let given: Vec<_> = chart.items.iter().map(|&item| of_all[item]).collect();
        given.iter().any(Option::is_some).then_some(Self { chart, given })
    }

    fn position(&self, item: usize) -> Option<Vec2> {
        Some(self.given[item]?.position)
    }

    fn is_pinned(&self, item: usize) -> bool {
        self.given[item].is_some_and(|given| given.is_pinned)
    }

    /// The centre of each node, if the given positions are a drawing to go on from.
    pub(super) fn continued(&self) -> Option<Vec<Vec2>> {
        let Chart { nest, links, .. } = self.chart;
        let positions = nest.nodes_within(PAGE).map(|node| self.position(node));
        let arrows = links.iter().filter(|link| link.arrows == 1);
        is_worth_keeping(positions, arrows.map(|link| link.ends.map(|end| self.position(end))))
            .then(|| {
                let mut centres = self.with_new_nodes();
                self.follow(&self.arrows_to_keep(&centres), &mut centres);
                centres
            })
    }

    /// Moves a new drawing to the given positions. Each group goes with its own, as a whole.
    pub(super) fn fit(&self, centres: &mut [Vec2]) {
        let (nest, arrows) = (&self.chart.nest, self.arrows_to_keep(centres));
        let pairs = |centres: &[Vec2], item: usize| -> Vec<[Vec2; 2]> {
            nest.within(item)
                .filter_map(|node| Some([centres[node], self.position(node)?]))
                .collect()
        };
        let scale = best_scale(&pairs(centres, PAGE));
        centres.iter_mut().for_each(|centre| *centre = centre.zip(scale, |part, by| part * by));
        for item in 0..nest.len() {
            if let Some([from, to]) = means(&pairs(centres, item)) {
                centres[nest.within(item)].iter_mut().for_each(|centre| *centre += to - from);
            }
            centres[item] = self.position(item).unwrap_or(centres[item]);
        }
        self.follow(&arrows, centres);
    }

    /// Puts each new node a row from its placed neighbours, and among the placed members of its group.
    fn with_new_nodes(&self) -> Vec<Vec2> {
        let Chart { nest, cell, .. } = self.chart;
        let mut centres: Vec<_> = (0..nest.len()).map(|item| self.position(item)).collect();
        let extents = nest.extents(centres.iter().copied());
        let beside_all = extents[PAGE].expect("a node is given").max;
        let mut is_met: Vec<bool> = centres.iter().map(Option::is_some).collect();
        let mut waiting: VecDeque<usize> = (0..nest.len()).filter(|&item| is_met[item]).collect();
        let mut rest = 0..nest.len();
        while let Some(item) = waiting.pop_front().or_else(|| rest.next()) {
            if centres[item].is_none() {
                let beside = |link: &Link| {
                    let rows = if link.ends[0] == item { -cell.y } else { cell.y };
                    Some(centres[link.other(item)]? + Vec2::new(0.0, rows))
                };
                let wishes: Vec<Vec2> = self.chart.links_at(item).filter_map(beside).collect();
                let wish = mean(wishes.into_iter()).unwrap_or(beside_all);
                centres[item] = Some(nest.at_home(item, wish, &extents));
            }
            let others = self.chart.links_at(item).map(|link| link.other(item));
            waiting.extend(others.filter(|&other| !std::mem::replace(&mut is_met[other], true)));
        }
        centres.into_iter().flatten().collect()
    }

    /// The arrows between nodes that follow the direction, and those that can be turned to it
    /// without closing a cycle or pulling groups through each other.
    fn arrows_to_keep(&self, centres: &[Vec2]) -> Vec<[usize; 2]> {
        let Chart { nest, links, .. } = self.chart;
        let mut arrows: Vec<[usize; 2]> = links.iter().flat_map(Link::each_arrow).collect();
        arrows.retain(|ends| ends.iter().all(|&end| nest.is_node(end)));
        let components = order::strong_components(nest.len(), &arrows);
        arrows.retain(|&[tail, head]| {
            centres[tail].y < centres[head].y
                || components[tail] != components[head] && nest.parent(tail) == nest.parent(head)
        });
        arrows
    }

    fn follow(&self, arrows: &[[usize; 2]], centres: &mut [Vec2]) {
        let Chart { nest, spacing, .. } = self.chart;
        let places = order::strong_components(nest.len(), arrows);
        let mut arrows = arrows.to_vec();
        arrows.sort_by_key(|&[_, head]| places[head]);
        let mut ys: Vec<f64> = centres.iter().map(|centre| centre.y).collect();
        let mut separations = Separations::default();
        for [tail, head] in arrows {
            // A gap that will do is left as it is, and any other becomes a full one.
            let halves = (nest.size(tail).y + nest.size(head).y) / 2.0;
            let gap = ys[head] - ys[tail] - halves;
            let will_do = gap >= spacing.between_boxes / 2.0;
            let gap = if will_do {
                gap.min(spacing.between_rows) * (1.0 - 1e-9)
            } else {
                spacing.between_rows
            };
            separations.add(tail, head, halves + gap);
        }
        separations.squeeze(&mut ys, |item| self.is_pinned(item));
        centres.iter_mut().zip(ys).for_each(|(centre, y)| centre.y = y);
    }
}

fn mean(points: impl ExactSizeIterator<Item = Vec2>) -> Option<Vec2> {
    let count = points.len() as f64;
    Some(points.reduce(|sum, point| sum + point)? / count)
}

fn means(pairs: &[[Vec2; 2]]) -> Option<[Vec2; 2]> {
    let of = |side: usize| mean(pairs.iter().map(|pair| pair[side]));
    Some([of(0)?, of(1)?])
}

/// The factors that best take the first of each pair to the second. They may mirror across, and
/// stretch a little, but never squeeze the boxes together.
fn best_scale(pairs: &[[Vec2; 2]]) -> Vec2 {
    const MOST_STRETCH: f64 = 3.0;
    let [from, to] = means(pairs).unwrap_or_default();
    let slope = |axis: usize| {
        let offsets = pairs.iter().map(|[a, b]| (a[axis] - from[axis], b[axis] - to[axis]));
        let (products, squares) =
            offsets.fold((0.0, 0.0), |sum, (a, b)| (sum.0 + a * b, sum.1 + a * a));
        if squares > 0.0 { products / squares } else { 1.0 }
    };
    let (across, along): (f64, f64) = (slope(0), slope(1));
    Vec2::new(
        across.abs().clamp(1.0, MOST_STRETCH).copysign(across),
        along.clamp(1.0, MOST_STRETCH),
    )
}
