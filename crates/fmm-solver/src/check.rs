//! The input checks that the plain, tiled, softened and distributed solvers share.

pub use quadtree::first_beyond;

use crate::{Error, Input};

/// Squares of distances, and fields at the least distance, stay in the range of `f64`.
const LARGEST_VALUE: f64 = 1e150;

/// Checks the sources, and then the targets.
///
/// # Errors
/// If there are too many, or for the first coordinate that is not a number in range.
pub fn points(sources: &[[f64; 2]], targets: &[[f64; 2]]) -> Result<(), Error> {
    if sources.len().max(targets.len()) > i32::MAX as usize {
        return Err(Error::TooManyPoints);
    }
    Input::Sources.check_values(sources.as_flattened(), 2)?;
    Input::Targets.check_values(targets.as_flattened(), 2)
}

/// Checks the slices of an evaluation on so many `sources` and `targets`.
///
/// # Errors
/// If a slice has the wrong length, or for the first charge that is not a number in range.
pub fn evaluation(
    [sources, targets]: [usize; 2],
    charges: &[f64],
    fields: &[[f64; 2]],
    potentials: Option<&[f64]>,
) -> Result<(), Error> {
    Input::Charges.check_length(charges.len(), sources)?;
    Input::Fields.check_length(fields.len(), targets)?;
    Input::Potentials.check_length(potentials.map_or(targets, <[f64]>::len), targets)?;
    Input::Charges.check_values(charges, 1)
}

impl Input {
    /// Checks that each of `values`, of which there are `width` to an index, is a number in range.
    ///
    /// # Errors
    /// [`Error::BadValue`] for the first that is not.
    #[doc(hidden)]
    pub fn check_values(self, values: &[f64], width: usize) -> Result<(), Error> {
        let bad = |at: usize| Err(Error::BadValue { input: self, index: at / width.max(1) });
        first_beyond(values, LARGEST_VALUE).map_or(Ok(()), bad)
    }

    fn check_length(self, found: usize, expected: usize) -> Result<(), Error> {
        if found == expected {
            Ok(())
        } else {
            Err(Error::LengthMismatch { input: self, expected, found })
        }
    }
}
