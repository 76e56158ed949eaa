//! Fiduccia–Mattheyses passes between two parts. They look only at the nodes that they reach.

use std::collections::BinaryHeap;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use super::adjacency::Level;
use crate::split::sort_key;

const PASSES: usize = 3;
/// A pass gives up after one fruitless move for every two border nodes, within these bounds.
const PATIENCE: [usize; 2] = [20, 1000];

/// What the pairs of a level share about a node. Only the pair that holds it writes here, and the
/// others learn only that it is not theirs, so their timing changes nothing.
pub(super) struct Mark {
    part: AtomicU32,
    /// Its place among the pair's entries, if the entry there is indeed its own.
    entry: AtomicU32,
}

impl Mark {
    pub(super) fn new(part: u32) -> Self {
        Self { part: part.into(), entry: u32::MAX.into() }
    }

    #[inline]
    pub(super) fn part(&self) -> u32 {
        self.part.load(Relaxed)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) id: u32,
    pub(super) load: f64,
    pub(super) nodes: u32,
}

pub(super) struct Outcome {
    pub(super) parts: [Part; 2],
    /// Of the cut.
    pub(super) change: f64,
    /// The nodes reached that have a neighbour on the other side.
    pub(super) border: Vec<u32>,
}

struct Entry {
    node: u32,
    /// The number of its latest offer in this pass, or `TAKEN`.
    offer: u32,
    /// How much the cut falls if it changes sides.
    gain: f64,
    /// The weight of its edges within the pair.
    degree: f64,
    /// Of those edges, how many cross. Weights would leave rounding errors in place of zero.
    crossing: u32,
    side: u8,
}

const TAKEN: u32 = u32::MAX;

pub(super) struct Pair<'a> {
    level: Level<'a>,
    marks: &'a [Mark],
    parts: [Part; 2],
    limits: [f64; 2],
    change: f64,
    entries: Vec<Entry>,
    /// For each side, gains above the numbers of their offers. So of equals the latest wins, which
    /// keeps a run of moves in one place.
    heaps: [BinaryHeap<u64>; 2],
    /// The entry of each offer.
    offers: Vec<u32>,
}

impl<'a> Pair<'a> {
    pub(super) fn new(
        level: Level<'a>,
        marks: &'a [Mark],
        parts: [Part; 2],
        limits: [f64; 2],
    ) -> Self {
        let (entries, heaps, offers) = Default::default();
        Self { level, marks, parts, limits, change: 0.0, entries, heaps, offers }
    }

    /// Starts from those of `seeds` that are on the border, or if they may go `inland`, from all
    /// while a side is overloaded.
    pub(super) fn improve(mut self, seeds: &[u32], inland: bool) -> Outcome {
        let room = 2 * seeds.len() + 32;
        self.entries.reserve(room);
        self.offers.reserve(2 * room);
        self.heaps.iter_mut().for_each(|heap| heap.reserve(room));
        for &node in seeds {
            let mark = &self.marks[node as usize];
            if self.parts.iter().any(|part| part.id == mark.part()) {
                self.enter(node);
            }
        }
        let mut moved = Vec::with_capacity(room);
        for _ in 0..PASSES {
            let before = self.cost();
            self.pass(inland && self.overloaded_side().is_some(), &mut moved);
            if self.cost()[..2] == before[..2] {
                break;
            }
        }
        let border = self.entries.iter().filter(|entry| entry.crossing > 0).map(|entry| entry.node);
        Outcome { parts: self.parts, change: self.change, border: border.collect() }
    }

    /// Lower is better: first the limits, then the cut, then evenness.
    fn cost(&self) -> [f64; 3] {
        let [first, second] = [0, 1].map(|side| self.parts[side].load - self.limits[side]);
        let overload = first.max(second);
        [overload.max(0.0), self.change, overload]
    }

    fn overloaded_side(&self) -> Option<usize> {
        (0..2).find(|&side| self.parts[side].load > self.limits[side])
    }

    /// Makes the entry of a node of the pair.
    fn enter(&mut self, node: u32) -> usize {
        let (mark, marks) = (&self.marks[node as usize], self.marks);
        let side = usize::from(mark.part() == self.parts[1].id);
        let (own, facing) = (self.parts[side].id, self.parts[1 - side].id);
        let (mut within, mut across, mut crossing) = (0.0, 0.0, 0);
        self.level.graph.for_each_edge(node, |other, weight| {
            let part = marks[other as usize].part();
            let only = |id| f64::from(f32::from_bits(weight.to_bits() * u32::from(part == id)));
            within += only(own);
            across += only(facing);
            crossing += u32::from(part == facing);
        });
        mark.entry.store(self.entries.len() as u32, Relaxed);
        let (gain, degree) = (across - within, across + within);
        self.entries.push(Entry { node, offer: 0, gain, degree, crossing, side: side as u8 });
        self.entries.len() - 1
    }

