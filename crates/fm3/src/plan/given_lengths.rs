//! Lengths that the caller gave come before all else: the repulsion only unfolds, and then fades.

use fm3_graph::Graph;

use super::effort::{Effort, solar_systems};
use super::paper;
use crate::Preset;
use crate::relax::{Course, Schedule, Shape, Unit};

/// Enough tension to open folds, without carrying the drawing far from its lengths.
const UNFOLDING_STRETCH: f32 = 1.3;

/// Enough to keep branches apart, at an error that cannot be seen.
const FINAL_STRETCH: f32 = 1.02;

pub(super) struct GivenLengths(pub(super) Effort);

impl Schedule for GivenLengths {
    fn coarsening(&self) -> multilevel::Options {
        if self.0.preset == Preset::Classic { paper::coarsening() } else { solar_systems() }
    }

    fn keeps_ribbons_flat(&self) -> bool {
        self.0.preset != Preset::Classic
    }

    fn finest(&self, graph: &Graph) -> Course {
        let Self(effort) = self;
        let iterations = effort.iterations(graph, |counts| counts.with_lengths);
        let unfolding = if effort.preset == Preset::Classic {
            paper::phase(effort, graph)
        } else {
            effort.tuning.accuracy.spreading(iterations, UNFOLDING_STRETCH)
        };
        let fading = effort.tuning.accuracy.spreading(2 * iterations, FINAL_STRETCH);
        Course::new(Shape { by_length: true, ..Shape::PLAIN }, [unfolding, fading])
    }

    fn holding_lengths(&self, graph: &Graph) -> Course {
        Course { unit: Unit::MeanLength, ..self.finest(graph) }
    }
}
