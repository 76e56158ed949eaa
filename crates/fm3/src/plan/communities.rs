//! Communities: t-SNE on the graph itself (Böhm et al., 2025), made multilevel.

use fm3_graph::Graph;
use multilevel::Coarsening;

use super::effort::Effort;
use crate::Preset;
use crate::relax::forces::{Cauchy, Confined, Kernel, Normalised};
use crate::relax::{Course, Motion, Phase, Schedule, Shape, Unit};

/// So few groups find their places from any start.
const COARSEST_NODES: usize = 60;

/// Placement has done the long moves, so short, well damped steps find the nearest minimum best.
const MOTION: Motion =
    Motion { step: 0.5, momentum: 0.73, reach: 1.8, cooling: 0.6, far_travel: 1.5 };

/// Wider openings cost neighbours, and narrower ones gain nothing.
const OPENING: f32 = 0.8;

/// However small the level.
const MOST_ITERATIONS: f32 = 300.0;

/// In a finished drawing, the typical node's shortest edge is about this many units long.
const SHORTEST_EDGE: f32 = 0.9;

/// The forces on one kind of level.
#[derive(Clone, Copy)]
struct Balance {
    /// At the first and the last iteration, for a tightness of 1. Starting high draws groups together
    /// before they are given room.
    exaggerations: [f32; 2],
    core: f32,
    /// To the centre.
    pull: f32,
    shape: Shape,
}

/// A group takes room by its nodes, but less if it has few edges to others: such groups would
/// otherwise all be driven to the rim, away from where they belong.
const COARSE: Balance = Balance {
    exaggerations: [1.8, 1.2],
    core: 0.4,
    pull: 0.02,
    shape: Shape { mass: 0.75, volume: 0.4, by_affinity: true, ..Shape::PLAIN },
};

const COARSEST: Balance = Balance { exaggerations: [7.0, 1.2], ..COARSE };

/// The strong core keeps the nodes of a tight group apart, so that it does not look like one dot.
const FINEST: Balance = Balance {
    exaggerations: [3.0, 1.25],
    core: 0.9,
    pull: 0.01,
    shape: Shape { by_affinity: true, ..Shape::PLAIN },
};

/// What sets the presets apart.
struct Pace {
    /// On a large graph, and on a coarse level of its size.
    finest: f32,
    coarse: f32,
    /// A stale far field leaves rings and holes in groups that have no inner structure.
    far_interval: usize,
}

pub(super) struct Communities {
    pub(super) effort: Effort,
    pub(super) tightness: f32,
}

impl Communities {
    fn pace(&self) -> Pace {
        match self.effort.preset {
            Preset::Fast => Pace { finest: 12.0, coarse: 10.0, far_interval: 2 },
            Preset::Balanced | Preset::Classic => {
                Pace { finest: 24.0, coarse: 18.0, far_interval: 1 }
            }
            Preset::Best => Pace { finest: 80.0, coarse: 45.0, far_interval: 1 },
        }
    }

    fn course(&self, level: &Graph, iterations: f32, balance: Balance, unit: Unit) -> Course {
        // With a root of the ratio of sizes, all levels sum to linear time.
        let ratio = self.effort.node_count / level.node_count() as f32;
        let growth = self.effort.leisure.sqrt() * libm::cbrtf(ratio);
        let iterations = (iterations * growth).min(MOST_ITERATIONS) as usize;
        let exaggerations = balance.exaggerations.map(|rho| rho * self.tightness);
        let kernel = Kernel { core: balance.core, opening: OPENING };
        let is_new = matches!(unit, Unit::One);
        let phase =
            Phase::new(iterations, self.pace().far_interval, MOTION, Cauchy, move |setup| {
                Confined::new(
                    Normalised::new(exaggerations, kernel, setup),
                    balance.pull,
                    is_new,
                    setup,
                )
            });
        Course { unit, ..Course::new(balance.shape, [phase]) }
    }
}

impl Schedule for Communities {
    fn coarsening(&self) -> multilevel::Options {
        let mut options = multilevel::Options::default();
        (options.coarsening, options.coarsest_nodes) = (Coarsening::Modularity, COARSEST_NODES);
        options
    }

    fn coarse(&self, level: &Graph) -> Course {
        let balance = if level.node_count() <= COARSEST_NODES { COARSEST } else { COARSE };
        self.course(level, self.pace().coarse, balance, Unit::One)
    }

    fn finest(&self, graph: &Graph) -> Course {
        let mut balance = FINEST;
        if graph.node_count() <= COARSEST_NODES {
            balance.exaggerations[0] = COARSEST.exaggerations[0];
        }
        self.course(graph, self.pace().finest, balance, Unit::One)
    }

    fn resuming(&self, graph: &Graph) -> Course {
        let balance = Balance { exaggerations: [FINEST.exaggerations[1]; 2], ..FINEST };
        self.course(graph, self.pace().finest, balance, Unit::ShortEdges(SHORTEST_EDGE))
    }

    /// Never asked for: edges have no desired lengths in this style.
    fn holding_lengths(&self, graph: &Graph) -> Course {
        self.resuming(graph)
    }
}
