//! Gives items their x within their rows: links pull, and then siblings are parted, from the
//! innermost groups outwards. So edges from outside a group arrange its members too.

use super::chart::{Chart, Place};
use super::shelve::{longest_row, shelve};

use crate::prepare::diagram::PAGE;

use crate::separations::Separations;

/// The share of the way to its neighbours that an item goes. With all of it, rows would swing.
const DAMPING: f64 = 0.8;

/// A group may be this many times as wide as its members need.
const GROUP_SLACK: f64 = 1.05;

/// A link that reaches further across than so many cells pulls no harder, as in a median.
const FULL_PULL: f64 = 2.0;

/// The share of the way to an even place that spreading adds.
const SPREAD: f64 = 0.5;

pub(super) struct Across<'a> {
    chart: &'a Chart,
    places: &'a mut [Place],
    /// Each container, inner ones first, with its members from left to right.
    containers: Vec<(usize, Vec<usize>)>,
    /// How far each item wants to move.
    wishes: Vec<f64>,
    separations: Separations,
    /// The width that the page is spread to.
    width: f64,
}

impl<'a> Across<'a> {
    pub(super) fn new(chart: &'a Chart, places: &'a mut [Place]) -> Self {
        let members = |container| (container, chart.nest.children(container).collect());
        let containers = chart.nest.containers().map(members).collect();
        let wishes = vec![0.0; places.len()];
        let outermost = chart.nest.children(PAGE).map(|item| places[item]);
        let width = longest_row(outermost, chart.spacing.between_boxes);
        Self { chart, places, containers, width, wishes, separations: Separations::default() }
    }

    /// Lines siblings up in the order of `tour`.
    pub(super) fn start(&mut self, tour: &[usize]) {
        for index in 0..self.containers.len() {
            let (container, members) = &self.containers[index];
            let mut turns: Vec<usize> = members.iter().map(|&item| tour[item]).collect();
            turns.sort_unstable();
            let places = members.iter().map(|&item| self.places[item]);
            let width = longest_row(places, self.chart.spacing.between_boxes);
            let middle = self.places[*container].x();
            let share = |item: usize| {
                (turns.partition_point(|&turn| turn < tour[item]) as f64 + 0.5) / turns.len() as f64
            };
            self.part(index, |item, _| middle + width * (share(item) - 0.5), true);
        }
    }

    /// One round.
    pub(super) fn pull(&mut self, spreads: bool, may_reorder: bool) {
        self.wish();
        if spreads {
            self.spread();
        }
        let wishes = std::mem::take(&mut self.wishes);
        for index in 0..self.containers.len() {
            let of_all = wishes[self.containers[index].0];
            self.part(index, |item, x| x + DAMPING * (wishes[item] - of_all), may_reorder);
        }
        self.wishes = wishes;
    }

    /// Draws the page's items towards places at which the ends of links are even across it. Pulled
    /// alone, all hubs would gather in the middle, where their links cross most.
    fn spread(&mut self) {
        let (_, members) = self.containers.last().expect("the page is a container");
        let target = |&item: &usize| (self.places[item].x() + self.wishes[item], item);
        let mut targets: Vec<(f64, usize)> = members.iter().map(target).collect();
        targets.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mass = |item: usize| {
            self.chart
                .nest
                .within(item)
                .map(|inner| self.chart.incident[inner].len())
                .sum::<usize>() as f64
        };
        let (total, mut before) = ((2 * self.chart.links.len()).max(1) as f64, 0.0);
        for (x, item) in targets {
            let even =
                self.places[PAGE].x() + self.width * ((before + mass(item) / 2.0) / total - 0.5);
            before += mass(item);
            let more = SPREAD * (even - x);
            self.wishes[self.chart.nest.within(item)].iter_mut().for_each(|wish| *wish += more);
        }
    }

