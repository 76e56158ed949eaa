//! The graph of the pairs of a matching.

use rayon::prelude::*;

use super::adjacency::{Adjacency, Block, NODES_PER_BLOCK};

pub(super) struct Coarse {
    pub(super) blocks: Vec<Block>,
    pub(super) weights: Vec<f64>,
    /// The coarse node of each fine one.
    pub(super) of_node: Vec<u32>,
}

pub(super) fn contract(graph: Adjacency<'_>, weights: &[f64], mates: &[u32]) -> Coarse {
    let firsts: Vec<u32> = graph.nodes().filter(|&node| node <= mates[node as usize]).collect();
    let members = |coarse: usize| {
        let (first, mate) = (firsts[coarse], mates[firsts[coarse] as usize]);
        [first, mate].into_iter().take(if mate == first { 1 } else { 2 })
    };
    let (mut of_node, mut coarse_weights) = (vec![0; mates.len()], vec![0.0; firsts.len()]);
    for (coarse, weight) in coarse_weights.iter_mut().enumerate() {
        for node in members(coarse) {
            of_node[node as usize] = coarse as u32;
            *weight += weights[node as usize];
        }
    }
    let fill = |start: usize| {
        let range = start..firsts.len().min(start + NODES_PER_BLOCK);
        let span = |coarse| members(coarse).map(|node| graph.degree(node)).sum::<usize>();
        let mut row = Row::new(range.clone().map(span).max().unwrap_or(0), firsts.len());
        let mut block = Block::with_capacity(range.clone().map(span).sum());
        for coarse in range {
            // The first entry collects the edge within the pair.
            row.add(coarse as u32, 0.0);
            for node in members(coarse) {
                for (other, weight) in graph.neighbours_with_weights(node) {
                    row.add(of_node[other as usize], weight);
                }
            }
            block.push(row.drain().skip(1));
        }
        block
    };
    let blocks = (0..firsts.len()).into_par_iter().step_by(NODES_PER_BLOCK).map(fill).collect();
    Coarse { blocks, weights: coarse_weights, of_node }
}

/// Edge weights summed by neighbour, in an open-addressed table.
struct Row {
    table: Vec<(u32, f32)>,
    /// The slots in use are `used[..count]`.
    used: Vec<u32>,
    count: usize,
}

const EMPTY: (u32, f32) = (u32::MAX, 0.0);

impl Row {
    /// Neighbours have nearby numbers, so in a roomy table their low bits seldom collide.
    fn new(longest: usize, node_count: usize) -> Self {
        let size = (4 * longest).max(4096).min(node_count).next_power_of_two();
        Self { table: vec![EMPTY; size], used: vec![0; longest + 2], count: 0 }
    }

    #[inline]
    fn add(&mut self, node: u32, weight: f32) {
        let mask = self.table.len() - 1;
        let mut slot = node as usize & mask;
        // One well-predicted test for "neither empty nor this node".
        while (self.table[slot].0 ^ node).min(!self.table[slot].0) != 0 {
            slot = (5 * slot + 1) & mask;
        }
        let (held, sum) = self.table[slot];
        self.table[slot] = (node, sum + weight);
        self.used[self.count] = slot as u32;
        self.count += usize::from(held != node);
    }

    /// Must be read to the end.
    fn drain(&mut self) -> impl Iterator<Item = (u32, f32)> {
        let mut slots = self.used[..std::mem::take(&mut self.count)].iter();
        let table = &mut self.table;
        std::iter::from_fn(move || {
            Some(std::mem::replace(&mut table[*slots.next()? as usize], EMPTY))
        })
    }
}
