//! `fm3 field --distributed`.

use std::path::Path;

use anyhow::Result;
use fm3_io::NumberColumn;
use fmm_mpi::{Communicator, Migration, Solver};
use fmm_solver::Options;
use fmm_solver::engine::Settings;

use super::{Field, check_range};
use crate::distributed::{Share, World, on_first_rank, write_table};
use crate::report::Timings;

struct Charges {
    points: Vec<[f64; 2]>,
    charges: Vec<f64>,
}

impl Field {
    pub(super) fn run_on(&self, world: &World, timings: &mut Timings) -> Result<()> {
        let options = &match self.targets {
            Some(_) => Options::with_terms(Settings::for_separate_targets(&self.options())?.terms),
            None => self.options(),
        };
        let solver = Solver::new(options)?;
        let resolve = || self.output.resolve("csv", "csv", |name| (name == "csv").then_some(()));
        let outputs = on_first_rank(world, resolve)?.unwrap_or_default();
        let (all, first) = timings.time("read", || self.read_with_targets(world))?;
        let (fields, potentials) =
            timings.time("solve", || self.solve_on(world, solver, options, all))?;
        world.agree(
            self.check_finite(Share::of(world, fields.len() - first).first, &fields[first..]),
        )?;
        let names = &["fx", "fy", "potential"][..2 + usize::from(self.potential)];
        let value = |row: usize, column: usize| match column {
            0 | 1 => fields[first + row][column],
            _ => potentials[first + row],
        };
        let outputs = outputs.iter().map(|(output, ())| output);
        timings.time("write", || write_table(world, outputs, names, fields.len() - first, value))
    }

    /// Targets follow the sources as points without charge. Also returns the first point to report.
    fn read_with_targets(&self, world: &World) -> Result<(Charges, usize)> {
        let mut all = self.read_share(world, &self.points)?;
        let Some(path) = &self.targets else { return Ok((all, 0)) };
        all.points.extend(self.read_share(world, path)?.points);
        let first = all.charges.len();
        all.charges.resize(all.points.len(), 0.0);
        Ok((all, first))
    }

    fn read_share(&self, world: &World, path: &Path) -> Result<Charges> {
        let [x, y] = [&["x"], &["y"]].map(|names| NumberColumn::required(names));
        let columns = [x, y, NumberColumn::optional(&["charge", "q"])];
        let [x, y, mut charges] = self.distributed.read(world, path, columns)?;
        // Once the points have moved, an index would no longer tell the row.
        let Share { first, .. } = Share::of(world, x.len());
        world.agree(check_range(path, first, [&x, &y, &charges]))?;
        charges.resize(x.len(), 1.0);
        let points: Vec<_> = x.into_iter().zip(y).map(|(x, y)| [x, y]).collect();

        Ok(Charges { points, charges })
    }

    /// The fields, and the potentials if asked for, at the points that this rank read.
    fn solve_on(
        &self,
        world: &World,
        mut solver: Solver,
        options: &Options,
        read: Charges,
    ) -> Result<(Vec<[f64; 2]>, Vec<f64>)> {
        let migration = Migration::balanced(world, &read.points, options)?;
        let points = migration.forward(world, read.points)?;
        let charges = migration.forward(world, read.charges)?;
        solver.set_points(world, &points)?;
        let mut potentials = vec![0.0; if self.potential { points.len() } else { 0 }];
        // The solver has its own copy of the points.
        let mut fields = points;
        solver.evaluate(world, &charges, &mut fields, self.potential.then_some(&mut potentials))?;
        if self.potential {
            potentials = migration.back(world, potentials)?;
        }
        Ok((migration.back(world, fields)?, potentials))
    }
}
