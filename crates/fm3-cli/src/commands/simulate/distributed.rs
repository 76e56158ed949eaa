//! `fm3 simulate --distributed`: each rank advances the bodies of its region.

use anyhow::{Context, Result};
use fmm_mpi::{Communicator, Share, Simulation, Solver};
use fmm_nbody::{Bodies, Error};

use super::{Format, Simulate, table};
use crate::distributed::{World, on_first_rank, read_table, write_table};
use crate::film::Film;
use crate::progress::Progress;
use crate::report::{Timings, line};

/// A scene is drawn in blocks of this many bodies, so that it is the same on any number of ranks.
const BLOCK: usize = 1 << 16;

/// Pictures show an even sample of at most this many bodies.
const PICTURED: usize = 250_000;

impl Simulate {
    pub(super) fn run_on(&self, world: &World, timings: &mut Timings) -> Result<()> {
        let solver = Solver::new(&self.options())?;
        let outputs = on_first_rank(world, || self.outputs())?.unwrap_or_default();
        let [is_tabled, is_pictured, is_filmed] =
            [Format::Csv, Format::Png, Format::Html].map(|wanted| {
                let is_wanted = outputs.iter().any(|(_, format)| *format == wanted);
                Share::of(world, usize::from(is_wanted)).total > 0
            });
        let bodies = timings.time("read", || self.share_of_bodies(world))?;
        let Share { first, total } = Share::of(world, bodies.masses.len());
        let sample = |(bodies, rows): (&Bodies, &[usize])| match is_pictured || is_filmed {
            true => sample(world, &bodies.positions, rows, total),
            false => Vec::new(),
        };
        let start = sample((&bodies, &Vec::from_iter(first..first + bodies.masses.len())));
        let mut film = Film::new(&self.film, &start, self.steps, is_filmed);
        let record = |step, simulation: &Simulation<'_, World>| {
            if film.is_due(step) {
                let positions = sample(simulation.bodies());
                on_first_rank(world, || film.record(step, &positions))?;
            }
            Ok(())
        };
        let simulation =
            timings.time("simulate", || self.advance(world, solver, bodies, record))?;

        timings.time("write", || {
            let positions = sample(simulation.bodies());
            if is_tabled {
                let bodies = simulation.into_bodies();
                let value = |row, column| table::cell(&bodies, row, column);
                let tables = outputs.iter().filter(|(_, format)| *format == Format::Csv);
                write_table(
                    world,
                    tables.map(|(output, _)| output),
                    &table::NAMES,
                    bodies.masses.len(),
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
    fn advance<'a>(
        &self,
        world: &'a World,
        solver: Solver,
        bodies: Bodies,
        mut record: impl FnMut(u64, &Simulation<'_, World>) -> Result<()>,
    ) -> Result<Simulation<'a, World>> {
        let explain = |error| self.explain_to_all(world, error);
        let mut simulation =
            Simulation::with_softening(world, solver, bodies, self.dt, self.softening)
                .map_err(explain)?;
        let start = simulation.totals()?;
        let progress = (world.rank() == 0).then(|| Progress::new("simulate"));
        record(0, &simulation)?;
        for step in 1..=self.steps {
            simulation.step().map_err(explain).with_context(|| format!("step {step}"))?;
            record(step, &simulation)?;
            progress.iter().for_each(|bar| bar.show(step as f64 / self.steps as f64));
            simulation = simulation.keep_balanced().map_err(explain)?;
        }
        drop(progress);
        let drift = simulation.totals()?.drift_from(&start);
        if world.rank() == 0 {
            let rebalancings = simulation.rebalancings();
            line(format_args!("ranks: {}, rebalancings: {rebalancings}", world.size()));
            self.report(&drift);
        }
        Ok(simulation)
    }

    /// Only a rank with a body at fault knows its row, but the first rank prints.
    fn explain_to_all(&self, world: &World, error: Error) -> anyhow::Error {
        let is_own = !matches!(error, Error::Field(_));
        let error = self.explain(error);
        let told = world.agree(if is_own { Err(&error) } else { Ok(()) });
        told.err().map_or(error, Into::into)
    }
}

/// The positions to picture, on the first rank, of bodies from these `rows` of the `total`.
fn sample(world: &World, positions: &[[f64; 2]], rows: &[usize], total: usize) -> Vec<[f64; 2]> {
    let stride = total.div_ceil(PICTURED);
    let chosen = positions.iter().zip(rows).filter(|(_, row)| row.is_multiple_of(stride));
    world.exchange(vec![chosen.map(|(&position, _)| position).collect()]).concat()
}
