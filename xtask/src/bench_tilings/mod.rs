//! `cargo xtask bench-tilings`: figures 13 to 16 of "Alternative tilings for the fast multipole method
//! on the plane", and the tilings at equal tolerance.

mod figures;
mod picking;
mod picture;

use std::path::PathBuf;

use anyhow::Result;
use fmm_solver::{Options, Solver};
use fmm_tilings::TILINGS;

use crate::bench_fmm::problem::{DISTRIBUTIONS, Problem};
use crate::bench_fmm::publish;
use crate::measure::median_time;
use crate::report::{Page, Table, figure, grouped};
use crate::workspace;

const TOLERANCE: f64 = 1e-6;

/// Compare the square, hexagonal and triangular trees, print Markdown tables, and write a page with plots
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The most points in a run
    #[arg(long, value_name = "N", default_value_t = 327_680, value_parser = clap::value_parser!(u32).range(320..))]
    points: u32,
    /// The page to write [default: bench-tilings.html in the target folder]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Instead, draw the three tilings as SVG
    #[arg(long, value_name = "FILE", conflicts_with_all = ["points", "output"])]
    picture: Option<PathBuf>,
}

/// Runs the benchmark.
pub fn run(args: &Args) -> Result<()> {
    if let Some(path) = &args.picture {
        return workspace::write_file(path, picture::svg().as_bytes());
    }
    let (mut page, count) = (Page::new("Three tilings"), args.points as usize);
    let notes = format!(
        "Seconds for tree and evaluation, median of up to five; {}.",
        workspace::hardware()
    );
    page.paragraph(&notes);
    figures::against_points(&mut page, count)?;
    figures::against_terms(&mut page)?;
    let title =
        format!("Fields of {} unit charges at a tolerance of {TOLERANCE:e}", grouped(count));
    show(&mut page, &title, &at_equal_tolerance(count)?);
    println!("{notes}");
    publish(&page, args.output.clone(), "bench-tilings.html")
}

fn show(page: &mut Page, title: &str, table: &Table) {
    println!("{title}\n\n{}", table.markdown());
    page.heading(title).table(table);
}

fn at_equal_tolerance(count: usize) -> Result<Table> {
    let mut table = Table::new([
        "Distribution",
        "Tree",
        "Seconds",
        "Error",
        "Terms",
        "M2L a point",
        "Pairs a point",
    ]);
    let mut fields = vec![[0.0; 2]; count];
    for (name, distribution) in DISTRIBUTIONS {
        let problem = Problem::new(distribution, count, 200);
        let start = |tree: &str, seconds, fields: &[[f64; 2]]| {
            [name.into(), tree.into(), figure(seconds), format!("{:.1e}", problem.error(fields))]
        };
        for tiling in TILINGS {
            let mut solver = fmm_tilings::Solver::new(tiling, &Options::with_tolerance(TOLERANCE))?;
            let seconds = median_time(1.0, || {
                solver = fmm_tilings::Solver::new(tiling, &Options::with_tolerance(TOLERANCE))?;
                solver.set_points(&problem.points)?;
                Ok(solver.fields(&problem.charges, &mut fields)?)
            })?;
            let work = solver.work();
            let shares =
                [work.translations as f64, work.pairs as f64].map(|n| figure(n / count as f64));
            let row = start(tiling.shape().name, seconds, &fields).into_iter();
            table.row(row.chain([work.terms.to_string()]).chain(shares));
        }
        let seconds = median_time(1.0, || {
            let mut solver = Solver::new(&Options::with_tolerance(TOLERANCE))?;
            solver.set_points(&problem.points)?;
            Ok(solver.fields(&problem.charges, &mut fields)?)
        })?;
        table.row(start("default solver", seconds, &fields));
    }
    Ok(table)
}
