//! The solver on each instruction set, beside the fmm2d library.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use fmm_solver::distributions::Distribution;
use fmm_solver::{InstructionSet, Options};

use super::problem::{Problem, SAMPLES};
use crate::measure::median;
use crate::report::{Table, figure};
use crate::workspace;

const PYTHON_DRIVER: &str = include_str!("../../peers/field.py");

/// Of all engines in turn.
const ROUNDS: usize = 5;

struct Case {
    name: &'static str,
    is_signed: bool,
    with_potentials: bool,
    tolerance: f64,
    /// fmm2d's loosest setting that gives about this error.
    eps: &'static str,
}

const FIELDS: Case =
    Case { name: "Fields", is_signed: false, with_potentials: false, tolerance: 1e-5, eps: "1e-2" };

const CASES: [Case; 3] = [
    FIELDS,
    Case { name: "Both", with_potentials: true, ..FIELDS },
    Case {
        name: "Both, signed",
        is_signed: true,
        with_potentials: true,
        tolerance: 1e-10,
        eps: "1e-6",
    },
];

/// `python` must have the package fmm2dpy.
pub(super) fn run(count: usize, python: Option<&Path>) -> Result<()> {
    let mut table =
        Table::new(["Results", "Tolerance", "Engine", "Seconds", "Field error", "Times fmm2d"]);
    let sets: Vec<_> = InstructionSet::available().collect();
    for case in CASES {
        eprintln!("{}", case.name);
        let problem = Problem::of(Distribution::Uniform, count, SAMPLES, case.is_signed);
        let (mut peer, mut ours) = (Vec::new(), vec![Vec::new(); sets.len()]);
        for _ in 0..ROUNDS {
            peer.extend(python.map(|python| fmm2d(python, &problem, case.eps)).transpose()?);
            for (runs, &instructions) in ours.iter_mut().zip(&sets) {
                let mut options = Options::with_tolerance(case.tolerance);
                options.instructions = instructions;
                let start = Instant::now();
                let (fields, _) = problem.solve(&options, case.with_potentials)?;
                runs.push((start.elapsed().as_secs_f64(), problem.error(&fields)));
            }
        }
        let seconds = |runs: &[(f64, f64)]| median(runs.iter().map(|run| run.0));
        let engines = sets.iter().map(|set| format!("{set:?}")).zip(&ours);
        for (engine, runs) in python.map(|_| ("fmm2d".into(), &peer)).into_iter().chain(engines) {
            table.row([
                case.name.into(),
                format!("{:e}", case.tolerance),
                engine,
                figure(seconds(runs)),
                format!("{:.1e}", runs[0].1),
                python.map(|_| figure(seconds(&peer) / seconds(runs))).unwrap_or_default(),
            ]);
        }
    }
    println!("{}", table.markdown());
    println!(
        "Medians of {ROUNDS}; {}. fmm2d always computes fields and potentials.",
        workspace::hardware()
    );
    Ok(())
}

/// Seconds, and the error of the fields.
fn fmm2d(python: &Path, problem: &Problem, eps: &str) -> Result<(f64, f64)> {
    let file = tempfile::NamedTempFile::new()?;
    let rows = problem.points.iter().zip(&problem.charges).flat_map(|(&[x, y], &q)| [x, y, q]);
    std::fs::write(&file, rows.flat_map(f64::to_ne_bytes).collect::<Vec<u8>>())?;
    let output =
        Command::new(python).args(["-c", PYTHON_DRIVER]).arg(file.path()).arg(eps).output();
    let output = output.with_context(|| format!("cannot run {}", python.display()))?;
    ensure!(output.status.success(), "fmm2d failed: {}", String::from_utf8_lossy(&output.stderr));
    let values: Vec<f64> =
        std::fs::read(&file)?.as_chunks().0.iter().copied().map(f64::from_ne_bytes).collect();
    // On large inputs the library prints lines of its own, before or after ours.
    let seconds = String::from_utf8(output.stdout)?.lines().find_map(|line| line.parse().ok());
    Ok((seconds.context("the driver printed no time")?, problem.error(values.as_chunks().0)))
}
