//! What is solved, and how its time and error are taken.

use anyhow::Result;
use fm3_graph::random::Random;
use fmm_core::{Charges, Value};
use fmm_solver::distributions::{Distribution, direct, relative_error};
use fmm_solver::{Options, Solver};

/// The distributions of section 4.1.
pub(crate) const DISTRIBUTIONS: [(&str, Distribution); 3] = [
    ("uniform", Distribution::Uniform),
    ("non-uniform", Distribution::Nested),
    ("quasi-converging", Distribution::QuasiConverging),
];

/// Points at which the error of a large problem is taken.
pub(super) const SAMPLES: usize = 200;

/// Charges, and the direct sums at some of them.
pub(crate) struct Problem {
    pub(crate) points: Vec<[f64; 2]>,
    pub(crate) charges: Vec<f64>,
    sample: Vec<usize>,
    exact: Vec<Value>,
}

impl Problem {
    /// Unit charges. Samples one point at random from each of up to `samples` runs of points.
    pub(crate) fn new(distribution: Distribution, count: usize, samples: usize) -> Self {
        Self::of(distribution, count, samples, false)
    }

    /// Signed charges lie evenly between −1 and 1.
    pub(super) fn of(
        distribution: Distribution,
        count: usize,
        samples: usize,
        is_signed: bool,
    ) -> Self {
        let mut random = Random::new(count as u64);
        let points = distribution.points(count, || random.unit());
        let charges: Vec<_> =
            (0..count).map(|_| if is_signed { random.signed() } else { 1.0 }).collect();
        let run = (count / samples.max(1)).max(1);
        let sample: Vec<_> = (0..samples.min(count)).map(|k| k * run + random.below(run)).collect();
        let targets: Vec<_> = sample.iter().map(|&index| points[index]).collect();
        let exact = direct(Charges { points: &points, charges: &charges }, &targets);
        Self { points, charges, sample, exact }
    }

    pub(crate) fn sources(&self) -> Charges<'_> {
        Charges { points: &self.points, charges: &self.charges }
    }

    /// The fields and any potentials, from a new solver.
    pub(super) fn solve(
        &self,
        options: &Options,
        with_potentials: bool,
    ) -> Result<(Vec<[f64; 2]>, Vec<f64>)> {
        let count = self.points.len();
        let (mut fields, mut potentials) = (vec![[0.0; 2]; count], Vec::new());
        let mut solver = Solver::new(options)?;
        solver.set_points(&self.points)?;
        if with_potentials {
            potentials = vec![0.0; count];
            solver.fields_and_potentials(&self.charges, &mut fields, &mut potentials)?;
        } else {
            solver.fields(&self.charges, &mut fields)?;
        }
        Ok((fields, potentials))
    }

    /// The relative L2 error over the sample.
    pub(crate) fn error(&self, fields: &[[f64; 2]]) -> f64 {
        let found: Vec<_> = self.sample.iter().map(|&index| fields[index]).collect();
        relative_error(&found, self.exact.iter().map(|value| value.field))
    }

    /// The largest error of a potential in the sample, over Σ |q|.
    pub(super) fn potential_error(&self, potentials: &[f64]) -> f64 {
        let pairs = self.sample.iter().zip(&self.exact);
        let errors = pairs.map(|(&index, exact)| (potentials[index] - exact.potential).abs());
        errors.fold(0.0, f64::max) / self.points.len() as f64
    }
}
