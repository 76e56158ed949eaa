use crate::bodies::first_out_of_range;
use crate::{Bodies, Error, Field, Gravity, Totals};

/// Advances bodies by velocity Verlet: second order, symplectic, and one evaluation a step.
#[derive(Debug)]
pub struct Simulation<F = Gravity> {
    bodies: Bodies,
    field: F,
    step_size: f64,
    /// At the current positions.
    gradients: Vec<[f64; 2]>,
}

impl<F: Field> Simulation<F> {
    /// Checks the bodies and evaluates their first forces.
    ///
    /// # Errors
    /// If the step size is not finite and positive, a body is out of range, or `field` fails.
    pub fn new(bodies: Bodies, mut field: F, step_size: f64) -> Result<Self, Error> {
        if !(step_size > 0.0 && step_size.is_finite()) {
            return Err(Error::BadStep(step_size));
        }
        bodies.check()?;
        let mut gradients = vec![[0.0; 2]; bodies.masses.len()];
        field.evaluate(&bodies.positions, &bodies.masses, &mut gradients, None)?;
        Ok(Self { bodies, field, step_size, gradients })
    }

    /// Takes one step.
    ///
    /// # Errors
    /// If a body leaves the range of [`Bodies`], or the field fails. The bodies are then mid-step.
    pub fn step(&mut self) -> Result<(), Error> {
        let Bodies { positions, velocities, masses } = &mut self.bodies;
        let kick = -0.5 * self.step_size;
        advance(velocities, &self.gradients, kick)?;
        advance(positions, velocities, self.step_size)?;
        self.field.evaluate(positions, masses, &mut self.gradients, None)?;
        advance(velocities, &self.gradients, kick)
    }

    /// The conserved quantities. This costs one evaluation with potentials, and changes no later step.
    ///
    /// # Errors
    /// If the field fails.
    pub fn totals(&mut self) -> Result<Totals, Error> {
        let Bodies { positions, masses, .. } = &self.bodies;
        let (mut unused, mut potentials) = (vec![[0.0; 2]; masses.len()], vec![0.0; masses.len()]);
        self.field.evaluate(positions, masses, &mut unused, Some(&mut potentials))?;
        Ok(Totals::new(&self.bodies, &potentials, &mut self.field))
    }

    /// The bodies now, in their first order.
    pub fn bodies(&self) -> &Bodies {
        &self.bodies
    }

    /// Ends the simulation, and gives the bodies back in their first order.
    pub fn into_bodies(self) -> Bodies {
        self.bodies
    }

    #[doc(hidden)]
    pub fn field(&self) -> &F {
        &self.field
    }

    #[doc(hidden)]
    pub fn into_parts(self) -> (Bodies, F) {
        (self.bodies, self.field)
    }
}

fn advance(vectors: &mut [[f64; 2]], rates: &[[f64; 2]], time: f64) -> Result<(), Error> {
    for (value, rate) in vectors.as_flattened_mut().iter_mut().zip(rates.as_flattened()) {
        *value += time * rate;
    }
    first_out_of_range(vectors).map_or(Ok(()), |body| Err(Error::Escaped { body }))
}
