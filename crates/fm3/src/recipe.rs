//! What each preset does on each level.

use fm3_graph::Graph;
use fmm_core::InstructionSet;
use multilevel::Point;

use crate::forces::{Law, Phase, Repulsion, Shape};
use crate::measure::{mean_stretch, median_stretch};
use crate::untangle::Effort;
use crate::{Options, Preset};

/// A spring with rest length 1: tension r (r − 1).
const ELASTIC: Law = Law::Quadratic([0.0, -1.0, 1.0]);

/// A graph with fewer nodes takes so little time that it gets more iterations.
const LARGE_GRAPH: f32 = 60_000.0;

/// What sets the presets apart.
struct Tuning {
    /// Iterations on a large graph: of spreading, of finishing, and on a coarse level of its size.
    iterations: [f32; 3],
    most_iterations: f32,
    /// A level of 1/k of the cost gets k to this power times the iterations. Below 1, all levels sum
    /// to linear time.
    coarse_power: f32,
    /// The finishing springs have tension r + `hardening` · r² − 0.1. Harder ones even out the edge
    /// lengths; softer ones let clusters part.
    hardening: f32,
    strength: f32,
    /// A node's charge is its degree to this power.
    degree_power: f32,
    opening: f32,
    /// The most iterations that a far field is kept for: when spreading, and otherwise.
    far_intervals: [usize; 2],
}

const BALANCED: Tuning = Tuning {
    iterations: [20.0, 22.0, 7.0],
    most_iterations: 300.0,
    coarse_power: 0.6,
    hardening: 0.6,
    strength: 1.3,
    degree_power: 0.5,
    opening: 0.8,
    far_intervals: [20, 11],
};

const FAST: Tuning =
    Tuning { iterations: [0.0, 6.0, 3.0], most_iterations: 100.0, opening: 1.0, ..BALANCED };

/// The crowd around a large hub opens only under the 1/d repulsion.
const FAST_WITH_HUBS: Tuning = Tuning { iterations: [8.0, 4.0, 3.0], ..FAST };

const BEST: Tuning = Tuning {
    iterations: [40.0, 80.0, 25.0],
    most_iterations: 600.0,
    coarse_power: 0.75,
    hardening: 0.08,
    strength: 0.45,
    degree_power: 0.9,
    opening: 0.7,
    far_intervals: [10, 6],
};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Recipe {
    preset: Preset,
    /// Whether the caller gave lengths, which then come before all else.
    pub(crate) exact_lengths: bool,
    pub(crate) has_sizes: bool,
    /// Whether the drawing is in layout units already, so that the forces must not choose a scale.
    pub(crate) is_to_scale: bool,
    /// The factor on the iterations for the size of the whole graph.
    leisure: f32,
    /// Of the component being drawn, like the next two.
    node_count: f32,
    cost: f32,
    has_hubs: bool,
    pub(crate) seed: u64,
    pub(crate) instructions: InstructionSet,
}

/// The time of one iteration, in nodes.
fn cost(graph: &Graph) -> f32 {
    graph.node_count() as f32 + graph.edge_count() as f32 / 8.0
}

/// Whether the end of a random edge has many more neighbours than a random node.
fn has_hubs(graph: &Graph) -> bool {
    const EXCESS: f64 = 30.0;
    let ends = 2.0 * graph.edge_count() as f64;
    let squares: u64 = graph.nodes().map(|node| (graph.degree(node) as u64).pow(2)).sum();
    squares as f64 / ends > ends / graph.node_count() as f64 + EXCESS
}

impl Recipe {
    /// For the whole graph. [`Recipe::for_component`] must follow.
    pub(crate) fn new(graph: &Graph, options: &Options) -> Self {
        let Options { preset, seed, instructions, .. } = *options;
        let leisure = (LARGE_GRAPH / cost(graph).max(1.0)).max(1.0).sqrt();
        let exact_lengths = graph.lengths().is_some();
        Self {
            preset,
            exact_lengths,
            has_sizes: !options.sizes.is_empty(),
            is_to_scale: false,
            leisure,
            node_count: 0.0,
            cost: 0.0,
            has_hubs: false,
            seed,
            instructions,
        }
    }

    pub(crate) fn for_component(self, graph: &Graph) -> Self {
        let has_hubs = self.preset == Preset::Fast && has_hubs(graph);
        Self { node_count: graph.node_count() as f32, cost: cost(graph), has_hubs, ..self }
    }

    /// For a drawing that must get its desired lengths where it stands.
    pub(crate) fn at_true_scale(self) -> Self {
        Self { exact_lengths: true, is_to_scale: true, ..self }
    }

    /// Drawn over desired length. Given lengths take the median, which a few strained edges cannot move.
    pub(crate) fn stretch(self, graph: &Graph, positions: &[Point]) -> f64 {
        let average = if self.exact_lengths { median_stretch } else { mean_stretch };
        average(graph, positions)
    }

    fn tuning(self) -> Tuning {
        match self.preset {
            Preset::Fast if self.has_hubs => FAST_WITH_HUBS,
            Preset::Fast => FAST,
            Preset::Balanced | Preset::Classic => BALANCED,
            Preset::Best => BEST,
        }
    }

