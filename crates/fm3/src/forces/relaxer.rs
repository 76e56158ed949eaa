use std::cmp::Reverse;

use fm3_graph::Graph;
use fmm_core::{InstructionSet, vectorised};
use multilevel::Point;
use rayon::prelude::*;

use super::coulomb::Coulomb;
use super::nearby::Nearby;
use super::shape::Strengths;
use super::springs::{Springs, WINDOW};
use super::step::{Step, Window};
use super::{LANES, MOST_CHUNKS, Phase, Repulsion, Shape};
use crate::measure::{mean_length, rms_stretch};

/// A first guess at the length of the springs under the nearby repulsion, in units.
const NEARBY_STRETCH: f32 = 1.5;

/// A connected graph of at least two nodes, moving towards an equilibrium of its forces.
///
/// Its arrays are in the order of the windows, and padded to whole vectors with idle nodes.
pub(crate) struct Relaxer {
    instructions: InstructionSet,
    /// Where each node of the graph stands.
    places: Vec<u32>,
    windows: Vec<Window>,
    positions: Vec<Point>,
    moved: Vec<Point>,
    charges: Vec<f32>,
    mobilities: Vec<f32>,
    /// The length in the drawing that the forces see as 1.
    unit: f32,
    /// The springs' typical length, in units.
    stretch: f32,
    run: Option<Run>,
}

/// A phase under way.
struct Run {
    phase: Phase,
    field: Field,
    strength: f32,
    iteration: usize,
    /// Iterations since the far field was evaluated, and how far the mean node has moved in them.
    age: usize,
    travel: f32,
}

enum Field {
    Coulomb(Box<Coulomb>),
    Nearby(Box<Nearby>),
}

impl Relaxer {
    pub(crate) fn new(
        graph: &Graph,
        masses: Option<&[u32]>,
        start: &[Point],
        shape: Shape,
        instructions: InstructionSet,
    ) -> Self {
        let (order, places) = sort_windows(graph);
        let (strengths, mean_length) = (Strengths::new(shape, graph, masses), mean_length(graph));
        let spring = |node: u32, other: u32, slot: usize| {
            let length = graph.lengths().map_or(1.0, |lengths| lengths[slot] / mean_length);
            let weakening = if shape.by_length { length } else { 1.0 };
            (places[other as usize], strengths.spring(node, other, slot) / weakening, length)
        };
        let window = |nodes: &[u32]| Window::new(Springs::new(graph, nodes, spring), nodes.len());
        let windows = order.par_chunks(WINDOW).with_max_len(MOST_CHUNKS).map(window).collect();

        let slots = order.len().next_multiple_of(LANES);
        let body = |place: usize| {
            order
                .get(place)
                .map_or((start[0], 0.0), |&node| (start[node as usize], strengths.charge(node)))
        };
        let (mut positions, mut charges) = (Vec::new(), Vec::new());
        (0..slots)
            .into_par_iter()
            .with_min_len(4 * WINDOW)
            .map(body)
            .unzip_into_vecs(&mut positions, &mut charges);

        let (unit, moved) = (rms_stretch(graph, start) as f32 * mean_length, vec![[0.0; 2]; slots]);
        Self {
            instructions,
            places,
            windows,
            positions,
            moved,
            charges,
            mobilities: Vec::new(),
            unit,
            stretch: 1.0,
            run: None,
        }
    }

    /// Makes the forces aim at the desired lengths, rather than at the scale of the start.
    pub(crate) fn use_true_scale(&mut self, graph: &Graph) {
        self.unit = mean_length(graph);
    }

    /// Holds a node at `position` from now on.
    pub(crate) fn pin(&mut self, node: u32, position: Point) {
        let place = self.places[node as usize] as usize;
        self.mobilities.resize(self.positions.len(), 1.0);
        (self.mobilities[place], self.positions[place]) = (0.0, position);
    }

    pub(crate) fn read_positions(&self, positions: &mut [Point]) {
        let nodes = positions.par_iter_mut().zip(&self.places).with_min_len(16 * WINDOW);
        nodes.for_each(|(position, &place)| *position = self.positions[place as usize]);
    }

    /// Starts a phase from rest.
    pub(crate) fn begin(&mut self, phase: Phase) {
        if self.run.take().is_some() {
            self.windows
                .par_iter_mut()
                .for_each(|window| window.velocities.fill(Default::default()));
        }
        let count = self.places.len();
        let (field, strength, stretch) = match phase.repulsion {
            Repulsion::Coulomb { stretch } => {
                let field =
                    Coulomb::new(&self.charges[..count], stretch.is_none(), self.instructions);
                // At equilibrium Σ tension · length = strength · Σ qᵢqⱼ, which fixes the scale in advance.
                let springs: Vec<f64> =
                    self.windows.par_iter().map(|window| window.springs.total_strength()).collect();
                let per_virial = springs.iter().sum::<f64>() / 2.0 / field.virial();
                let strength_at = |r: f64| per_virial * phase.law.tension(r) * r;
                let stretch = stretch.unwrap_or_else(|| solve_rising(strength_at) as f32);
                (Field::Coulomb(Box::new(field)), strength_at(stretch.into()) as f32, stretch)
            }
            Repulsion::Nearby { strength, opening } => (
                Field::Nearby(Box::new(Nearby::new(count, opening, self.instructions))),
                strength,
                NEARBY_STRETCH,
            ),
        };
        self.stretch_to(stretch);
        self.run = Some(Run {
            phase,
            field,
            strength,
            iteration: 0,
            age: phase.far_interval,
            travel: 0.0,
        });
    }

