//! The field of a charged ring on each tiling. Outside the ring, it is that of one charge at the centre.

#![allow(clippy::print_stdout, reason = "an example")]

use std::f64::consts::TAU;

use fmm_tilings::{Error, Options, Solver, TILINGS};

const COUNT: usize = 100_000;

fn ring(radius: f64) -> Vec<[f64; 2]> {
    let angles = (0..COUNT).map(|i| TAU * i as f64 / COUNT as f64);
    angles.map(|angle| [radius * angle.cos(), radius * angle.sin()]).collect()
}

fn main() -> Result<(), Error> {
    let (sources, targets, charges) = (ring(1.0), ring(1.25), vec![1.0 / COUNT as f64; COUNT]);
    let mut fields = vec![[0.0; 2]; COUNT];
    for tiling in TILINGS {
        let mut solver = Solver::new(tiling, &Options::with_tolerance(1e-8))?;
        solver.set_sources_and_targets(&sources, &targets)?;
        solver.fields(&charges, &mut fields)?;
        let error =
            fields.iter().map(|[x, y]| (x.hypot(*y) * 1.25 - 1.0).abs()).fold(0.0, f64::max);
        println!("{:>8}: largest error {error:.1e}, {:?}", tiling.shape().name, solver.work());
    }
    Ok(())
}
