//! Items in their rows, with changes that can be taken back.
//!
//! Invariant between changes: siblings that share a row keep their gap, and each group fits its members.

use crate::prepare::diagram::PAGE;
use crate::rows::chart::{Chart, Place};

/// A gap may fall short by this share, so that rounding does not set off a push.
const ROUNDING: f64 = 1e-4;

pub(super) struct Board<'a> {
    pub(super) chart: &'a Chart,
    /// The page's entry is not kept up.
    pub(super) places: Vec<Place>,
    /// The items that cover each row, in no order.
    rows: Vec<Vec<usize>>,
    /// The items of the current change, and where they were.
    pub(super) changed: Vec<(usize, Place)>,
    is_changed: Vec<bool>,
    /// Those of them that moved within their group, rather than with it, and from where.
    pub(super) shifted: Vec<(usize, Place)>,
    /// Items that may overlap a sibling.
    unsettled: Vec<usize>,
    /// How many items have been looked at.
    pub(super) looks: usize,
}

impl<'a> Board<'a> {
    pub(super) fn new(chart: &'a Chart, places: Vec<Place>, row_count: usize) -> Self {
        let mut rows = vec![Vec::new(); row_count];
        for (item, place) in places.iter().enumerate().skip(1) {
            rows[place.rows()].iter_mut().for_each(|row| row.push(item));
        }
        let is_changed = vec![false; places.len()];
        Self {
            chart,
            places,
            rows,
            changed: Vec::new(),
            is_changed,
            unsettled: Vec::new(),
            shifted: Vec::new(),
            looks: 0,
        }
    }

    pub(super) fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn is_changed(&self, item: usize) -> bool {
        self.is_changed[item]
    }

    /// Moves an item with all that it holds, unless that would leave the rows.
    pub(super) fn shift(&mut self, item: usize, across: f64, rows: i32) -> Option<()> {
        let Place { first, last, .. } = self.places[item].moved(across, rows);
        (first >= 0 && (last as usize) < self.rows.len()).then(|| {
            self.shifted.push((item, self.places[item]));
            for inner in self.chart.nest.within(item) {
                self.set(inner, self.places[inner].moved(across, rows));
            }
            self.unsettled.push(item);
        })
    }

    /// Turns a group's content from left to right. Inner titles may then need other room.
    pub(super) fn mirror(&mut self, group: usize) -> Option<()> {
        let (nest, twice) = (&self.chart.nest, 2.0 * self.places[group].x());
        for child in nest.children(group) {
            self.shift(child, twice - 2.0 * self.places[child].x(), 0)?;
        }
        Some(())
    }

    /// A sibling that `item` would be too near to at `place`.
    pub(super) fn obstacle(&mut self, item: usize, place: Place) -> Option<usize> {
        let nest = &self.chart.nest;
        let gap = self.chart.spacing.between_boxes * (1.0 - ROUNDING);
        let (left, right, parent) = (place.left - gap, place.right + gap, nest.parent(item));
        let rows = self.rows.get(place.first.try_into().ok()?..=place.last as usize)?;
        self.looks += rows.iter().map(Vec::len).sum::<usize>();
        rows.iter().flatten().copied().find(|&other| {
            let there = &self.places[other];
            (there.left < right) & (left < there.right)
                && other != item
                && nest.parent(other) == parent
        })
    }

    /// Restores the invariant by pushing siblings aside and fitting groups anew. Gives up if an item
    /// would move twice, or more than `most` would change.
    pub(super) fn settle(&mut self, most: usize) -> Option<()> {
        let (nest, gap) = (&self.chart.nest, self.chart.spacing.between_boxes);
        while let Some(&some) = self.unsettled.last() {
            while let Some(item) = self.unsettled.pop() {
                while let Some(other) = self.obstacle(item, self.places[item]) {
                    if self.is_changed[other]
                        || self.changed.len() + nest.within(other).len() > most
                    {
                        return None;
                    }
                    let (here, there) = (self.places[item], self.places[other]);
                    let push = match there.x() > here.x() {
                        true => here.right + gap - there.left,
                        false => here.left - gap - there.right,
                    };
                    self.shift(other, push, 0)?;
                }
            }
            // All that moved are siblings.
            let group = nest.parent(some);
            if group != PAGE {
                self.looks += nest.children(group).count();
                let fitted = self.chart.around(group, &self.places);
                if fitted != self.places[group] {
                    self.set(group, fitted);
                    self.unsettled.push(group);
                }
            }
        }
        Some(())
    }

    pub(super) fn keep(&mut self) {
        self.shifted.clear();
        self.changed.drain(..).for_each(|(item, _)| self.is_changed[item] = false);
    }

    pub(super) fn take_back(&mut self) {
        self.unsettled.clear();
        self.shifted.clear();
        while let Some((item, place)) = self.changed.pop() {
            self.is_changed[item] = false;
            self.put(item, place);
        }
    }

    fn set(&mut self, item: usize, place: Place) {
        if !std::mem::replace(&mut self.is_changed[item], true) {
            self.changed.push((item, self.places[item]));
        }
        self.put(item, place);
    }

    fn put(&mut self, item: usize, place: Place) {
        let (old, new) = (std::mem::replace(&mut self.places[item], place).rows(), place.rows());
        self.looks += 1;
        if old == new {
            return;
        }
        for row in old.clone().filter(|row| !new.contains(row)) {
            let row = &mut self.rows[row];
            let index = row.iter().rposition(|&other| other == item).expect("it is listed");
            self.looks += (row.len() - index) / 2 + 1;
            row.swap_remove(index);
        }
        new.filter(|row| !old.contains(row)).for_each(|row| self.rows[row].push(item));
    }
}
