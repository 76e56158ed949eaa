//! The distances in a diagram.

use crate::Options;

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
