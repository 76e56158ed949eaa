//! Counts work and traffic on ranks that are threads, for the tests and the `loads` example.

use fm3_graph::random::Random;
use fmm_mpi::{Communicator, Load, Migration, Options, Solver, Split, Threads};
use fmm_solver::distributions::Distribution;

pub(crate) struct Run {
    pub(crate) loads: Vec<Load>,
    /// The most messages and the most bytes of any rank: in balancing and moving the points, in
    /// setting them, and in an evaluation.
    pub(crate) busiest: [[u64; 2]; 3],
}

impl Run {
    /// The least and the most of any rank, over the mean.
    pub(crate) fn work(&self) -> [f64; 2] {
        let work = || self.loads.iter().map(|load| load.work);
        let mean = work().sum::<f64>() / self.loads.len() as f64;
        [work().fold(f64::INFINITY, f64::min) / mean, work().fold(0.0, f64::max) / mean]
    }
}

/// Each rank starts with points from everywhere.
pub(crate) fn run(distribution: Distribution, count: usize, ranks: usize, split: Split) -> Run {
    let options = Options::default();
    let results = Threads::run(ranks, |comm| {
        let mut random = Random::new(comm.rank() as u64);
        let points = distribution.points((count + comm.rank()) / ranks, || random.unit());
        let migration = Migration::balanced_by(comm, &points, &options, split).unwrap();
        let mut points = migration.forward(comm, points).unwrap();
        let balancing = comm.take_traffic();
        let mut solver = Solver::new(&options).unwrap();
        solver.set_points(comm, &points).unwrap();
        let setting = comm.take_traffic();
        solver.fields(comm, &vec![1.0; points.len()], &mut points).unwrap();
        (solver.load(), [balancing, setting, comm.take_traffic()])
    });
    let busiest = [0, 1, 2].map(|phase| {
        let traffic = results.iter().map(|(_, phases)| phases[phase]);
        traffic.fold([0, 0], |[messages, bytes], t| [t.messages.max(messages), t.bytes.max(bytes)])
    });
    Run { loads: results.into_iter().map(|(load, _)| load).collect(), busiest }
}
