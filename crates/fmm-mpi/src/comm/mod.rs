//! How ranks talk. Messages between two of them carry everything.

mod collective;
mod hierarchy;
mod metered;
#[cfg(feature = "mpi")]
mod mpi;
mod relay;
mod threads;

use std::fmt::Display;

use bytemuck::Pod;

pub use self::collective::Share;
pub(crate) use self::collective::{any, combine, combine_each, first};
pub(crate) use self::hierarchy::Hierarchy;
pub(crate) use self::metered::Metered;
#[cfg(feature = "mpi")]
pub use self::mpi::Mpi;
pub use self::threads::{Threads, Traffic};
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

    /// Sends one message to each other rank in `to`, and returns that of each rank in `from`. A rank
    /// must be in the `from` of exactly those that it sends to.
    ///
    /// The default is an [`exchange`](Self::exchange). Replace it if your ranks can talk in pairs:
    /// [`Threads`] and `Mpi` do, and involve no rank that is not named.
    fn send_and_receive<T: Pod>(&self, to: Vec<(usize, Vec<T>)>, from: &[usize]) -> Vec<Vec<T>> {
        let mut outgoing = vec![Vec::new(); self.size()];
        to.into_iter().for_each(|(rank, items)| outgoing[rank] = items);
        let mut incoming = self.exchange(outgoing);
        from.iter().map(|&rank| std::mem::take(&mut incoming[rank])).collect()
    }

    /// Gives every rank the `items` of each rank. Its bytes grow with the ranks.
    fn share<T: Pod>(&self, items: &[T]) -> Vec<Vec<T>> {
        self.exchange(vec![items.to_vec(); self.size()])
    }

    /// Merges the ranks' `values` place by place, in rank order. All give as many. Its bytes grow
    /// with the ranks.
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
        let report = |error| format!("{} {error:#}", self.rank()).into_bytes();
        let lowest = first(self, 0, result.as_ref().err().map(report).unwrap_or_default());
        result.ok().filter(|_| lowest.is_empty()).ok_or_else(|| {
            let lowest = String::from_utf8_lossy(&lowest);
            let (rank, message) = lowest.split_once(' ').unwrap_or_default();
            Error::Rank { rank: rank.parse().unwrap_or_default(), message: message.into() }
        })
    }
}

/// Copies, since the bytes need not be aligned.
fn from_bytes<T: Pod>(bytes: &[u8]) -> Vec<T> {
    let mut items = vec![T::zeroed(); bytes.len() / size_of::<T>().max(1)];
    bytemuck::cast_slice_mut(&mut items).copy_from_slice(bytes);
    items
}
