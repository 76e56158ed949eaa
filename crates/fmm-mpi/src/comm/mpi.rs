use std::fmt;
use std::sync::{Mutex, PoisonError};

use bytemuck::Pod;
use mpi::Threading;
use mpi::environment::Universe;
use mpi::request::{Request, Scope};
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator as _, Destination, Equivalence, Source};

use super::{Communicator, relay};
use crate::Error;

/// MPI counts a message's bytes in 32 bits.
const LARGEST_MESSAGE: usize = 1 << 30;

/// Any thread may hold an [`Mpi`], such as one of a rayon pool, but they take turns.
const THREADING: Threading = Threading::Serialized;
static TURN: Mutex<()> = Mutex::new(());

/// The ranks that `mpiexec` started. Dropping it ends MPI, once all ranks have done so.
pub struct Mpi {
    world: SimpleCommunicator,
    rank: usize,
    size: usize,
    _universe: Option<Universe>,
}

impl Mpi {
    /// Starts MPI. Without `mpiexec`, the process is the only rank.
    ///
    /// # Errors
    /// If MPI has been started before, or grants less than `MPI_THREAD_SERIALIZED`.
    pub fn start() -> Result<Self, Error> {
        let started = mpi::initialize_with_threading(THREADING);
        let (universe, granted) = started.ok_or(Error::AlreadyStarted)?;
        if granted < THREADING {
            return Err(Error::NoThreads);
        }
        let mut ranks = Self::on(universe.world());
        ranks._universe = Some(universe);
        Ok(ranks)
    }

    /// The ranks of a communicator of your own, in a program that starts and ends MPI itself.
    /// Send nothing else on it: duplicate it if need be. Ask MPI for `MPI_THREAD_SERIALIZED`, or for
    /// `MPI_THREAD_FUNNELED` if only the thread that started it uses this value.
    pub fn on(communicator: SimpleCommunicator) -> Self {
        let (rank, size) = (communicator.rank() as usize, communicator.size() as usize);
        Self { world: communicator, rank, size, _universe: None }
    }

    /// Items come in parts of `most`, and a shorter part is the last.
    fn receive<T: Pod>(&self, rank: usize, most: usize) -> Vec<T> {
        let (peer, mut items) = (self.world.process_at_rank(rank as i32), Vec::new());
        loop {
            let Some(status) = peer.immediate_probe() else {
                std::thread::yield_now();
                continue;
            };
            let count = status.count(u8::equivalent_datatype()) as usize / size_of::<T>().max(1);
            let first = items.len();
            items.resize(first + count, T::zeroed());
            let part = bytemuck::cast_slice_mut::<T, u8>(&mut items[first..]);
            mpi::request::scope(|scope| wait(peer.immediate_receive_into(scope, part)));
            if count < most {
                return items;
            }
        }
    }
}

impl Communicator for Mpi {
    fn rank(&self) -> usize {
        self.rank
    }

    fn size(&self) -> usize {
        self.size
    }

    fn exchange<T: Pod>(&self, outgoing: Vec<Vec<T>>) -> Vec<Vec<T>> {
        relay::exchange(self, outgoing)
    }

    fn send_and_receive<T: Pod>(&self, to: Vec<(usize, Vec<T>)>, from: &[usize]) -> Vec<Vec<T>> {
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let most = (LARGEST_MESSAGE / size_of::<T>().max(1)).max(1);
        mpi::request::scope(|scope| {
            let mut requests = Vec::new();
            for (rank, items) in &to {
                let peer = self.world.process_at_rank(*rank as i32);
                for first in (0..=items.len()).step_by(most) {
                    let part = &items[first..items.len().min(first + most)];
                    requests.push(peer.immediate_send(scope, bytemuck::cast_slice::<T, u8>(part)));
                }
            }
            let incoming = from.iter().map(|&rank| self.receive(rank, most)).collect();
            requests.into_iter().for_each(wait);
            incoming
        })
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
