//! How many iterations each level of a component gets.

use fm3_graph::Graph;

use super::tuning::{BALANCED, BEST, FAST, FAST_WITH_HUBS, Iterations, Tuning};
use crate::Preset;

/// A graph of less cost takes so little time that it gets more iterations.
const LARGE_GRAPH: f32 = 60_000.0;

/// So many edges take as long in an iteration as one node.
const EDGES_PER_NODE_COST: f32 = 8.0;

/// In a graph with hubs, the end of a random edge has this many more neighbours than a random node.
const HUB_EXCESS: f64 = 30.0;

/// The time of one iteration, in nodes.
fn cost(graph: &Graph) -> f32 {
    graph.node_count() as f32 + graph.edge_count() as f32 / EDGES_PER_NODE_COST
}

/// The factor on the iterations for the size of the whole graph.
pub(super) fn leisure(whole: &Graph) -> f32 {
    (LARGE_GRAPH / cost(whole).max(1.0)).max(1.0).sqrt()
}

fn has_hubs(graph: &Graph) -> bool {
    let ends = 2.0 * graph.edge_count() as f64;
    let squares: u64 = graph.nodes().map(|node| (graph.degree(node) as u64).pow(2)).sum();
    squares as f64 / ends > ends / graph.node_count() as f64 + HUB_EXCESS
}

/// A preset, fitted to one component.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub(super) preset: Preset,
    pub(super) tuning: Tuning,
    pub(super) node_count: f32,
    cost: f32,
    pub(super) leisure: f32,
}

impl Effort {
    pub(super) fn new(preset: Preset, leisure: f32, component: &Graph) -> Self {
        let tuning = match preset {
            Preset::Fast if has_hubs(component) => FAST_WITH_HUBS,
            Preset::Fast => FAST,
            Preset::Balanced | Preset::Classic => BALANCED,
            Preset::Best => BEST,
        };
        let node_count = component.node_count() as f32;
        Self { preset, tuning, node_count, cost: cost(component), leisure }
    }

    /// What becomes of one of the preset's counts on this level.
    pub(super) fn iterations(&self, level: &Graph, count: fn(Iterations) -> f32) -> usize {
        let iterations = self.tuning.iterations;
        let growth = self.leisure * libm::powf(self.cost / cost(level), iterations.coarse_power);
        (count(iterations) * growth).min(iterations.most) as usize
    }
}

/// Coarsening by solar systems, down to a size that stress descent draws quickly and without folds.
pub(super) fn solar_systems() -> multilevel::Options {
    let mut options = multilevel::Options::default();
    options.coarsest_nodes = 200;
    options
}
