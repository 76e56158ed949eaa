use std::collections::{BTreeMap, VecDeque};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bytemuck::Pod;

use super::{Communicator, from_bytes, relay};

/// The sender, and its bytes. `None` says that it has ended.
type Letter = (usize, Option<Vec<u8>>);

/// Ranks that are threads of one process: for tests, and for counting traffic without MPI.
#[derive(Debug)]
pub struct Threads {
    rank: usize,
    senders: Arc<[Sender<Letter>]>,
    inbox: Mutex<Inbox>,
}

/// All that one rank has sent and received: each message that MPI would carry, relayed or not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traffic {
    /// Empty ones count too.
    pub messages: u64,
    /// Without MPI's envelopes.
    pub bytes: u64,
}

#[derive(Debug)]
struct Inbox {
    receiver: Receiver<Letter>,
    /// By sender, the letters that came before their turn.
    early: BTreeMap<usize, VecDeque<Option<Vec<u8>>>>,
    traffic: Traffic,
}

impl Threads {
    /// Runs `program` on each of `size` ranks, and returns their results in rank order.
    ///
    /// # Panics
    /// If a rank panics, or ends while another still waits for it.
    pub fn run<T: Send>(size: usize, program: impl Fn(&Self) -> T + Sync) -> Vec<T> {
        let (senders, receivers): (Vec<_>, Vec<_>) = (0..size).map(|_| channel()).unzip();
        let (senders, program) = (Arc::from(senders), &program);
        let link = |(rank, receiver)| {
            let inbox = Inbox { receiver, early: BTreeMap::new(), traffic: Traffic::default() };
            Self { rank, senders: Arc::clone(&senders), inbox: Mutex::new(inbox) }
        };
        let ranks: Vec<Self> = receivers.into_iter().enumerate().map(link).collect();
        std::thread::scope(|scope| {
            let threads: Vec<_> =
                ranks.into_iter().map(|rank| scope.spawn(move || program(&rank))).collect();
            let results = threads.into_iter().map(|thread| thread.join());
            results.map(|result| result.unwrap_or_else(|e| std::panic::resume_unwind(e))).collect()
        })
    }

    /// This rank's traffic since the last call.
    pub fn take_traffic(&self) -> Traffic {
        std::mem::take(&mut self.inbox().traffic)
    }

    fn inbox(&self) -> MutexGuard<'_, Inbox> {
        self.inbox.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Inbox {
    fn count(&mut self, bytes: &[u8]) {
        self.traffic.messages += 1;
        self.traffic.bytes += bytes.len() as u64;
    }

    fn next_from(&mut self, rank: usize) -> Option<Vec<u8>> {
        loop {
            if let Some(letter) = self.early.get_mut(&rank).and_then(VecDeque::pop_front) {
                return letter.inspect(|bytes| self.count(bytes));
            }
            let (from, letter) = self.receiver.recv().ok()?;
            self.early.entry(from).or_default().push_back(letter);
        }
    }
}

impl Communicator for Threads {
    fn rank(&self) -> usize {
        self.rank
    }

    fn size(&self) -> usize {
        self.senders.len()
    }

    fn exchange<T: Pod>(&self, outgoing: Vec<Vec<T>>) -> Vec<Vec<T>> {
        relay::exchange(self, outgoing)
    }

    fn send_and_receive<T: Pod>(&self, to: Vec<(usize, Vec<T>)>, from: &[usize]) -> Vec<Vec<T>> {
        let mut inbox = self.inbox();
        for (rank, items) in to {
            let bytes = bytemuck::cast_slice(&items).to_vec();
            inbox.count(&bytes);
            // A rank that has ended shows when it is waited for.
            _ = self.senders[rank].send((self.rank, Some(bytes)));
        }
        let receive = |&rank: &usize| {
            from_bytes(&inbox.next_from(rank).expect("another rank left out a collective call"))
        };
        from.iter().map(receive).collect()
    }
}

impl Drop for Threads {
    fn drop(&mut self) {
        self.senders.iter().for_each(|sender| _ = sender.send((self.rank, None)));
    }
}
