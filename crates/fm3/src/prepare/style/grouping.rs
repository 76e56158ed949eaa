//! Whether a graph has more modularity than chance would give it.

use std::borrow::Cow;

use fm3_graph::Graph;
use fm3_graph::random::Random;
use multilevel::contract;
use multilevel::moves::{Moves, merged_volumes, modularity, renumber, visiting_order, volumes};

/// Groups are real if they make up this share of what chance leaves to gain. Dense random graphs come
/// closest, at 0.02.
const LEAST_EXCESS: f64 = 0.05;

/// Chance gives this modularity at 1.4 edges a node. A sparser graph is mostly branches, which even
/// edges show best.
const TREE_LIKE: f64 = 0.8;

/// Rounds of moves on each level. Large, loose groups take this many to emerge.
const MOST_ROUNDS: usize = 12;

/// A level is done when a round moves less than one node in this many.
const SETTLED: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Grouping {
    /// The modularity that was reached. The search stops once it is enough.
    pub(super) found: f64,
    /// What a random graph of the same density has.
    pub(super) chance: f64,
}

impl Grouping {
    pub(super) fn is_tree_like(self) -> bool {
        self.chance > TREE_LIKE
    }

    pub(super) fn is_real(self) -> bool {
        self.found - self.chance > LEAST_EXCESS * (1.0 - self.chance) && !self.is_tree_like()
    }
}

/// Runs Louvain's method until it ends, or the groups are real and exceed the `sought` modularity.
pub(super) fn measure(graph: &Graph, sought: f64) -> Grouping {
    let (mut level, mut volumes) = (Cow::Borrowed(graph), volumes(graph));
    let mut grouping = Grouping { found: 0.0, chance: by_chance(graph, &volumes) };
    let mut random = Random::new(0);
    while !grouping.is_tree_like() {
        let mut moves = Moves::new(&level, &volumes, 1.0, level.nodes().collect());
        let order = visiting_order(&level, &mut random);
        for _ in 0..MOST_ROUNDS {
            let mut moved = 0;
            for &node in &order {
                let group = moves.review(node, |_| true, |_| true).group;
                moved += usize::from(group != moves.groups()[node as usize]);
                moves.transfer(node, group);
            }
            grouping.found = modularity(&level, &volumes, 1.0, moves.groups());
            if grouping.is_real() && grouping.found > sought {
                return grouping;
            } else if moved * SETTLED < order.len() {
                break;
            }
        }
        let mut groups = moves.into_groups();
        let count = renumber(&mut groups);
        if count * SETTLED > groups.len() * (SETTLED - 1) {
            break;
        }
        volumes = merged_volumes(&volumes, &groups, count);
        level = Cow::Owned(contract(&level, &groups, count));
    }
    grouping
}

/// (2 / k)^⅔ for a mean degree of k (Guimerà, Sales-Pardo and Amaral, 2004), which is 1 for a tree.
/// Uneven weights make the degree count for less: a node's is (Σ w)² / Σ w².
fn by_chance(graph: &Graph, volumes: &[f64]) -> f64 {
    let linked = graph.nodes().filter(|&node| graph.degree(node) > 0);
    let degree = |node: u32| {
        let squares = graph.neighbours_with_weights(node).map(|(_, w)| f64::from(w) * f64::from(w));
        volumes[node as usize] * volumes[node as usize] / squares.sum::<f64>()
    };
    let share = 2.0 * linked.clone().count() as f64 / linked.map(degree).sum::<f64>();
    libm::cbrt(share * share).min(1.0)
}
