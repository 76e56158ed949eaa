//! Even edges: the graph is spread by the 1/d repulsion, and finished under a short-ranged one.

use fm3_graph::Graph;

use super::effort::{Effort, solar_systems};
use super::given_lengths::GivenLengths;
use crate::relax::{Course, Phase, Schedule, Shape};

/// Spreading holds the springs at this many times their length, which pulls folds out.
const SPREADING_STRETCH: f32 = 5.0;

/// Coarse nodes take room by their degree and mass, and cling by the edges that they stand for.
const COARSE_SHAPE: Shape = Shape {
    lower_degree: 0.5,
    higher_degree: 0.4,
    weight: 0.7,
    degree: 0.5,
    mass: 0.5,
    ..Shape::PLAIN
};

/// Among a handful of nodes the springs would win at every scale, so a coarse level of n nodes
/// repels with strength 1 + this / n.
const HANDFUL: f32 = 10.0;

/// A few dozen nodes are read one by one, and look best with even edges. Among thousands, clusters
/// matter more. At this size the two count the same.
const SMALL_GRAPH: f32 = 250.0;

/// How much stronger the repulsion is in the smallest graphs, which evens out their angles.
const SMALL_EXTRA_STRENGTH: f32 = 4.0;

/// [`Shape::lower_degree`] in the smallest graphs.
const SMALL_LOWER_DEGREE: f32 = 0.35;

pub(super) struct Even(pub(super) Effort);

impl Even {
    /// From 1 for the smallest graphs to 0 for large ones.
    fn smallness(&self) -> f32 {
        let size = self.0.node_count / SMALL_GRAPH;
        1.0 / (1.0 + size * size)
    }

    /// Of the graph itself.
    pub(super) fn shape(&self) -> Shape {
        let finish = self.0.tuning.finish;
        Shape {
            lower_degree: finish.lower_degree
                + (SMALL_LOWER_DEGREE - finish.lower_degree) * self.smallness(),
            degree: finish.degree_power * (1.0 - self.smallness()),
            ..Shape::PLAIN
        }
    }

    pub(super) fn finishing(&self, graph: &Graph) -> Phase {
        let finish = self.0.tuning.finish;
        let strength = finish.strength * (1.0 + SMALL_EXTRA_STRENGTH * self.smallness());
        let iterations = self.0.iterations(graph, |counts| counts.finishing);
        self.0.tuning.finishing(iterations, strength)
    }
}

impl Schedule for Even {
    fn coarsening(&self) -> multilevel::Options {
        solar_systems()
    }

    fn coarse(&self, level: &Graph) -> Course {
        let iterations = self.0.iterations(level, |counts| counts.coarse);
        let strength = 1.0 + HANDFUL / level.node_count() as f32;
        Course::new(COARSE_SHAPE, [self.0.tuning.coarse(iterations, strength)])
    }

    fn keeps_ribbons_flat(&self) -> bool {
        true
    }

    fn finest(&self, graph: &Graph) -> Course {
        let iterations = self.0.iterations(graph, |counts| counts.spreading);
        let spreading = self.0.tuning.accuracy.spreading(iterations, SPREADING_STRETCH);
        Course::new(self.shape(), [spreading, self.finishing(graph)])
    }

    fn holding_lengths(&self, graph: &Graph) -> Course {
        GivenLengths(self.0).holding_lengths(graph)
    }
}
