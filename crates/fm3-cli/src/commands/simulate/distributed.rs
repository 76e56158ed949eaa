//! `fm3 simulate --distributed`: each rank advances the bodies of its region.

use std::cell::RefCell;

use anyhow::{Context, Result, ensure};
use fmm_mpi::{Communicator, Migration, Solver, Wear};
use fmm_nbody::{Bodies, Error, Field, Simulation};

use super::rows::Rows;
use super::{Format, Simulate, table};
use crate::distributed::{Share, World, on_first_rank, read_table, write_table};
use crate::film::Film;
use crate::progress::Progress;
use crate::report::{Timings, line};

/// A scene is drawn in blocks of this many bodies, so that it is the same on any number of ranks.
const BLOCK: usize = 1 << 16;

/// The gravity of the bodies of all ranks.
#[derive(Clone, Copy)]
struct Gravity<'a> {
    world: &'a World,
    solver: &'a RefCell<Solver>,
}

impl Field for Gravity<'_> {
    fn evaluate(
        &mut self,
        positions: &[[f64; 2]],
        masses: &[f64],
        fields: &mut [[f64; 2]],
        potentials: Option<&mut [f64]>,
    ) -> Result<(), Error> {
        let (world, solver) = (self.world, &mut *self.solver.borrow_mut());
        // A rank that has failed since the last evaluation says so here: see `Simulate::settle`.
        (world.agree(Ok::<_, Error>(())))
            .and_then(|()| solver.set_points(world, positions))
            .and_then(|()| match potentials {
                Some(potentials) => solver.fields_and_potentials(world, masses, fields, potentials),
                None => solver.fields(world, masses, fields),
            })
            .map_err(|error| Error::Field(error.into()))
    }

    fn add_up(&mut self, sums: &mut [f64]) {
        sums.copy_from_slice(&self.world.reduce(sums, |a, b| a + b));
    }
}

impl Simulate {
    pub(super) fn run_on(&self, world: &World, timings: &mut Timings) -> Result<()> {
        ensure!(self.softening == 0.0, "--distributed cannot be used with --softening");
        let solver = RefCell::new(Solver::new(&self.options())?);
        let outputs = on_first_rank(world, || self.outputs())?.unwrap_or_default();
        let [is_tabled, is_pictured, is_filmed] =
            [Format::Csv, Format::Png, Format::Html].map(|wanted| {
                let is_wanted = outputs.iter().any(|(_, format)| *format == wanted);
                world.share(&[u8::from(is_wanted)])[0] == [1]
            });
        let bodies = timings.time("read", || self.share_of_bodies(world))?;
        let mut rows = Rows::new(world, bodies.masses.len());
        let sample = |rows: &Rows, bodies: &Bodies| match is_pictured || is_filmed {
            true => rows.sample(world, &bodies.positions),
            false => Vec::new(),
        };
        let mut film = Film::new(&self.film, &sample(&rows, &bodies), self.steps, is_filmed);
        let record = |step, rows: &Rows, bodies: &Bodies| {
            if film.is_due(step) {
                let positions = sample(rows, bodies);
                on_first_rank(world, || film.record(step, &positions))?;
            }
            Ok(())
        };
        let gravity = Gravity { world, solver: &solver };
        let bodies =
            timings.time("simulate", || self.advance(gravity, bodies, &mut rows, record))?;

        timings.time("write", || {
            let positions = sample(&rows, &bodies);
            if is_tabled {
                let (bodies, order) = rows.sort(world, bodies)?;
                let value = |row: usize, column| table::cell(&bodies, order[row], column);
                let tables = outputs.iter().filter(|(_, format)| *format == Format::Csv);
                write_table(
                    world,
                    tables.map(|(output, _)| output),
                    &table::NAMES,
                    order.len(),
                    value,
                )?;
            }
            Ok(world.agree(outputs.iter().try_for_each(|(output, format)| match format {
                Format::Csv => Ok(()),
                Format::Png => output.write(|out| film.write_still(&positions, out)),
                Format::Html => output.write(|out| film.write_page(self.dt, out)),
            }))?)
        })
    }

