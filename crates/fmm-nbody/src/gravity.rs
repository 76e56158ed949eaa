use fmm_solver::{Options, Solver};

use crate::Error;
use crate::softened::{Border, Softened};

/// Where a [`Simulation`](crate::Simulation) gets its forces.
pub trait Field {
    /// Writes the gradient of the potential at each body, Σ m (p − s) / |p − s|² for plain gravity,
    /// and if asked, the potential of the other bodies there. Bodies accelerate against the gradient.
    ///
    /// # Errors
    /// If the slices differ in length or hold values out of range, or as the implementation says.
    fn evaluate(
        &mut self,
        positions: &[[f64; 2]],
        masses: &[f64],
        fields: &mut [[f64; 2]],
        potentials: Option<&mut [f64]>,
    ) -> Result<(), Error>;

    /// Where several processes share the bodies, replaces each of `sums` by its total over all of
    /// them, so that [`Totals`](crate::Totals) are those of the whole system. By default it does nothing.
    fn add_up(&mut self, _sums: &mut [f64]) {}
}

/// Gravity by the fast multipole method, on the current rayon pool. Coincident bodies exert no
/// force on each other.
#[derive(Debug)]
pub struct Gravity {
    options: Options,
    solver: Solver,
    softened: Option<Softened>,
}

impl Gravity {
    /// The gravity of point masses.
    ///
    /// # Errors
    /// If the accuracy is out of range.
    pub fn new(options: &Options) -> Result<Self, Error> {
        Ok(Self { options: options.clone(), solver: Solver::new(options)?, softened: None })
    }

    /// Spreads each attracting mass evenly over a disc of radius ε, so that its pull at a distance d
    /// is m d / max(d², ε²). Zero turns softening off.
    ///
    /// # Errors
    /// Unless `radius` is 0 or from 1e-50 to 1e50.
    pub fn with_softening(mut self, radius: f64) -> Result<Self, Error> {
        let border = Border::new(radius, self.solver.settings())?;
        self.softened = border.map(|border| Softened::new(border, &self.options));
        Ok(self)
    }
}

impl Field for Gravity {
    fn evaluate(
        &mut self,
        positions: &[[f64; 2]],
        masses: &[f64],
        fields: &mut [[f64; 2]],
        potentials: Option<&mut [f64]>,
    ) -> Result<(), Error> {
        let solver = &mut self.solver;
        if let Some(softened) = &mut self.softened {
            return Ok(softened.evaluate(solver, positions, masses, fields, potentials)?);
        }
        solver.set_points(positions)?;
        Ok(match potentials {
            Some(potentials) => solver.fields_and_potentials(masses, fields, potentials),
            None => solver.fields(masses, fields),
        }?)
    }
}
