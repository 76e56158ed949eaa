/// Why a simulation did not start or go on. Bodies count from zero.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages explain the fields")]
pub enum Error {
    #[error("the step size must be a finite number above 0, not {0:?}")]
    BadStep(f64),
    #[error("the softening must be 0 or from 1e-50 to 1e50, not {0:?}")]
    BadSoftening(f64),
    #[error("there are {positions} positions, {velocities} velocities and {masses} masses")]
    LengthMismatch { positions: usize, velocities: usize, masses: usize },
    #[error("body {body} must have {needs}")]
    BadBody { body: usize, needs: &'static str },
    #[error("body {body} has passed ±1e100 in position or velocity")]
    Escaped { body: usize },
    #[error(transparent)]
    Solver(#[from] fmm_solver::Error),
    /// The failure of a [`Field`](crate::Field) of your own.
    #[error(transparent)]
    Field(Box<dyn std::error::Error + Send + Sync>),
}
