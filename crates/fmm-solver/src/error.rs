use std::fmt;

use rayon::prelude::*;

use crate::engine::POINTS_PER_TASK;

/// Squares of distances, and fields at the least distance, stay in the range of `f64`.
const LARGEST_VALUE: f64 = 1e150;

/// One of the slices that a [`Solver`](crate::Solver) takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Input {
    Sources,
    Targets,
    Charges,
    Fields,
    Potentials,
}

impl fmt::Display for Input {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Sources => "points",
            Self::Targets => "targets",
            Self::Charges => "charges",
            Self::Fields => "fields",
            Self::Potentials => "potentials",
        })
    }
}

/// Why the solver refused a call. Indices count from zero.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages explain the fields")]
pub enum Error {
    #[error("the tolerance must be at least 1e-12 and below 1, not {0}")]
    BadTolerance(f64),
    #[error("the number of terms must be from 1 to {max}, not {0}", max = fmm_core::MAX_TERMS)]
    BadTerms(usize),
    #[error("{input}[{index}] is not a number within ±1e150")]
    BadValue { input: Input, index: usize },
    #[error("there are {found} {input} for {expected} points, so index {} has no partner", found.min(expected))]
    LengthMismatch { input: Input, expected: usize, found: usize },
    #[error("the solver takes fewer than 2^31 points")]
    TooManyPoints,
}

impl Input {
    /// Checks that each of `values`, of which there are `width` to an index, is a number in range.
    ///
    /// # Errors
    /// [`Error::BadValue`] for the first that is not.
    #[doc(hidden)]
    pub fn check_values(self, values: &[f64], width: usize) -> Result<(), Error> {
        let is_good = |value: &f64| value.abs() <= LARGEST_VALUE;
        // No early exit inside a chunk, so that the loop is vectorised.
        if values
            .par_chunks(POINTS_PER_TASK)
            .all(|chunk| chunk.iter().fold(true, |all, v| all & is_good(v)))
        {
            return Ok(());
        }
        let index = values.iter().take_while(|value| is_good(value)).count() / width.max(1);
        Err(Error::BadValue { input: self, index })
    }

    /// Checks that there is one entry for each point.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if there is not.
    #[doc(hidden)]
    pub fn check_length(self, found: usize, expected: usize) -> Result<(), Error> {
        if found == expected {
            Ok(())
        } else {
            Err(Error::LengthMismatch { input: self, expected, found })
        }
    }
}
