use fm3_graph::Graph;
use multilevel::Point;

use crate::LayoutError;
use crate::forces::{Phase, Relaxer};
use crate::progress::Tracker;
use crate::recipe::Recipe;

/// The drawing of one level, and the phases that it has yet to go through.
pub(crate) struct Draft {
    /// `None` if nothing can move.
    relaxer: Option<Box<Relaxer>>,
    phases: std::vec::IntoIter<Phase>,
    /// The progress that one iteration stands for.
    work: f64,
}

impl Draft {
    pub(crate) fn new(
        graph: &Graph,
        masses: Option<&[u32]>,
        start: &[Point],
        pins: &[(u32, Point)],
        phases: Vec<Phase>,
        recipe: Recipe,
    ) -> Self {
        let relaxer = (start.len() > pins.len().max(2)).then(|| {
            let mut relaxer = Box::new(Relaxer::new(
                graph,
                masses,
                start,
                recipe.shape(masses.is_some()),
                recipe.instructions,
            ));
            if recipe.is_to_scale {
                relaxer.use_true_scale(graph);
            }
            pins.iter().for_each(|&(node, position)| relaxer.pin(node, position));
            relaxer
        });
        // The finest level takes about three quarters of the time, and a coarse one more for its size.
        let work = start.len() as f64 * if masses.is_some() { 1.5 } else { 0.75 };
        let iterations: usize = phases.iter().map(|phase| phase.iterations).sum();
        Self { relaxer, phases: phases.into_iter(), work: work / iterations.max(1) as f64 }
    }

    /// Does one iteration, unless all are done.
    pub(crate) fn step(&mut self) -> bool {
        let Some(relaxer) = &mut self.relaxer else { return false };
        while !relaxer.step() {
            let Some(phase) = self.phases.next() else { return false };
            relaxer.begin(phase);
        }
        true
    }

    pub(crate) fn complete(&mut self, tracker: &Tracker<'_>) -> Result<(), LayoutError> {
        while self.step() {
            tracker.advance(self.work)?;
        }
        Ok(())
    }

    /// Like [`Draft::read_positions`], and frees the memory.
    pub(crate) fn finish_into(&mut self, positions: &mut [Point]) {
        self.read_positions(positions);
        self.relaxer = None;
    }

    /// Updates the positions that the draft started from.
    pub(crate) fn read_positions(&self, positions: &mut [Point]) {
        if let Some(relaxer) = &self.relaxer {
            relaxer.read_positions(positions);
        }
    }
}
