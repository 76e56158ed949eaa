//! The 1/d repulsion between all nodes, from the multipole solver.

use fmm_solver::{Options, Separation, Solver};
use multilevel::Point;
use rayon::prelude::*;

use crate::relax::force::{Bodies, Force, Rescaling, Setup};
use crate::relax::lanes::LANES;

/// The paper's parameters.
const TERMS: usize = 4;
const LEAF_CAPACITY: usize = 25;

/// Keeps the square of a nearly coincident pair's push finite.
const MOST_FIELD: f64 = 1e9;

const NODES_PER_TASK: usize = 8192;

pub(crate) struct Coulomb {
    solver: Solver,
    strength: f32,
    stretch: f32,
    /// Holds the points until the solver has copied them, and then their fields.
    pairs: Vec<[f64; 2]>,
    charges: Vec<f64>,
    fields: Vec<Point>,
}

impl Coulomb {
    /// As strong as it takes to hold the springs at `stretch` times their length.
    pub(crate) fn holding(stretch: f32, setup: &Setup<'_>) -> Self {
        Self::new(Options::with_terms(TERMS), Some(stretch), setup)
    }

    /// With the paper's tree and lists, and its strength of 1.
    pub(crate) fn as_published(setup: &Setup<'_>) -> Self {
        let mut options = Options::with_terms(TERMS);
        (options.leaf_capacity, options.separation) = (Some(LEAF_CAPACITY), Separation::Neighbour);
        Self::new(options, None, setup)
    }

    fn new(mut options: Options, stretch: Option<f32>, setup: &Setup<'_>) -> Self {
        options.instructions = setup.instructions;
        let charges: Vec<f64> =
            setup.charges.par_iter().with_min_len(NODES_PER_TASK).map(|&q| q.into()).collect();
        // At equilibrium Σ tension · length = strength · Σ qᵢqⱼ, which fixes the scale in advance.
        let (sum, squares) =
            charges.iter().fold((0.0, 0.0), |(sum, squares), q| (sum + q, squares + q * q));
        let per_pair = (setup.spring_strength)() / ((sum * sum - squares) / 2.0);
        let strength_at = |r: f64| per_pair * (setup.tension)(r) * r;
        let stretch = stretch.unwrap_or_else(|| solve_rising(strength_at) as f32);
        Self {
            solver: Solver::new(&options).expect("the number of terms is in range"),
            strength: strength_at(stretch.into()) as f32,
            stretch,
            pairs: Vec::new(),
            charges,
            fields: Vec::new(),
        }
    }
}

impl Force for Coulomb {
    fn stretch(&self) -> f32 {
        self.stretch
    }

    fn update(&mut self, Bodies { positions, unit, .. }: Bodies<'_>, is_due: bool) -> Rescaling {
        if !is_due {
            return Rescaling::None;
        }
        let positions = positions[..self.charges.len()].par_iter().with_min_len(NODES_PER_TASK);
        positions
            .map(|point| point.map(|value| f64::from(value / unit)))
            .collect_into_vec(&mut self.pairs);
        let solved = self
            .solver
            .set_points(&self.pairs)
            .and_then(|()| self.solver.fields(&self.charges, &mut self.pairs));
        solved.expect("bounded moves keep the positions finite");
        let narrow = |value: f64| value.clamp(-MOST_FIELD, MOST_FIELD) as f32;
        let fields = self.pairs.par_iter().with_min_len(NODES_PER_TASK);
        fields.map(|field| field.map(narrow)).collect_into_vec(&mut self.fields);
        Rescaling::None
    }

    fn read(&self, _: Bodies<'_>, first: usize, fields: &mut [[Point; LANES]]) -> f32 {
        let (fields, known) = (fields.as_flattened_mut(), &self.fields[first..]);
        let (nodes, idle) = fields.split_at_mut(known.len().min(fields.len()));
        nodes.copy_from_slice(&known[..nodes.len()]);
        idle.fill([0.0; 2]);
        self.strength
    }
}

/// Where a function that rises from 0 at 1 reaches 1.
fn solve_rising(function: impl Fn(f64) -> f64) -> f64 {
    let narrow = |(low, high): (f64, f64), _| {
        let middle = (low * high).sqrt();
        if function(middle) < 1.0 { (middle, high) } else { (low, middle) }
    };
    (0..20).fold((1.0, 1e6), narrow).1
}
