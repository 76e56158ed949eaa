//! The graph of the pairs of a matching.

use rayon::prelude::*;

use super::adjacency::{Block, Level, NODES_PER_BLOCK};

pub(super) struct Coarse {
    pub(super) blocks: Vec<Block>,
    pub(super) weights: Vec<f64>,
    /// The coarse node of each fine one.
    pub(super) of_node: Vec<u32>,
}

pub(super) fn contract(Level { graph, weights }: Level<'_>, mates: &[u32]) -> Coarse {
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
    // `places` has the place of each coarse node in the row being made, and is left all zero.
    let fill = |places: &mut Vec<u32>, start: usize| {
        let range = start..firsts.len().min(start + NODES_PER_BLOCK);
        let span = range.clone().flat_map(members).map(|node| graph.degree(node)).sum::<usize>();
        let (mut edges, mut offsets) =
            (vec![(0, 0.0); span + 2], Vec::with_capacity(range.len() + 1));
        let (places, of_node) = (&mut places[..], &of_node[..]);
        // Place 0 means "not in this row", and place 1 collects the edges within pairs.
        let mut end = 2;
        offsets.push(end);
        for coarse in range {
            let begin = end;
            places[coarse] = 1;
            for node in members(coarse) {
                graph.for_each_edge(node, |other, weight| {
                    let other = of_node[other as usize];
                    let place = &mut places[other as usize];
                    let is_new = *place == 0;
                    *place = std::hint::select_unpredictable(is_new, end, *place);
                    end += u32::from(is_new);
                    let edge = &mut edges[*place as usize];
                    *edge = (other, edge.1 + weight);
                });
            }
            places[coarse] = 0;
            edges[begin as usize..end as usize].iter().for_each(|edge| places[edge.0 as usize] = 0);
            offsets.push(end);
        }
        edges.truncate(end as usize);
        edges.shrink_to_fit();
        Block { offsets, edges }
    };
    let starts = (0..firsts.len()).into_par_iter().step_by(NODES_PER_BLOCK);
    let blocks = starts.map_init(|| vec![0; firsts.len()], fill).collect();
    Coarse { blocks, weights: coarse_weights, of_node }
}
