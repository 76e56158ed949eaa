//! The parameters of Hachul and Jünger's paper.

use fm3_graph::Graph;

use super::effort::Effort;
use super::tuning::SPREADING;
use crate::relax::Phase;
use crate::relax::forces::{Coulomb, Logarithmic};

const COARSEST_NODES: usize = 50;
const COARSEST_ITERATIONS: f32 = 300.0;
const FINEST_ITERATIONS: f32 = 30.0;

pub(super) fn coarsening() -> multilevel::Options {
    let mut options = multilevel::Options::default();
    options.coarsest_nodes = COARSEST_NODES;
    options
}

/// The paper's forces, evaluated at every iteration.
pub(super) fn phase(effort: &Effort, level: &Graph) -> Phase {
    let height = |nodes: f32| libm::logf((nodes / COARSEST_NODES as f32).max(1.0));
    let fineness =
        height(level.node_count() as f32) / height(effort.node_count).max(f32::MIN_POSITIVE);
    let iterations = COARSEST_ITERATIONS - (COARSEST_ITERATIONS - FINEST_ITERATIONS) * fineness;
    Phase::new(iterations as usize, 1, SPREADING, Logarithmic, Coulomb::as_published)
}
