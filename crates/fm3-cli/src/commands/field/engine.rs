//! The solver that `--tiling` chooses.

use fmm_solver::{Error, Options};
use fmm_tilings::Tiling;

use super::Points;

pub(super) enum Engine {
    Plain(Box<fmm_solver::Solver>),
    Tiled(Box<fmm_tilings::Solver>),
}

impl Engine {
    pub(super) fn new(
        tiling: Option<&'static dyn Tiling>,
        options: &Options,
    ) -> Result<Self, Error> {
        Ok(match tiling {
            None => Self::Plain(Box::new(fmm_solver::Solver::new(options)?)),
            Some(tiling) => Self::Tiled(Box::new(fmm_tilings::Solver::new(tiling, options)?)),
        })
    }

    /// Returns the fields. They take the place of their points, of which the solver has its own copy.
    pub(super) fn solve(
        &mut self,
        points: Points,
        targets: Option<Points>,
        charges: &[f64],
        potentials: Option<&mut [f64]>,
    ) -> Result<Points, Error> {
        match (&mut *self, &targets) {
            (Self::Plain(solver), None) => solver.set_points(&points),
            (Self::Tiled(solver), None) => solver.set_points(&points),
            (Self::Plain(solver), Some(at)) => solver.set_sources_and_targets(&points, at),
            (Self::Tiled(solver), Some(at)) => solver.set_sources_and_targets(&points, at),
        }?;
        let mut fields = targets.unwrap_or(points);
        let out = &mut fields[..];
        match (&mut *self, potentials) {
            (Self::Plain(solver), None) => solver.fields(charges, out),
            (Self::Tiled(solver), None) => solver.fields(charges, out),
            (Self::Plain(solver), Some(more)) => solver.fields_and_potentials(charges, out, more),
            (Self::Tiled(solver), Some(more)) => solver.fields_and_potentials(charges, out, more),
        }?;
        Ok(fields)
    }
}
