//! The loop of a single level: springs along the edges, one force from anywhere, and damped steps.

use std::cmp::Reverse;
use std::ops::Range;

use fm3_graph::Graph;
use fm3_graph::plane::Rect;
use fmm_core::InstructionSet;
use multilevel::Point;
use rayon::prelude::*;

use super::force::{Bodies, Force, Rescaling, Setup};
use super::lanes::{LANES, MOST_CHUNKS};
use super::schedule::{Phase, Unit};
use super::shape::{Shape, Strengths};
use super::springs::{Springs, WINDOW};
use super::step::{Step, Window};
use crate::edge_averages::{mean_length, rms_stretch, shortest_edge};

/// The most that one balancing changes the scale by, since it extrapolates from the present one.
const MOST_RESCALING: f64 = 2.0;

/// A change of scale outside this range leaves the far field too wrong to keep.
const MILD_RESCALING: Range<f32> = 0.87..1.15;

/// Where one force wins at every scale, the springs' typical length stops at these many units.
const LEAST_STRETCH: f32 = 0.1;
const MOST_STRETCH: f32 = 1e3;

/// Keep the sixth powers of distances, and the squares of inverse units, within `f32`.
const MOST_UNITS_WIDE: f32 = 1e6;
const LEAST_UNIT: f32 = 1e-9;

/// A connected graph of at least two nodes, moving towards an equilibrium of its forces.
///
/// Its arrays are in the order of the windows, and padded to whole vectors with idle nodes.
pub(super) struct Relaxer {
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
    force: Box<dyn Force>,
    iteration: usize,
    /// Iterations since the far field was evaluated, and how far the mean node has moved in them.
    age: usize,
    travel: f32,
}

impl Relaxer {
    pub(super) fn new(
        graph: &Graph,
        masses: Option<&[u32]>,
        start: &[Point],
        shape: Shape,
        unit: Unit,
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

        let unit = match unit {
            Unit::DrawnEdge => rms_stretch(graph, start) as f32 * mean_length,
            Unit::MeanLength => mean_length,
            Unit::One => 1.0,
            Unit::ShortEdges(length) => {
                let extent =
                    Rect::around(start.iter().copied()).map_or(0.0, |all| all.size().larger_part());
                (shortest_edge(graph, start, |_, _| 1.0) as f32 / length)
                    .max(extent / MOST_UNITS_WIDE)
                    .max(LEAST_UNIT)
            }
        };
        Self {
            instructions,
            places,
            windows,
            positions,
            moved: vec![[0.0; 2]; slots],
            charges,
            mobilities: Vec::new(),
            unit,
            stretch: 1.0,
            run: None,
        }
    }

    /// The length in the drawing that the forces see as 1.
    pub(super) fn unit(&self) -> f32 {
        self.unit
    }

    /// Holds a node at `position` from now on.
    pub(super) fn pin(&mut self, node: u32, position: Point) {
        let place = self.places[node as usize] as usize;
        self.mobilities.resize(self.positions.len(), 1.0);
        (self.mobilities[place], self.positions[place]) = (0.0, position);
    }

    pub(super) fn read_positions(&self, positions: &mut [Point]) {
        let nodes = positions.par_iter_mut().zip(&self.places).with_min_len(16 * WINDOW);
        nodes.for_each(|(position, &place)| *position = self.positions[place as usize]);
    }

    /// Starts a phase from rest.
    pub(super) fn begin(&mut self, phase: Phase) {
        if self.run.take().is_some() {
            self.windows
                .par_iter_mut()
                .for_each(|window| window.velocities.fill(Default::default()));
        }
        let spring_strength = || {
            let totals = self.windows.par_iter().map(|window| window.springs.total_strength());
            totals.collect::<Vec<f64>>().iter().sum::<f64>() / 2.0
        };
        let force = (phase.force)(&Setup {
            charges: &self.charges[..self.places.len()],
            spring_strength: &spring_strength,
            tension: &|r| phase.attraction.tension(r),
            iterations: phase.iterations,
            instructions: self.instructions,
        });
        self.stretch_to(force.stretch());
        self.run = Some(Run { force, iteration: 0, age: phase.far_interval, travel: 0.0, phase });
    }

    /// Does one iteration, unless the phase is over.
    pub(super) fn step(&mut self) -> bool {
        let Some(mut run) = self.run.take_if(|run| run.iteration < run.phase.iterations) else {
            return false;
        };
        let is_due = run.age >= run.phase.far_interval || run.travel > run.phase.motion.far_travel;
        if is_due {
            (run.age, run.travel) = (0, 0.0);
        }
        let bodies = Bodies { positions: &self.positions, charges: &self.charges, unit: self.unit };
        let rescaling = run.force.update(bodies, is_due);
        self.move_nodes(&run);
        (run.iteration, run.age) = (run.iteration + 1, run.age + 1);
        run.travel +=
            self.windows.iter().map(|window| window.travel).sum::<f32>() / self.places.len() as f32;
        match rescaling {
            Rescaling::ToBalance(virial) if !MILD_RESCALING.contains(&self.balance(virial)) => {
                run.age = run.phase.far_interval;
            }
            Rescaling::By(factor) => self.unit /= factor,
            _ => {}
        }
        self.run = Some(run);
        true
    }

    fn move_nodes(&mut self, Run { phase, force, iteration, .. }: &Run) {
        let (motion, left) = (phase.motion, (phase.iterations - iteration) as f32);
        let heat = (left / (motion.cooling * phase.iterations as f32)).min(1.0);
        let step = Step {
            instructions: self.instructions,
            bodies: Bodies { positions: &self.positions, charges: &self.charges, unit: self.unit },
            mobilities: &self.mobilities,
            force: &**force,
            rate: motion.step,
            momentum: motion.momentum,
            reach: motion.reach * self.stretch * heat * heat,
        };
        let windows =
            self.windows.par_iter_mut().zip(self.moved.par_chunks_mut(WINDOW)).enumerate();
        windows.with_max_len(MOST_CHUNKS).for_each(|(index, (window, moved))| {
            phase.attraction.advance(&step, window, index * WINDOW, moved);
        });
        std::mem::swap(&mut self.positions, &mut self.moved);
    }

    /// Scales towards the size at which the springs' Σ force · distance equals the repulsion's, and
    /// returns the factor. Steps would take as long as the drawing is wide to find it.
    fn balance(&mut self, repulsive: f64) -> f32 {
        let attractive =
            self.windows.iter().map(|window| f64::from(window.virial)).sum::<f64>() / 2.0;
        let ratio = if attractive > 0.0 { repulsive / attractive } else { f64::INFINITY };
        let factor = ratio.sqrt().sqrt().clamp(1.0 / MOST_RESCALING, MOST_RESCALING) as f32;
        self.stretch_to((self.stretch * factor).clamp(LEAST_STRETCH, MOST_STRETCH));
        factor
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
