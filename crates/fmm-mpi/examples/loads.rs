//! Prints Markdown tables of work balance and traffic, and projects them to 1,024 ranks.
//!
//! The ranks are threads. They send the same bytes as under MPI, and nothing here is timed.
//! An argument divides the numbers of points, for a quick look.

#![allow(clippy::print_stdout, reason = "the tables are the output")]

use fm3_graph::random::Random;
use fmm_mpi::{
    Communicator, Decomposition, Error, Forecast, Load, Migration, Solver, Split, Threads,
};
use fmm_solver::Options;
use fmm_solver::distributions::Distribution::{self, Nested, Uniform};

const SPLITS: [Split; 2] = [Split::Graph, Split::Morton];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let divisor: std::num::NonZeroUsize =
        std::env::args().nth(1).as_deref().unwrap_or("1").parse()?;
    let million = 1_000_000 / divisor;
    balance(million)?;
    growth(million)?;
    Ok(projection(16 * million)?)
}

fn balance(count: usize) -> Result<(), Error> {
    println!("{count} nested points\n");
    header(&[
        "Ranks",
        "Split",
        "Most work",
        "Least work",
        "Sent (kB)",
        "Forecast most work",
        "Forecast sent (kB)",
    ]);
    for (ranks, split) in [2, 3, 4, 16, 64].into_iter().flat_map(|n| SPLITS.map(|split| (n, split)))
    {
        let (loads, forecasts) = run(Nested, count, ranks, split)?;
        let work = Spread::of(&loads, |load| load.work);
        println!(
            "| {ranks} | {split:?} | {:.3} | {:.3} | {:.0} | {:.3} | {:.0} |",
            work.most / work.mean,
            work.least / work.mean,
            Spread::of(&loads, |load| load.evaluation_bytes as f64).sum / 1e3,
            Spread::of(&forecasts, |forecast| forecast.work).excess(),
            Spread::of(&forecasts, |forecast| forecast.bytes).sum / 1e3,
        );
    }
    Ok(())
}

fn growth(million: usize) -> Result<(), Error> {
    println!("\n4 ranks\n");
    header(&["Distribution", "Points", "Setting points (kB)", "Evaluation (kB)", "Growth"]);
    for distribution in [Uniform, Nested] {
        let mut previous = None;
        for count in [million / 16, million / 4, million, 4 * million] {
            let (loads, _) = run(distribution, count, 4, Split::Graph)?;
            let setup = Spread::of(&loads, |load| load.setup_bytes as f64).sum / 1e3;
            let sent = Spread::of(&loads, |load| load.evaluation_bytes as f64).sum / 1e3;
            let growth = previous.replace(sent).map(|before| format!("{:.2}", sent / before));
            let growth = growth.unwrap_or_default();
            println!("| {distribution:?} | {count} | {setup:.0} | {sent:.0} | {growth} |");
        }
    }
    Ok(())
}

fn projection(count: usize) -> Result<(), Error> {
    println!("\nProjection for {count} nested points\n");
    header(&["Ranks", "Split", "Most work", "Mean sent by a rank (kB)", "Most sent (kB)"]);
    for (ranks, split) in [64, 256, 1024].into_iter().flat_map(|n| SPLITS.map(|split| (n, split))) {
        let plan = |comm: &Threads| {
            Decomposition::new(comm, &share(comm, Nested, count), &Options::default(), ranks, split)
        };
        let plan = Threads::run(1, plan).swap_remove(0)?;
        let work = Spread::of(plan.forecasts(), |forecast| forecast.work).excess();
        let sent = Spread::of(plan.forecasts(), |forecast| forecast.bytes / 1e3);
        println!("| {ranks} | {split:?} | {work:.3} | {:.0} | {:.0} |", sent.mean, sent.most);
    }
    Ok(())
}

fn share(comm: &Threads, distribution: Distribution, count: usize) -> Vec<[f64; 2]> {
    let mut random = Random::new(comm.rank() as u64);
    distribution.points((count + comm.rank()) / comm.size(), || random.unit())
}

fn run(
    distribution: Distribution,
    count: usize,
    ranks: usize,
    split: Split,
) -> Result<(Vec<Load>, Vec<Forecast>), Error> {
    let options = Options::default();
    let results = Threads::run(ranks, |comm| {
        let points = share(comm, distribution, count);
        let plan = Decomposition::new(comm, &points, &options, ranks, split)?;
        let forecast = plan.forecasts()[comm.rank()];
        let points = Migration::new(comm, plan.into_owners())?.forward(comm, points)?;
        let mut solver = Solver::new(&options)?;
        solver.set_points(comm, &points)?;
        let (charges, mut fields) = (vec![1.0; points.len()], points);
        solver.fields(comm, &charges, &mut fields)?;
        Ok((solver.load(), forecast))
    });
    results.into_iter().collect()
}

fn header(names: &[&str]) {
    println!("| {} |\n|{}", names.join(" | "), " --- |".repeat(names.len()));
}

struct Spread {
    sum: f64,
    mean: f64,
    least: f64,
    most: f64,
}

impl Spread {
    fn of<T>(ranks: &[T], value: impl Fn(&T) -> f64) -> Self {
        let values = || ranks.iter().map(&value);
        let (least, most) = (values().fold(f64::INFINITY, f64::min), values().fold(0.0, f64::max));
        let sum: f64 = values().sum();
        Self { sum, mean: sum / ranks.len() as f64, least, most }
    }

    fn excess(&self) -> f64 {
        self.most / self.mean
    }
}
