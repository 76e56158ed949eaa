//! `cargo xtask bench-nbody`: the speed of the galaxy, figure 7 of its report, and the tree's upkeep.

mod repair;
mod upkeep;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use fmm_nbody::{Bodies, Gravity, Simulation};
use fmm_solver::Options;

use crate::measure::alternating_medians;
use crate::report::{Axis, Page, Plot, Series, Table, figure, grouped};
use crate::workspace;

const GALAXY: usize = 40_000;

const RUNS: NonZeroUsize = NonZeroUsize::new(3).unwrap();

/// Time the galaxy simulation, print Markdown tables, and write a page with plots
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Run only these parts
    #[arg(long, value_enum, value_delimiter = ',', default_value = "galaxy,upkeep,bodies,leaves")]
    parts: Vec<Part>,
    /// The largest run has 2 to this power of bodies
    #[arg(long, value_name = "K", default_value_t = 20, value_parser = clap::value_parser!(u32).range(4..=26))]
    largest: u32,
    /// The page to write [default: bench-nbody.html in the target folder]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Part {
    /// Steps a second, with and without softening
    Galaxy,
    /// Repairing the tree against rebuilding it
    Upkeep,
    /// Time against the number of bodies: figure 7a
    Bodies,
    /// Time against the size of the leaves: figure 7b
    Leaves,
}

/// Runs the benchmark.
pub fn run(args: &Args) -> Result<()> {
    let mut page = Page::new("The galaxy simulation");
    let largest = 1 << args.largest;
    for part in &args.parts {
        let table = match part {
            Part::Galaxy => galaxy()?,
            Part::Upkeep => upkeep::compare(&[GALAXY.min(largest), largest])?,
            Part::Bodies => {
                let counts = (4..=args.largest).map(|power| 1 << power);
                sweep(&mut page, "Bodies", counts, |count| (count, 50))?
            }
            Part::Leaves => {
                let sizes = [1, 2, 4, 8, 16, 25, 32, 50, 64, 100, 128, 256, 512];
                sweep(&mut page, "Leaf size", sizes, |size| (largest, size))?
            }
        };
        println!("{}", table.markdown());
        page.table(&table);
    }
    let path =
        args.output.clone().unwrap_or_else(|| workspace::target_dir().join("bench-nbody.html"));
    workspace::write_file(&path, page.paragraph(&workspace::hardware()).html().as_bytes())?;
    println!("{}. The plots are in {}.", workspace::hardware(), path.display());
    Ok(())
}

fn simulation(count: usize, leaf_capacity: Option<usize>, softening: f64) -> Result<Simulation> {
    let mut options = Options::with_terms(4);
    options.leaf_capacity = leaf_capacity;
    let gravity = Gravity::new(&options)?.with_softening(softening)?;
    Ok(Simulation::new(Bodies::galaxy(count, 1), gravity, 0.01)?)
}

fn seconds_a_step(simulation: &mut Simulation, steps: usize) -> Result<f64> {
    let start = Instant::now();
    (0..steps).try_for_each(|_| simulation.step())?;
    Ok(start.elapsed().as_secs_f64() / steps as f64)
}

fn galaxy() -> Result<Table> {
    let mut table = Table::new(["Softening", "Steps a second", "Energy drift in 300 steps"]);
    for softening in [0.0, 0.01, 0.1, 1.0, 10.0] {
        let mut simulation = simulation(GALAXY, None, softening)?;
        let start = simulation.totals()?;
        let rate = seconds_a_step(&mut simulation, 300)?.recip();
        let drift = simulation.totals()?.drift_from(&start).energy;
        table.row([softening.to_string(), figure(rate), format!("{drift:.1e}")]);
    }
    Ok(table)
}

/// `setup` gives the number of bodies and the leaf size for each value.
fn sweep(
    page: &mut Page,
    title: &str,
    values: impl IntoIterator<Item = usize>,
    setup: impl Fn(usize) -> (usize, usize),
) -> Result<Table> {
    let mut table = Table::new([title, "A step (ms)", "A body (ns)"]);
    let mut points = Vec::new();
    for value in values {
        let (count, leaf_capacity) = setup(value);
        let mut simulation = simulation(count, Some(leaf_capacity), 0.0)?;
        let steps = (100_000 / count).clamp(1, 100);
        let [seconds] = alternating_medians(RUNS, |_| seconds_a_step(&mut simulation, steps))?;
        table.row([grouped(value), figure(1e3 * seconds), figure(1e9 * seconds / count as f64)]);
        points.push([value as f64, 1e3 * seconds]);
    }
    let mut plot = Plot::new(title, Axis::log(title), Axis::log("A step (ms)"));
    plot.add(Series::line("p = 4", points));
    page.plot(&plot);
    Ok(table)
}
