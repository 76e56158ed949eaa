//! Community detection.

mod leiden;

use std::cmp::Reverse;
use std::mem::replace;

use fm3_graph::Graph;
use fm3_graph::random::Random;
use multilevel::moves::{modularity, volumes};

use crate::PartitionError;

/// Each pass starts from the result of the one before. The third and fourth together gain
/// about 0.002 of modularity, and later ones less.
const MOST_PASSES: usize = 4;

/// A pass that gains less modularity than this is the last.
const LEAST_GAIN: f64 = 1e-5;

/// How to find communities.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CommunityOptions {
    /// Higher gives more and smaller communities, and 0 the components. The default is 1.
    pub resolution: f64,
    /// Decides every random choice. The default is 1.
    pub seed: u64,
}

impl Default for CommunityOptions {
    fn default() -> Self {
        Self { resolution: 1.0, seed: 1 }
    }
}

/// A partition of the nodes into connected communities.
#[derive(Clone, Debug, PartialEq)]
pub struct Communities {
    labels: Vec<u32>,
    sizes: Vec<usize>,
    modularity: f64,
}

impl Communities {
    /// The community of each node. They are numbered from 0 by falling size, and then by first node.
    pub fn labels(&self) -> &[u32] {
        &self.labels
    }

    /// The number of nodes in each community.
    pub fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// The share of the edge weight that lies within communities, less the resolution times the share
    /// that would by chance. 0 without edges.
    pub fn modularity(&self) -> f64 {
        self.modularity
    }
}

/// Finds communities of high modularity by the Leiden method (Traag, Waltman and van Eck, 2019).
///
/// The graph's weights count, and its lengths do not. The result does not depend on the number of threads.
///
/// ```
/// use fm3_partition::{CommunityOptions, Graph, communities};
///
/// let two_triangles = [[0, 1], [1, 2], [2, 0], [2, 3], [3, 4], [4, 5], [5, 3]];
/// let found = communities(&Graph::from_edges(6, &two_triangles)?, &CommunityOptions::default())?;
/// assert_eq!(found.labels(), [0, 0, 0, 1, 1, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the resolution is not a number from 0 to 1e15.
pub fn communities(
    graph: &Graph,
    options: &CommunityOptions,
) -> Result<Communities, PartitionError> {
    let &CommunityOptions { resolution, seed } = options;
    if !(0.0..=1e15).contains(&resolution) {
        return Err(PartitionError::BadResolution(resolution));
    }
    let (volumes, mut random) = (volumes(graph), Random::new(seed));
    let mut labels: Vec<u32> = graph.nodes().collect();
    let mut reached = f64::NEG_INFINITY;
    for _ in 0..MOST_PASSES {
        labels = leiden::pass(graph, &volumes, resolution, labels, &mut random);
        let before = replace(&mut reached, modularity(graph, &volumes, resolution, &labels));
        if reached - before < LEAST_GAIN {
            break;
        }
    }
    let sizes = number_by_size(&mut labels);
    Ok(Communities { modularity: reached, labels, sizes })
}

fn number_by_size(labels: &mut [u32]) -> Vec<usize> {
    let mut sizes = vec![0; multilevel::moves::renumber(labels)];
    labels.iter().for_each(|&label| sizes[label as usize] += 1);
    let mut by_size: Vec<usize> = (0..sizes.len()).collect();
    by_size.sort_by_key(|&label| Reverse(sizes[label]));
    let mut ranks = vec![0; sizes.len()];
    by_size.iter().zip(0..).for_each(|(&label, rank)| ranks[label] = rank);
    labels.iter_mut().for_each(|label| *label = ranks[*label as usize]);
    by_size.into_iter().map(|label| sizes[label]).collect()
}
