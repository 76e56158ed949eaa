//! Parts the members of each group, puts a box around them, and then treats that as one box among
//! its siblings. A group with a pinned member is pinned.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use fm3_graph::plane::{Rect, Vec2};

use crate::LayoutError;
use crate::finish::overlap;
use crate::prepare::diagram::{Diagram, Nest, PAGE};
use crate::progress::Tracker;
use crate::separations::Separations;

/// Members are drawn together until each has this many gaps between rows around it.
const ROOM: f64 = 1.5;

/// The members of an earlier drawing are left unless they are this many times too far apart.
const TOLERATED_SPREAD: f64 = 3.0;

/// Groups are drawn towards their middle by this factor, so many times, in x and y by turns.
const SQUEEZE: f64 = 0.8;
const SQUEEZES: usize = 10;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Parting {
    /// Only across the direction, which so stays as it is.
    Across,
    /// Any way, after scattered members have been drawn together.
    Compactly,
    /// The same, but leaves a drawing that will do as it is.
    Gently,
}

pub(super) struct Boxes<'a> {
    diagram: &'a Diagram,
    pub(super) nest: &'a Nest,
    centres: Vec<Vec2>,
    sizes: Vec<Vec2>,
    /// The box around the pinned nodes in each item.
    pub(super) pins: Vec<Option<Rect>>,
}

impl<'a> Boxes<'a> {
    /// Only the nodes' entries of `centres` count.
    pub(super) fn new(diagram: &'a Diagram, centres: Vec<Vec2>) -> Self {
        let nest = &diagram.nest;
        let sizes = nest.0.iter().map(|item| item.size).collect();
        let mut boxes = Self { diagram, nest, centres, sizes, pins: vec![None; nest.len()] };
        for item in (PAGE + 1..nest.len()).rev() {
            boxes.pins[item] = if nest.is_node(item) {
                diagram.is_pinned(item).then(|| boxes.rect(item))
            } else {
                boxes.fit(item);
                let pins = nest.children(item).filter_map(|child| boxes.pins[child]);
                pins.reduce(Rect::union).map(|pins| nest.wrap(item, pins))
            };
        }
        boxes
    }

    pub(super) fn centre(&self, item: usize) -> Vec2 {
        self.centres[item]
    }

    pub(super) fn rect(&self, item: usize) -> Rect {
        Rect::centred(self.centres[item], self.sizes[item])
    }

    /// The box around some items, in the axes of the page.
    pub(super) fn on_page(&self, items: impl Iterator<Item = usize>) -> Option<Rect> {
        Some(self.diagram.axes.outward_box(items.map(|item| self.rect(item)).reduce(Rect::union)?))
    }

    pub(super) fn shift(&mut self, item: usize, by: Vec2) {
        self.centres[self.nest.within(item)].iter_mut().for_each(|centre| *centre += by);
    }

    /// How many groups overlap a sibling.
    pub(super) fn overlapping_groups(&self) -> usize {
        let count = |container: usize| {
            let members: Vec<usize> = self.nest.children(container).collect();
            let overlapping =
                overlap::overlapping(&pick(&self.centres, &members), &pick(&self.sizes, &members));
            members
                .iter()
                .zip(overlapping)
                .filter(|&(&item, does)| does && !self.nest.is_node(item))
                .count()
        };
        self.nest.containers().map(count).sum()
    }

    /// Parts these items of the page, and all within them. Returns how many pinned nodes overlap.
    pub(super) fn part(
        &mut self,
        outermost: &[usize],
        parting: Parting,
        tracker: &Tracker<'_>,
    ) -> Result<usize, LayoutError> {
        let nest = self.nest;
        let items = || outermost.iter().flat_map(|&item| nest.within(item).rev());
        let mut stuck = 0;
        for group in items().filter(|&item| !nest.is_node(item)) {
            stuck +=
                self.part_siblings(&nest.children(group).collect::<Vec<_>>(), parting, tracker)?;
            self.fit(group);
        }
        stuck += self.part_siblings(outermost, parting, tracker)?;
        if stuck == 0 {
            return Ok(0);
        }
        // Pins hold boxes across each other. Their nodes can still be parted.
        let nodes: Vec<usize> = items().filter(|&item| nest.is_node(item)).collect();
        let overlapping_pins = self.remove_overlaps(&nodes, self.least_gap(), tracker)?;
        items().filter(|&item| !nest.is_node(item)).for_each(|group| self.fit(group));
        Ok(overlapping_pins)
    }

