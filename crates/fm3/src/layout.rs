use std::ops::ControlFlow;

use rayon::prelude::*;

use crate::job::Job;
use crate::progress::Tracker;
use crate::{Drawable, LayoutError, Options};

/// A drawing.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub(crate) positions: Vec<[f64; 2]>,
    pub(crate) overlapping_pins: usize,
}

impl Layout {
    /// The centre of each node. The y axis points up.
    pub fn positions(&self) -> &[[f64; 2]] {
        &self.positions
    }

    /// [`Layout::positions`], without a copy.
    pub fn into_positions(self) -> Vec<[f64; 2]> {
        self.positions
    }

    /// How many pinned nodes overlap another pinned node after [`Options::remove_overlaps`].
    pub fn overlapping_pins(&self) -> usize {
        self.overlapping_pins
    }
}

/// Draws a graph, on the current rayon pool.
///
/// The same graph and options give the same bits on any number of threads and any processor.
///
/// # Errors
/// If an option is out of range.
pub fn layout(graph: impl Drawable, options: &Options) -> Result<Layout, LayoutError> {
    layout_with_progress(graph, options, |_| ControlFlow::Continue(()))
}

/// Like [`layout`], and calls `progress` after each iteration, from any thread, with an estimate of
/// the share that is done. The last call has 1.
///
/// # Errors
/// [`LayoutError::Cancelled`] once `progress` has returned `Break`, or if an option is out of range.
pub fn layout_with_progress(
    graph: impl Drawable,
    options: &Options,
    progress: impl Fn(f64) -> ControlFlow<()> + Sync,
) -> Result<Layout, LayoutError> {
    graph.with_graph(|graph| {
        let tracker = &Tracker::new(graph.node_count(), &progress);
        let job = Job::new(graph, options)?;
        // Entering the pool once spares each small parallel step a hand-over between threads.
        let layout = rayon::scope(|_| {
            let draw = |component| job.finish(job.begin(graph, component, tracker)?, tracker);
            let pieces =
                (0..job.component_count()).into_par_iter().map(draw).collect::<Result<_, _>>()?;
            job.assemble(pieces, tracker)
        })?;
        tracker.finish().map(|()| layout)
    })
}