    /// Moves each node at most once, best first and even at a loss, then returns to the best state.
    fn pass(&mut self, offer_all: bool, moved: &mut Vec<usize>) {
        self.heaps.iter_mut().for_each(BinaryHeap::clear);
        self.offers.clear();
        let mut degrees = 0.0;
        for index in 0..self.entries.len() {
            self.entries[index].offer = 0;
            if offer_all || self.entries[index].crossing > 0 {
                degrees += self.entries[index].degree;
                self.offer(index);
            }
        }
        let offered = self.offers.len();
        let patience = (offered / 2).clamp(PATIENCE[0], PATIENCE[1]).min(2 * offered);
        // A pass seldom comes back from a loss of more than all the edges of a node.
        let depth = degrees / offered as f64;
        let (mut kept, mut best) = (0, self.cost());
        moved.clear();
        while moved.len() < kept + patience && (self.change <= best[1] + depth || best[0] > 0.0) {
            let Some(index) = self.take() else { break };
            self.flip::<true>(index);
            moved.push(index);
            if self.cost() < best {
                (kept, best) = (moved.len(), self.cost());
            }
        }
        moved[kept..].iter().rev().for_each(|&index| self.flip::<false>(index));
        self.change = best[1];
    }

    /// Moves a node to the other side. Going `FORWARD`, it offers the neighbours that it leaves.
    fn flip<const FORWARD: bool>(&mut self, index: usize) {
        let entry = &mut self.entries[index];
        let (node, from) = (entry.node, usize::from(entry.side));
        self.change -= entry.gain;
        (entry.gain, entry.side) = (-entry.gain, 1 - entry.side);
        let weight = self.level.weights[node as usize];
        self.parts[from].load -= weight;
        self.parts[from].nodes -= 1;
        self.parts[1 - from].load += weight;
        self.parts[1 - from].nodes += 1;
        let (left, joined, marks) = (self.parts[from].id, self.parts[1 - from].id, self.marks);
        marks[node as usize].part.store(joined, Relaxed);
        let mut crossing = 0;
        self.level.graph.for_each_edge(
            node,
            #[inline(always)]
            |other, weight| {
                let mark = &marks[other as usize];
                let (is_left, mut index) = (mark.part() == left, mark.entry.load(Relaxed) as usize);
                if !is_left & (mark.part() != joined) {
                    return;
                }
                crossing += u32::from(is_left);
                match self.entries.get_mut(index).filter(|entry| entry.node == other) {
                    Some(entry) => {
                        let sign = 2 * i32::from(is_left) - 1;
                        entry.gain += f64::from(2 * sign) * f64::from(weight);
                        entry.crossing = entry.crossing.wrapping_add_signed(sign);
                    }
                    None => index = self.enter(other),
                }
                if FORWARD && is_left && self.entries[index].offer != TAKEN {
                    self.offer(index);
                }
            },
        );
        self.entries[index].crossing = crossing;
    }

    #[inline]
    fn offer(&mut self, index: usize) {
        self.offers.push(index as u32);
        let entry = &mut self.entries[index];
        entry.offer = self.offers.len() as u32;
        self.heaps[usize::from(entry.side)].push(entry.key());
    }

    /// The best node of the overloaded side, or else of either, but never the last of its part.
    fn take(&mut self) -> Option<usize> {
        loop {
            let best =
                [0, 1].map(|side| self.heaps[side].peek().filter(|_| self.parts[side].nodes > 1));
            let side = self.overloaded_side().unwrap_or(usize::from(best[1] > best[0]));
            let key = *best[side]?;
            self.heaps[side].pop();
            let index = self.offers[key as u32 as usize - 1] as usize;
            let entry = &mut self.entries[index];
            if entry.key() == key {
                entry.offer = TAKEN;
                return Some(index);
            } else if entry.offer == key as u32 {
                // A gain that falls is left in the heap until it comes to the top.
                self.heaps[side].push(entry.key());
            }
        }
    }
}

impl Entry {
    /// The upper half sorts as the gain does.
    #[inline]
    fn key(&self) -> u64 {
        let gain = sort_key(self.gain + 0.0) as u64 ^ 1 << 63;
        gain >> 32 << 32 | u64::from(self.offer)
    }
}
