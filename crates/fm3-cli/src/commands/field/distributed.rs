//! `fm3 field --distributed`.

use std::path::Path;

use anyhow::Result;
use fmm_mpi::{Communicator, Migration, Share, Solver};

use super::{COLUMNS, Field, Points, cell, points_and_charges};
use crate::distributed::{World, on_first_rank, read_table, write_table};
use crate::report::Timings;

impl Field {
    pub(super) fn run_on(&self, world: &World, timings: &mut Timings) -> Result<()> {
        let solver = Solver::new(&self.options())?;
        let outputs = on_first_rank(world, || self.outputs())?.unwrap_or_default();
        let (sources, targets) = timings.time("read", || {
            let targets =
                self.targets.as_deref().map(|path| self.read_on(world, path)).transpose()?;
            anyhow::Ok((self.read_on(world, &self.points)?, targets.map(|(points, _)| points)))
        })?;
        let (fields, potentials) =
            timings.time("solve", || self.solve_on(world, solver, sources, targets))?;
        world.agree(self.check_finite(Share::of(world, fields.len()).first, &fields))?;
        let value = |row, column| cell(&fields, &potentials, row, column);
        timings.time("write", || write_table(world, &outputs, self.names(), fields.len(), value))
    }

    fn read_on(&self, world: &World, path: &Path) -> Result<(Points, Vec<f64>)> {
        let columns = read_table(world, &self.table, path, COLUMNS)?;
        let Share { first, .. } = Share::of(world, columns[0].len());
        // Once the points have moved, an index would no longer tell the row.
        Ok(world.agree(points_and_charges(path, first, columns))?)
    }

    /// The fields, and the potentials if asked for, at the targets that this rank read.
    fn solve_on(
        &self,
        world: &World,
        mut solver: Solver,
        (points, charges): (Points, Vec<f64>),
        targets: Option<Points>,
    ) -> Result<(Points, Vec<f64>)> {
        let options = &self.options();
        // The fields take the place of their points, of which the solver has its own copy.
        let (migration, charges, mut fields) = match targets {
            None => {
                let migration = Migration::balanced(world, &points, options)?;
                let points = migration.forward(world, points)?;
                let charges = migration.forward(world, charges)?;
                solver.set_points(world, &points)?;
                (migration, charges, points)
            }
            Some(targets) => {
                let (of_sources, of_targets) =
                    Migration::balanced_with_targets(world, &points, &targets, options)?;
                let points = of_sources.forward(world, points)?;
                let targets = of_targets.forward(world, targets)?;
                solver.set_sources_and_targets(world, &points, &targets)?;
                (of_targets, of_sources.forward(world, charges)?, targets)
            }
        };
        if !self.potential {
            solver.fields(world, &charges, &mut fields)?;
            return Ok((migration.back(world, fields)?, Vec::new()));
        }
        let mut potentials = vec![0.0; fields.len()];
        solver.fields_and_potentials(world, &charges, &mut fields, &mut potentials)?;
        Ok((migration.back(world, fields)?, migration.back(world, potentials)?))
    }
}
