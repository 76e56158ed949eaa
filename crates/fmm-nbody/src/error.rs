/// Why a simulation did not start or go on. Bodies count from zero.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The step size is not finite and positive.
    #[error("the step size must be a finite number above 0, not {0:?}")]
    BadStep(f64),
    /// The softening radius is out of range.
    #[error("the softening must be 0 or from 1e-50 to 1e50, not {0:?}")]
    BadSoftening(f64),
    /// The vectors of [`Bodies`](crate::Bodies) differ in length.
    #[error("there are {positions} positions, {velocities} velocities and {masses} masses")]
    LengthMismatch {
        /// The number of positions.
        positions: usize,
        /// The number of velocities.
        velocities: usize,
        /// The number of masses.
        masses: usize,
    },
    /// A body starts out of range.
    #[error("body {body} must have {needs}")]
    BadBody {
        /// The first such body.
        body: usize,
        /// What it lacks, in words.
        needs: &'static str,
    },
    /// A step took a body out of range.
    #[error("body {body} has passed ±1e100 in position or velocity")]
    Escaped {
        /// The first such body.
        body: usize,
    },
    /// The solver refused its options or its input.
    #[error(transparent)]
    Solver(#[from] fmm_solver::Error),
    /// The failure of a [`Field`](crate::Field) of your own.
    #[error(transparent)]
    Field(Box<dyn std::error::Error + Send + Sync>),
}
