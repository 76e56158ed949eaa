use std::fmt;

use bytemuck::Pod;
use mpi::environment::Universe;
use mpi::request::{Request, Scope};
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator as _, CommunicatorCollectives, Destination, Source};

use super::Communicator;
use crate::Error;

/// MPI counts a message's bytes in 32 bits.
const LARGEST_MESSAGE: usize = 1 << 30;

/// The ranks that `mpiexec` started. Dropping it ends MPI, once all ranks have done so.
pub struct Mpi {
    world: SimpleCommunicator,
    _universe: Option<Universe>,
}

impl Mpi {
    /// Starts MPI. Without `mpiexec`, the process is the only rank.
    ///
    /// # Errors
    /// If MPI has been started before.
    pub fn start() -> Result<Self, Error> {
        let started = mpi::initialize_with_threading(mpi::Threading::Funneled);
        let (universe, _) = started.ok_or(Error::AlreadyStarted)?;
        Ok(Self { world: universe.world(), _universe: Some(universe) })
    }

    /// The ranks of a communicator of your own, in a program that starts and ends MPI itself.
    /// Send nothing else on it: duplicate it if need be.
    pub fn on(communicator: SimpleCommunicator) -> Self {
        Self { world: communicator, _universe: None }
    }
}

impl Communicator for Mpi {
    fn rank(&self) -> usize {
        self.world.rank() as usize
    }

    fn size(&self) -> usize {
        self.world.size() as usize
    }

    fn exchange<T: Pod>(&self, mut outgoing: Vec<Vec<T>>) -> Vec<Vec<T>> {
        outgoing.resize(self.size(), Vec::new());
        let own = std::mem::take(&mut outgoing[self.rank()]);
        let sent: Vec<u64> = outgoing.iter().map(|items| items.len() as u64).collect();
        let mut counts = vec![0u64; self.size()];
        mpi::request::scope(|scope| {
            wait(self.world.immediate_all_to_all_into(scope, &sent[..], &mut counts[..]));
        });
        let mut incoming: Vec<Vec<T>> =
            counts.iter().map(|&count| vec![T::zeroed(); count as usize]).collect();
        mpi::request::scope(|scope| {
            let mut requests = Vec::new();
            for (rank, (inbox, outbox)) in (0..).zip(incoming.iter_mut().zip(&outgoing)) {
                let peer = self.world.process_at_rank(rank);
                for part in bytemuck::cast_slice_mut::<T, u8>(inbox).chunks_mut(LARGEST_MESSAGE) {
                    requests.push(peer.immediate_receive_into(scope, part));
                }
                for part in bytemuck::cast_slice::<T, u8>(outbox).chunks(LARGEST_MESSAGE) {
                    requests.push(peer.immediate_send(scope, part));
                }
            }
            requests.into_iter().for_each(wait);
        });
        incoming[self.rank()] = own;
        incoming
    }
}

/// MPI's own wait spins, which starves the awaited rank when ranks outnumber cores.
fn wait<'a, D: ?Sized, S: Scope<'a>>(mut request: Request<'a, D, S>) {
    while let Err(pending) = request.test() {
        request = pending;
        std::thread::yield_now();
    }
}

impl Drop for Mpi {
    fn drop(&mut self) {
        // The other ranks would wait for this one for ever.
        if std::thread::panicking() {
            self.world.abort(101);
        }
    }
}

impl fmt::Debug for Mpi {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Mpi(rank {} of {})", self.rank(), self.size())
    }
}
