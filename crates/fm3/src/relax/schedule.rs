//! What the relaxation needs to be told: a course of phases for each level.

use fm3_graph::Graph;

use super::force::{Force, Law, Setup};
use super::shape::Shape;
use super::step::Attraction;

/// How to draw one connected graph.
pub(crate) trait Schedule: Sync {
    /// Its seed is ignored.
    fn coarsening(&self) -> multilevel::Options;

    /// A graph with further nodes after this one's, and its course. It is drawn first, in its place.
    fn scaffold(&self, _: &Graph) -> Option<(Graph, Course)> {
        None
    }

    /// Whether long, thin meshes are to be kept from twisting.
    fn keeps_ribbons_flat(&self) -> bool {
        false
    }

    /// For a level above the graph itself.
    fn coarse(&self, level: &Graph) -> Course {
        self.finest(level)
    }

    /// For the graph itself.
    fn finest(&self, graph: &Graph) -> Course;

    /// For a finished drawing of the graph, at any scale.
    fn resuming(&self, graph: &Graph) -> Course {
        self.finest(graph)
    }

    /// For a finished drawing that is to stay recognisable. Only its last phase is run, and gently.
    fn settling(&self, graph: &Graph) -> Course {
        self.resuming(graph)
    }

    /// For a drawing that must get its desired lengths where it stands.
    fn holding_lengths(&self, graph: &Graph) -> Course;
}

/// What happens to one level.
pub(crate) struct Course {
    pub(crate) shape: Shape,
    pub(crate) phases: Vec<Phase>,
    pub(crate) unit: Unit,
}

/// What the forces see as a length of 1 at the start.
#[derive(Clone, Copy)]
pub(crate) enum Unit {
    /// The edges as they are drawn: the drawing keeps its scale.
    DrawnEdge,
    /// The mean desired length: the drawing is in layout units, and edges aim at their true lengths.
    MeanLength,
    /// A length of 1 in the drawing, which comes and goes in the forces' units.
    One,
    /// Such that the typical node's shortest edge is this long.
    ShortEdges(f32),
}

impl Course {
    pub(crate) fn new(shape: Shape, phases: impl IntoIterator<Item = Phase>) -> Self {
        let phases = phases.into_iter().filter(|phase| phase.iterations > 0).collect();
        Self { shape, phases, unit: Unit::DrawnEdge }
    }
}

/// Forces hold much memory, so each is made only when its phase begins.
type MakeForce = Box<dyn Fn(&Setup<'_>) -> Box<dyn Force> + Send + Sync>;

/// A run of iterations under the same forces.
pub(crate) struct Phase {
    pub(super) iterations: usize,
    /// The most iterations that the far field is kept for.
    pub(super) far_interval: usize,
    pub(super) motion: Motion,
    pub(super) attraction: Box<dyn Attraction>,
    pub(super) force: MakeForce,
}

impl Phase {
    pub(crate) fn new<F: Force + 'static>(
        iterations: usize,
        far_interval: usize,
        motion: Motion,
        law: impl Law,
        force: impl Fn(&Setup<'_>) -> F + Send + Sync + 'static,
    ) -> Self {
        let force: MakeForce = Box::new(move |setup| Box::new(force(setup)));
        Self { iterations, far_interval, motion, attraction: Box::new(law), force }
    }

    pub(crate) fn with_reach(self, reach: f32) -> Self {
        Self { motion: Motion { reach, ..self.motion }, ..self }
    }

    pub(crate) fn lasting(self, iterations: impl FnOnce(usize) -> usize) -> Self {
        Self { iterations: iterations(self.iterations), ..self }
    }
}

/// How forces become moves.
#[derive(Clone, Copy)]
pub(crate) struct Motion {
    /// The share of force / stiffness that a node moves by.
    pub(crate) step: f32,
    pub(crate) momentum: f32,
    /// The longest move, in typical edge lengths.
    pub(crate) reach: f32,
    /// The share of the iterations, at the end, over which the moves shrink.
    pub(crate) cooling: f32,
    /// The far field is evaluated anew once the mean node has moved by this many units.
    pub(crate) far_travel: f32,
}
