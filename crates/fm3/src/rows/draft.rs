//! A first drawing: a [`tour`] gives an order, [`ranks`] the rows, and [`Across`] the places in them.

use fm3_graph::random::Random;

use super::across::Across;
use super::chart::{Chart, Place, is_against};
use super::ranks::{self, Grouping};
use super::tour;
use crate::LayoutError;
use crate::progress::Tracker;

/// Rounds of pulling. A draft that settles no longer spreads its links in the last third.
const ROUNDS: usize = 24;

/// The width over the height beyond which rows are split: the usual, and that of a wide draft.
const ASPECT: f64 = 0.9;
const WIDE_ASPECT: f64 = 12.0;

/// Lanes take much room, so a draft takes them only where blocks turn this share more of the arrows.
const MOST_TURNED: f64 = 0.12;

/// Draft 0 makes the likeliest choices. Each bit of `index` varies one. `share` is how many nodes'
/// worth of progress it is.
pub(super) fn draw(
    chart: &Chart,
    seed: u64,
    index: usize,
    sketched: Option<&[usize]>,
    (tracker, share): (&Tracker<'_>, f64),
) -> Result<Vec<Place>, LayoutError> {
    let [is_wide, is_reversed, prefers_lanes, settles] = [1, 2, 4, 8].map(|bit| index & bit != 0);
    let random = (index >= 4).then(|| Random::new(seed).keyed(index as u64));
    let tour = match sketched {
        Some(turns) if !is_reversed && index < 4 => turns.to_vec(),
        _ => tour::turns(chart, tour::branches_out(chart) != is_reversed, random),
    };
    // The rows of a true tree are never split in a wide draft, which so has no crossings.
    let aspect = if is_wide { WIDE_ASPECT / (1.0 - chart.tree_likeness()) } else { ASPECT };

    let against = |places: &[Place]| {
        chart.links.iter().filter(|link| is_against(link, places)).count() as f64
    };
    let tolerated = if prefers_lanes { 0.0 } else { MOST_TURNED * chart.links.len() as f64 };
    let mut places = ranks::assign(chart, Grouping::Blocks, aspect, &tour);
    if chart.nest.containers().count() > 1 && against(&places) > tolerated {
        let lanes = ranks::assign(chart, Grouping::Lanes, aspect, &tour);
        if against(&lanes) + tolerated < against(&places) {
            places = lanes;
        }
    }

    // The order of the tour is then free of crossings, and is kept.
    let is_tidy_tree = is_wide && chart.tree_likeness() == 1.0 && index < 4;
    let is_tree_like = chart.is_tree_like();
    let mut across = Across::new(chart, &mut places);
    across.start(&tour);
    for round in 0..ROUNDS {
        tracker.advance(share / ROUNDS as f64)?;
        let is_settling = is_tree_like || settles && 3 * round >= 2 * ROUNDS;
        across.pull(!is_settling, !is_tidy_tree);
    }
    Ok(places)
}
