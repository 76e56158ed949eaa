//! The strength of each spring and the charge of each node.

use std::sync::OnceLock;

use fm3_graph::Graph;

use crate::edge_averages::slot_mean;

/// How the graph's structure sets the strength of springs and charges. Each number is an exponent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    /// A spring weakens with the lower degree of its ends, which keeps cliques open.
    pub(crate) lower_degree: f32,
    /// A coarse spring weakens with the higher degree of its ends, which gives hubs room.
    pub(crate) higher_degree: f32,
    /// A coarse spring grows with the edges that it stands for.
    pub(crate) weight: f32,
    /// A charge grows with the degree.
    pub(crate) degree: f32,
    /// A coarse charge grows with the nodes that it stands for.
    pub(crate) mass: f32,
    /// A charge grows with the node's affinities.
    pub(crate) volume: f32,
    /// A spring weakens with its desired length, so that the repulsion strains short and long alike.
    pub(crate) by_length: bool,
    /// A spring is as strong as its edge's weight, whatever the exponents say.
    pub(crate) by_affinity: bool,
}

impl Shape {
    /// All springs and all charges alike.
    pub(crate) const PLAIN: Self = Self {
        lower_degree: 0.0,
        higher_degree: 0.0,
        weight: 0.0,
        degree: 0.0,
        mass: 0.0,
        volume: 0.0,
        by_length: false,
        by_affinity: false,
    };
}

/// A [`Shape`] applied to one graph.
pub(super) struct Strengths<'a> {
    graph: &'a Graph,
    masses: Option<&'a [u32]>,
    affinities: Option<&'a [f32]>,
    lower_degree: Power,
    higher_degree: Power,
    weight: Power,
    degree: Power,
    mass: Power,
    volume: f32,
    mean_volume: f32,
}

impl<'a> Strengths<'a> {
    pub(super) fn new(shape: Shape, graph: &'a Graph, masses: Option<&'a [u32]>) -> Self {
        let nodes = graph.node_count() as f32;
        let mean_degree = 2.0 * graph.edge_count() as f32 / nodes;
        let weights = graph.weights().filter(|_| shape.weight != 0.0 || shape.volume != 0.0);
        let mean_weight = slot_mean(weights, |weight| weight).unwrap_or(1.0);
        let mean_mass = masses.map_or(1.0, |masses| masses.iter().sum::<u32>() as f32 / nodes);
        Self {
            graph,
            masses,
            affinities: graph.weights().filter(|_| shape.by_affinity),
            lower_degree: Power::new(-shape.lower_degree, 1.0),
            higher_degree: Power::new(-shape.higher_degree, mean_degree),
            weight: Power::new(shape.weight, mean_weight as f32),
            degree: Power::new(shape.degree, mean_degree),
            mass: Power::new(shape.mass, mean_mass),
            volume: shape.volume,
            mean_volume: mean_weight as f32 * mean_degree,
        }
    }

    #[inline]
    pub(super) fn spring(&self, node: u32, other: u32, slot: usize) -> f32 {
        if let Some(affinities) = self.affinities {
            return affinities[slot];
        }
        let (here, there) = (self.graph.degree(node), self.graph.degree(other));
        let by_degree = self.lower_degree.of(here.min(there));
        // Only coarse levels have weights: they count the original edges.
        let Some(weights) = self.graph.weights() else { return by_degree };
        by_degree * self.higher_degree.of(here.max(there)) * self.weight.of(weights[slot] as usize)
    }

    #[inline]
    pub(super) fn charge(&self, node: u32) -> f32 {
        let by_volume = self.affinities.filter(|_| self.volume != 0.0).map_or(1.0, |weights| {
            let volume: f32 = weights[self.graph.slots(node)].iter().sum();
            libm::powf(volume / self.mean_volume, self.volume)
        });
        by_volume
            * self.degree.of(self.graph.degree(node))
            * self.masses.map_or(1.0, |masses| self.mass.of(masses[node as usize] as usize))
    }
}

/// (count / reference)^exponent, remembered for small counts.
struct Power {
    exponent: f32,
    reference: f32,
    known: [OnceLock<f32>; 256],
}

impl Power {
    fn new(exponent: f32, reference: f32) -> Self {
        Self { exponent, reference, known: [const { OnceLock::new() }; 256] }
    }

    #[inline]
    fn of(&self, count: usize) -> f32 {
        let power = || libm::powf(count as f32 / self.reference, self.exponent);
        self.known.get(count).map_or_else(power, |known| *known.get_or_init(power))
    }
}
