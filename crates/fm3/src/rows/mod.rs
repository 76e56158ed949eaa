//! The third stage for a diagram with a direction: nodes go in rows, in place of the forces.
//!
//! Each connected part gets a few [`draft`]s, in near-linear time. The [`search`] then spends a
//! fixed amount of work on the best of them.

mod across;
mod chart;
mod draft;
mod given;
mod heights;
mod ranking;
mod ranks;
mod search;
mod shelve;
mod tour;

use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;
use rayon::prelude::*;

use crate::plan::RowEffort;
use crate::prepare::diagram::{Diagram, PAGE, Part};
use crate::progress::Tracker;
use crate::{LayoutError, Options};
use chart::{Chart, Place};
use given::Anchored;
use heights::Heights;
use search::{Aim, Drawing, Pass, Search};
use tour::Sketch;

/// The share of a run's work that goes to lengths alone, in every other run. Such tries are cheap
/// and order a large sparse graph well, but they crowd a dense one.
const SHORTENING: f64 = 0.3;

/// The share grows to this as a run gets too short for so many tries of each item with its faults.
const MOST_SHORTENING: f64 = 0.8;
const SWEEPS: f64 = 4.0;

/// The share that goes to the last pass, which aligns and no longer changes the rows.
const POLISHING: f64 = 0.15;

/// The first and last temperature of each pass, in crossings. Hotter ones lose the draft's order
/// at large, and the last must be cold enough for an edge to come out exactly straight.
const SHORTENING_HEAT: [f64; 2] = [0.5, 0.05];
const UNTANGLING_HEAT: [f64; 2] = [1.0, 0.05];
const POLISHING_HEAT: [f64; 2] = [0.05, 0.0005];

pub(crate) fn draw(
    diagram: &Diagram,
    options: &Options,
    sketch: Sketch<'_>,
    tracker: &Tracker<'_>,
) -> Result<Vec<Part>, LayoutError> {
    let draw_part = |chart: &Chart| {
        let anchored = Anchored::new(chart, &diagram.given);
        let centres = match anchored.as_ref().and_then(Anchored::continued) {
            Some(centres) => {
                tracker.advance(chart.node_count() as f64)?;
                centres
            }
            None => {
                let effort = RowEffort::new(options.preset, chart.nest.len(), diagram.nest.len());
                let places = Job { chart, options, effort, tracker }.draw(sketch)?;
                let heights = Heights::new(chart, &places, places[PAGE].row_count());
                let mut centres: Vec<Vec2> = places.iter().map(|&at| heights.centre(at)).collect();
                anchored.iter().for_each(|anchored| anchored.fit(&mut centres));
                centres
            }
        };
        let centres = chart.items.iter().copied().zip(centres).skip(1).collect();
        Ok(Part { centres, is_anchored: anchored.is_some() })
    };
    Chart::all(diagram).par_iter().map(draw_part).collect()
}

#[derive(Clone, Copy)]
struct Job<'a> {
    chart: &'a Chart,
    options: &'a Options,
    effort: RowEffort,
    tracker: &'a Tracker<'a>,
}

impl<'a> Job<'a> {
    fn draw(self, sketch: Sketch<'_>) -> Result<Vec<Place>, LayoutError> {
        let Self { chart, effort, tracker, .. } = self;
        let sketched = tour::sketched(chart, sketch)?;
        let draft = |index, share| {
            draft::draw(chart, self.options.seed, index, sketched.as_deref(), (tracker, share))
        };
        let nodes = chart.node_count() as f64;
        // A tree always gets the draft that has no crossings.
        let count = effort.drafts.max(if chart.is_tree_like() { 2 } else { 1 });
        if nodes <= 2.0 || count == 1 && effort.runs == 0 {
            return draft(0, nodes);
        }
        let mut drafts = by_cost(count, |index| {
            Ok(self.search(draft(index, nodes / (2 * count) as f64)?).finish())
        })?;
        if effort.runs == 0 {
            tracker.advance(nodes / 2.0)?;
            return Ok(drafts.swap_remove(0).places);
        }
        let share = nodes / (2 * effort.runs) as f64;
        let improve = |run: usize| self.improve(&drafts[run / 2 % count], run, share);
        Ok(by_cost(effort.runs, improve)?.swap_remove(0).places)
    }

    fn search(self, places: Vec<Place>) -> Search<'a> {
        Search::new(self.chart, places, self.options.instructions)
    }

    /// `share` is how many nodes' worth of progress it is.
    fn improve(self, draft: &Drawing, run: usize, share: f64) -> Result<Drawing, LayoutError> {
        let random = &mut Random::new(self.options.seed).keyed(!run as u64);
        let mut anneal = |search: &mut Search<'_>, aim, heat, part: f64| {
            let pass = Pass { aim, heat, work: part * self.effort.work_per_run };
            search.run(pass, random, (self.tracker, part * share))
        };
        let mut search = self.search(draft.places.clone());
        let mut rest = 1.0 - POLISHING;
        if run.is_multiple_of(2) {
            // Counting faults pays only if there is work enough to try each item many times.
            let scarcity = (SWEEPS * search.work_of_sweep() / self.effort.work_per_run).min(1.0);
            let part = SHORTENING + scarcity * (MOST_SHORTENING - SHORTENING);
            anneal(&mut search, Aim::Shorten, SHORTENING_HEAT, part)?;
            rest -= part;
        }
        anneal(&mut search, Aim::Untangle, UNTANGLING_HEAT, rest)?;
        if search.cost() > draft.cost {
            search = self.search(draft.places.clone());
        }
        anneal(&mut search, Aim::Polish, POLISHING_HEAT, POLISHING)?;
        Ok(search.finish())
    }
}

/// Makes `count` drawings, and puts the cheapest first.
fn by_cost(
    count: usize,
    draw: impl Fn(usize) -> Result<Drawing, LayoutError> + Send + Sync,
) -> Result<Vec<Drawing>, LayoutError> {
    let mut drawings: Vec<Drawing> =
        (0..count).into_par_iter().map(draw).collect::<Result<_, _>>()?;
    drawings.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    Ok(drawings)
}
