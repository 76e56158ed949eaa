//! Rows for one set of blocks, between which no step closes a cycle.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::prepare::diagram::Lists;

/// Passes down and up that shorten the links.
const TIGHTENINGS: usize = 4;

/// Rows that are dealt evenly differ by about this factor.
const UNEVENNESS: f64 = 1.15;

/// An item that is being ranked.
pub(super) struct Block {
    pub(super) row: i32,
    pub(super) span: i32,
    pub(super) width: f64,
    pub(super) pull: f64,
    pub(super) turn: usize,
}

/// Blocks, and how many rows each must start after others.
pub(super) struct Ranking {
    pub(super) blocks: Vec<Block>,
    /// An earlier block, a later one, and the least difference of their rows.
    pub(super) steps: Vec<([usize; 2], i32)>,
    pub(super) outgoing: Lists,
    pub(super) incoming: Lists,
    /// Each step leads to a later block in this.
    pub(super) order: Vec<usize>,
}

impl Ranking {
    fn earliest(&self, block: usize) -> i32 {
        let steps = self.incoming[block].iter().map(|&step| self.steps[step]);
        steps.map(|([earlier, _], rows)| self.blocks[earlier].row + rows).fold(0, i32::max)
    }

    fn latest(&self, block: usize, height: i32) -> i32 {
        let steps = self.outgoing[block].iter().map(|&step| self.steps[step]);
        let bounds = steps.map(|([_, later], rows)| self.blocks[later].row - rows);
        bounds.fold(height - self.blocks[block].span, i32::min)
    }

    fn height(&self) -> i32 {
        self.blocks.iter().map(|block| block.row + block.span).fold(0, i32::max)
    }

    /// Takes the better of two starts. Longest paths give the fewest rows, but in a large graph they
    /// leave whole regions hanging far above where they belong.
    pub(super) fn rank_tightly(&mut self) {
        let by_tree = self.rows_of_tight_tree();
        let cost_by_tree = self.tighten(&by_tree);
        let tightened: Vec<i32> = self.blocks.iter().map(|block| block.row).collect();
        if self.tighten(&vec![0; by_tree.len()]) > cost_by_tree {
            self.blocks.iter_mut().zip(tightened).for_each(|(block, row)| block.row = row);
        }
    }

    /// Rows from 0 in which each step of a breadth-first forest is as short as it may be.
    fn rows_of_tight_tree(&self) -> Vec<i32> {
        let mut rows = vec![None; self.blocks.len()];
        for &root in &self.order {
            if rows[root].is_some() {
                continue;
            }
            rows[root] = Some(0);
            let (mut tree, mut next) = (vec![(root, 0)], 0);
            while let Some(&(block, row)) = tree.get(next) {
                for &step in self.outgoing[block].iter().chain(&self.incoming[block]) {
                    let ([earlier, later], least) = self.steps[step];
                    let (other, row) = if earlier == block {
                        (later, row + least)
                    } else {
                        (earlier, row - least)
                    };
                    if rows[other].is_none() {
                        rows[other] = Some(row);
                        tree.push((other, row));
                    }
                }
                next += 1;
            }
            let top = tree.iter().map(|&(_, row)| row).fold(0, i32::min);
            tree.iter().for_each(|&(block, row)| rows[block] = Some(row - top));
        }
        rows.into_iter().flatten().collect()
    }

    /// Starts from `rows`, or as much later as the steps need. Then each block moves as far as it can
    /// to the side with more arrows. Returns the rows that the steps span, times the height.
    fn tighten(&mut self, rows: &[i32]) -> f64 {
        for &block in &self.order {
            self.blocks[block].row = self.earliest(block).max(rows[block]);
        }
        let height = self.height();
        for _ in 0..TIGHTENINGS {
            for &block in self.order.iter().rev() {
                if self.blocks[block].pull >= 0.0 {
                    self.blocks[block].row = self.latest(block, height);
                }
            }
            for &block in &self.order {
                if self.blocks[block].pull <= 0.0 {
                    self.blocks[block].row = self.earliest(block);
                }
            }
        }
        let span = |&([earlier, later], least): &([usize; 2], i32)| {
            f64::from(self.blocks[later].row - self.blocks[earlier].row - least + 1)
        };
        self.steps.iter().map(span).sum::<f64>() * f64::from(self.height())
    }

