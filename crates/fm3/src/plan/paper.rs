//! The method of Hachul and Jünger's paper, and our choices where it is silent.

use fm3_graph::Graph;

use super::effort::Effort;
use crate::relax::forces::{Coulomb, Logarithmic};
use crate::relax::{Motion, Phase};

/// The paper asks only for a constant.
const COARSEST_NODES: usize = 50;

/// From section 4.
const COARSEST_ITERATIONS: f32 = 300.0;
const FINEST_ITERATIONS: f32 = 30.0;

/// The paper moves each node along its force, and does not say how far. At a step of 1, neighbours
/// would swing against each other for ever. A reach of a few edges lets a random start unfold.
const DESCENT: Motion =
    Motion { step: 0.9, momentum: 0.0, reach: 3.0, cooling: 0.3, far_travel: f32::INFINITY };

pub(super) fn coarsening() -> multilevel::Options {
    let mut options = multilevel::Options::default();
    options.coarsest_nodes = COARSEST_NODES;
    options.coarsening = multilevel::Coarsening::RandomSuns;
    options.random_start = true;
    options
}

/// The paper's forces, evaluated at every iteration.
pub(super) fn phase(effort: &Effort, level: &Graph) -> Phase {
    let height = |nodes: f32| libm::logf((nodes / COARSEST_NODES as f32).max(1.0));
    let fineness =
        height(level.node_count() as f32) / height(effort.node_count).max(f32::MIN_POSITIVE);
    let iterations = COARSEST_ITERATIONS - (COARSEST_ITERATIONS - FINEST_ITERATIONS) * fineness;
    Phase::new(iterations as usize, 1, DESCENT, Logarithmic, Coulomb::as_published)
}
