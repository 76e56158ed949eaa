use fm3_graph::Graph;
use rayon::prelude::*;

use crate::{PartitionError, separator};

const NODES_PER_TASK: usize = 4096;

/// The result of [`Problem::partition`](crate::Problem::partition).
#[derive(Clone, Debug, PartialEq)]
pub struct Partition {
    parts: Vec<u32>,
    part_weights: Vec<f64>,
    cut: f64,
}

impl Partition {
    pub(crate) fn new(graph: &Graph, weights: &[f64], parts: Vec<u32>, count: usize) -> Self {
        let mut part_weights = vec![0.0; count];
        for (&part, weight) in parts.iter().zip(weights) {
            part_weights[part as usize] += weight;
        }
        Self { cut: cut(graph, &parts), parts, part_weights }
    }

    /// The part of each node, from zero.
    pub fn parts(&self) -> &[u32] {
        &self.parts
    }

    /// The total weight of each part.
    pub fn part_weights(&self) -> &[f64] {
        &self.part_weights
    }

    /// The total weight of the edges between parts: their number, if the graph has no weights.
    pub fn cut(&self) -> f64 {
        self.cut
    }

    /// The weight of the heaviest part over the mean: 1 is perfect, and 1.03 is 3% above its share.
    pub fn balance(&self) -> f64 {
        let heaviest = self.part_weights.iter().copied().fold(0.0, f64::max);
        heaviest * self.part_weights.len() as f64 / self.part_weights.iter().sum::<f64>()
    }

    /// Nodes without which no edge of `graph` joins two parts, in rising order.
    ///
    /// For two parts, no smaller set does that.
    ///
    /// # Errors
    /// If `graph` has another number of nodes.
    pub fn separator(&self, graph: &Graph) -> Result<Vec<u32>, PartitionError> {
        let (expected, found) = (graph.node_count(), self.parts.len());
        if expected != found {
            return Err(PartitionError::LengthMismatch { expected, found });
        }
        Ok(separator::cover_cut(graph, &self.parts, self.part_weights.len()))
    }
}

/// The total weight of the edges whose ends have different labels.
pub(crate) fn cut<T: PartialEq + Sync>(graph: &Graph, labels: &[T]) -> f64 {
    let of_task = |(task, own): (usize, &[T])| {
        let mut both_ways = 0.0;
        for (node, label) in ((task * NODES_PER_TASK) as u32..).zip(own) {
            for (other, weight) in graph.neighbours_with_weights(node) {
                if labels[other as usize] != *label {
                    both_ways += f64::from(weight);
                }
            }
        }
        both_ways
    };
    let sums: Vec<f64> = labels.par_chunks(NODES_PER_TASK).enumerate().map(of_task).collect();
    sums.iter().sum::<f64>() / 2.0
}
