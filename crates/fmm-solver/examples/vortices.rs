//! Two patches of point vortices circle each other. A vortex of circulation Γ moves the fluid at
//! right angles to the field of a charge Γ / 2π.
#![allow(clippy::print_stdout)]

use std::f64::consts::TAU;

use fmm_solver::{Error, Options, Solver};

const PER_PATCH: usize = 10_000;
const STEP: f64 = 0.05;

fn main() -> Result<(), Error> {
    let patch = |centre: f64| {
        (0..PER_PATCH).map(move |i| {
            let (radius, angle) =
                (0.4 * (i as f64 / PER_PATCH as f64).sqrt(), 2.399_963 * i as f64);
            [centre + radius * angle.cos(), radius * angle.sin()]
        })
    };
    let mut points: Vec<[f64; 2]> = patch(-1.0).chain(patch(1.0)).collect();
    let charges = vec![1.0 / PER_PATCH as f64 / TAU; points.len()];
    let mut fields = vec![[0.0; 2]; points.len()];
    let mut midway = points.clone();

    let mut solver = Solver::new(&Options::with_tolerance(1e-4))?;
    for step in 1..=100 {
        // The midpoint rule.
        solver.set_points(&points)?;
        solver.fields(&charges, &mut fields)?;
        midway.copy_from_slice(&points);
        drift(&mut midway, &fields, STEP / 2.0);
        solver.set_points(&midway)?;
        solver.fields(&charges, &mut fields)?;
        drift(&mut points, &fields, STEP);

        if step % 20 == 0 {
            let [x, y] =
                [0, 1].map(|axis| points[PER_PATCH..].iter().map(|point| point[axis]).sum::<f64>());
            let time = f64::from(step) * STEP;
            println!(
                "t = {time}: turned by {:.4}; two point vortices turn by {:.4}",
                y.atan2(x),
                time / (2.0 * TAU)
            );
        }
    }
    Ok(())
}

fn drift(points: &mut [[f64; 2]], fields: &[[f64; 2]], time: f64) {
    for (point, field) in points.iter_mut().zip(fields) {
        *point = [point[0] - time * field[1], point[1] + time * field[0]];
    }
}