    pub(crate) fn coarsest_nodes(self) -> usize {
        if self.preset == Preset::Classic { 50 } else { 200 }
    }

    /// Near 1 for a few dozen nodes, which are read one by one and look best with even edges, and
    /// near 0 for thousands, where clusters matter more.
    fn smallness(self) -> f32 {
        let ratio = self.node_count / 250.0;
        1.0 / (1.0 + ratio * ratio)
    }

    pub(crate) fn shape(self, is_coarse: bool) -> Shape {
        if self.exact_lengths {
            Shape { by_length: true, ..Shape::default() }
        } else if self.preset == Preset::Classic {
            Shape::default()
        } else if is_coarse {
            Shape {
                lower_degree: 0.5,
                higher_degree: 0.4,
                weight: 0.7,
                degree: 0.5,
                mass: 0.5,
                by_length: false,
            }
        } else {
            let degree = self.tuning().degree_power * (1.0 - self.smallness());
            Shape { lower_degree: 0.7 - 0.35 * self.smallness(), degree, ..Shape::default() }
        }
    }

    /// The phases of one level of the component.
    pub(crate) fn phases(self, level: &Graph) -> Vec<Phase> {
        let (tuning, shrinkage) = (self.tuning(), self.cost / cost(level));
        let growth = self.leisure * libm::powf(shrinkage, tuning.coarse_power);
        let [spreading, finishing, coarse] =
            tuning.iterations.map(|count| (count * growth).min(tuning.most_iterations) as usize);
        let mut phases = match self.preset {
            Preset::Classic if self.exact_lengths => {
                vec![self.classic(level), tuning.coulomb(2 * finishing, ELASTIC, 1.02)]
            }
            Preset::Classic => vec![self.classic(level)],
            _ if self.exact_lengths => vec![
                tuning.coulomb(finishing, ELASTIC, 1.3),
                tuning.coulomb(2 * finishing, ELASTIC, 1.02),
            ],
            // Among a handful of nodes, the springs would otherwise win at every scale.
            _ if shrinkage > 1.0 => {
                vec![tuning.nearby(coarse, 0.4, 1.0 + 10.0 / level.node_count() as f32)]
            }
            _ => {
                let strength = tuning.strength * (1.0 + 4.0 * self.smallness());
                vec![
                    tuning.coulomb(spreading, ELASTIC, 5.0),
                    tuning.nearby(finishing, tuning.hardening, strength),
                ]
            }
        };
        phases.retain(|phase| phase.iterations > 0);
        phases
    }

    /// The last phase, so gentle that a drawing stays recognisable.
    pub(crate) fn settling(self, graph: &Graph, reach: f32) -> Vec<Phase> {
        let gently =
            |phase: Phase| Phase { iterations: 20, reach, cooling: 0.7, momentum: 0.5, ..phase };
        self.phases(graph).pop().map(gently).into_iter().collect()
    }

    pub(crate) fn untangling(self) -> Effort {
        let is_wanted = self.preset == Preset::Best && !self.exact_lengths;
        let passes = if is_wanted { (8.0 * self.leisure).min(40.0) as usize } else { 0 };
        Effort { passes, segments: 25.0 * self.leisure * self.leisure, seed: self.seed }
    }

    /// The paper's 300 iterations on the coarsest level, down to 30 on the finest.
    fn classic(self, level: &Graph) -> Phase {
        let height = |nodes: f32| libm::logf((nodes / self.coarsest_nodes() as f32).max(1.0));
        let fineness =
            height(level.node_count() as f32) / height(self.node_count).max(f32::MIN_POSITIVE);
        let phase =
            self.tuning().coulomb((300.0 - 270.0 * fineness) as usize, Law::Logarithmic, 1.0);
        Phase { repulsion: Repulsion::Coulomb { stretch: None }, far_interval: 1, ..phase }
    }
}

impl Tuning {
    /// Springs against the 1/d repulsion, which holds them at r = `stretch`. That field comes mostly
    /// from afar, so it keeps for many iterations.
    fn coulomb(&self, iterations: usize, law: Law, stretch: f32) -> Phase {
        let repulsion = Repulsion::Coulomb { stretch: Some(stretch) };
        let (far_interval, far_travel) = (self.far_intervals[0], f32::INFINITY);
        Phase {
            iterations,
            law,
            repulsion,
            step: 0.7,
            momentum: 0.85,
            reach: 1.0,
            cooling: 0.3,
            far_interval,
            far_travel,
        }
    }

    fn nearby(&self, iterations: usize, hardening: f32, strength: f32) -> Phase {
        let (law, repulsion) = (
            Law::Quadratic([-0.1, 1.0, hardening]),
            Repulsion::Nearby { strength, opening: self.opening },
        );
        let (far_interval, far_travel) = (self.far_intervals[1], 1.5);
        Phase {
            iterations,
            law,
            repulsion,
            step: 1.0,
            momentum: 0.9,
            reach: 1.0,
            cooling: 0.6,
            far_interval,
            far_travel,
        }
    }
}
