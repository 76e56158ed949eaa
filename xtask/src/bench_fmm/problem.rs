//! What is solved, and how its time and error are taken.

use std::time::Instant;

use anyhow::Result;
use fm3_graph::random::Random;
use fmm_core::{Charges, Value};
use fmm_solver::distributions::{Distribution, direct, relative_error};

/// The distributions of section 4.1.
pub(crate) const DISTRIBUTIONS: [(&str, Distribution); 3] = [
    ("uniform", Distribution::Uniform),
    ("non-uniform", Distribution::Nested),
    ("quasi-converging", Distribution::QuasiConverging),
];

/// Unit charges, and the direct sums at some of them.
pub(crate) struct Problem {
    pub(crate) points: Vec<[f64; 2]>,
    pub(crate) charges: Vec<f64>,
    sample: Vec<usize>,
    exact: Vec<Value>,
}

impl Problem {
    /// Samples one point at random from each of up to `samples` runs of points.
    pub(crate) fn new(distribution: Distribution, count: usize, samples: usize) -> Self {
        let mut random = Random::new(count as u64);
        let (points, charges) = (distribution.points(count, || random.unit()), vec![1.0; count]);
        let run = (count / samples.max(1)).max(1);
        let sample: Vec<_> = (0..samples.min(count)).map(|k| k * run + random.below(run)).collect();
        let targets: Vec<_> = sample.iter().map(|&index| points[index]).collect();
        let exact = direct(Charges { points: &points, charges: &charges }, &targets);
        Self { points, charges, sample, exact }
    }

    pub(crate) fn sources(&self) -> Charges<'_> {
        Charges { points: &self.points, charges: &self.charges }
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

/// The least seconds of up to five runs. No further run starts after `budget` seconds.
pub(crate) fn best_time(budget: f64, mut work: impl FnMut() -> Result<()>) -> Result<f64> {
    let (start, mut best) = (Instant::now(), f64::INFINITY);
    for _ in 0..5 {
        let run = Instant::now();
        work()?;
        best = best.min(run.elapsed().as_secs_f64());
        if start.elapsed().as_secs_f64() > budget {
            break;
        }
    }
    Ok(best)
}
