//! Results that all ranks of a group get, each for log₂ P or twice as many messages.
//!
//! A `level` names the groups of the [`Hierarchy`], with 0 for all ranks. All groups take part at once.

use bytemuck::Pod;

use super::{Communicator, Hierarchy};

/// Merges one value from each rank.
pub(crate) fn combine<T: Pod>(
    comm: &impl Communicator,
    level: u32,
    value: T,
    merge: impl Fn(T, T) -> T,
) -> T {
    fold(comm, level, vec![value], |left, right| vec![merge(left[0], right[0])])[0]
}

pub(crate) fn any(comm: &impl Communicator, holds: bool) -> bool {
    combine(comm, 0, u8::from(holds), u8::max) == 1
}

/// The `items` of the lowest rank that has any.
pub(crate) fn first<T: Pod>(
    comm: &(impl Communicator + ?Sized),
    level: u32,
    items: Vec<T>,
) -> Vec<T> {
    fold(comm, level, items, |left, right| if left.is_empty() { right } else { left })
}

fn fold<T: Pod>(
    comm: &(impl Communicator + ?Sized),
    level: u32,
    items: Vec<T>,
    merge: impl Fn(Vec<T>, Vec<T>) -> Vec<T>,
) -> Vec<T> {
    let hierarchy = Hierarchy::of(comm);
    (level..hierarchy.depth).rev().fold(items, |own, level| {
        let Some(other) = hierarchy.swap(comm, level, &own) else { return own };
        let [left, right] = hierarchy.in_order(level, own, other);
        merge(left, right)
    })
}

/// Merges `values` place by place. Partners each take on half of the places, level after level, and
/// then hand the results back, so the bytes do not grow with the ranks.
pub(crate) fn combine_each<T: Pod>(
    comm: &impl Communicator,
    level: u32,
    mut values: Vec<T>,
    merge: impl Fn(T, T) -> T,
) -> Vec<T> {
    let hierarchy = Hierarchy::of(comm);
    // Some ranks have no partner on the lowest level, so there both keep all places.
    let lowest = hierarchy.depth.saturating_sub(1).max(level);
    let merge_all = |left: Vec<T>, right: Vec<T>| {
        left.into_iter().zip(right).map(|(left, right)| merge(left, right)).collect()
    };
    values = fold(comm, lowest, values, merge_all);
    for level in (level..lowest).rev() {
        let upper = values.split_off(values.len() / 2);
        let [kept, given] = hierarchy.in_order(level, values, upper);
        let taken = hierarchy.swap(comm, level, &given).unwrap_or_default();
        let [left, right] = hierarchy.in_order(level, kept, taken);
        values = merge_all(left, right);
    }
    (level..lowest).fold(values, |own, level| {
        let other = hierarchy.swap(comm, level, &own).unwrap_or_default();
        hierarchy.in_order(level, own, other).concat()
    })
}

/// Where a rank's items stand among those of all ranks.
#[derive(Clone, Copy, Debug)]
pub struct Share {
    /// The items of the lower ranks.
    pub first: usize,
    /// The items of all ranks.
    pub total: usize,
}

impl Share {
    /// For a rank with `count` items.
    pub fn of(comm: &impl Communicator, count: usize) -> Self {
        let (hierarchy, mut share) = (Hierarchy::of(comm), Self { first: 0, total: count });
        for level in (0..hierarchy.depth).rev() {
            let other = hierarchy.swap(comm, level, &[share.total]).map_or(0, |other| other[0]);
            share.first += hierarchy.side(level) * other;
            share.total += other;
        }
        share
    }
}
