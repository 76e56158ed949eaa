//! The solver's time, error and memory on large inputs.

use std::process::Command;

use anyhow::{Context, Result};
use fmm_solver::Options;
use fmm_solver::distributions::Distribution;

use super::problem::{DISTRIBUTIONS, Problem, SAMPLES};
use crate::measure::{median_time, usage_of};
use crate::report::{Table, figure, grouped};
use crate::workspace;

/// Seconds after which a row is not run again.
const BUDGET: f64 = 8.0;

struct Row {
    name: &'static str,
    distribution: Distribution,
    count: usize,
    tolerance: f64,
    with_potentials: bool,
}

/// Uniform points come first at each tolerance.
fn rows(count: usize) -> Vec<Row> {
    let row = |(name, distribution), count, (tolerance, with_potentials)| Row {
        name,
        distribution,
        count,
        tolerance,
        with_potentials,
    };
    let (fields, both) = ((1e-5, false), (1e-10, true));
    let mut rows = Vec::from(DISTRIBUTIONS.map(|points| row(points, count, fields)));
    rows.push(row(DISTRIBUTIONS[0], 10 * count, fields));
    rows.extend(DISTRIBUTIONS.map(|points| row(points, count, both)));
    rows
}

pub(super) fn run(count: usize, only_row: Option<usize>) -> Result<()> {
    let rows = rows(count);
    if let Some(number) = only_row {
        return rows.get(number).context("there is no such row")?.measure(0, 0.0).map(drop);
    }
    let mut table = Table::new([
        "Distribution",
        "Points",
        "Tolerance",
        "Seconds",
        "Over uniform",
        "Field error",
        "Potential error",
        "Peak (bytes a point)",
    ]);
    let mut uniform = f64::NAN;
    for (number, row) in rows.iter().enumerate() {
        eprintln!("{}, {} points, {:e}", row.name, grouped(row.count), row.tolerance);
        let (seconds, error, potential_error) = row.measure(SAMPLES, BUDGET)?;
        if row.distribution == Distribution::Uniform && row.count == count {
            uniform = seconds;
        }
        let flags =
            ["--scaling".into(), format!("--points={count}"), format!("--only-row={number}")];
        let usage = usage_of(Command::new(std::env::current_exe()?).arg("bench-fmm").args(flags))?;
        table.row([
            row.name.into(),
            grouped(row.count),
            format!("{:e}", row.tolerance),
            figure(seconds),
            figure(seconds / uniform),
            format!("{error:.1e}"),
            potential_error.map(|error| format!("{error:.1e}")).unwrap_or_default(),
            figure(usage.peak_mb * 1e6 / row.count as f64),
        ]);
    }
    println!("{}", table.markdown());
    println!(
        "Unit charges; a new solver, its tree and one evaluation, median of up to five; {}.\n\
         Errors are at {SAMPLES} sampled points: relative L2 for fields, and the largest over Σ|q| for \
         potentials, where a row computes them.\n\
         The peak is that of a whole process, with the caller's 40 bytes a point (48 with potentials).",
        workspace::hardware()
    );
    Ok(())
}

impl Row {
    /// Seconds, and the errors of the fields and of the potentials.
    fn measure(&self, samples: usize, budget: f64) -> Result<(f64, f64, Option<f64>)> {
        let problem = Problem::new(self.distribution, self.count, samples);
        let (mut fields, mut potentials) = Default::default();
        let seconds = median_time(budget, || {
            (fields, potentials) =
                problem.solve(&Options::with_tolerance(self.tolerance), self.with_potentials)?;
            Ok(())
        })?;
        Ok((
            seconds,
            problem.error(&fields),
            self.with_potentials.then(|| problem.potential_error(&potentials)),
        ))
    }
}
