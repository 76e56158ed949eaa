use std::ops::Add;

use fm3_graph::{Graph, RowSums, Rows};

use crate::SolarSystems;

/// The graph of the systems, and their masses.
///
/// An edge's length is the mean length of the paths between the two suns, one path through each edge
/// that joins the systems. Its weight is the total weight of those edges.
pub(crate) fn collapse(
    graph: &Graph,
    masses: Option<&[u32]>,
    systems: &SolarSystems,
) -> (Graph, Vec<u32>) {
    let count = systems.suns.len();
    let (mut ends, mut coarse_masses) = (vec![0u32; count], vec![0; count]);
    for (node, orbit) in systems.orbits.iter().enumerate() {
        ends[orbit.system as usize] += 1;
        coarse_masses[orbit.system as usize] += masses.map_or(1, |masses| masses[node]);
    }
    // A counting sort. The cursors begin at the starts, and so finish as the ends.
    let mut total = 0;
    ends.iter_mut().for_each(|cursor| total += std::mem::replace(cursor, total));
    let mut members = vec![0; graph.node_count()];
    for (node, orbit) in graph.nodes().zip(&systems.orbits) {
        members[ends[orbit.system as usize] as usize] = node;
        ends[orbit.system as usize] += 1;
    }

    let members_of = |system: usize| {
        let start = system.checked_sub(1).map_or(0, |before| ends[before]);
        &members[start as usize..ends[system] as usize]
    };
    let span = |system| members_of(system).iter().map(|&node| graph.degree(node)).sum::<usize>();
    let coarse = Rows::collect(count, true, true, |range, rows| {
        let mut links = RowSums::new(range.clone().map(span).max().unwrap_or(0).min(count), count);
        for system in range {
            for &node in members_of(system) {
                let here = systems.orbits[node as usize];
                for ((other, length), (_, weight)) in
                    graph.neighbours_with_lengths(node).zip(graph.neighbours_with_weights(node))
                {
                    let there = systems.orbits[other as usize];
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
    });
    (coarse, coarse_masses)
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
