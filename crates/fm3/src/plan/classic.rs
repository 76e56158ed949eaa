//! The paper's forces on every level, with all springs and charges alike.

use fm3_graph::Graph;

use super::effort::Effort;
use super::given_lengths::GivenLengths;
use super::paper;
use crate::relax::{Course, Schedule, Shape};

pub(super) struct Classic(pub(super) Effort);

impl Schedule for Classic {
    fn coarsening(&self) -> multilevel::Options {
        paper::coarsening()
    }

    fn finest(&self, graph: &Graph) -> Course {
        Course::new(Shape::PLAIN, [paper::phase(&self.0, graph)])
    }

    fn holding_lengths(&self, graph: &Graph) -> Course {
        GivenLengths(self.0).holding_lengths(graph)
    }
}
