//! The cells of the one tree over all ranks, as they are told to others.

use bytemuck::{Pod, Zeroable};
use fmm_solver::engine::Cell;

/// The rule only asks whether a cell has many points, and true counts could overflow the tree's.
const MANY: u16 = 1024;

/// A cell of the tree of a group that is one rank. Cell 0 of any group stands for all its sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Name {
    pub(super) group: u32,
    pub(super) cell: u32,
}

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Outline {
    pub(super) centre: [f64; 2],
    pub(super) radius: f64,
    pub(super) name: Name,
    /// Zero if the children are the halves of the group.
    first_child: u32,
    children: u16,
    pub(super) points: u16,
}

impl Outline {
    pub(super) fn of_cell(group: u32, cell: &Cell) -> Self {
        Self {
            centre: cell.disc().centre,
            radius: cell.disc().radius,
            name: Name { group, cell: cell.index() },
            first_child: cell.children().start,
            children: cell.children().len() as u16,
            points: cell.points().len().min(MANY.into()) as u16,
        }
    }

    /// A group counts as many points, since no rank could hand them out.
    pub(super) fn of_group(group: u32, centre: [f64; 2], radius: f64) -> Self {
        let name = Name { group, cell: 0 };
        Self { centre, radius, name, first_child: 0, children: 2, points: MANY }
    }

    pub(super) fn is_leaf(&self) -> bool {
        self.children == 0
    }

    pub(super) fn children(self) -> impl Iterator<Item = Name> {
        (0..u32::from(self.children)).map(move |child| match self.first_child {
            0 => Name { group: 2 * self.name.group + child, cell: 0 },
            first => Name { cell: first + child, ..self.name },
        })
    }
}
