//! What makes a drawing good.

use super::Search;
use super::scene::Prices;
use crate::prepare::diagram::PAGE;
use crate::rows::chart::{Chart, Place, is_against};

/// Prices in crossings. Lengths are in sides of a square as large as a cell.
const THROUGH_NODE: f64 = 2.5;
const THROUGH_GROUP: f64 = 0.5;
const LENGTH: f64 = 0.3;

/// Added for the part of a length that runs across, so that chains come out straight.
const SLANT: f64 = 0.05;
const SLANT_IN_CHAIN: f64 = 0.5;

/// For a link that skips a row, so that siblings line up.
const SKIP: f64 = 0.2;

/// In a tree every fault could be avoided, and stands out.
const CROSSING_IN_TREE: f64 = 40.0;
const THROUGH_NODE_IN_TREE: f64 = 4.5;

/// For a group's width and height.
const OUTLINE: f64 = 0.5;

/// For an arrow against the direction, besides what the faults of an average link cost.
const AGAINST: f64 = 10.0;

/// All other costs are multiplied by this power of the area of the square around the page.
const AREA: f64 = 0.3;

/// For each node of an item, and each length from the middle of its group or the page.
const GRAVITY: f64 = 0.15;

pub(super) fn prices(chart: &Chart) -> Prices {
    let likeness = chart.tree_likeness();
    let crossing = 1.0 + (CROSSING_IN_TREE - 1.0) * likeness * likeness;
    let through_node = THROUGH_NODE + (THROUGH_NODE_IN_TREE - THROUGH_NODE) * likeness;
    Prices::new(crossing, through_node, THROUGH_GROUP)
}

impl Search<'_> {
    /// The cost of the whole drawing, for comparing it with others.
    pub(in crate::rows) fn cost(&mut self) -> f64 {
        self.set_rows(0);
        let places = &self.board.places;
        let against = self.link_costs.iter().filter(|cost| cost.1).count() as f64;
        let groups = self.chart.nest.containers().filter(|&group| group != PAGE);
        let outlines: f64 = groups.map(|group| self.outline(places[group])).sum();
        // Each crossing is a fault of two links.
        let links = (self.mean_length + self.mean_faults / 2.0) * self.chart.links.len() as f64;
        let side = self.heights.rect(PAGE, places[PAGE]).size().larger_part() / self.unit;
        (links + outlines + against * self.against_price()) * libm::pow(side, 2.0 * AREA)
    }

    /// Keeps groups compact and the page square, also where no link does.
    pub(super) fn gravity(&self, item: usize, place: Place) -> f64 {
        let nest = &self.chart.nest;
        let offset =
            self.heights.centre(place) - self.heights.centre(self.board.places[nest.parent(item)]);
        GRAVITY * nest.within(item).len() as f64 * offset.length() / self.unit
    }

    pub(super) fn link_cost(&self, index: usize) -> (f64, bool) {
        let link = &self.chart.links[index];
        let [tail, head] = link.ends.map(|end| self.board.places[end]);
        let skips = (head.first - tail.last).max(tail.first - head.last) > 1;
        let [from, to] = [tail, head].map(|end| self.heights.centre(end));
        let is_chained = self.chart.chains[link.ends[0]][0] == Some(link.ends[1]);
        let slant = if is_chained { SLANT_IN_CHAIN } else { SLANT };
        let length = LENGTH * (to - from).length() + slant * (to.x - from.x).abs();
        (
            link.weight * (length / self.unit + if skips { SKIP } else { 0.0 }),
            is_against(link, &self.board.places),
        )
    }

    pub(super) fn outline(&self, place: Place) -> f64 {
        let height =
            self.heights.rows[place.last as usize] - self.heights.rows[place.first as usize];
        OUTLINE * (place.width() + height) / self.unit
    }

    pub(super) fn against_price(&self) -> f64 {
        AGAINST + self.mean_faults
    }

    /// A node makes its new row as high as itself, which lengthens all that lies across the row.
    pub(super) fn row_growth(&self, node: usize, row: i32) -> f64 {
        let growth = self.chart.nest.size(node).y - 2.0 * self.heights.node_reaches[row as usize];
        OUTLINE * growth.max(0.0) / self.unit
    }
}
