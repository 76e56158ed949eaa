//! The 1/d repulsion between all nodes, from the multipole solver.

use fmm_core::InstructionSet;
use fmm_solver::{Options, Separation, Solver};
use multilevel::Point;
use rayon::prelude::*;

use super::step::Pushes;

/// The paper's parameters.
const TERMS: usize = 4;
const LEAF_CAPACITY: usize = 25;

const NODES_PER_TASK: usize = 8192;

pub(super) struct Coulomb {
    solver: Solver,
    /// Holds the points until the solver has copied them, and then their fields.
    pairs: Vec<[f64; 2]>,
    charges: Vec<f64>,
    values: Vec<Point>,
    places: Vec<u32>,
}

impl Coulomb {
    /// `as_published` selects the paper's tree and lists.
    pub(super) fn new(charges: &[f32], as_published: bool, instructions: InstructionSet) -> Self {
        let mut options = Options::with_terms(TERMS);
        options.instructions = instructions;
        if as_published {
            (options.leaf_capacity, options.separation) =
                (Some(LEAF_CAPACITY), Separation::Neighbour);
        }
        Self {
            solver: Solver::new(&options).expect("the number of terms is in range"),
            pairs: Vec::new(),
            charges: charges.par_iter().with_min_len(NODES_PER_TASK).map(|&q| q.into()).collect(),
            values: Vec::new(),
            places: (0..charges.len().next_multiple_of(super::LANES))
                .into_par_iter()
                .with_min_len(NODES_PER_TASK)
                .map(|slot| slot.min(charges.len() - 1) as u32)
                .collect(),
        }
    }

    /// Σ qᵢ qⱼ over all pairs, which is Σ force · distance whatever the positions.
    pub(super) fn virial(&self) -> f64 {
        let (sum, squares) =
            self.charges.iter().fold((0.0, 0.0), |(sum, squares), q| (sum + q, squares + q * q));
        (sum * sum - squares) / 2.0
    }

    pub(super) fn update(&mut self, positions: &[Point], unit: f32) {
        let positions = positions[..self.charges.len()].par_iter().with_min_len(NODES_PER_TASK);
        positions
            .map(|point| point.map(|value| f64::from(value / unit)))
            .collect_into_vec(&mut self.pairs);
        let solved = self
            .solver
            .set_points(&self.pairs)
            .and_then(|()| self.solver.fields(&self.charges, &mut self.pairs));
        solved.expect("bounded moves keep the positions finite");
        // The bound keeps the square of a nearly coincident pair's push finite.
        let narrow = |value: f64| value.clamp(-1e9, 1e9) as f32;
        let fields = self.pairs.par_iter().with_min_len(NODES_PER_TASK);
        fields.map(|field| field.map(narrow)).collect_into_vec(&mut self.values);
    }

    pub(super) fn pushes(&self) -> Pushes<'_> {
        Pushes { values: &self.values, places: &self.places }
    }
}