    /// The row at which each block starts to look for room. A rank that is longer than `room` is
    /// dealt out to several rows, in the order of the tour, so that each row spans the page.
    fn deal(&self, room: f64) -> Vec<i32> {
        let mut dealt: Vec<usize> = (0..self.blocks.len()).collect();
        dealt.sort_unstable_by_key(|&block| (self.blocks[block].row, self.blocks[block].turn));
        let (mut rows, mut added) = (vec![0; dealt.len()], 0);
        for rank in dealt.chunk_by(|&a, &b| self.blocks[a].row == self.blocks[b].row) {
            let flat = rank.iter().filter(|&&block| self.blocks[block].span == 1);
            let load: f64 = flat.clone().map(|&block| self.blocks[block].width).sum();
            let count = ((load / room).ceil() as i32).max(1);
            rank.iter().for_each(|&block| rows[block] = self.blocks[block].row + added);
            flat.zip(0..).for_each(|(&block, turn)| rows[block] += turn % count);
            added += count - 1;
        }
        rows
    }

    /// Moves blocks to later rows until none is much longer than `room`. Returns the longest.
    pub(super) fn split_rows(&mut self, room: f64) -> f64 {
        let wished = self.deal(room);
        let mut loads = Loads { rows: Vec::new(), room: room * UNEVENNESS };
        let mut awaited: Vec<usize> = (0..wished.len()).map(|b| self.incoming[b].len()).collect();
        let entry =
            |blocks: &[Block], b: usize| Reverse((wished[b], -blocks[b].span, blocks[b].turn, b));
        let sources = (0..wished.len()).filter(|&block| awaited[block] == 0);
        let mut ready: BinaryHeap<_> = sources.map(|block| entry(&self.blocks, block)).collect();
        while let Some(Reverse((.., block))) = ready.pop() {
            let earliest = self.earliest(block).max(wished[block]);
            let row = (earliest..).find(|&row| loads.has_room(&self.blocks[block], row));
            self.blocks[block].row = row.expect("rows beyond the last are empty");
            loads.add(&self.blocks[block], 1.0);
            for &step in &self.outgoing[block] {
                let later = self.steps[step].0[1];
                awaited[later] -= 1;
                if awaited[later] == 0 {
                    ready.push(entry(&self.blocks, later));
                }
            }
        }
        let height = self.height();
        for &index in self.order.iter().rev() {
            let latest = self.latest(index, height);
            let block = &mut self.blocks[index];
            if block.pull > 0.0 {
                loads.add(block, -1.0);
                let mut later = (block.row + 1..=latest).rev();
                block.row = later.find(|&row| loads.has_room(block, row)).unwrap_or(block.row);
                loads.add(block, 1.0);
            }
        }
        loads.rows.into_iter().fold(0.0, f64::max)
    }
}

/// The width that is taken in each row.
struct Loads {
    rows: Vec<f64>,
    room: f64,
}

impl Loads {
    fn has_room(&self, block: &Block, row: i32) -> bool {
        let mut rows = self.rows.iter().skip(row as usize).take(block.span as usize);
        rows.all(|load| load + block.width <= self.room)
    }

    fn add(&mut self, block: &Block, sign: f64) {
        let rows = block.row as usize..(block.row + block.span) as usize;
        self.rows.resize(self.rows.len().max(rows.end), 0.0);
        self.rows[rows].iter_mut().for_each(|load| *load += sign * block.width);
    }
}
