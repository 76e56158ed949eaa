//! How ranks talk. One primitive, the all-to-all exchange, carries everything.

#[cfg(feature = "mpi")]
mod mpi;
mod threads;

use std::fmt::Display;

use bytemuck::Pod;

#[cfg(feature = "mpi")]
pub use self::mpi::Mpi;
pub use self::threads::Threads;
use crate::Error;

/// One rank's link to all the others.
///
/// Every method that sends is collective: all ranks must call it, in the same order and with the
/// same type. So is every function of this crate that takes a communicator.
pub trait Communicator {
    /// This rank's number, from zero.
    fn rank(&self) -> usize;

    /// The number of ranks: at least one.
    fn size(&self) -> usize;

    /// Sends `outgoing[r]` to each rank `r`, and returns what each rank sent to this one. Ranks
    /// past the end of `outgoing` get nothing.
    fn exchange<T: Pod>(&self, outgoing: Vec<Vec<T>>) -> Vec<Vec<T>>;

    /// Gives every rank the `items` of each rank.
    fn share<T: Pod>(&self, items: &[T]) -> Vec<Vec<T>> {
        self.exchange(vec![items.to_vec(); self.size()])
    }

    /// Merges the ranks' `values` place by place, in rank order. All give as many.
    fn reduce<T: Pod>(&self, values: &[T], merge: impl Fn(T, T) -> T) -> Vec<T> {
        // Each rank merges one slice, so that none receives more than twice the values.
        let slices = values.chunks(values.len().div_ceil(self.size()).max(1));
        let received = self.exchange(slices.map(<[T]>::to_vec).collect());
        let merged = received.into_iter().reduce(|mut merged, next| {
            merged.iter_mut().zip(next).for_each(|(value, next)| *value = merge(*value, next));
            merged
        });
        self.share(&merged.unwrap_or_default()).concat()
    }

    /// Lets the ranks go on together or stop together.
    ///
    /// # Errors
    /// [`Error::Rank`] on every rank, if any has an error.
    fn agree<T>(&self, result: Result<T, impl Display>) -> Result<T, Error> {
        // The full stop tells an empty message from success.
        let own = result.as_ref().err().map(|error| format!(".{error:#}")).unwrap_or_default();
        let messages = self.share(own.as_bytes());
        let failed = messages.iter().position(|message| !message.is_empty());
        result.ok().filter(|_| failed.is_none()).ok_or_else(|| {
            let rank = failed.unwrap_or_default();
            Error::Rank { rank, message: String::from_utf8_lossy(&messages[rank][1..]).into() }
        })
    }
}
