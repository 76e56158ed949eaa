use fmm_solver::check::first_beyond;

use crate::Error;

/// With these, the sums of m v² and m d² stay finite.
const LARGEST_COORDINATE: f64 = 1e100;
const LARGEST_MASS: f64 = 1e50;

/// The state of a system: one entry in each vector for each body.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Bodies {
    /// Within ±1e100.
    pub positions: Vec<[f64; 2]>,
    /// Within ±1e100.
    pub velocities: Vec<[f64; 2]>,
    /// From 0 to 1e50. A body without mass follows the others and pulls on none.
    pub masses: Vec<f64>,
}

impl Bodies {
    pub(crate) fn check(&self) -> Result<(), Error> {
        let (positions, velocities, masses) =
            (self.positions.len(), self.velocities.len(), self.masses.len());
        if positions != masses || velocities != masses {
            return Err(Error::LengthMismatch { positions, velocities, masses });
        }
        let bad_mass = self.masses.iter().position(|mass| !(0.0..=LARGEST_MASS).contains(mass));
        let faults = [
            (first_out_of_range(&self.positions), "a position within ±1e100"),
            (first_out_of_range(&self.velocities), "a velocity within ±1e100"),
            (bad_mass, "a mass from 0 to 1e50"),
        ];
        let first = faults.into_iter().filter_map(|(body, needs)| Some((body?, needs))).min();
        first.map_or(Ok(()), |(body, needs)| Err(Error::BadBody { body, needs }))
    }
}

pub(crate) fn first_out_of_range(vectors: &[[f64; 2]]) -> Option<usize> {
    first_beyond(vectors.as_flattened(), LARGEST_COORDINATE).map(|index| index / 2)
}
