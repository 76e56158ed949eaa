use std::fmt;

use rayon::prelude::*;

use crate::arrange::{Piece, Placement};
use crate::job::{Frame, Job, Work};
use crate::progress::Tracker;
use crate::{Drawable, Layout, LayoutError, Options};

/// A layout whose iterations on the graph itself the caller steps through.
///
/// ```
/// use fm3::{Animation, Family, Options};
///
/// let graph = "grid:20".parse::<Family>()?.generate(1);
/// let options = Options::default();
/// let mut animation = Animation::new(&graph, &options)?;
/// while animation.step() {
///     let frame = animation.positions();
///     assert_eq!(frame.len(), 400);
/// }
/// assert_eq!(animation.finish(), fm3::layout(&graph, &options)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Animation<'a> {
    job: Job<'a>,
    works: Vec<Work>,
    /// Fixed at the first frame, so that components do not spin or jump.
    frames: Vec<Frame>,
    placements: Vec<Option<Placement>>,
}

impl<'a> Animation<'a> {
    /// Draws the coarse levels, or takes [`Options::starts`], to get the first frame.
    ///
    /// # Errors
    /// If an option is out of range.
    pub fn new(graph: impl Drawable, options: &'a Options) -> Result<Self, LayoutError> {
        graph.with_graph(|graph| {
            let job = Job::new(graph, options)?;
            let begin = |component| job.begin(graph, component, &Tracker::silent());
            let works: Vec<Work> =
                (0..job.component_count()).into_par_iter().map(begin).collect::<Result<_, _>>()?;
            let frames = works.par_iter().map(|work| job.frame(work)).collect();
            let mut animation = Self { job, works, frames, placements: Vec::new() };
            animation.placements = animation.job.placements(&animation.pieces());
            Ok(animation)
        })
    }

    /// Does one iteration. Returns `false`, having moved nothing, once there are no more.
    pub fn step(&mut self) -> bool {
        let step = |work: &mut Work| {
            let moved = work.draft.step();
            work.refresh();
            moved
        };
        self.works.par_iter_mut().map(step).reduce(|| false, |a, b| a | b)
    }

    /// The current frame.
    pub fn positions(&self) -> Vec<[f64; 2]> {
        self.job.merge(&self.pieces(), &self.placements)
    }

    /// Does the remaining iterations, and gives what [`layout`](crate::layout) would.
    ///
    /// Unlike a frame, that has each free component scaled, turned and packed anew, and overlaps removed.
    pub fn finish(self) -> Layout {
        let tracker = &Tracker::silent();
        let pieces: Result<_, _> =
            self.works.into_par_iter().map(|work| self.job.finish(work, tracker)).collect();
        pieces.and_then(|pieces| self.job.assemble(pieces, tracker)).expect("nobody can cancel")
    }

    fn pieces(&self) -> Vec<Piece> {
        self.works
            .par_iter()
            .zip(&self.frames)
            .map(|(work, &frame)| self.job.piece(work, frame))
            .collect()
    }
}

impl fmt::Debug for Animation<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Animation")
            .field("components", &self.works.len())
            .finish_non_exhaustive()
    }
}
