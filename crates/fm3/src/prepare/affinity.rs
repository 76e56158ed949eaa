//! How much the two ends of each edge belong together.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use fm3_graph::Graph;
use rayon::prelude::*;

/// What each triangle adds to an edge's weight of 1. Triangles lie mostly within groups.
const PER_TRIANGLE: f64 = 0.6;

/// Triangles are estimated from at most this many neighbours, so that cliques stay linear.
const SAMPLED_NEIGHBOURS: usize = 64;

/// No edge counts for less than this share of a node's, which keeps every node's stiffness above zero.
const LEAST_SHARE: f32 = 1e-12;

const NODES_PER_TASK: usize = 1024;

/// The same graph with affinities for weights, and no lengths.
///
/// Each node shares out a total of 1 among its edges, by their weight, shortness and triangles. An
/// edge's affinity is the mean of its two shares.
pub(super) fn of(graph: Graph) -> Graph {
    let triangles = triangles(&graph);
    let strength = |slot: usize| {
        let given = |values: Option<&[f32]>| values.map_or(1.0, |values| f64::from(values[slot]));
        given(graph.weights()) / given(graph.lengths())
            * (1.0 + PER_TRIANGLE * f64::from(triangles[slot].load(Relaxed)))
    };
    let nodes = || graph.nodes().into_par_iter().with_min_len(NODES_PER_TASK);
    let halves: Vec<f64> =
        nodes().map(|node| 0.5 / graph.slots(node).map(strength).sum::<f64>()).collect();
    // Each count is replaced by the bits of its affinity, which spares a second array.
    nodes().for_each(|node| {
        for (slot, &other) in graph.slots(node).zip(graph.neighbours(node)) {
            let affinity = strength(slot) * (halves[node as usize] + halves[other as usize]);
            triangles[slot].store((affinity as f32).max(LEAST_SHARE).to_bits(), Relaxed);
        }
    });
    let affinities = triangles.into_iter().map(|bits| f32::from_bits(bits.into_inner())).collect();
    graph.with_slot_weights(affinities)
}

/// The triangles on each edge, by slot. The end with more neighbours counts for both.
fn triangles(graph: &Graph) -> Vec<AtomicU32> {
    let slots = (0..2 * graph.edge_count()).into_par_iter().with_min_len(64 * NODES_PER_TASK);
    let counts: Vec<AtomicU32> = slots.map(|_| AtomicU32::new(0)).collect();
    let count_at = |is_neighbour: &mut Vec<bool>, node: u32| {
        let around = graph.neighbours(node);
        around.iter().for_each(|&other| is_neighbour[other as usize] = true);
        for (slot, &other) in graph.slots(node).zip(around) {
            let theirs = graph.neighbours(other);
            if (theirs.len(), other) > (around.len(), node) {
                continue;
            }
            let stride = theirs.len().div_ceil(SAMPLED_NEIGHBOURS);
            let sample = theirs[node as usize % stride..].iter().step_by(stride);
            let common = sample.filter(|&&third| is_neighbour[third as usize]).count() * stride;
            if common > 0 {
                let back = graph.slots(other).start + theirs.partition_point(|&end| end < node);
                counts[slot].store(common as u32, Relaxed);
                counts[back].store(common as u32, Relaxed);
            }
        }
        around.iter().for_each(|&other| is_neighbour[other as usize] = false);
    };
    let nodes = graph.nodes().into_par_iter().with_min_len(NODES_PER_TASK);
    nodes.for_each_init(|| vec![false; graph.node_count()], count_at);
    counts
}
