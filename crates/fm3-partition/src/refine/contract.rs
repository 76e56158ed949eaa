//! The graph of the pairs of a matching.

use fm3_graph::RowSums;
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
        let mut row = RowSums::new(1 + range.clone().map(span).max().unwrap_or(0), firsts.len());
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
