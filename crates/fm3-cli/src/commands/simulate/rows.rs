//! Keeps track of the input order while bodies move between ranks.

use anyhow::Result;
use fmm_mpi::{Communicator, Migration};
use fmm_nbody::Bodies;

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
