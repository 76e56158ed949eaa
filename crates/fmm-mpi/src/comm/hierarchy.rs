//! The ranks as a binary tree of groups, along which every collective step runs.
//!
//! Group 1 is all ranks, and the halves of group g are 2g and 2g + 1. On each level a rank has one
//! partner in the other half of its group, so a walk over the levels takes log₂ P messages.

use std::ops::Range;

use bytemuck::Pod;

use super::Communicator;

/// The tree as one rank sees it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hierarchy {
    size: usize,
    rank: usize,
    /// The level on which groups have one rank, or none.
    pub(crate) depth: u32,
    leaf: u32,
}

impl Hierarchy {
    pub(crate) fn of(comm: &(impl Communicator + ?Sized)) -> Self {
        let depth = comm.size().next_power_of_two().ilog2();
        Self { size: comm.size(), depth, ..Self::default() }.seen_by(comm.rank())
    }

    pub(crate) fn seen_by(self, rank: usize) -> Self {
        let (mut ranks, mut leaf) = (0..self.size, 1);
        for _ in 0..self.depth {
            let side = u32::from(rank >= half(&ranks, 1).start);
            (ranks, leaf) = (half(&ranks, side), 2 * leaf + side);
        }
        Self { rank, leaf, ..self }
    }

    /// This rank's group on a level.
    pub(crate) fn group(&self, level: u32) -> u32 {
        self.leaf >> (self.depth - level)
    }

    /// The half of that group which this rank is in: 0 or 1.
    pub(crate) fn side(&self, level: u32) -> usize {
        self.group(level + 1) as usize % 2
    }

    pub(crate) fn ranks(&self, group: u32) -> Range<usize> {
        (0..group.ilog2()).rev().fold(0..self.size, |ranks, bit| half(&ranks, group >> bit & 1))
    }

    /// The member of `group` that stands where this rank does in its own. Asking that one spreads the
    /// questions to a group over all its members.
    pub(crate) fn member(&self, group: u32) -> usize {
        let below = self.depth - group.ilog2();
        self.ranks((group << below) | (self.leaf % (1 << below))).start
    }

    /// None if this rank is its whole group.
    pub(super) fn partner(&self, level: u32) -> Option<usize> {
        Some(self.member(self.group(level + 1) ^ 1)).filter(|&partner| partner != self.rank)
    }

    /// The ranks whose partner this one is: up to two where the halves differ in size.
    pub(super) fn followers(&self, level: u32) -> Vec<usize> {
        let pair = (self.leaf ^ (1 << (self.depth - 1 - level))) / 2;
        let follows = |&rank: &usize| self.seen_by(rank).partner(level) == Some(self.rank);
        self.ranks(pair).filter(follows).collect()
    }

    /// Offers `items` to the other half of this rank's group, and returns what the partner offers.
    pub(crate) fn swap<T: Pod>(
        &self,
        comm: &(impl Communicator + ?Sized),
        level: u32,
        items: &[T],
    ) -> Option<Vec<T>> {
        let outgoing = self.followers(level).into_iter().map(|rank| (rank, items.to_vec()));
        comm.send_and_receive(outgoing.collect(), self.partner(level).as_slice()).pop()
    }

    /// What belongs to this rank's half and to the other, in rank order.
    pub(crate) fn in_order<T>(&self, level: u32, own: T, other: T) -> [T; 2] {
        if self.side(level) == 0 { [own, other] } else { [other, own] }
    }
}

/// As `fm3_partition` halves its parts, so that each group gets a compact region.
fn half(ranks: &Range<usize>, side: u32) -> Range<usize> {
    let middle = ranks.start + ranks.len() / 2;
    if side == 0 { ranks.start..middle } else { middle..ranks.end }
}
