//! Gives the rows their y, with room between them for arrowheads and the borders of groups.

use fm3_graph::plane::{Rect, Vec2};

use super::chart::{Chart, Place};
use crate::prepare::diagram::PAGE;

/// A page that is wider than this many times its height has its rows drawn apart, which makes edges
/// steeper at no cost in size, but by no more than so many gaps.
const WIDEST_PAGE: f64 = 1.6;
const MOST_STRETCH: f64 = 2.0;

/// A very wide page still gets one part in so many of the height that it lacks.
const STRETCH_OF_STRIP: f64 = 4.0;

pub(super) struct Heights {
    /// The line on which each row's nodes are centred.
    pub(super) rows: Vec<f64>,
    /// How far each item reaches before the line of its first row, and beyond that of its last.
    reaches: Vec<[f64; 2]>,
    /// The same for the nodes of each row.
    pub(super) node_reaches: Vec<f64>,
}

impl Heights {
    pub(super) fn new(chart: &Chart, places: &[Place], row_count: usize) -> Self {
        let mut heights = Self {
            rows: vec![0.0; row_count],
            reaches: vec![[0.0; 2]; places.len()],
            node_reaches: vec![0.0; row_count],
        };
        for node in chart.nest.nodes_within(PAGE) {
            let (reach, row) = (chart.nest.size(node).y / 2.0, places[node].first as usize);
            heights.reaches[node] = [reach; 2];
            heights.node_reaches[row] = heights.node_reaches[row].max(reach);
        }
        // A long title makes a box longer by what its rows lack. So groups are measured on rows that
        // have room for the nodes. Rows only move apart after that, and no box then reaches further.
        heights.stack(chart, places);
        heights.measure_groups(chart, places);
        heights.stack(chart, places);
        let page = places[PAGE];
        let lack = page.width() / WIDEST_PAGE - heights.rect(PAGE, page).size().y;
        let stretch = lack / (page.row_count() - 1).max(1) as f64;
        let stretch = stretch.clamp(
            0.0,
            (MOST_STRETCH * chart.spacing.between_rows).max(stretch / STRETCH_OF_STRIP),
        );
        heights.rows.iter_mut().enumerate().for_each(|(row, y)| *y += row as f64 * stretch);
        heights
    }

    fn measure_groups(&mut self, chart: &Chart, places: &[Place]) {
        let nest = &chart.nest;
        for item in nest.containers() {
            let place = places[item];
            let content = nest.children(item).map(|child| self.rect(child, places[child]));
            let Rect { min, max } = nest.wrap(item, content.reduce(Rect::union).expect("a member"));
            self.reaches[item] =
                [self.rows[place.first as usize] - min.y, max.y - self.rows[place.last as usize]];
        }
    }

    fn stack(&mut self, chart: &Chart, places: &[Place]) {
        let mut borders = vec![[0.0f64; 2]; self.rows.len()];
        for (place, [before, beyond]) in places.iter().zip(&self.reaches).skip(1) {
            let (first, last) = place.rows().into_inner();
            borders[first][0] = borders[first][0].max(*before);
            borders[last][1] = borders[last][1].max(*beyond);
        }
        for row in 1..self.rows.len() {
            let nodes = self.node_reaches[row - 1] + self.node_reaches[row];
            let boxes = borders[row - 1][1] + borders[row][0];
            self.rows[row] = self.rows[row - 1]
                + (nodes + chart.spacing.between_rows).max(boxes + chart.spacing.between_boxes);
        }
    }

    pub(super) fn centre(&self, place: Place) -> Vec2 {
        Vec2::new(
            place.x(),
            (self.rows[place.first as usize] + self.rows[place.last as usize]) / 2.0,
        )
    }

    pub(super) fn rect(&self, item: usize, place: Place) -> Rect {
        let [before, beyond] = self.reaches[item];
        Rect {
            min: Vec2::new(place.left, self.rows[place.first as usize] - before),
            max: Vec2::new(place.right, self.rows[place.last as usize] + beyond),
        }
    }
}
