//! The simulation on ranks that are threads, against direct sums and that of one process.

use fmm_mpi::{Communicator, Options, Simulation, Solver, Threads};
use fmm_nbody::{Bodies, Error, Gravity};
use fmm_solver::distributions::relative_error;

const COUNT: usize = 900;
const RANKS: usize = 3;

fn share(comm: &Threads, all: &Bodies) -> Bodies {
    let own = COUNT * comm.rank() / comm.size()..COUNT * (comm.rank() + 1) / comm.size();
    Bodies {
        positions: all.positions[own.clone()].to_vec(),
        velocities: all.velocities[own.clone()].to_vec(),
        masses: all.masses[own].to_vec(),
    }
}

fn solver() -> Solver {
    Solver::new(&Options::with_tolerance(1e-12)).unwrap()
}

fn start<'a>(comm: &'a Threads, all: &Bodies) -> Result<Simulation<'a, Threads>, Error> {
    Simulation::new(comm, solver(), share(comm, all), 0.01)
}

/// The gradient of the softened potential at each body, and the potential energy of all.
fn softened_sums(bodies: &Bodies, radius: f64) -> (Vec<[f64; 2]>, f64) {
    let (mut gradients, mut energy) = (vec![[0.0; 2]; COUNT], 0.0);
    for (at, from) in (0..COUNT * COUNT).map(|pair| (pair / COUNT, pair % COUNT)) {
        let gap = [0, 1].map(|axis| bodies.positions[at][axis] - bodies.positions[from][axis]);
        let square = gap[0] * gap[0] + gap[1] * gap[1];
        let softened = square.max(radius * radius);
        let mass = if at == from { 0.0 } else { bodies.masses[from] };
        (0..2).for_each(|axis| gradients[at][axis] += mass * gap[axis] / softened);
        energy += bodies.masses[at] * mass * (softened.ln() + square / softened - 1.0) / 4.0;
    }
    (gradients, energy)
}

#[test]
fn softened_forces_and_energy_are_those_of_direct_sums() {
    let mut all = Bodies::collision(COUNT, 2);
    all.velocities.fill([0.0; 2]);
    let heap = all.positions[0];
    all.positions[..150].fill(heap);
    for (ranks, radius) in [(1, 0.1), (3, 0.01), (4, 0.4), (23, 0.2), (23, 1.5), (8, 100.0)] {
        let (gradients, energy) = softened_sums(&all, radius);
        // Too short a step to move a body: it only gains its acceleration times the step.
        let step = 1e-30;
        let velocities = Threads::run(ranks, |comm| {
            let mut simulation =
                Simulation::with_softening(comm, solver(), share(comm, &all), step, radius)
                    .unwrap();
            let found = simulation.totals().unwrap().energy;
            assert!((found - energy).abs() < 1e-10, "{found} for {energy} at {radius}");
            simulation.step().unwrap();
            simulation.into_bodies().velocities
        });
        let found = Vec::from_iter(velocities.concat().iter().map(|v| v.map(|v| -v / step)));
        assert_eq!(found.len(), COUNT);
        let error = relative_error(&found, gradients);
        assert!(error < 1e-11, "{error:e} at {radius} on {ranks} ranks");
    }
}

#[test]
fn the_bodies_end_as_in_one_process_and_in_their_first_order() {
    let all = Bodies::collision(COUNT, 1);
    let parts = Threads::run(RANKS, |comm| {
        let mut simulation = start(comm, &all).unwrap();
        for _ in 0..5 {
            simulation.step().unwrap();
            simulation = simulation.keep_balanced().unwrap();
        }
        simulation.into_bodies().positions
    });
    let gravity = Gravity::new(&Options::with_tolerance(1e-12)).unwrap();
    let mut alone = fmm_nbody::Simulation::new(all, gravity, 0.01).unwrap();
    (0..5).for_each(|_| alone.step().unwrap());
    let (found, expected) = (parts.concat(), &alone.bodies().positions);
    assert_eq!(found.len(), COUNT);
    let mut pairs = found.as_flattened().iter().zip(expected.as_flattened());
    assert!(pairs.all(|(a, b)| (a - b).abs() < 1e-9));
}

#[test]
fn all_ranks_fail_together_and_one_names_the_body() {
    let mut all = Bodies::galaxy(COUNT, 1);
    all.masses[700] = -1.0;
    let errors = Threads::run(RANKS, |comm| start(comm, &all).err().unwrap());
    let count = |is: fn(&Error) -> bool| errors.iter().filter(|error| is(error)).count();
    assert_eq!(count(|error| matches!(error, Error::BadBody { body: 700, .. })), 1);
    assert_eq!(count(|error| matches!(error, Error::Field(_))), RANKS - 1);
}