    /// Less than any gap of our own drawings, so that they stay as they are.
    pub(super) fn least_gap(&self) -> f64 {
        self.diagram.spacing.between_boxes / 2.0
    }

    pub(super) fn fit(&mut self, group: usize) {
        let content = self.nest.children(group).map(|child| self.rect(child)).reduce(Rect::union);
        let rect = self.nest.wrap(group, content.expect("a group has a member"));
        (self.centres[group], self.sizes[group]) =
            (rect.min.zip(rect.max, f64::midpoint), rect.size());
    }

    /// Returns how many of them are pinned and still overlap.
    fn part_siblings(
        &mut self,
        items: &[usize],
        parting: Parting,
        tracker: &Tracker<'_>,
    ) -> Result<usize, LayoutError> {
        if items.len() < 2 {
            return Ok(0);
        }
        match parting {
            Parting::Across => {
                // Each a little more than the next step takes for an overlap.
                let (least, full) = (1.01 * self.least_gap(), self.diagram.spacing.between_boxes);
                self.slide(items, 0, least, |gap| if gap >= least { least } else { full }, |x| x);
            }
            Parting::Compactly => self.draw_together(items, 1.0),
            Parting::Gently => {
                self.draw_together(items, TOLERATED_SPREAD);
                let (centres, sizes, pinned) =
                    (pick(&self.centres, items), pick(&self.sizes, items), self.are_pinned(items));
                let nudged = overlap::nudge(centres, &sizes, pinned, self.least_gap(), &|| {
                    tracker.is_cancelled()
                });
                self.move_to(items, nudged.ok_or(LayoutError::Cancelled)?);
            }
        }
        self.part_pinned(items, parting, tracker)?;
        let is_new = parting == Parting::Compactly;
        let gap = if is_new { self.diagram.spacing.between_boxes } else { self.least_gap() };
        let stuck = self.remove_overlaps(items, gap, tracker)?;
        if is_new {
            self.close_up(items);
        }
        Ok(stuck)
    }

    pub(super) fn remove_overlaps(
        &mut self,
        items: &[usize],
        gap: f64,
        tracker: &Tracker<'_>,
    ) -> Result<usize, LayoutError> {
        let (mut centres, sizes) = (pick(&self.centres, items), pick(&self.sizes, items));
        let pinned = self.are_pinned(items);
        let stuck = overlap::remove_overlaps(&mut centres, &sizes, &pinned, gap, &|| {
            tracker.is_cancelled()
        });
        self.move_to(items, centres);
        stuck.ok_or(LayoutError::Cancelled)
    }

    fn are_pinned(&self, items: &[usize]) -> Vec<bool> {
        items.iter().map(|&item| self.pins[item].is_some()).collect()
    }

    fn move_to(&mut self, items: &[usize], centres: Vec<Vec2>) {
        for (&item, centre) in items.iter().zip(centres) {
            self.shift(item, centre - self.centres[item]);
        }
    }

    /// Scales the places of `items` down, if they are more than `tolerance` times too far apart.
    fn draw_together(&mut self, items: &[usize], tolerance: f64) {
        let (pinned, free): (Vec<usize>, Vec<usize>) =
            items.iter().partition(|&&item| self.pins[item].is_some());
        let mean = |items: &[usize]| {
            items.iter().fold(Vec2::default(), |sum, &item| sum + self.centres[item])
                / items.len() as f64
        };
        let middle = mean(if pinned.is_empty() { items } else { &pinned });
        let room = Vec2::new(1.0, 1.0) * (ROOM * self.diagram.spacing.between_rows);
        let need: f64 = items.iter().map(|&item| (self.sizes[item] + room).area()).sum();
        // A disc's area is 2π times its mean square radius.
        let area = |items: &[usize]| {
            let squares: f64 =
                items.iter().map(|&item| (self.centres[item] - middle).square()).sum();
            TAU * squares / items.len().max(1) as f64
        };
        let factor = (need.max(area(&pinned)) / area(items)).sqrt();
        if factor * tolerance < 1.0 {
            free.into_iter()
                .for_each(|item| self.shift(item, (self.centres[item] - middle) * (factor - 1.0)));
        }
    }

