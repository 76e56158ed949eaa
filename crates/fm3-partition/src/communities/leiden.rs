//! One pass of the Leiden method: move nodes, refine the communities, contract the refinement, repeat.

use std::borrow::Cow;
use std::collections::VecDeque;

use fm3_graph::Graph;
use fm3_graph::random::Random;
use multilevel::contract;
use multilevel::moves::{Moves, merged_volumes, renumber, visiting_order};

/// Rounding could make a node swing between two equal choices for ever, so a level ends after this
/// many visits to the mean node. Real graphs take under ten.
const MOST_VISITS: usize = 100;

/// Improves `communities`. Those that it returns are connected: each is one node of the last level,
/// and a node is only ever merged into a part that it has an edge to.
pub(super) fn pass(
    graph: &Graph,
    volumes: &[f64],
    resolution: f64,
    mut communities: Vec<u32>,
    random: &mut Random,
) -> Vec<u32> {
    let (mut level, mut volumes) = (Cow::Borrowed(graph), Cow::Borrowed(volumes));
    let mut ancestors: Vec<u32> = graph.nodes().collect();
    loop {
        let order = visiting_order(&level, random);
        communities = settle(&level, Moves::new(&level, &volumes, resolution, communities), &order);
        let alone = Moves::new(&level, &volumes, resolution, level.nodes().collect());
        let mut parts = refine(alone, &communities, &order);
        let count = renumber(&mut parts);
        if count == parts.len() {
            return ancestors;
        }
        ancestors.iter_mut().for_each(|ancestor| *ancestor = parts[*ancestor as usize]);
        renumber(&mut communities);
        let mut inherited = vec![0; count];
        parts.iter().zip(communities).for_each(|(&part, own)| inherited[part as usize] = own);
        communities = inherited;
        volumes = Cow::Owned(merged_volumes(&volumes, &parts, count));
        level = Cow::Owned(contract(&level, &parts, count));
    }
}

/// Moves nodes until none gains. A move calls the neighbours that it may affect back for review.
fn settle(graph: &Graph, mut moves: Moves<'_>, order: &[u32]) -> Vec<u32> {
    let mut sizes = vec![0u32; order.len()];
    moves.groups().iter().for_each(|&group| sizes[group as usize] += 1);
    let mut vacant: Vec<u32> = graph.nodes().filter(|&group| sizes[group as usize] == 0).collect();
    let (mut queue, mut is_queued) = (VecDeque::from(order.to_vec()), vec![true; order.len()]);
    for _ in 0..MOST_VISITS * order.len() {
        let Some(node) = queue.pop_front() else { break };
        is_queued[node as usize] = false;
        let (own, choice) = (moves.groups()[node as usize], moves.review(node, |_| true, |_| true));
        let is_better_alone = choice.gain < 0.0 && sizes[own as usize] > 1;
        let group = vacant.pop_if(|_| is_better_alone).unwrap_or(choice.group);
        if group == own {
            continue;
        }
        moves.transfer(node, group);
        sizes[group as usize] += 1;
        sizes[own as usize] -= 1;
        vacant.extend((sizes[own as usize] == 0).then_some(own));
        for &other in graph.neighbours(node) {
            if !is_queued[other as usize] && moves.groups()[other as usize] != group {
                is_queued[other as usize] = true;
                queue.push_back(other);
            }
        }
    }
    moves.into_groups()
}

/// Cuts each community into connected parts: a node that is still alone joins its best part.
fn refine(mut alone: Moves<'_>, communities: &[u32], order: &[u32]) -> Vec<u32> {
    let mut is_joined = vec![false; order.len()];
    for &node in order {
        if !is_joined[node as usize] {
            let is_fellow = |other: u32| communities[other as usize] == communities[node as usize];
            let part = alone.review(node, is_fellow, |_| true).group;
            is_joined[part as usize] = part != node;
            alone.transfer(node, part);
        }
    }
    alone.into_groups()
}
