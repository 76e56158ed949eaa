use rayon::prelude::*;

use crate::Graph;
use crate::rows::{NODES_PER_TASK, accumulate, fill_runs};

const UNSEEN: u32 = u32::MAX;

/// The connected components of a graph, in the order of their lowest nodes.
#[derive(Clone, Debug)]
pub struct Components {
    /// All nodes, one component after another, each in breadth-first order.
    order: Vec<u32>,
    /// The inverse of `order`.
    places: Vec<u32>,
    starts: Vec<u32>,
}

impl Graph {
    /// Finds the connected components, in linear time.
    pub fn components(&self) -> Components {
        let mut order = Vec::with_capacity(self.node_count());
        let mut places = vec![UNSEEN; self.node_count()];
        let mut starts = vec![0];
        for root in self.nodes() {
            if places[root as usize] != UNSEEN {
                continue;
            }
            let mut head = order.len();
            places[root as usize] = head as u32;
            order.push(root);
            while let Some(&node) = order.get(head) {
                head += 1;
                for &next in self.neighbours(node) {
                    if places[next as usize] == UNSEEN {
                        places[next as usize] = order.len() as u32;
                        order.push(next);
                    }
                }
            }
            starts.push(order.len() as u32);
        }
        Components { order, places, starts }
    }
}

impl Components {
    /// The number of components.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The nodes of a component, in breadth-first order from its lowest.
    pub fn nodes(&self, component: usize) -> &[u32] {
        &self.order[self.starts[component] as usize..self.starts[component + 1] as usize]
    }

    /// The component of a node, and its place in [`Components::nodes`].
    #[doc(hidden)]
    #[inline]
    pub fn locate(&self, node: u32) -> (usize, usize) {
        let place = self.places[node as usize];
        let component = self.starts.partition_point(|&start| start <= place) - 1;
        (component, (place - self.starts[component]) as usize)
    }

    /// The component of each node.
    pub fn labels(&self) -> Vec<u32> {
        let mut labels = vec![0; self.order.len()];
        for component in 0..self.count() {
            for &node in self.nodes(component) {
                labels[node as usize] = component as u32;
            }
        }
        labels
    }

    /// One component of `graph` as a graph of its own, numbered as in [`Components::nodes`].
    pub fn subgraph(&self, graph: &Graph, component: usize) -> Graph {
        let (nodes, start) = (self.nodes(component), self.starts[component]);
        let place = |node: u32| self.places[node as usize] - start;
        if graph.lengths.is_some() || graph.weights.is_some() {
            return graph.subgraph(nodes, |node| Some(place(node)));
        }
        // A component keeps all its edges, so each row can be written straight to where it belongs.
        let mut offsets = vec![0; nodes.len() + 1];
        let degrees = offsets[1..].par_iter_mut().zip(nodes).with_min_len(8 * NODES_PER_TASK);
        degrees.for_each(|(degree, &node)| *degree = graph.degree(node) as u32);
        accumulate(&mut offsets);
        let mut targets = vec![0; offsets[nodes.len()] as usize];
        fill_runs(&offsets, &mut targets, NODES_PER_TASK, |run, targets| {
            // One short loop after another lets the processor wait for many cache lines at once.
            let row = |index: usize| {
                (offsets[index] - offsets[run.start]) as usize
                    ..(offsets[index + 1] - offsets[run.start]) as usize
            };
            for index in run.clone() {
                targets[row(index)].copy_from_slice(graph.neighbours(nodes[index]));
            }
            targets.iter_mut().for_each(|target| *target = place(*target));
            run.clone().for_each(|index| sort_distinct(&mut targets[row(index)]));
        });
        Graph { offsets, targets, lengths: None, weights: None }
    }
}

#[inline]
fn sort_distinct(row: &mut [u32]) {
    const SHORT: usize = 8;
    if row.len() > SHORT {
        return row.sort_unstable();
    }
    // Counting the lower ones takes no unpredictable branch.
    let all: [i32; SHORT] =
        std::array::from_fn(|index| row.get(index).map_or(0, |&node| node as i32));
    let mut ranks = [0u32; SHORT];
    for &node in &all[..row.len()] {
        ranks.iter_mut().zip(all).for_each(|(rank, other)| *rank += u32::from(node < other));
    }
    (0..row.len()).for_each(|index| row[ranks[index] as usize] = all[index] as u32);
}