    /// Where groups take most of the room, closes the holes that parting them has left.
    fn close_up(&mut self, items: &[usize]) {
        let area = |item: &usize| self.sizes[*item].area();
        let room = Vec2::new(1.0, 1.0)
            * self.diagram.spacing.between_rows.max(self.diagram.spacing.between_boxes);
        let (nodes, groups): (Vec<usize>, Vec<usize>) =
            items.iter().partition(|&&item| self.nest.is_node(item));
        let of_nodes: f64 = nodes.iter().map(|&node| (self.sizes[node] + room).area()).sum();
        if groups.iter().map(area).sum::<f64>() < of_nodes
            || items.iter().any(|&item| self.pins[item].is_some())
        {
            return;
        }
        let total: f64 = groups.iter().map(area).sum();
        for axis in [0, 1].into_iter().cycle().take(SQUEEZES) {
            let middle = groups
                .iter()
                .map(|item| self.centres[*item][axis] * (self.sizes[*item].area() / total))
                .sum::<f64>();
            self.slide(
                items,
                axis,
                room.x,
                |_| room.x,
                |value| middle + (value - middle) * SQUEEZE,
            );
        }
    }

    /// Moves `items` along one axis to `target` of where they are, but no nearer to each other than
    /// `gap` of their present gap. Only those within `beside` on the other axis meet. Their order stays.
    fn slide(
        &mut self,
        items: &[usize],
        axis: usize,
        beside: f64,
        gap: impl Fn(f64) -> f64,
        target: impl Fn(f64) -> f64,
    ) {
        let mut items = items.to_vec();
        items.sort_by(|&a, &b| self.centres[a][axis].total_cmp(&self.centres[b][axis]));
        let reach = |&item: &usize| {
            let Rect { min, max } = self.rect(item);
            [min[1 - axis] - beside / 2.0, max[1 - axis] + beside / 2.0]
        };
        let mut separations = Separations::default();
        for [earlier, later] in facing(&items.iter().map(reach).collect::<Vec<_>>()) {
            let [a, b] = [items[earlier], items[later]];
            let halves = (self.sizes[a][axis] + self.sizes[b][axis]) / 2.0;
            separations.add(
                earlier,
                later,
                halves + gap(self.centres[b][axis] - self.centres[a][axis] - halves),
            );
        }
        let mut values: Vec<f64> =
            items.iter().map(|&item| target(self.centres[item][axis])).collect();
        separations.enforce(&mut values, |index| self.pins[items[index]].is_some());
        for (&item, value) in items.iter().zip(values) {
            let mut by = Vec2::default();
            by[axis] = value - self.centres[item][axis];
            self.shift(item, by);
        }
    }
}

/// The pairs of intervals that overlap somewhere with none between them in the list, by the later.
fn facing(intervals: &[[f64; 2]]) -> Vec<[usize; 2]> {
    let mut levels = intervals.as_flattened().to_vec();
    levels.sort_by(f64::total_cmp);
    // From each level up to the next entry, the latest interval so far.
    let mut skyline = BTreeMap::from([(0, None)]);
    let mut pairs = Vec::new();
    for (later, interval) in intervals.iter().enumerate() {
        let [low, high] = interval.map(|end| levels.partition_point(|&level| level < end));
        for level in [low, high] {
            let (_, &there) = skyline.range(..=level).next_back().expect("level 0 has an entry");
            skyline.insert(level, there);
        }
        while let Some((&level, &there)) = skyline.range(low..high).next() {
            skyline.remove(&level);
            pairs.extend(there.map(|earlier| [earlier, later]));
        }
        skyline.insert(low, Some(later));
    }
    pairs
}

fn pick(values: &[Vec2], items: &[usize]) -> Vec<Vec2> {
    items.iter().map(|&item| values[item]).collect()
}
