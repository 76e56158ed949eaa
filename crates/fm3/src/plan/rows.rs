//! The work that goes into the rows of a diagram.

use crate::Preset;

/// Work is counted in tests of one edge against another. The search gets this much in all, which is
/// about half a second of one core.
const WORK: f64 = 1.2e9;

/// With less than this for each item, a run would change too little to be worth setting up.
const LEAST_RUN_PER_ITEM: f64 = 1.5e4;

/// A run of the search gains little from more than this for each item, so then there are more runs.
const FULL_RUN_PER_ITEM: f64 = 2e6;

/// A part with fewer items than this needs less for each, in proportion.
const SMALL_PART: f64 = 40.0;

/// Drafts are compared: as many as have this many items in all, within limits.
const ITEMS_IN_DRAFTS: f64 = 8000.0;
const MOST_DRAFTS: f64 = 16.0;

/// The effort for one connected part of a diagram in rows.
#[derive(Clone, Copy)]
pub(crate) struct RowEffort {
    pub(crate) drafts: usize,
    /// Of the search. There may be none.
    pub(crate) runs: usize,
    pub(crate) work_per_run: f64,
}

impl RowEffort {
    /// For a part with `items` of `all_items`.
    pub(crate) fn new(preset: Preset, items: usize, all_items: usize) -> Self {
        let (factor, most_runs) = match preset {
            Preset::Fast => (0.25, 2.0),
            Preset::Best => (6.0, 8.0),
            _ => (1.0, 4.0),
        };
        let (items, all_items) = (items as f64, all_items as f64);
        let work = factor * WORK * items / all_items;
        let full_run = factor.sqrt() * FULL_RUN_PER_ITEM * items * (items / SMALL_PART).min(1.0);
        let runs = (work / full_run).clamp(2.0, most_runs).floor();
        Self {
            drafts: (factor * ITEMS_IN_DRAFTS / all_items).clamp(1.0, MOST_DRAFTS) as usize,
            runs: if work / runs < LEAST_RUN_PER_ITEM * items { 0 } else { runs as usize },
            work_per_run: (work / runs).min(full_run),
        }
    }
}
