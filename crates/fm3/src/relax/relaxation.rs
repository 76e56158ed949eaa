//! The drawing of one level on its way through a course, one iteration at a time.

use fm3_graph::Graph;
use multilevel::Point;

use super::kept_scale::KeptScale;
use super::relaxer::Relaxer;
use super::schedule::{Course, Phase, Schedule, Unit};
use crate::LayoutError;
use crate::prepare::Input;
use crate::progress::Tracker;

/// The progress that a node of the graph itself stands for: that level takes three quarters of the time.
const FINEST_WORK: f64 = 0.75;

/// A coarse node gets more iterations, and has more edges.
const COARSE_WORK: f64 = 1.5;

/// What is the same on all levels of a component.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) input: &'a Input<'a>,
    pub(crate) schedule: &'a dyn Schedule,
    pub(crate) tracker: &'a Tracker<'a>,
}

pub(crate) struct Relaxation {
    /// `None` if nothing can move.
    relaxer: Option<Box<Relaxer>>,
    phases: std::vec::IntoIter<Phase>,
    /// As of the start, or the last call of [`Relaxation::positions`].
    positions: Vec<Point>,
    /// The progress that one iteration stands for.
    work: f64,
    unit: Unit,
    scale: Option<KeptScale>,
}

impl Context<'_> {
    /// Only coarse levels have `masses`.
    pub(super) fn relaxation(
        self,
        graph: &Graph,
        masses: Option<&[u32]>,
        positions: Vec<Point>,
        pins: &[(u32, Point)],
        Course { shape, phases, unit }: Course,
    ) -> Relaxation {
        let relaxer = (positions.len() > pins.len().max(2)).then(|| {
            let instructions = self.input.options.instructions;
            let mut relaxer =
                Box::new(Relaxer::new(graph, masses, &positions, shape, unit, instructions));
            pins.iter().for_each(|&(node, position)| relaxer.pin(node, position));
            relaxer
        });
        let iterations: usize = phases.iter().map(|phase| phase.iterations).sum();
        let work = positions.len() as f64 * masses.map_or(FINEST_WORK, |_| COARSE_WORK);
        let work = work / iterations.max(1) as f64;
        Relaxation { relaxer, phases: phases.into_iter(), positions, work, unit, scale: None }
    }
}

impl Relaxation {
    pub(super) fn keeping(self, scale: Option<KeptScale>) -> Self {
        Self { scale, ..self }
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

    /// Does the remaining iterations.
    pub(crate) fn complete(mut self, tracker: &Tracker<'_>) -> Result<Vec<Point>, LayoutError> {
        while self.step() {
            tracker.advance(self.work)?;
        }
        self.positions();
        if let (Some(relaxer), Unit::One) = (&self.relaxer, self.unit) {
            self.positions.as_flattened_mut().iter_mut().for_each(|value| *value /= relaxer.unit());
        }
        Ok(self.positions)
    }

    /// Where the nodes are now.
    pub(crate) fn positions(&mut self) -> &[Point] {
        if let Some(relaxer) = &self.relaxer {
            relaxer.read_positions(&mut self.positions);
            self.scale.iter().for_each(|scale| scale.restore(&mut self.positions));
        }
        &self.positions
    }
}
