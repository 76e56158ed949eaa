//! The changes that the search tries.

use std::ops::RangeInclusive;

use fm3_graph::random::Random;

use super::board::Board;
use crate::prepare::diagram::PAGE;
use crate::rows::chart::{Chart, is_against};

/// A move may push this many items besides twice its own.
const PUSHED: usize = 8;

/// The share of moves that take up to so many neighbours along, which lets a chain or a twig move.
const WITH_FOLLOWERS: f64 = 0.2;
const FOLLOWERS: usize = 6;

/// The share of moves in a chain that put it in one line, as far as so many items each way.
const STRAIGHTENINGS: f64 = 0.15;
const STRAIGHTENED: usize = 24;

/// The share of moves onto a sibling that swap the two, rather than push.
const SWAPS: f64 = 0.5;

/// The share of a group's moves that mirror it.
const MIRRORS: f64 = 0.1;

/// A group of n items is tried once in n to this power times, as its moves cost more.
const GROUP_RARITY: f64 = 0.5;

/// Makes a random change that keeps the board's invariant, or else leaves one to be taken back.
/// No item aims further than `reach` from x = 0, and none with more than `hub` links is chosen.
pub(super) fn try_one(
    board: &mut Board<'_>,
    reach: f64,
    hub: usize,
    random: &mut Random,
) -> Option<()> {
    let nest = &board.chart.nest;
    let item = 1 + random.below(nest.len() - 1);
    if board.chart.incident[item].len() > hub {
        return None;
    }
    if !nest.is_node(item) {
        if random.unit() * libm::pow(nest.within(item).len() as f64, GROUP_RARITY) > 2.0 {
            return None;
        }
        if random.unit() < MIRRORS {
            board.mirror(item)?;
            return board.settle(board.changed.len() + PUSHED);
        }
    }
    let here = board.places[item];
    let (across, rows) = aim(board, item, random);
    let across = (here.x() + across).clamp(-reach, reach) - here.x();
    if board.chart.chains[item] != [None; 2] && random.unit() < STRAIGHTENINGS {
        straighten(board, item, here.x() + if random.below(2) == 0 { 0.0 } else { across })?;
    } else if random.unit() < WITH_FOLLOWERS {
        board.shift(item, across, rows)?;
        lead(board, item, (across, rows), random)?;
    } else {
        let allowed = allowed_shifts(board, item);
        let rows = rows.max(*allowed.start()).min(*allowed.end());
        let wants_swap = random.unit() < SWAPS;
        match wants_swap.then(|| board.obstacle(item, here.moved(across, rows))).flatten() {
            Some(other) => swap(board, item, other, rows)?,
            None if across == 0.0 && rows == 0 => return None,
            None => board.shift(item, across, rows)?,
        }
    }
    board.settle(3 * board.changed.len() + PUSHED)
}

/// How far across, and by how many rows, to move an item.
fn aim(board: &mut Board<'_>, item: usize, random: &mut Random) -> (f64, i32) {
    let Chart { nest, cell, incident, links, .. } = board.chart;
    let (places, here) = (&board.places, board.places[item]);
    // Steps of every order of magnitude, from an eighth of a cell to eight cells.
    let step = cell.x * random.signed() * f64::from(1 << random.below(7)) / 8.0;
    let hop: i32 = [0, 0, 0, 0, -1, 1, -1, 1, -2, 2][random.below(10)];
    let inner = item + random.below(nest.within(item).len());
    let own = &incident[inner];
    let choice = if own.is_empty() { 0 } else { random.below(8) };
    let (across, rows) = if choice < 3 {
        (step, hop)
    } else if choice == 3 {
        board.looks += own.len();
        let sum: f64 = own.iter().map(|&link| places[links[link].other(inner)].x()).sum();
        (sum / own.len() as f64 - places[inner].x(), hop)
    } else {
        // In line with a neighbour or near it, and in this row or the one next to the neighbour's.
        let link = &links[own[random.below(own.len())]];
        let (end, there) = (places[inner], places[link.other(inner)]);
        let is_tail = link.ends[0] == inner;
        let next = if is_tail { there.first - 1 - end.last } else { there.last + 1 - end.first };
        let further = if is_tail { -hop.abs() } else { hop.abs() };
        let across = there.x() - end.x() + if choice == 4 { 0.0 } else { step };
        (across, if random.below(2) == 0 { 0 } else { next + further })
    };
    let parent = nest.parent(item);
    if parent == PAGE {
        return (across, rows);
    }
    // A member goes no further than just outside its group's box.
    let around = places[parent];
    let room = [around.left - here.right, around.right - here.left];
    (
        across.max(room[0]).min(room[1]),
        rows.clamp(around.first - 1 - here.last, around.last + 1 - here.first),
    )
}

/// The shifts in rows that turn none of the item's own arrows against the direction.
fn allowed_shifts(board: &mut Board<'_>, item: usize) -> RangeInclusive<i32> {
    let (places, here) = (&board.places, board.places[item]);
    let (mut least, mut most) = (-here.first, board.row_count() as i32 - 1 - here.last);
    board.looks += board.chart.incident[item].len();
    for link in
        board.chart.links_at(item).filter(|link| link.arrows == 1 && !is_against(link, places))
    {
        let there = places[link.other(item)];
        if link.ends[0] == item {
            most = most.min(there.first - 1 - here.last);
        } else {
            least = least.max(there.last + 1 - here.first);
        }
    }
    least..=most
}

/// Within a row the two keep the room that they had together, however their widths differ.
fn swap(board: &mut Board<'_>, item: usize, other: usize, rows: i32) -> Option<()> {
    let (here, there) = (board.places[item], board.places[other]);
    let (forth, back) = match rows {
        0 if here.x() < there.x() => (there.right - here.right, here.left - there.left),
        0 => (there.left - here.left, here.right - there.right),
        _ => (there.x() - here.x(), here.x() - there.x()),
    };
    board.shift(item, forth, rows)?;
    board.shift(other, back, -rows)
}

/// Moves `item`, and the siblings in its chain, to `x`.
fn straighten(board: &mut Board<'_>, item: usize, x: f64) -> Option<()> {
    let Chart { nest, chains, .. } = board.chart;
    for way in [0, 1] {
        let chain = std::iter::successors(Some(item), |&link| chains[link][way]);
        for member in
            chain.take(STRAIGHTENED).take_while(|&it| nest.parent(it) == nest.parent(item))
        {
            if !board.is_changed(member) {
                board.shift(member, x - board.places[member].x(), 0)?;
            }
        }
    }
    Some(())
}

/// Moves some siblings that links join to `item` as it has moved.
fn lead(
    board: &mut Board<'_>,
    item: usize,
    (across, rows): (f64, i32),
    random: &mut Random,
) -> Option<()> {
    let chart = board.chart;
    let most = board.changed.len() + 1 + random.below(FOLLOWERS);
    let mut next = 0;
    while let Some(&(leader, _)) = board.changed.get(next).filter(|_| board.changed.len() < most) {
        board.looks += chart.incident[leader].len();
        for other in chart.links_at(leader).map(|link| link.other(leader)) {
            let follows = chart.nest.parent(other) == chart.nest.parent(item)
                && !board.is_changed(other)
                && board.changed.len() < most
                && random.below(chart.incident[other].len()) < 2;
            if follows {
                board.shift(other, across, rows)?;
            }
        }
        next += 1;
    }
    Some(())
}
