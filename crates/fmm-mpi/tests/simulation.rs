//! The simulation on ranks that are threads, against that of one process.

use fmm_mpi::{Communicator, Options, Simulation, Solver, Threads};
use fmm_nbody::{Bodies, Error, Gravity};

const COUNT: usize = 900;
const RANKS: usize = 3;

fn start<'a>(comm: &'a Threads, all: &Bodies) -> Result<Simulation<'a, Threads>, Error> {
    let own = COUNT / RANKS * comm.rank()..COUNT / RANKS * (comm.rank() + 1);
    let bodies = Bodies {
        positions: all.positions[own.clone()].to_vec(),
        velocities: all.velocities[own.clone()].to_vec(),
        masses: all.masses[own].to_vec(),
    };
    Simulation::new(comm, Solver::new(&Options::with_tolerance(1e-12)).unwrap(), bodies, 0.01)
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
