//! Folds given lengths, weights and node sizes into one desired length for each edge.

use fm3_graph::Graph;

use crate::Options;

/// Beyond this factor from the mean, lengths would only cost precision.
const WIDEST_RANGE: f64 = 1e4;

/// The space between the rims of neighbours, as a share of the edge length and their radii.
const CLEARANCE: f64 = 0.2;

pub(crate) struct Lengths<'a> {
    options: &'a Options,
    /// The geometric mean of the weights.
    typical_weight: f64,
    /// The length of the drawing that the forces call 1: the mean given length, or the edge length.
    pub(crate) unit: f64,
}

impl<'a> Lengths<'a> {
    pub(crate) fn new(graph: &Graph, options: &'a Options) -> Self {
        let mean = |values: Option<&[f32]>, term: fn(f64) -> f64| {
            let values = values.filter(|values| !values.is_empty())?;
            Some(values.iter().map(|&value| term(value.into())).sum::<f64>() / values.len() as f64)
        };
        let unit = mean(graph.lengths(), |length| length).unwrap_or(options.edge_length);
        Self {
            options,
            typical_weight: mean(graph.weights(), libm::log).map_or(1.0, libm::exp),
            unit,
        }
    }

    /// Gives a component, whose nodes are `nodes` of the whole, its desired lengths over the unit.
    pub(crate) fn apply(&self, component: Graph, nodes: &[u32]) -> Graph {
        if component.lengths().is_none()
            && component.weights().is_none()
            && self.options.sizes.is_empty()
        {
            return component;
        }
        let radius = |node: u32| {
            let size = self.options.sizes.get(nodes[node as usize] as usize);
            size.map_or(0.0, |[width, height]| {
                (width * width + height * height).sqrt() / 2.0 / self.unit
            })
        };
        let mut lengths = Vec::with_capacity(2 * component.edge_count());
        for node in component.nodes() {
            for (slot, &other) in component.slots(node).zip(component.neighbours(node)) {
                let mut length =
                    component.lengths().map_or(1.0, |lengths| f64::from(lengths[slot]) / self.unit);
                if let Some(weights) = component.weights() {
                    length /=
                        libm::cbrt(f64::from(weights[slot]) / self.typical_weight).clamp(0.25, 4.0);
                }
                // A given length is kept for as long as the nodes fit.
                let radii = radius(node) + radius(other);
                let clearance =
                    if component.lengths().is_some() { 0.0 } else { CLEARANCE * (length + radii) };
                length = length.max(radii + clearance);
                lengths.push(length.clamp(1.0 / WIDEST_RANGE, WIDEST_RANGE) as f32);
            }
        }
        let varies = lengths.iter().any(|&length| length != 1.0);
        component.with_slot_lengths(varies.then_some(lengths))
    }
}
