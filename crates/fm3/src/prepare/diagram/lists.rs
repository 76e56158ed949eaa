//! Many short lists in one allocation.

use std::ops::Index;

pub(crate) struct Lists {
    starts: Vec<usize>,
    values: Vec<usize>,
}

impl Lists {
    /// `count` lists from pairs of a list and a value, which keep their order.
    pub(crate) fn new(count: usize, pairs: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(list, _)| starts[list + 2] += 1);
        (2..starts.len()).for_each(|list| starts[list] += starts[list - 1]);
        let mut values = vec![0; starts[count + 1]];
        for (list, value) in pairs {
            values[starts[list + 1]] = value;
            starts[list + 1] += 1;
        }
        Self { starts, values }
    }

    /// For each of `count` items, the numbers of the pairs that it is in.
    pub(crate) fn incident(count: usize, pairs: impl Iterator<Item = [usize; 2]> + Clone) -> Self {
        Self::new(count, pairs.enumerate().flat_map(|(index, ends)| ends.map(|end| (end, index))))
    }
}

impl Index<usize> for Lists {
    type Output = [usize];

    fn index(&self, list: usize) -> &[usize] {
        &self.values[self.starts[list]..self.starts[list + 1]]
    }
}
