use std::ops::Add;

const EMPTY: u32 = u32::MAX;

/// Neighbours have nearby numbers, so in a table this roomy their low bits seldom collide.
const LEAST_SLOTS: usize = 4096;
const SLOTS_PER_ENTRY: usize = 4;

/// Values summed by neighbour, one row of a coarser graph at a time, in an open-addressed table.
#[derive(Debug)]
pub struct RowSums<T> {
    table: Vec<(u32, T)>,
    /// The slots in use are the low halves of `used[..count]`. The high halves hold their nodes, to sort by.
    used: Vec<u64>,
    count: usize,
}

impl<T: Copy + Default + Add<Output = T>> RowSums<T> {
    /// For rows of at most `longest` neighbours, with numbers below `node_count`.
    pub fn new(longest: usize, node_count: usize) -> Self {
        let size = (SLOTS_PER_ENTRY * longest).max(LEAST_SLOTS).min(node_count).next_power_of_two();
        Self { table: vec![(EMPTY, T::default()); size], used: vec![0; longest + 1], count: 0 }
    }

    /// Adds to the sum of `node`.
    #[inline]
    pub fn add(&mut self, node: u32, value: T) {
        let mask = self.table.len() - 1;
        let mut slot = node as usize & mask;
        // One well-predicted test for "neither empty nor this node".
        while (self.table[slot].0 ^ node).min(!self.table[slot].0) != 0 {
            slot = (5 * slot + 1) & mask;
        }
        let (held, sum) = self.table[slot];
        self.table[slot] = (node, sum + value);
        self.used[self.count] = u64::from(node) << 32 | slot as u64;
        self.count += usize::from(held != node);
    }

    /// The sums, in the order in which their nodes first came. Must be read to the end.
    #[inline]
    pub fn drain(&mut self) -> impl Iterator<Item = (u32, T)> {
        let mut slots = self.used[..std::mem::take(&mut self.count)].iter();
        let table = &mut self.table;
        std::iter::from_fn(move || {
            let slot = *slots.next()? as u32;
            Some(std::mem::replace(&mut table[slot as usize], (EMPTY, T::default())))
        })
    }

    /// Makes the next [`RowSums::drain`] go in the order of the nodes.
    #[inline]
    pub fn sort(&mut self) {
        self.used[..self.count].sort_unstable();
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::random::Random;

    #[test]
    fn colliding_nodes_keep_their_own_sums_row_after_row() {
        let (mut random, mut sums) = (Random::new(1), RowSums::new(40, 1 << 20));
        for _ in 0..20 {
            let mut expected = BTreeMap::new();
            for value in 0..200 {
                let node = (40.0 * random.unit()) as u32 * LEAST_SLOTS as u32 / 2;
                sums.add(node, value);
                *expected.entry(node).or_insert(0) += value;
            }
            sums.sort();
            assert!(sums.drain().eq(expected));
        }
    }
}
