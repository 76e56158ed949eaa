use std::cell::Cell;

use bytemuck::Pod;

use super::Communicator;

/// Adds up the bytes that this rank addresses to others, whichever way they then travel.
pub(crate) struct Metered<'a, C> {
    comm: &'a C,
    bytes: Cell<u64>,
}

impl<'a, C> Metered<'a, C> {
    pub(crate) fn new(comm: &'a C) -> Self {
        Self { comm, bytes: Cell::new(0) }
    }

    pub(crate) fn bytes(&self) -> u64 {
        self.bytes.get()
    }

    fn count<T>(&self, items: &[T]) {
        self.bytes.set(self.bytes() + size_of_val(items) as u64);
    }
}

impl<C: Communicator> Communicator for Metered<'_, C> {
    fn rank(&self) -> usize {
        self.comm.rank()
    }

    fn size(&self) -> usize {
        self.comm.size()
    }

    fn exchange<T: Pod>(&self, outgoing: Vec<Vec<T>>) -> Vec<Vec<T>> {
        let leaving = outgoing.iter().enumerate().filter(|&(rank, _)| rank != self.rank());
        leaving.for_each(|(_, items)| self.count(items));
        self.comm.exchange(outgoing)
    }

    fn send_and_receive<T: Pod>(&self, to: Vec<(usize, Vec<T>)>, from: &[usize]) -> Vec<Vec<T>> {
        to.iter().for_each(|(_, items)| self.count(items));
        self.comm.send_and_receive(to, from)
    }
}