    /// Does one iteration, unless the phase is over.
    pub(crate) fn step(&mut self) -> bool {
        let Some(mut run) = self.run.take_if(|run| run.iteration < run.phase.iterations) else {
            return false;
        };
        let repulsive_virial = self.update_field(&mut run);
        self.move_nodes(&run);
        (run.iteration, run.age) = (run.iteration + 1, run.age + 1);
        run.travel +=
            self.windows.iter().map(|window| window.travel).sum::<f32>() / self.places.len() as f32;

        if let Some(repulsive) = repulsive_virial {
            // Steps would take as long as the drawing is wide to find the scale at which the two balance.
            let attractive =
                self.windows.iter().map(|window| f64::from(window.virial)).sum::<f64>() / 2.0;
            let factor = if attractive > 0.0 {
                (repulsive / attractive).sqrt().sqrt().clamp(0.5, 2.0) as f32
            } else {
                2.0
            };
            if !(0.87..1.15).contains(&factor) {
                run.age = run.phase.far_interval;
            }
            // Where one force wins at every scale, this must not run away.
            self.stretch_to((self.stretch * factor).clamp(0.1, 1e3));
        }
        self.run = Some(run);
        true
    }

    /// Returns the repulsion's Σ force · distance, where that has to be measured.
    fn update_field(&self, run: &mut Run) -> Option<f64> {
        let is_due = run.age >= run.phase.far_interval || run.travel > run.phase.far_travel;
        if is_due {
            (run.age, run.travel) = (0, 0.0);
        }
        match &mut run.field {
            Field::Coulomb(field) if is_due => field.update(&self.positions, self.unit),
            Field::Coulomb(_) => {}
            Field::Nearby(field) if is_due => {
                return Some(
                    f64::from(run.strength)
                        * field.update_all(&self.positions, &self.charges, self.unit),
                );
            }
            Field::Nearby(field) => field.update_near(&self.positions, self.unit),
        }
        None
    }

    fn move_nodes(&mut self, Run { phase, field, strength, iteration, .. }: &Run) {
        let heat = ((phase.iterations - iteration) as f32
            / (phase.cooling * phase.iterations as f32))
            .min(1.0);
        let step = Step {
            positions: &self.positions,
            charges: &self.charges,
            mobilities: &self.mobilities,
            pushes: match field {
                Field::Coulomb(field) => field.pushes(),
                Field::Nearby(field) => field.pushes(),
            },
            strength: *strength,
            law: phase.law,
            unit: self.unit,
            rate: phase.step,
            momentum: phase.momentum,
            reach: phase.reach * self.stretch * heat * heat,
        };
        let windows =
            self.windows.par_iter_mut().zip(self.moved.par_chunks_mut(WINDOW)).enumerate();
        windows.with_max_len(MOST_CHUNKS).for_each(|(index, (window, moved))| {
            vectorised!(self.instructions, simd => step.advance(simd, window, index * WINDOW, moved));
        });
        std::mem::swap(&mut self.positions, &mut self.moved);
    }

    /// Changes the unit so that the forces see springs of this typical length.
    fn stretch_to(&mut self, stretch: f32) {
        self.unit *= self.stretch / stretch;
        self.stretch = stretch;
    }
}

/// The nodes by falling degree within each window, and the inverse of that order.
fn sort_windows(graph: &Graph) -> (Vec<u32>, Vec<u32>) {
    let (mut order, mut places) = (vec![0; graph.node_count()], vec![0; graph.node_count()]);
    let windows = order.par_chunks_mut(WINDOW).zip(places.par_chunks_mut(WINDOW));
    windows.enumerate().for_each(|(window, (nodes, places))| {
        let first = (window * WINDOW) as u32;
        nodes.iter_mut().zip(first..).for_each(|(slot, node)| *slot = node);
        nodes.sort_by_key(|&node| Reverse(graph.degree(node)));
        nodes
            .iter()
            .zip(first..)
            .for_each(|(&node, place)| places[(node - first) as usize] = place);
    });
    (order, places)
}

/// Where a function that rises from 0 at 1 reaches 1.
fn solve_rising(function: impl Fn(f64) -> f64) -> f64 {
    let narrow = |(low, high): (f64, f64), _| {
        let middle = (low * high).sqrt();
        if function(middle) < 1.0 { (middle, high) } else { (low, middle) }
    };
    (0..20).fold((1.0, 1e6), narrow).1
}
