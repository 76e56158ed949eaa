use fm3_graph::{Graph, Rows};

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

    let coarse = Rows::collect(count, true, true, |range, rows| {
        let mut links = Links::default();
        for system in range {
            let own = &members[system.checked_sub(1).map_or(0, |before| ends[before] as usize)
                ..ends[system] as usize];
            links.clear(own.iter().map(|&node| graph.degree(node)).sum::<usize>().min(count));
            for &node in own {
                let here = systems.orbits[node as usize];
                for ((other, length), (_, weight)) in
                    graph.neighbours_with_lengths(node).zip(graph.neighbours_with_weights(node))
                {
                    let there = systems.orbits[other as usize];
                    if there.system != here.system {
                        links.add(there.system, (here.distance + there.distance) + length, weight);
                    }
                }
            }
            rows.push(links.sorted());
        }
    });
    (coarse, coarse_masses)
}

#[derive(Clone, Copy)]
struct Link {
    system: u32,
    paths: u32,
    length: f64,
    weight: f64,
}

/// The paths out of one system, summed by the system that they lead to.
#[derive(Default)]
struct Links {
    links: Vec<Link>,
    /// An open-addressed table of places in `links`, plus one.
    slots: Vec<u32>,
}

impl Links {
    fn clear(&mut self, most: usize) {
        self.links.clear();
        self.slots.clear();
        self.slots.resize((2 * most).next_power_of_two(), 0);
    }

    #[inline]
    fn add(&mut self, system: u32, length: f32, weight: f32) {
        let mask = self.slots.len() - 1;
        let mut slot =
            (u64::from(system).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize & mask;
        while self.slots[slot] != 0 && self.links[self.slots[slot] as usize - 1].system != system {
            slot = (slot + 1) & mask;
        }
        if self.slots[slot] == 0 {
            self.links.push(Link { system, paths: 0, length: 0.0, weight: 0.0 });
            self.slots[slot] = self.links.len() as u32;
        }
        let link = &mut self.links[self.slots[slot] as usize - 1];
        link.paths += 1;
        link.length += f64::from(length);
        link.weight += f64::from(weight);
    }

    fn sorted(&mut self) -> impl Iterator<Item = (u32, f32, f32)> {
        self.links.sort_unstable_by_key(|link| link.system);
        self.links.iter().map(|link| {
            (link.system, (link.length / f64::from(link.paths)) as f32, link.weight as f32)
        })
    }
}
