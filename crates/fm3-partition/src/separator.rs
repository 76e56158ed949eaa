//! A vertex separator is a vertex cover of the cut edges.

use fm3_graph::Graph;

const NONE: u32 = u32::MAX;

/// The cut edges whose part numbers differ in one bit form a bipartite graph. Covers those in turn.
pub(crate) fn cover_cut(graph: &Graph, parts: &[u32], part_count: usize) -> Vec<u32> {
    let mut is_covered = vec![false; parts.len()];
    for bit in (0..part_count.next_power_of_two().ilog2()).rev() {
        let is_left = |node: u32| parts[node as usize] >> bit & 1 == 0;
        let across = |node: u32| {
            let (all, is_covered) = (graph.neighbours(node).iter().copied(), &is_covered);
            all.filter(move |&other| !is_left(other) && !is_covered[other as usize])
        };
        let is_open = |&node: &u32| {
            is_left(node) && !is_covered[node as usize] && across(node).next().is_some()
        };
        let left: Vec<u32> = graph.nodes().filter(is_open).collect();
        for node in minimum_cover(parts.len(), &left, across) {
            is_covered[node as usize] = true;
        }
    }
    graph.nodes().filter(|&node| is_covered[node as usize]).collect()
}

/// König's theorem: of each edge of a maximum matching, take the right end if an alternating path
/// from a free left node reaches it, and otherwise the left end.
fn minimum_cover<I: Iterator<Item = u32>>(
    node_count: usize,
    left: &[u32],
    across: impl Fn(u32) -> I,
) -> Vec<u32> {
    let mut mates = vec![NONE; node_count];
    loop {
        // Grows an alternating tree from each free left node, until that root is matched.
        let mut parents = vec![NONE; node_count];
        let free = left.iter().filter(|&&node| mates[node as usize] == NONE);
        let mut queue: Vec<_> = free.map(|&root| (root, root)).collect();
        let (mut head, mut has_grown) = (0, false);
        while let Some(&(node, root)) = queue.get(head) {
            head += 1;
            for right in across(node) {
                if mates[root as usize] != NONE || parents[right as usize] != NONE {
                    continue;
                }
                parents[right as usize] = node;
                if mates[right as usize] == NONE {
                    augment(&mut mates, &parents, right);
                    has_grown = true;
                } else {
                    queue.push((mates[right as usize], root));
                }
            }
        }
        if !has_grown {
            let pairs = left.iter().map(|&node| (node, mates[node as usize]));
            return (pairs.filter(|&(_, mate)| mate != NONE))
                .map(|(node, mate)| if parents[mate as usize] == NONE { node } else { mate })
                .collect();
        }
    }
}

fn augment(mates: &mut [u32], parents: &[u32], mut right: u32) {
    while right != NONE {
        let node = parents[right as usize];
        mates[right as usize] = node;
        right = std::mem::replace(&mut mates[node as usize], right);
    }
}
