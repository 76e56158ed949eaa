//! Finds places across for siblings of which some span several rows.
//!
//! In just the order of their wishes such blocks would form a staircase, and nested staircases
//! multiply. So the largest take their places first, flush with a wall or with each other.

use super::chart::Place;

/// The walls stand this many times as far apart as the fullest row is long.
const SLACK: f64 = 1.1;

/// Changes each of `xs` to a near one at which the item has room between walls around `middle`.
/// Single nodes only keep clear of the blocks, and are left to part each other.
pub(super) fn shelve(places: &[Place], gap: f64, middle: f64, xs: &mut [f64]) {
    let mut blocks: Vec<usize> =
        (0..places.len()).filter(|&item| places[item].row_count() > 1).collect();
    let Some(whole) = places.iter().copied().reduce(Place::union).filter(|_| blocks.len() > 1)
    else {
        return;
    };
    let rows = |item: usize| places[item].moved(0.0, -whole.first).rows();
    let reach = SLACK * longest_row(places.iter().copied(), gap) / 2.0;
    let area = |item: usize| (places[item].width() + gap) * places[item].row_count() as f64;
    blocks.sort_by(|&a, &b| area(b).total_cmp(&area(a)));
    let flat = (0..places.len()).filter(|&item| places[item].row_count() == 1);

    let (mut taken, mut obstacles) = (vec![Vec::<[f64; 2]>::new(); whole.row_count()], Vec::new());
    for item in blocks.into_iter().chain(flat) {
        let (half, is_block) = ((places[item].width() + gap) / 2.0, places[item].row_count() > 1);
        obstacles.clear();
        obstacles.extend(
            taken[rows(item)].iter().flatten().map(|[left, right]| [left - half, right + half]),
        );
        obstacles.sort_by(|a, b| a[0].total_cmp(&b[0]));
        obstacles.push([f64::INFINITY; 2]);
        let (walls, wish) = ([middle - reach + half, middle + reach - half], xs[item]);
        let (mut from, mut best) = (f64::NEG_INFINITY, (f64::INFINITY, f64::INFINITY, wish));
        for &[to, next] in &obstacles {
            let within = |x: f64| x.max(walls[0]).min(walls[1]).max(from).min(to);
            let choices = if is_block { walls.map(within) } else { [within(wish); 2] };
            for x in choices.into_iter().filter(|_| from <= to) {
                let choice = ((walls[0] - x).max(x - walls[1]).max(0.0), (x - wish).abs(), x);
                best = if choice < best { choice } else { best };
            }
            from = from.max(next);
        }
        xs[item] = best.2;
        if is_block {
            taken[rows(item)].iter_mut().for_each(|row| row.push([best.2 - half, best.2 + half]));
        }
    }
}

/// The greatest sum of widths and gaps in any row.
pub(super) fn longest_row(places: impl Iterator<Item = Place> + Clone, gap: f64) -> f64 {
    let whole = places.clone().reduce(Place::union).unwrap_or_default();
    let mut lengths = vec![0.0; whole.row_count()];
    for place in places {
        let rows = &mut lengths[place.moved(0.0, -whole.first).rows()];
        rows.iter_mut().for_each(|length| *length += place.width() + gap);
    }
    lengths.into_iter().fold(0.0, f64::max)
}
