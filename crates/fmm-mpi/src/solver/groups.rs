//! The top of the tree: a cell for each group of ranks, above the roots of their own trees.
//!
//! Every member of a group works out its disc and expansion, so a far group acts as one cell, and any
//! member can answer for it.

use bytemuck::{Pod, Zeroable};
use fmm_solver::engine::{Cell, CellTree};

use super::outline::Outline;
use crate::comm::{Communicator, Hierarchy};
use crate::tally::Tally;
use crate::tree::Geometry;

/// The rule opens a cell only for targets within about this many of its radii. A poor guess costs
/// bytes or rounds of questions, and no accuracy.
const REACH: f64 = 3.0;

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
struct Group {
    outline: Outline,
    sources: Tally,
    targets: Tally,
}

/// The groups that this rank belongs to, and the other half of each.
#[derive(Debug, Default)]
pub(super) struct Groups {
    pub(super) hierarchy: Hierarchy,
    /// In the order of their numbers: all ranks, then two halves for each level.
    groups: Vec<Group>,
    /// Below its root, a cell for each of them.
    cells: CellTree,
}

impl Groups {
    pub(super) fn new(comm: &impl Communicator, sources: &Geometry, targets: &Geometry) -> Self {
        let hierarchy = Hierarchy::of(comm);
        let mut own = Group {
            outline: Outline::of_cell(hierarchy.group(hierarchy.depth), &sources.tree.cells()[0]),
            sources: sources.tally(),
            targets: targets.tally(),
        };
        let mut groups = vec![own; 1 + 2 * hierarchy.depth as usize];
        for level in (0..hierarchy.depth).rev() {
            let other = hierarchy.swap(comm, level, &[own]).map_or(Group::none(), |other| other[0]);
            let halves = hierarchy.in_order(level, own, other);
            groups[place(level, 0)..][..2].copy_from_slice(&halves);
            own = Group::around(hierarchy.group(level), &halves);
        }
        groups[0] = own;
        let mut cells = CellTree::default();
        cells.rebuild(0, |cell, _, sizes| {
            groups.iter().filter(|_| cell == 0).for_each(|g| sizes.push(g.outline.points.into()));
        });
        for (cell, Group { outline, .. }) in (1..).zip(&groups) {
            cells.set_disc(cell, outline.centre, outline.radius);
        }
        Self { hierarchy, groups, cells }
    }

    /// The cell of this rank's group on a level, and those of its halves.
    pub(super) fn cells(&self, level: u32) -> (&Cell, &[Cell]) {
        let cells = &self.cells.cells()[1..];
        (&cells[self.own_place(level)], &cells[place(level, 0)..][..2])
    }

    /// The outlines of those halves.
    pub(super) fn halves(&self, level: u32) -> [Outline; 2] {
        [0, 1].map(|side| self.groups[place(level, side)].outline)
    }

    /// On each level, the half that this rank is not in. Together they are all other ranks.
    pub(super) fn others(&self) -> impl Iterator<Item = Outline> {
        (0..self.hierarchy.depth).map(|level| self.other(level).outline)
    }

    /// The halves of the groups that this rank is likely to open. Asking for them would take a round for
    /// each level, so each is handed down the levels unasked, to the halves that lie within its reach.
    pub(super) fn nearby(&self, comm: &impl Communicator) -> Vec<Outline> {
        let family = |level: u32| {
            let [left, right] = self.halves(level);
            [self.groups[self.own_place(level)].outline, left, right]
        };
        let mut held: Vec<_> = (1..self.hierarchy.depth).map(family).collect();
        for level in 0..self.hierarchy.depth.saturating_sub(1) {
            // Groups down to this level have reached all who want them.
            let is_wanted = |[parent, ..]: &[Outline; 3]| {
                parent.points > 0
                    && parent.name.group.ilog2() > level
                    && self.other(level).distance_to_targets(parent.centre) <= REACH * parent.radius
            };
            let offered: Vec<_> = held.iter().copied().filter(is_wanted).collect();
            held.extend(self.hierarchy.swap(comm, level, &offered).unwrap_or_default());
        }
        held.into_iter().flat_map(|[_, left, right]| [left, right]).collect()
    }

    fn own_place(&self, level: u32) -> usize {
        level.checked_sub(1).map_or(0, |above| place(above, self.hierarchy.side(above)))
    }

    fn other(&self, level: u32) -> &Group {
        &self.groups[place(level, 1 - self.hierarchy.side(level))]
    }
}

/// Where a half of the group on `level` is kept.
fn place(level: u32, side: usize) -> usize {
    1 + 2 * level as usize + side
}

impl Group {
    fn none() -> Self {
        Self { outline: Outline::zeroed(), sources: Tally::EMPTY, targets: Tally::EMPTY }
    }

    fn around(number: u32, halves: &[Self; 2]) -> Self {
        let sources = halves[0].sources.merge(halves[1].sources);
        let targets = halves[0].targets.merge(halves[1].targets);
        if sources.count == 0 {
            return Self { targets, ..Self::none() };
        }
        let centre = sources.centre();
        let filled = halves.iter().map(|half| half.outline).filter(|half| half.points > 0);
        let reaches = filled.map(|half| length(|i| half.centre[i] - centre[i]) + half.radius);
        let corner = length(|i| (sources.max[i] - centre[i]).max(centre[i] - sources.min[i]));
        let radius = reaches.fold(0.0, f64::max).min(corner);
        Self { outline: Outline::of_group(number, centre, radius), sources, targets }
    }

    fn distance_to_targets(&self, point: [f64; 2]) -> f64 {
        let Tally { min, max, .. } = self.targets;
        length(|axis| (min[axis] - point[axis]).max(point[axis] - max[axis]).max(0.0))
    }
}

fn length(along: impl Fn(usize) -> f64) -> f64 {
    (along(0) * along(0) + along(1) * along(1)).sqrt()
}
