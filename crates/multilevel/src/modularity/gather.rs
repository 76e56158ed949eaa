//! Cuts a level into small groups of high modularity.

use fm3_graph::Graph;
use fm3_graph::random::Random;

use crate::moves::{Moves, renumber, visiting_order, volumes};

/// Later rounds move few nodes.
const ROUNDS: usize = 3;

/// A group weighs at most this many times the mean node, so that no level skips a scale.
const MOST_GROWTH: f64 = 7.5;

/// The group of each node, and how many there are.
pub(crate) fn gather(
    graph: &Graph,
    masses: Option<&[u32]>,
    mut random: Random,
) -> (Vec<u32>, usize) {
    let mass = |node: u32| masses.map_or(1, |masses| masses[node as usize]);
    let mut loads: Vec<u32> = graph.nodes().map(mass).collect();
    let mean = loads.iter().map(|&load| f64::from(load)).sum::<f64>() / loads.len() as f64;
    let has_room = |load: u32, node: u32| f64::from(load + mass(node)) <= MOST_GROWTH * mean;

    let (volumes, order) = (volumes(graph), visiting_order(graph, &mut random));
    let mut moves = Moves::new(graph, &volumes, 1.0, graph.nodes().collect());
    let transfer = |moves: &mut Moves<'_>, loads: &mut [u32], node: u32, group: u32| {
        loads[moves.groups()[node as usize] as usize] -= mass(node);
        loads[group as usize] += mass(node);
        moves.transfer(node, group);
    };
    for _ in 0..ROUNDS {
        for &node in &order {
            let choice =
                moves.review(node, |_| true, |group| has_room(loads[group as usize], node));
            transfer(&mut moves, &mut loads, node, choice.group);
        }
    }

    // Nodes left alone, such as the leaves of a hub, join others that favour the same group.
    let mut queues = vec![None::<u32>; graph.node_count()];
    for &node in &order {
        let own = moves.groups()[node as usize];
        if loads[own as usize] == mass(node)
            && let Some(favourite) = moves.review(node, |_| true, |_| false).favourite
        {
            match &mut queues[favourite as usize] {
                Some(queue) if has_room(loads[*queue as usize], node) => {
                    transfer(&mut moves, &mut loads, node, *queue);
                }
                queue => *queue = Some(own),
            }
        }
    }
    let mut groups = moves.into_groups();
    let count = renumber(&mut groups);
    (groups, count)
}
