//! One rank's bodies in a distributed simulation.

use anyhow::Result;
use fmm_mpi::{Communicator, Migration};
use fmm_nbody::{Bodies, Totals};

use crate::distributed::{Share, World};

/// Pictures show an even sample of at most this many bodies.
const PICTURED: usize = 250_000;

/// The input row of each of a rank's bodies.
pub(super) struct Rows {
    pub(super) of_body: Vec<usize>,
    total: usize,
}

impl Rows {
    /// For `count` bodies that follow those of the lower ranks.
    pub(super) fn new(world: &World, count: usize) -> Self {
        let Share { first, total } = Share::of(world, count);
        Self { of_body: (first..first + count).collect(), total }
    }

    pub(super) fn migrate(
        &mut self,
        world: &World,
        migration: &Migration,
        bodies: Bodies,
    ) -> Result<Bodies> {
        self.of_body = migration.forward(world, std::mem::take(&mut self.of_body))?;
        Ok(Bodies {
            positions: migration.forward(world, bodies.positions)?,
            velocities: migration.forward(world, bodies.velocities)?,
            masses: migration.forward(world, bodies.masses)?,
        })
    }

    /// Gives each rank an equal run of rows. Returns the bodies, and their indices by row.
    pub(super) fn sort(mut self, world: &World, bodies: Bodies) -> Result<(Bodies, Vec<usize>)> {
        let run = self.total.div_ceil(world.size());
        let homes = self.of_body.iter().map(|row| (row / run) as u32).collect();
        let bodies = self.migrate(world, &Migration::new(world, homes)?, bodies)?;
        let mut order = vec![0; self.of_body.len()];
        self.of_body.iter().enumerate().for_each(|(body, row)| order[row % run] = body);
        Ok((bodies, order))
    }

    /// The positions to picture, on the first rank.
    pub(super) fn sample(&self, world: &World, positions: &[[f64; 2]]) -> Vec<[f64; 2]> {
        let stride = self.total.div_ceil(PICTURED);
        let chosen =
            positions.iter().zip(&self.of_body).filter(|(_, row)| row.is_multiple_of(stride));
        world.exchange(vec![chosen.map(|(&position, _)| position).collect()]).concat()
    }
}

/// The [`Totals`] of all ranks, and the scales that their drift is measured against.
pub(super) struct Sums {
    totals: [f64; 4],
    scales: [f64; 3],
}

impl Sums {
    pub(super) fn new(world: &World, own: &Totals, bodies: &Bodies) -> Self {
        let mut scales = [0.0; 3];
        for ((position, velocity), mass) in
            bodies.positions.iter().zip(&bodies.velocities).zip(&bodies.masses)
        {
            let [distance, speed] = [position, velocity].map(|[x, y]| (x * x + y * y).sqrt());
            let factors = [0.5 * speed, 1.0, distance];
            scales
                .iter_mut()
                .zip(factors)
                .for_each(|(scale, factor)| *scale += mass * speed * factor);
        }
        let totals = [own.energy, own.momentum[0], own.momentum[1], own.angular_momentum];
        let all = world.reduce(&[&totals[..], &scales].concat(), |a, b| a + b);
        Self {
            totals: std::array::from_fn(|at| all[at]),
            scales: std::array::from_fn(|at| all[4 + at]),
        }
    }

    /// Of energy, momentum and angular momentum, as [`Totals::drift_from`] defines it.
    pub(super) fn drift_from(&self, start: &Self) -> [f64; 3] {
        let [energy, x, y, turn] = std::array::from_fn(|at| self.totals[at] - start.totals[at]);
        let changes = [energy, x.hypot(y), turn];
        std::array::from_fn(|at| {
            let scale = self.scales[at].max(start.scales[at]);
            changes[at].abs() / if scale > 0.0 { scale } else { 1.0 }
        })
    }
}
