use fm3_graph::Graph;
use fm3_graph::random::Random;
use rayon::prelude::*;

use crate::NODES_PER_TASK;

const NONE: u32 = u32::MAX;

/// Suns are chosen from one run of 2^`RUN_BITS` nodes after another, which keeps the work in cache.
const RUN_BITS: u32 = 14;

/// The part that a node plays in its solar system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The centre. Under [`Coarsening::SolarSystems`](crate::Coarsening), suns are at least three edges apart.
    Sun,
    /// A neighbour of the sun.
    Planet,
    /// A neighbour of the sun that moons belong to.
    PlanetWithMoons,
    /// Two edges from the sun, through its planet.
    Moon,
}

/// A node's system, and the length of its path to the sun.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Orbit {
    pub(crate) system: u32,
    pub(crate) distance: f32,
}

/// A partition of a graph's nodes into solar systems.
#[derive(Clone, Debug)]
pub struct SolarSystems {
    pub(crate) orbits: Vec<Orbit>,
    /// The next node on the way to the sun; for a sun, itself.
    pub(crate) primaries: Vec<u32>,
    pub(crate) suns: Vec<u32>,
}

impl SolarSystems {
    /// The sun of each system, in rising order.
    pub fn suns(&self) -> &[u32] {
        &self.suns
    }

    /// The system of a node, which is the node of the next coarser level that stands for it.
    #[inline]
    pub fn system(&self, node: u32) -> u32 {
        self.orbits[node as usize].system
    }

    /// What a node circles: a moon's planet, a planet's sun, and a sun itself.
    #[inline]
    pub fn primary(&self, node: u32) -> u32 {
        self.primaries[node as usize]
    }

    /// The role of a node of `graph`, the graph that was partitioned.
    pub fn role(&self, graph: &Graph, node: u32) -> Role {
        match self.depth(node) {
            0 => Role::Sun,
            2 => Role::Moon,
            _ if graph.neighbours(node).iter().any(|&other| self.primary(other) == node) => {
                Role::PlanetWithMoons
            }
            _ => Role::Planet,
        }
    }

    /// The number of edges to the sun.
    #[inline]
    pub(crate) fn depth(&self, node: u32) -> u32 {
        let primary = self.primary(node);
        u32::from(primary != node) + u32::from(self.primary(primary) != primary)
    }

    /// Each leaf is a planet of its neighbour, and so is every other node with two neighbours.
    pub(crate) fn of_branches(graph: &Graph) -> Self {
        let mut primaries: Vec<u32> = graph.nodes().collect();
        let mut is_sun = vec![false; graph.node_count()];
        for degree in [1, 2] {
            for node in graph.nodes().filter(|&node| graph.degree(node) == degree) {
                let around = graph.neighbours(node);
                if !is_sun[node as usize] && around.iter().all(|&v| primaries[v as usize] == v) {
                    primaries[node as usize] = around[0];
                    is_sun[around[0] as usize] = true;
                }
            }
        }
        let suns: Vec<u32> = graph.nodes().filter(|&v| primaries[v as usize] == v).collect();
        let mut orbits = vec![Orbit { system: NONE, distance: 0.0 }; graph.node_count()];
        for (system, &sun) in (0..).zip(&suns) {
            orbits[sun as usize].system = system;
            for (planet, distance) in graph.neighbours_with_lengths(sun) {
                if primaries[planet as usize] == sun {
                    orbits[planet as usize] = Orbit { system, distance };
                }
            }
        }
        Self { orbits, primaries, suns }
    }

    pub(crate) fn new(graph: &Graph, masses: Option<&[u32]>, random: &Random) -> Self {
        Self::among(graph, candidates(graph, masses, random), random)
    }

    /// Each of `candidates` in turn becomes a sun, unless it is within two edges of an earlier one.
    pub(crate) fn among(graph: &Graph, candidates: Vec<u32>, random: &Random) -> Self {
        let suns = choose_suns(graph, &candidates);
        drop(candidates);
        let mut inner = vec![Orbit { system: NONE, distance: 0.0 }; graph.node_count()];
        for (system, &sun) in (0..).zip(&suns) {
            inner[sun as usize].system = system;
            for (planet, distance) in graph.neighbours_with_lengths(sun) {
                inner[planet as usize] = Orbit { system, distance };
            }
        }
        let assign = |node: u32| {
            let own = inner[node as usize];
            if own.system != NONE {
                return (own, suns[own.system as usize]);
            }
            // A moon takes its nearest planet. Ties fall at random, lest all systems lean one way.
            let random = random.keyed(node.into());
            let planets = graph
                .neighbours_with_lengths(node)
                .filter(|&(other, _)| inner[other as usize].system != NONE);
            let nearest = planets.min_by_key(|&(planet, length)| {
                (length.to_bits(), random.keyed(planet.into()).bits())
            });
            let (planet, length) = nearest.expect("a node with no planet beside it would be a sun");
            let orbit = inner[planet as usize];
            (Orbit { distance: orbit.distance + length, ..orbit }, planet)
        };
        let (mut orbits, mut primaries) = (Vec::new(), Vec::new());
        graph
            .nodes()
            .into_par_iter()
            .with_min_len(NODES_PER_TASK)
            .map(assign)
            .unzip_into_vecs(&mut orbits, &mut primaries);
        Self { orbits, primaries, suns }
    }
}

/// The nodes of each run in rising order of the mass of their closed neighbourhood, with jitter.
/// Light suns first keeps the systems small and alike in mass.
fn candidates(graph: &Graph, masses: Option<&[u32]>, random: &Random) -> Vec<u32> {
    let mut order = vec![0; graph.node_count()];
    order.par_chunks_mut(1 << RUN_BITS).enumerate().for_each(|(run, keys)| {
        let first = (run as u32) << RUN_BITS;
        for (node, key) in (first..).zip(keys.iter_mut()) {
            let mass = masses.map_or(graph.degree(node) as u32 + 1, |masses| {
                graph
                    .neighbours(node)
                    .iter()
                    .chain([&node])
                    .map(|&other| masses[other as usize])
                    .sum()
            });
            let jittered =
                mass as f32 * (1.0 + 0.25 * random.keyed(!u64::from(node)).unit() as f32);
            *key = (jittered.to_bits() >> RUN_BITS << RUN_BITS) | (node - first);
        }
        keys.sort_unstable();
        keys.iter_mut().for_each(|key| *key = first + (*key & ((1 << RUN_BITS) - 1)));
    });
    order
}

fn choose_suns(graph: &Graph, candidates: &[u32]) -> Vec<u32> {
    let (mut near_a_sun, mut is_sun) =
        (vec![false; graph.node_count()], vec![false; graph.node_count()]);
    for &node in candidates {
        if near_a_sun[node as usize] {
            continue;
        }
        is_sun[node as usize] = true;
        // A planet has one sun, so each list is read once at most.
        for &planet in graph.neighbours(node) {
            near_a_sun[planet as usize] = true;
            graph.neighbours(planet).iter().for_each(|&other| near_a_sun[other as usize] = true);
        }
    }
    graph.nodes().filter(|&node| is_sun[node as usize]).collect()
}
