use std::sync::mpsc::{Receiver, Sender, channel};

use bytemuck::Pod;

use super::Communicator;

/// Ranks that are threads of one process: for tests, and for counting traffic without MPI.
#[derive(Debug)]
pub struct Threads {
    rank: usize,
    senders: Vec<Sender<Vec<u8>>>,
    receivers: Vec<Receiver<Vec<u8>>>,
}

impl Threads {
    /// Runs `program` on each of `size` ranks, and returns their results in rank order.
    ///
    /// # Panics
    /// If a rank panics, or ends while another still waits for it.
    pub fn run<T: Send>(size: usize, program: impl Fn(&Self) -> T + Sync) -> Vec<T> {
        let unlinked = |rank| Self { rank, senders: Vec::new(), receivers: Vec::new() };
        let mut ranks: Vec<Self> = (0..size).map(unlinked).collect();
        for from in 0..size {
            for to in 0..size {
                let (sender, receiver) = channel();
                ranks[from].senders.push(sender);
                ranks[to].receivers.push(receiver);
            }
        }
        let program = &program;
        std::thread::scope(|scope| {
            let threads: Vec<_> =
                ranks.into_iter().map(|rank| scope.spawn(move || program(&rank))).collect();
            let results = threads.into_iter().map(|thread| thread.join());
            results.map(|result| result.unwrap_or_else(|e| std::panic::resume_unwind(e))).collect()
        })
    }
}

impl Communicator for Threads {
    fn rank(&self) -> usize {
        self.rank
    }

    fn size(&self) -> usize {
        self.senders.len()
    }

    fn exchange<T: Pod>(&self, mut outgoing: Vec<Vec<T>>) -> Vec<Vec<T>> {
        outgoing.resize(self.size(), Vec::new());
        for (sender, items) in self.senders.iter().zip(outgoing) {
            // A rank that has ended shows below.
            _ = sender.send(bytemuck::cast_slice(&items).to_vec());
        }
        let receive = |receiver: &Receiver<Vec<u8>>| {
            let bytes = receiver.recv().expect("another rank left out a collective call");
            let mut items = vec![T::zeroed(); bytes.len() / size_of::<T>().max(1)];
            bytemuck::cast_slice_mut(&mut items).copy_from_slice(&bytes);
            items
        };
        self.receivers.iter().map(receive).collect()
    }
}
