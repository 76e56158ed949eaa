//! Makes room between groups that pins hold in place.

use fm3_graph::plane::{Rect, Vec2};

use super::enclose::{Boxes, Parting};
use crate::LayoutError;
use crate::progress::Tracker;

impl Boxes<'_> {
    /// Pinned siblings cannot move as wholes. Where two overlap, and a line can part their pins,
    /// the free members of each go to their own side of it.
    pub(super) fn part_pinned(
        &mut self,
        items: &[usize],
        parting: Parting,
        tracker: &Tracker<'_>,
    ) -> Result<(), LayoutError> {
        /// Every pair is looked at, so beyond this many they are left.
        const MOST_PINNED: usize = 200;
        let pinned: Vec<(usize, Rect)> =
            items.iter().filter_map(|&item| Some((item, self.pins[item]?))).collect();
        let groups = pinned.iter().filter(|(item, _)| !self.nest.is_node(*item));
        let gap = self.least_gap();
        for &(group, own) in groups.take(MOST_PINNED) {
            for &(other, theirs) in
                pinned.iter().take(MOST_PINNED).filter(|(other, _)| *other != group)
            {
                let (here, there) = (self.rect(group), self.rect(other));
                if (0..2).any(|axis| {
                    here.max[axis] <= there.min[axis] || there.max[axis] <= here.min[axis]
                }) {
                    continue;
                }
                let sides = [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)].map(|(axis, sign)| {
                    let side = Side { axis, sign };
                    let (from, to) = (side.front(own), side.back(theirs) - gap);
                    let shared = from.midpoint(to).max(side.back(there) - gap).min(to);
                    (side, if self.nest.is_node(other) { to } else { shared }, to - from)
                });
                let cost = |(side, wall, _): &(Side, f64, f64)| {
                    (parting == Parting::Across && side.axis == 1, side.front(here) - wall)
                };
                let possible = sides.into_iter().filter(|(.., room)| *room >= 0.0);
                let best = possible.min_by(|a, b| cost(a).partial_cmp(&cost(b)).expect("finite"));
                if let Some((side, wall, _)) = best {
                    self.confine(group, side, wall, tracker)?;
                }
            }
        }
        Ok(())
    }

    /// Moves the free members of a pinned group back, until its box ends at `wall`.
    fn confine(
        &mut self,
        group: usize,
        side: Side,
        wall: f64,
        tracker: &Tracker<'_>,
    ) -> Result<(), LayoutError> {
        /// Parting the members may push some over the wall again, ever less.
        const ROUNDS: usize = 12;
        let members: Vec<usize> = self.nest.children(group).collect();
        let inner = wall - self.nest.0[group].insets[usize::from(side.sign > 0.0)][side.axis];
        for _ in 0..ROUNDS {
            if side.front(self.rect(group)) <= wall + self.least_gap() / 2.0 {
                break;
            }
            let free = members.iter().filter(|&&item| self.pins[item].is_none());
            let excess = free.map(|&item| side.front(self.rect(item)) - inner).fold(0.0, f64::max);
            for &item in &members {
                if self.pins[item].is_none() {
                    let mut back = Vec2::default();
                    back[side.axis] = -side.sign * excess;
                    self.shift(item, back);
                } else if !self.nest.is_node(item) {
                    self.confine(item, side, inner, tracker)?;
                }
            }
            let gap = self.least_gap();
            self.remove_overlaps(&members, gap, tracker)?;
            self.fit(group);
            if excess == 0.0 {
                break;
            }
        }
        Ok(())
    }
}

/// One of the four sides of a box. Distances grow towards it.
#[derive(Clone, Copy)]
struct Side {
    axis: usize,
    sign: f64,
}

impl Side {
    fn front(self, rect: Rect) -> f64 {
        (self.sign * rect.min[self.axis]).max(self.sign * rect.max[self.axis])
    }

    fn back(self, rect: Rect) -> f64 {
        (self.sign * rect.min[self.axis]).min(self.sign * rect.max[self.axis])
    }
}
