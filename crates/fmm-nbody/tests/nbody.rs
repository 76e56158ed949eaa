//! The integrator against closed forms, and the forces against direct summation.

use fmm_nbody::{Bodies, Error, Field, Gravity, Simulation};
use fmm_solver::Options;

/// Direct summation with this softening.
struct Direct(f64);

impl Field for Direct {
    fn evaluate(
        &mut self,
        positions: &[[f64; 2]],
        masses: &[f64],
        fields: &mut [[f64; 2]],
        mut potentials: Option<&mut [f64]>,
    ) -> Result<(), Error> {
        for (body, here) in positions.iter().enumerate() {
            let mut sum = [0.0; 3];
            for (other, (there, mass)) in positions.iter().zip(masses).enumerate() {
                let (dx, dy) = (here[0] - there[0], here[1] - there[1]);
                let square = dx * dx + dy * dy;
                let soft = square.max(self.0 * self.0);
                if other != body && soft > 0.0 {
                    let terms = [dx / soft, dy / soft, 0.5 * (soft.ln() + square / soft - 1.0)];
                    sum = [0, 1, 2].map(|k| sum[k] + mass * terms[k]);
                }
            }
            fields[body] = [sum[0], sum[1]];
            if let Some(potentials) = &mut potentials {
                potentials[body] = sum[2];
            }
        }
        Ok(())
    }
}

fn gravity(options: Options, softening: f64) -> Gravity {
    Gravity::new(&options).unwrap().with_softening(softening).unwrap()
}

fn exact(softening: f64) -> Gravity {
    gravity(Options::with_tolerance(1e-11), softening)
}

fn run(bodies: Bodies, field: impl Field, step_size: f64, steps: usize) -> Bodies {
    let mut simulation = Simulation::new(bodies, field, step_size).unwrap();
    (0..steps).for_each(|_| simulation.step().unwrap());
    simulation.into_bodies()
}

fn relative_error(found: &[f64], truth: &[f64]) -> f64 {
    let error: f64 = found.iter().zip(truth).map(|(a, b)| (a - b) * (a - b)).sum();
    (error / truth.iter().map(|b| b * b).sum::<f64>()).sqrt()
}

/// Masses 3 and 1 at a distance of 2 circle each other at ω = √(3 + 1) / 2 = 1.
fn orbit(time: f64) -> Bodies {
    let (sin, cos) = time.sin_cos();
    Bodies {
        positions: [-0.5, 1.5].map(|radius| [radius * cos, radius * sin]).to_vec(),
        velocities: [-0.5, 1.5].map(|radius| [-radius * sin, radius * cos]).to_vec(),
        masses: vec![3.0, 1.0],
    }
}

fn orbit_error(steps: usize) -> f64 {
    let end = run(orbit(0.0), exact(0.0), 5.0 / steps as f64, steps);
    relative_error(end.positions.as_flattened(), orbit(5.0).positions.as_flattened())
}

#[test]
fn two_bodies_keep_their_circular_orbit() {
    assert!(orbit_error(1000) < 1e-4);
    let totals = Simulation::new(orbit(0.0), exact(0.0), 0.01).unwrap().totals().unwrap();
    assert!((totals.energy - (1.5 + 3.0 * 2f64.ln())).abs() < 1e-10);
    assert_eq!((totals.momentum, totals.angular_momentum), ([0.0; 2], 3.0));
}

#[test]
fn half_the_step_gives_a_quarter_of_the_error() {
    let errors = [100, 200, 400].map(orbit_error);
    assert!(errors.windows(2).all(|pair| (pair[0] / pair[1] - 4.0).abs() < 0.1), "{errors:?}");
}

#[test]
fn a_short_run_matches_direct_summation() {
    for softening in [0.0, 0.1] {
        let start = Bodies::collision(600, 2);
        let found = run(start.clone(), exact(softening), 0.01, 10);
        let truth = run(start, Direct(softening), 0.01, 10);
        let error =
            relative_error(found.velocities.as_flattened(), truth.velocities.as_flattened());
        assert!(error < 1e-8, "{error} at softening {softening}");
    }
}

#[test]
fn softened_fields_and_potentials_meet_the_tolerance() {
    let Bodies { mut positions, mut masses, .. } = Bodies::galaxy(1500, 3);
    positions[..200].fill([0.3, 0.1]);
    positions[200] = [40.0, -7.0];
    masses.iter_mut().enumerate().for_each(|(body, mass)| *mass *= (body % 4) as f64);
    let evaluate = |field: &mut dyn Field| {
        let (mut fields, mut potentials) = (vec![[0.0; 2]; 1500], vec![0.0; 1500]);
        field.evaluate(&positions, &masses, &mut fields, Some(&mut potentials)).unwrap();
        [fields.into_flattened(), potentials]
    };
    for softening in [1e-9, 0.02, 0.3, 1.5, 100.0] {
        let truth = evaluate(&mut Direct(softening));
        for (tolerance, leaf_capacity) in [(1e-2, 2), (1e-3, 2), (1e-5, 8), (1e-10, 60)] {
            let mut options = Options::with_tolerance(tolerance);
            options.leaf_capacity = Some(leaf_capacity);
            for (found, truth) in evaluate(&mut gravity(options, softening)).iter().zip(&truth) {
                let error = relative_error(found, truth);
                assert!(error < tolerance, "{error} for {tolerance} at softening {softening}");
            }
        }
    }
}

#[test]
fn a_resumed_run_gives_the_same_bits_on_any_threads() {
    for softening in [0.0, 0.05] {
        let advance = |bodies, steps, threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| run(bodies, gravity(Options::with_terms(4), softening), 0.01, steps))
        };
        let start = Bodies::galaxy(5000, 1);
        assert!(advance(advance(start.clone(), 2, 3), 3, 2) == advance(start, 5, 1));
    }
}

#[test]
fn coincident_and_escaping_bodies_stay_finite() {
    for softening in [0.0, 0.05] {
        let mut bodies = Bodies::galaxy(50_000, 1);
        bodies.positions[1000..].fill([0.25, 0.5]);
        bodies.velocities[1000..].fill([0.0; 2]);
        (bodies.positions[0], bodies.velocities[1]) = ([1e90, 0.0], [0.0, -1e30]);
        let field = gravity(Options::with_terms(4), softening);
        let mut simulation = Simulation::new(bodies, field, 0.01).unwrap();
        let start = simulation.totals().unwrap();
        (0..3).for_each(|_| simulation.step().unwrap());
        assert!(simulation.totals().unwrap().drift_from(&start).energy < 1e-6);
        assert!(simulation.bodies().positions[1000..].iter().all(|p| (p[0] - 0.25).abs() < 0.01));
    }
}

#[test]
fn bad_input_is_named() {
    let message = |bodies, step| Simulation::new(bodies, exact(0.0), step).unwrap_err().to_string();
    assert!(message(orbit(0.0), 0.0).contains("step size"));
    assert!(message(orbit(0.0), f64::NAN).contains("step size"));
    assert!(message(Bodies { masses: vec![1.0, -1.0], ..orbit(0.0) }, 0.1).contains("body 1"));
    assert!(message(Bodies { masses: vec![1.0], ..orbit(0.0) }, 0.1).contains("1 masses"));
    assert!(matches!(exact(0.0).with_softening(-1.0), Err(Error::BadSoftening(_))));
    let mut wild = Simulation::new(orbit(0.0), exact(0.0), 1e200).unwrap();
    assert!(matches!(wild.step(), Err(Error::Escaped { body: 0 })));
    assert_eq!(run(Bodies::default(), exact(0.1), 0.1, 1), Bodies::default());
}