    /// A weighted mean over the links that leave each item. Those within it cancel.
    fn wish(&mut self) {
        let Chart { nest, links, cell, .. } = self.chart;
        let mut stiffness = vec![0.0; nest.len()];
        let mut counts = vec![0i64; nest.len()];
        self.wishes.fill(0.0);
        let full_pull = FULL_PULL * cell.x;
        for link in links {
            let [a, b] = link.ends;
            let apart = self.places[b].x() - self.places[a].x();
            let weight = link.weight * full_pull / apart.abs().max(full_pull);
            self.wishes[a] += weight * apart;
            self.wishes[b] -= weight * apart;
            for (item, count) in [(a, 1), (b, 1), (nest.parent(link.siblings[0]), -2)] {
                stiffness[item] += weight * f64::from(count);
                counts[item] += i64::from(count);
            }
        }
        for item in (PAGE + 1..nest.len()).rev() {
            let parent = nest.parent(item);
            self.wishes[parent] += self.wishes[item];
            stiffness[parent] += stiffness[item];
            counts[parent] += counts[item];
        }
        for item in 0..nest.len() {
            // An item that nothing pulls goes with its group.
            self.wishes[item] = match counts[item] > 0 && stiffness[item] > 0.0 {
                true => self.wishes[item] / stiffness[item],
                false if item == PAGE => 0.0,
                false => self.wishes[nest.parent(item)],
            };
        }
    }

    /// Moves one container's members as near to `target` of their number and x as they fit.
    fn part(&mut self, index: usize, target: impl Fn(usize, f64) -> f64, may_reorder: bool) {
        let (container, members) = &mut self.containers[index];
        let (places, gap) = (&mut *self.places, self.chart.spacing.between_boxes);
        let whole = places[*container];

        let mut xs: Vec<f64> = members.iter().map(|&item| target(item, places[item].x())).collect();
        if may_reorder {
            let own: Vec<Place> = members.iter().map(|&item| places[item]).collect();
            let wishes = xs.clone();
            shelve(&own, gap, whole.x(), &mut xs);
            let mut order: Vec<usize> = (0..members.len()).collect();
            order.sort_by(|&a, &b| xs[a].total_cmp(&xs[b]).then(wishes[a].total_cmp(&wishes[b])));
            *members = order.iter().map(|&index| members[index]).collect();
            xs = order.iter().map(|&index| xs[index]).collect();
        }

        let halves: Vec<f64> = members.iter().map(|&item| places[item].width() / 2.0).collect();
        let mut last_in_row = vec![None; whole.row_count()];
        self.separations.clear();
        for (later, &item) in members.iter().enumerate() {
            let mut previous = None;
            for slot in &mut last_in_row[places[item].moved(0.0, -whole.first).rows()] {
                if let Some(earlier) = slot.replace(later).filter(|&found| previous != Some(found))
                {
                    self.separations.add(earlier, later, halves[earlier] + gap + halves[later]);
                    previous = Some(earlier);
                }
            }
        }
        if *container == PAGE {
            self.separations.enforce(&mut xs, |_| false);
        } else {
            keep_compact(&self.separations, &halves, whole.x(), &mut xs);
        }
        for (&item, x) in members.iter().zip(xs) {
            let shift = x - places[item].x();
            let inner = &mut places[self.chart.nest.within(item)];
            inner.iter_mut().for_each(|place| *place = place.moved(shift, 0));
        }
        places[*container] = self.chart.around(*container, places);
    }
}

/// Enforces `separations` between walls that stand little further apart than they must.
fn keep_compact(separations: &Separations, halves: &[f64], middle: f64, xs: &mut [f64]) {
    let mut from_left = halves.to_vec();
    separations.raise(&mut from_left, |_| false);
    let mut from_right: Vec<f64> = halves.iter().map(|half| -half).collect();
    separations.lower(&mut from_right, |_| false);
    let need = from_left.iter().zip(halves).map(|(x, half)| x + half).fold(0.0, f64::max);
    let reach = GROUP_SLACK * need / 2.0;
    // Both bounds meet the separations, and so do the least and greatest of any two that meet them.
    let confine = |xs: &mut [f64]| {
        for (index, x) in xs.iter_mut().enumerate() {
            *x = x.max(middle - reach + from_left[index]).min(middle + reach + from_right[index]);
        }
    };
    confine(xs);
    separations.enforce(xs, |_| false);
    confine(xs);
}
