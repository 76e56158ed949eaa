//! Gravity across ranks: each advances the bodies of its region.

use fmm_nbody::{Bodies, Error, Field, Totals};

use crate::comm::{Share, combine_each};
use crate::{Communicator, Migration, Solver, Wear};

/// One rank's part of a [`fmm_nbody::Simulation`] of the bodies of all ranks.
///
/// Bodies move between ranks, so each has a number: those given on rank 0 come first, then those of
/// rank 1, and so on. All ranks fail together. One with a body at fault gets the error that names
/// its number, and the others get [`Error::Field`].
#[derive(Debug)]
pub struct Simulation<'a, C> {
    own: fmm_nbody::Simulation<Gravity<'a, C>>,
    numbers: Vec<usize>,
    step_size: f64,
    wear: Wear,
    rebalancings: usize,
}

impl<'a, C: Communicator> Simulation<'a, C> {
    /// Moves the bodies to regions of equal work, and evaluates their first forces.
    ///
    /// # Errors
    /// As [`fmm_nbody::Simulation::new`].
    pub fn new(comm: &'a C, solver: Solver, bodies: Bodies, step_size: f64) -> Result<Self, Error> {
        Self::with_softening(comm, solver, bodies, step_size, 0.0)
    }

    /// Like [`Simulation::new`], with each mass spread over a disc of this `radius`, as by
    /// [`fmm_nbody::Gravity::with_softening`]. All ranks give the same.
    ///
    /// # Errors
    /// As that, and as [`Simulation::new`].
    pub fn with_softening(
        comm: &'a C,
        mut solver: Solver,
        bodies: Bodies,
        step_size: f64,
        radius: f64,
    ) -> Result<Self, Error> {
        solver.soften(radius)?;
        let count = bodies.masses.len();
        let Share { first, .. } = Share::of(comm, count);
        Self::balanced(
            Gravity { comm, solver },
            bodies,
            (first..first + count).collect(),
            step_size,
        )
    }

    /// Takes one step.
    ///
    /// # Errors
    /// As [`fmm_nbody::Simulation::step`].
    pub fn step(&mut self) -> Result<(), Error> {
        settle(self.own.field().comm, &self.numbers, self.own.step())
    }

    /// Call this after each step. It moves the bodies to new regions when [`Wear`] says that it pays.
    ///
    /// # Errors
    /// If the evaluation in the new regions fails.
    pub fn keep_balanced(mut self) -> Result<Self, Error> {
        let Gravity { comm, solver } = self.own.field();
        if !self.wear.calls_for_rebalancing(*comm, &solver.load()) {
            return Ok(self);
        }
        let (bodies, gravity) = self.own.into_parts();
        let fresh = Self::balanced(gravity, bodies, self.numbers, self.step_size)?;
        Ok(Self { rebalancings: self.rebalancings + 1, ..fresh })
    }

    /// How often [`Simulation::keep_balanced`] has moved the bodies.
    pub fn rebalancings(&self) -> usize {
        self.rebalancings
    }

    /// The conserved quantities of the whole system.
    ///
    /// # Errors
    /// If the evaluation fails.
    pub fn totals(&mut self) -> Result<Totals, Error> {
        self.own.totals()
    }

    /// The bodies that this rank has now, and the number of each.
    pub fn bodies(&self) -> (&Bodies, &[usize]) {
        (self.own.bodies(), &self.numbers)
    }

    /// Ends the simulation, and gives each rank an equal run of the bodies, in order of number.
    pub fn into_bodies(self) -> Bodies {
        let (bodies, Gravity { comm, .. }) = self.own.into_parts();
        let run = Share::of(comm, self.numbers.len()).total.div_ceil(comm.size());
        let homes = self.numbers.iter().map(|number| (number / run) as u32).collect();
        let (bodies, numbers) = Migration::new(comm, homes)
            .and_then(|migration| migrate(comm, &migration, bodies, self.numbers))
            .expect("each body has a number, and each run a rank");
        let mut order = vec![0; numbers.len()];
        numbers.iter().enumerate().for_each(|(body, number)| order[number % run] = body);
        Bodies {
            positions: in_order(bodies.positions, &order),
            velocities: in_order(bodies.velocities, &order),
            masses: in_order(bodies.masses, &order),
        }
    }

    fn balanced(
        gravity: Gravity<'a, C>,
        bodies: Bodies,
        numbers: Vec<usize>,
        step_size: f64,
    ) -> Result<Self, Error> {
        let comm = gravity.comm;
        // Bodies too far out to place stay where they are, and the simulation names them.
        let (bodies, numbers) =
            match Migration::balanced(comm, &bodies.positions, &gravity.solver.options) {
                Ok(migration) => migrate(comm, &migration, bodies, numbers).map_err(shared)?,
                Err(_) => (bodies, numbers),
            };
        let own = settle(comm, &numbers, fmm_nbody::Simulation::new(bodies, gravity, step_size))?;
        Ok(Self { own, numbers, step_size, wear: Wear::default(), rebalancings: 0 })
    }
}

fn in_order<T: Copy>(values: Vec<T>, order: &[usize]) -> Vec<T> {
    order.iter().map(|&index| values[index]).collect()
}

fn migrate(
    comm: &impl Communicator,
    migration: &Migration,
    bodies: Bodies,
    numbers: Vec<usize>,
) -> Result<(Bodies, Vec<usize>), crate::Error> {
    let bodies = Bodies {
        positions: migration.forward(comm, bodies.positions)?,
        velocities: migration.forward(comm, bodies.velocities)?,
        masses: migration.forward(comm, bodies.masses)?,
    };
    Ok((bodies, migration.forward(comm, numbers)?))
}

/// Shares an error of this rank with the others. They may have gone on into an evaluation, which
/// then fails as a whole, so that its error needs no sharing.
fn settle<T>(
    comm: &impl Communicator,
    numbers: &[usize],
    result: Result<T, Error>,
) -> Result<T, Error> {
    let result = match result {
        Err(error @ Error::Field(_)) => return Err(error),
        Err(Error::BadBody { body, needs }) => Err(Error::BadBody { body: numbers[body], needs }),
        Err(Error::Escaped { body }) => Err(Error::Escaped { body: numbers[body] }),
        other => other,
    };
    let all = comm.agree(result.as_ref().map(|_| ())).map_err(shared);
    result.and_then(|value| all.map(|()| value))
}

fn shared(error: crate::Error) -> Error {
    Error::Field(error.into())
}

/// The gravity of the bodies of all ranks.
#[derive(Debug)]
struct Gravity<'a, C> {
    comm: &'a C,
    solver: Solver,
}

impl<C: Communicator> Field for Gravity<'_, C> {
    fn evaluate(
        &mut self,
        positions: &[[f64; 2]],
        masses: &[f64],
        fields: &mut [[f64; 2]],
        potentials: Option<&mut [f64]>,
    ) -> Result<(), Error> {
        let (comm, solver) = (self.comm, &mut self.solver);
        // A rank that has failed since the last evaluation says so here: see `settle`.
        (comm.agree(Ok::<_, Error>(())))
            .and_then(|()| solver.set_points(comm, positions))
            .and_then(|()| solver.evaluate(comm, masses, fields, potentials))
            .map_err(shared)
    }

    fn add_up(&mut self, sums: &mut [f64]) {
        sums.copy_from_slice(&combine_each(self.comm, 0, sums.to_vec(), |a, b| a + b));
    }
}
