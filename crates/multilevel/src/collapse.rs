use std::ops::Add;

use fm3_graph::{Graph, RowSums, Rows};

use crate::solar::Orbit;

/// The graph of `count` groups. An edge's weight is the total weight of the edges between two groups.
pub fn contract(graph: &Graph, groups: &[u32], count: usize) -> Graph {
    collapse(graph, count, false, |node| Orbit { system: groups[node as usize], distance: 0.0 })
}

/// Like [`contract`], for systems. If `has_lengths`, an edge's length is the mean length of the paths
/// between the two suns, one path through each edge that joins the systems.
pub(crate) fn collapse(
    graph: &Graph,
    count: usize,
    has_lengths: bool,
    orbit: impl Fn(u32) -> Orbit + Sync,
) -> Graph {
    // A counting sort. The cursors begin at the starts, and so finish as the ends.
    let mut ends = vec![0u32; count];
    graph.nodes().for_each(|node| ends[orbit(node).system as usize] += 1);
    let mut total = 0;
    ends.iter_mut().for_each(|cursor| total += std::mem::replace(cursor, total));
    let mut members = vec![0; graph.node_count()];
    for node in graph.nodes() {
        let end = &mut ends[orbit(node).system as usize];
        members[*end as usize] = node;
        *end += 1;
    }

    let members_of = |system: usize| {
        let start = system.checked_sub(1).map_or(0, |before| ends[before]);
        &members[start as usize..ends[system] as usize]
    };
    let span = |system| members_of(system).iter().map(|&node| graph.degree(node)).sum::<usize>();
    Rows::collect(count, has_lengths, true, |range, rows| {
        let mut links = RowSums::new(range.clone().map(span).max().unwrap_or(0).min(count), count);
        for system in range {
            for &node in members_of(system) {
                let here = orbit(node);
                for ((other, length), (_, weight)) in
                    graph.neighbours_with_lengths(node).zip(graph.neighbours_with_weights(node))
                {
                    let there = orbit(other);
                    if there.system != here.system {
                        let length = f64::from((here.distance + there.distance) + length);
                        links.add(there.system, Paths { count: 1, length, weight: weight.into() });
                    }
                }
            }
            links.sort();
            rows.push(links.drain().map(|(other, paths)| {
                (other, (paths.length / f64::from(paths.count)) as f32, paths.weight as f32)
            }));
        }
    })
}

/// The paths from one system to another.
#[derive(Clone, Copy, Default)]
struct Paths {
    count: u32,
    length: f64,
    weight: f64,
}

impl Add for Paths {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            count: self.count + other.count,
            length: self.length + other.length,
            weight: self.weight + other.weight,
        }
    }
}
