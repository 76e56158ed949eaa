//! The distances in a diagram, and the work that goes into its rows.

use crate::{Options, Preset};

/// Distances in edge lengths. By default they are 18 points between boxes, so that edges can pass,
/// 40 between rows, for an arrowhead and some line, and 8 within a group's box.
const BETWEEN_BOXES: f64 = 1.0 / 4.0;
const BETWEEN_ROWS: f64 = 5.0 / 9.0;
const MARGIN: f64 = 1.0 / 9.0;

/// Gaps are at least this share of the largest size or coordinate, or rounding would close them.
const LEAST_SHARE: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(crate) struct Spacing {
    pub(crate) between_boxes: f64,
    pub(crate) between_rows: f64,
    pub(crate) margin: f64,
    /// The least gap that rounding leaves open.
    pub(crate) least: f64,
}

impl Spacing {
    pub(crate) fn new(options: &Options) -> Self {
        let titles = options.groups.iter().map(|group| group.title);
        let starts = options.starts.iter().filter_map(|start| start.position());
        let all = options.sizes.iter().copied().chain(titles).chain(starts).flatten();
        let least = LEAST_SHARE * all.map(f64::abs).fold(options.edge_length, f64::max);
        let unit = options.edge_length.max(least);
        Self {
            between_boxes: options.node_gap.unwrap_or(BETWEEN_BOXES * unit).max(least),
            between_rows: (BETWEEN_ROWS * unit).max(options.node_gap.unwrap_or(0.0)),
            margin: MARGIN * unit,
            least,
        }
    }
}

/// Work is counted in tests of one edge against another. The search gets this much in all, which is
/// about half a second of one core, and this much more for each item.
const WORK: f64 = 1.2e9;
const WORK_PER_ITEM: f64 = 4e3;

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
        let work = factor * (WORK / all_items + WORK_PER_ITEM) * items;
        let full_run = factor.sqrt() * FULL_RUN_PER_ITEM * items * (items / SMALL_PART).min(1.0);
        let runs = (work / full_run).clamp(2.0, most_runs).floor();
        Self {
            drafts: (factor * ITEMS_IN_DRAFTS / all_items).clamp(1.0, MOST_DRAFTS) as usize,
            runs: runs as usize,
            work_per_run: (work / runs).min(full_run),
        }
    }
}
