//! Louvain's local moves (Blondel et al., 2008), which coarsening and community detection share.

use fm3_graph::Graph;
use fm3_graph::random::Random;
use rayon::prelude::*;

use crate::NODES_PER_TASK;

/// Nodes are visited in runs of at least this many, which keeps their rows in cache.
const LEAST_RUN: usize = 32;

/// A large graph has longer runs, since its nodes' groups leave the cache too.
const MOST_RUNS: usize = 1024;

/// A partition whose nodes move one at a time, each to where it raises modularity most.
///
/// Groups are numbered like nodes, and some are empty.
#[derive(Debug)]
pub struct Moves<'a> {
    graph: &'a Graph,
    volumes: &'a [f64],
    /// The resolution over the total volume.
    penalty: f64,
    groups: Vec<u32>,
    tallies: Vec<Tally>,
    /// The groups that the node under review has edges to.
    met: Vec<u32>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    volume: f64,
    /// The weight of the edges from the node under review. Zero between reviews.
    link: f64,
}

/// Where a node would like to be. A gain is in edge weight, over being alone.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    /// The best group that admits it, which may be its own.
    pub group: u32,
    /// Of that group.
    pub gain: f64,
    /// The best other group, whether or not it admits the node or gains anything.
    pub favourite: Option<u32>,
}

impl<'a> Moves<'a> {
    /// A node's volume is the weight of its edges, with twice that of any that it has swallowed.
    pub fn new(graph: &'a Graph, volumes: &'a [f64], resolution: f64, groups: Vec<u32>) -> Self {
        let mut tallies = vec![Tally::default(); graph.node_count()];
        for (&group, volume) in groups.iter().zip(volumes) {
            tallies[group as usize].volume += volume;
        }
        let penalty = resolution / volumes.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        Self { graph, volumes, penalty, groups, tallies, met: Vec::new() }
    }

    /// The group of each node.
    #[inline]
    pub fn groups(&self) -> &[u32] {
        &self.groups
    }

    /// [`Moves::groups`], without a copy.
    pub fn into_groups(self) -> Vec<u32> {
        self.groups
    }

    /// Weighs the groups of the neighbours that `counts`, of which `admits` says which have room.
    #[inline]
    pub fn review(
        &mut self,
        node: u32,
        counts: impl Fn(u32) -> bool,
        admits: impl Fn(u32) -> bool,
    ) -> Choice {
        let (own, volume) = (self.groups[node as usize], self.volumes[node as usize]);
        // Every group is written, and kept only if it is new: a branch here would be unpredictable.
        self.met.resize(self.met.len().max(self.graph.degree(node)), 0);
        let mut count = 0;
        for (other, weight) in self.graph.neighbours_with_weights(node) {
            if counts(other) {
                let group = self.groups[other as usize];
                let link = &mut self.tallies[group as usize].link;
                self.met[count] = group;
                count += usize::from(*link == 0.0);
                *link += f64::from(weight);
            }
        }
        let cost = self.penalty * volume;
        let home = self.tallies[own as usize];
        let mut choice =
            Choice { group: own, gain: home.link - cost * (home.volume - volume), favourite: None };
        let mut most = f64::NEG_INFINITY;
        for &group in &self.met[..count] {
            let tally = &mut self.tallies[group as usize];
            let gain = std::mem::take(&mut tally.link) - cost * tally.volume;
            if group != own && gain > most {
                (most, choice.favourite) = (gain, Some(group));
            }
            if group != own && gain > choice.gain && admits(group) {
                (choice.gain, choice.group) = (gain, group);
            }
        }
        choice
    }

    /// Moves a node.
    #[inline]
    pub fn transfer(&mut self, node: u32, group: u32) {
        let left = std::mem::replace(&mut self.groups[node as usize], group);
        self.tallies[left as usize].volume -= self.volumes[node as usize];
        self.tallies[group as usize].volume += self.volumes[node as usize];
    }
}

/// The weight of the edges at each node.
pub fn volumes(graph: &Graph) -> Vec<f64> {
    let volume = |node: u32| match graph.weights() {
        Some(weights) => weights[graph.slots(node)].iter().map(|&weight| f64::from(weight)).sum(),
        None => graph.degree(node) as f64,
    };
    graph.nodes().map(volume).collect()
}

/// The volume of each of `count` groups.
pub fn merged_volumes(volumes: &[f64], groups: &[u32], count: usize) -> Vec<f64> {
    let mut merged = vec![0.0; count];
    groups.iter().zip(volumes).for_each(|(&group, volume)| merged[group as usize] += volume);
    merged
}

/// All nodes, in a random order of runs and a random order within each.
pub fn visiting_order(graph: &Graph, random: &mut Random) -> Vec<u32> {
    let run = graph.node_count().div_ceil(MOST_RUNS).max(LEAST_RUN);
    let mut runs: Vec<u32> = graph.nodes().step_by(run).collect();
    random.shuffle(&mut runs);
    let mut order = Vec::with_capacity(graph.node_count());
    for first in runs {
        let start = order.len();
        order.extend((first..graph.nodes().end).take(run));
        random.shuffle(&mut order[start..]);
    }
    order
}

/// Numbers the groups from 0 in the order of their first nodes, and counts them.
pub fn renumber(groups: &mut [u32]) -> usize {
    let (mut numbers, mut count) = (vec![u32::MAX; groups.len()], 0);
    for group in groups {
        let number = &mut numbers[*group as usize];
        if *number == u32::MAX {
            (*number, count) = (count, count + 1);
        }
        *group = *number;
    }
    count as usize
}

/// The share of the weight that lies within groups, less `resolution` times what chance would put there.
pub fn modularity(graph: &Graph, volumes: &[f64], resolution: f64, groups: &[u32]) -> f64 {
    let group_volumes = merged_volumes(volumes, groups, graph.node_count());
    let leaving = |node: u32| {
        let own = groups[node as usize];
        let edges = graph.neighbours_with_weights(node);
        edges.map(|(other, w)| f64::from(w) * f64::from(groups[other as usize] != own)).sum::<f64>()
    };
    let of_run = |first: u32| (first..graph.nodes().end).take(NODES_PER_TASK).map(leaving).sum();
    let cuts: Vec<f64> =
        graph.nodes().into_par_iter().step_by(NODES_PER_TASK).map(of_run).collect();
    let total: f64 = volumes.iter().sum();
    let expected: f64 =
        group_volumes.iter().map(|volume| (volume / total) * (volume / total)).sum();
    if total > 0.0 { 1.0 - cuts.iter().sum::<f64>() / total - resolution * expected } else { 0.0 }
}

#[test]
fn each_node_is_visited_once_whatever_the_length_of_the_runs() {
    for count in [0, 1, 33, LEAST_RUN * MOST_RUNS + 1, 100_003] {
        let graph = Graph::from_edges(count, &[]).unwrap();
        let mut order = visiting_order(&graph, &mut Random::new(1));
        assert!(count < 2 || !order.is_sorted());
        order.sort_unstable();
        assert!(order.into_iter().eq(graph.nodes()));
    }
}
