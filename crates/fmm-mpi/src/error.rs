/// Why a collective call failed. All ranks return an error from the same call.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The options are out of range.
    #[error(transparent)]
    Solver(#[from] fmm_solver::Error),
    /// The options ask for a separation rule that the ranks cannot share.
    #[error("the distributed solver has only the radius rule")]
    BadSeparation,
    /// One rank failed, and told the others.
    #[error("{message}")]
    Rank {
        /// The lowest rank that failed.
        rank: usize,
        /// What it reported. Indices count within its own points.
        message: String,
    },
    /// A process can start MPI only once.
    #[error("MPI has been started before in this process")]
    AlreadyStarted,
    /// The MPI library does not let threads take turns at calling it.
    #[error("this MPI library grants less than MPI_THREAD_SERIALIZED: use one built for threads")]
    NoThreads,
}
