//! Folds given lengths, weights and node sizes into one desired length for each edge.

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;

use crate::edge_averages::{slot_mean, typical_weight};
use crate::{Options, Style};

/// Beyond this factor from the mean, lengths would only cost precision.
const WIDEST_RANGE: f64 = 1e4;

/// The space between the rims of neighbours, as a share of the edge length and their radii.
const CLEARANCE: f64 = 0.2;

/// A heavier edge is shorter by the cube root of its weight, up to this factor either way. More would
/// fold the drawing.
const MOST_WEIGHT_EFFECT: f64 = 4.0;

pub(crate) struct Lengths {
    /// Whether the caller gave lengths, which then come before all else. Communities take them as
    /// affinities instead.
    pub(crate) are_given: bool,
    pub(crate) has_sizes: bool,
    /// The geometric mean of the weights.
    typical_weight: f64,
    /// The length of the drawing that the forces call 1: the mean given length, or the edge length.
    pub(crate) unit: f64,
}

impl Lengths {
    pub(crate) fn new(graph: &Graph, options: &Options, style: Style) -> Self {
        Self {
            are_given: graph.lengths().is_some() && style != Style::Communities,
            has_sizes: !options.sizes.is_empty(),
            typical_weight: typical_weight(graph),
            unit: slot_mean(graph.lengths(), |length| length).unwrap_or(options.edge_length),
        }
    }

    /// Gives a component its desired lengths, over the unit.
    pub(super) fn apply(&self, component: Graph, size: impl Fn(u32) -> Vec2) -> Graph {
        if component.lengths().is_none() && component.weights().is_none() && !self.has_sizes {
            return component;
        }
        let radius = |node: u32| size(node).length() / 2.0 / self.unit;
        let mut lengths = Vec::with_capacity(2 * component.edge_count());
        for node in component.nodes() {
            for (slot, &other) in component.slots(node).zip(component.neighbours(node)) {
                let mut length =
                    component.lengths().map_or(1.0, |lengths| f64::from(lengths[slot]) / self.unit);
                if let Some(weights) = component.weights() {
                    length /= libm::cbrt(f64::from(weights[slot]) / self.typical_weight)
                        .clamp(1.0 / MOST_WEIGHT_EFFECT, MOST_WEIGHT_EFFECT);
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
