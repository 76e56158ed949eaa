//! Divides a grid into six parts by each method, with and without refinement.

#![allow(clippy::print_stdout, reason = "an example shows its results")]

use fm3_graph::Family;
use fm3_partition::{Method, Options, Problem};

const SIDE: u32 = 120;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let grid = format!("grid:{SIDE}").parse::<Family>()?.generate(1);
    let positions: Vec<_> = grid.nodes().map(|n| [n % SIDE, n / SIDE].map(f64::from)).collect();
    let problem = Problem::graph(&grid).positions(&positions);
    for method in [Method::Spectral, Method::Geometric, Method::Coordinate, Method::Inertial] {
        for refine in [false, true] {
            let mut options = Options::default();
            (options.method, options.refine) = (Some(method), refine);
            let partition = problem.partition(6, &options)?;
            let (cut, balance) = (partition.cut(), partition.balance());
            println!("{method:?}, refine {refine}: cut {cut}, balance {balance:.3}");
        }
    }
    Ok(())
}
