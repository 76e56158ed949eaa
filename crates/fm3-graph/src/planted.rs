//! A network with planted groups within larger groups.

use std::ops::Range;

use crate::Graph;
use crate::random::Random;

/// The shares of the edges that stay in the node's small group, and in its large one.
const WITHIN_SMALL: f64 = 0.86;
const WITHIN_LARGE: f64 = 0.975;

/// The share of the edges within a small group that go to a friend's friend.
const CLOSING: f64 = 0.5;

/// Keeps several small groups in even the least network's large ones.
const LEAST_SMALL_GROUP: f64 = 8.0;

/// Each group is a run of nodes.
pub(crate) struct Planted {
    nodes: u32,
    /// Each large group, with its small ones.
    groups: Vec<(Range<u32>, Vec<Range<u32>>)>,
    random: Random,
}

impl Planted {
    /// About N^¼ large groups, each of about as many small ones.
    pub(crate) fn new(nodes: u32, mut random: Random) -> Self {
        let small = f64::from(nodes).sqrt().max(LEAST_SMALL_GROUP);
        let large = runs(0..nodes, small * small.sqrt(), &mut random);
        let groups = large.into_iter().map(|run| (run.clone(), runs(run, small, &mut random)));
        Self { nodes, groups: groups.collect(), random }
    }

    pub(crate) fn labels(&self) -> Vec<[u32; 2]> {
        let small_groups =
            self.groups.iter().zip(0..).flat_map(|((_, smalls), large)| {
                smalls.iter().map(move |small| (small.len(), large))
            });
        let label = |((size, large), small)| std::iter::repeat_n([small, large], size);
        small_groups.zip(0..).flat_map(label).collect()
    }

    /// Each node makes from 2 to `most` edges.
    pub(crate) fn graph(self, most: u32) -> Graph {
        let Self { nodes, groups, mut random } = self;
        let mut edges: Vec<[u32; 2]> = Vec::new();
        // Each node's first friend is an earlier one of its small group, which keeps that connected.
        let mut first_friends: Vec<u32> = (0..nodes).collect();
        for (large, smalls) in groups {
            for (small, node) in smalls.iter().flat_map(|run| run.clone().map(move |v| (run, v))) {
                let mut friend = popular(small.start..node.max(small.start + 1), &mut random);
                first_friends[node as usize] = friend;
                edges.push([node, friend]);
                for _ in 0..=random.below(most as usize - 1) {
                    let other = match random.unit() {
                        ..WITHIN_SMALL => {
                            let closes = random.unit() < CLOSING;
                            let known = first_friends[friend as usize];
                            friend =
                                if closes { known } else { popular(small.clone(), &mut random) };
                            friend
                        }
                        ..WITHIN_LARGE => large.start + random.below(large.len()) as u32,
                        _ => random.below(nodes as usize) as u32,
                    };
                    edges.push([node, other]);
                }
            }
        }
        Graph::from_edges(nodes as usize, &edges).expect("generated edges join generated nodes")
    }
}

/// Cuts `all` into runs of half to twice the `typical` length, most of them short.
fn runs(all: Range<u32>, typical: f64, random: &mut Random) -> Vec<Range<u32>> {
    let (mut runs, mut start) = (Vec::new(), all.start);
    while start < all.end {
        let end = start + (typical * (0.5 + 1.5 * random.unit() * random.unit())) as u32;
        let end = if f64::from(end) + typical / 2.0 > f64::from(all.end) { all.end } else { end };
        runs.push(std::mem::replace(&mut start, end)..end);
    }
    runs
}

/// A node of the run. The earlier, the likelier, which makes hubs.
fn popular(run: Range<u32>, random: &mut Random) -> u32 {
    let share = random.unit();
    run.start + (share * share.sqrt() * run.len() as f64) as u32
}