    fn share_of_bodies(&self, world: &World) -> Result<Bodies> {
        let Some(path) = &self.bodies else { return Ok(self.share_of_scene(world)) };
        let columns = read_table(world, &self.table, path, table::COLUMNS)?;
        let Share { total, .. } = Share::of(world, columns[0].len());
        Ok(table::bodies(columns, total))
    }

    fn share_of_scene(&self, world: &World) -> Bodies {
        let (total, mut bodies) = (self.count as usize, Bodies::default());
        let first_block = |rank: usize| total.div_ceil(BLOCK) * rank / world.size();
        for block in first_block(world.rank())..first_block(world.rank() + 1) {
            let (count, seed) =
                (BLOCK.min(total - block * BLOCK), self.seed ^ (block as u64) << 40);
            let drawn = self.scene.bodies(count, seed);
            bodies.positions.extend(drawn.positions);
            bodies.velocities.extend(drawn.velocities);
        }
        bodies.masses.resize(bodies.positions.len(), 1.0 / total as f64);
        bodies
    }

    /// Takes all steps, and prints the drift.
    fn advance(
        &self,
        gravity: Gravity<'_>,
        bodies: Bodies,
        rows: &mut Rows,
        mut record: impl FnMut(u64, &Rows, &Bodies) -> Result<()>,
    ) -> Result<Bodies> {
        let world = gravity.world;
        let mut simulation = self.balance(gravity, bodies, rows)?;
        let start = simulation.totals()?;
        let progress = (world.rank() == 0).then(|| Progress::new("simulate"));
        let (mut wear, mut rebalancings) = (Wear::default(), 0);
        record(0, rows, simulation.bodies())?;
        for step in 1..=self.steps {
            self.settle(world, rows, simulation.step()).with_context(|| format!("step {step}"))?;
            record(step, rows, simulation.bodies())?;
            progress.iter().for_each(|bar| bar.show(step as f64 / self.steps as f64));
            let load = gravity.solver.borrow().load();
            if wear.calls_for_rebalancing(world, &load) {
                simulation = self.balance(gravity, simulation.into_bodies(), rows)?;
                (wear, rebalancings) = (Wear::default(), rebalancings + 1);
            }
        }
        drop(progress);
        let drift = simulation.totals()?.drift_from(&start);
        if world.rank() == 0 {
            line(format_args!("ranks: {}, rebalancings: {rebalancings}", world.size()));
            self.report(&drift);
        }
        Ok(simulation.into_bodies())
    }

    /// Moves the bodies to regions of equal work, and starts a simulation there.
    fn balance<'a>(
        &self,
        gravity: Gravity<'a>,
        bodies: Bodies,
        rows: &mut Rows,
    ) -> Result<Simulation<Gravity<'a>>> {
        let world = gravity.world;
        let migration = Migration::balanced(world, &bodies.positions, &self.options());
        // Bodies too far out to place stay where they are, and the simulation names their row.
        let bodies = match migration {
            Ok(migration) => rows.migrate(world, &migration, bodies)?,
            Err(_) => bodies,
        };
        self.settle(world, rows, Simulation::new(bodies, gravity, self.dt))
    }

    /// Shares an error of this rank with the others. They may have gone on into an evaluation,
    /// which then fails as a whole, so that its error needs no sharing.
    fn settle<T>(&self, world: &World, rows: &Rows, result: Result<T, Error>) -> Result<T> {
        let result = match result {
            Err(error @ Error::Field(_)) => return Err(error.into()),
            Err(Error::BadBody { body, needs }) => {
                Err(Error::BadBody { body: rows.of_body[body], needs })
            }
            Err(Error::Escaped { body }) => Err(Error::Escaped { body: rows.of_body[body] }),
            other => other,
        };
        Ok(world.agree(result.map_err(|error| self.explain(error)))?)
    }
}
