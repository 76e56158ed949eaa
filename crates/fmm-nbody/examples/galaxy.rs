//! Runs a galaxy, and prints how well it keeps its energy and momenta.

use fmm_nbody::{Bodies, Error, Gravity, Options, Simulation};

#[expect(clippy::print_stdout, reason = "an example")]
fn main() -> Result<(), Error> {
    let gravity = Gravity::new(&Options::with_terms(4))?;
    let mut simulation = Simulation::new(Bodies::galaxy(40_000, 1), gravity, 0.01)?;
    let start = simulation.totals()?;
    for step in 1..=300 {
        simulation.step()?;
        if step % 50 == 0 {
            println!("step {step}: {:.1e}", simulation.totals()?.drift_from(&start).energy);
        }
    }
    println!("{:#?}", simulation.totals()?.drift_from(&start));
    Ok(())
}
