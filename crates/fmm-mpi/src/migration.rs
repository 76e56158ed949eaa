use bytemuck::Pod;

use crate::{Communicator, Error};

/// Where each of a rank's items goes. It moves any number of arrays there, and results back.
#[derive(Clone, Debug)]
pub struct Migration {
    destinations: Vec<u32>,
    sent: Vec<usize>,
    received: Vec<usize>,
}

impl Migration {
    /// Item `i` of this rank goes to rank `destinations[i]`.
    ///
    /// # Errors
    /// If a destination is no rank.
    pub fn new(comm: &impl Communicator, destinations: Vec<u32>) -> Result<Self, Error> {
        let mut sent = vec![0; comm.size()];
        comm.agree(destinations.iter().try_for_each(|&rank| {
            let count =
                sent.get_mut(rank as usize).ok_or_else(|| format!("there is no rank {rank}"));
            count.map(|count| *count += 1)
        }))?;
        let counts = sent.iter().map(|&count| Vec::from_iter((count > 0).then_some(count)));
        let received = comm.exchange(counts.collect()).iter().map(|n| n.iter().sum()).collect();
        Ok(Self { destinations, sent, received })
    }

    /// Moves one item for each destination, and returns those that arrive: by the rank that they
    /// came from, then in their order there.
    ///
    /// # Errors
    /// If a rank gives another number of items.
    pub fn forward<T: Pod>(
        &self,
        comm: &impl Communicator,
        items: Vec<T>,
    ) -> Result<Vec<T>, Error> {
        check_count(comm, items.len(), self.destinations.len())?;
        if comm.size() == 1 {
            return Ok(items);
        }
        let mut outgoing: Vec<Vec<T>> = self.sent.iter().map(|&n| Vec::with_capacity(n)).collect();
        for (&item, &rank) in items.iter().zip(&self.destinations) {
            outgoing[rank as usize].push(item);
        }
        // Memory that has been touched is quicker to fill than new.
        let mut arrived = items;
        arrived.clear();
        arrived.reserve_exact(self.received.iter().sum());
        comm.exchange(outgoing).iter().for_each(|part| arrived.extend_from_slice(part));
        Ok(arrived)
    }

    /// The inverse of [`Migration::forward`]: takes one item for each that arrived, and returns
    /// one for each destination.
    ///
    /// # Errors
    /// If a rank gives another number of items.
    pub fn back<T: Pod>(
        &self,
        comm: &impl Communicator,
        mut items: Vec<T>,
    ) -> Result<Vec<T>, Error> {
        check_count(comm, items.len(), self.received.iter().sum())?;
        if comm.size() == 1 {
            return Ok(items);
        }
        let mut rest = &items[..];
        let parts = self.received.iter().filter_map(|&count| rest.split_off(..count));
        let incoming = comm.exchange(parts.map(<[T]>::to_vec).collect());
        let mut queues: Vec<_> = incoming.iter().map(|part| part.iter()).collect();
        items.clear();
        items.reserve_exact(self.destinations.len());
        items.extend(self.destinations.iter().filter_map(|&rank| queues[rank as usize].next()));
        Ok(items)
    }
}

fn check_count(comm: &impl Communicator, found: usize, expected: usize) -> Result<(), Error> {
    let mismatch = || format!("{found} items were given for {expected} points");
    comm.agree((found == expected).then_some(()).ok_or_else(mismatch))
}
