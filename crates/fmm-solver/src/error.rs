use std::fmt;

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
