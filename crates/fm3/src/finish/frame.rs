//! Takes a component from the forces' coordinates to the drawing's.

use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;
use multilevel::Point;
use rayon::prelude::*;

use super::orient::best_direction;
use crate::prepare::{Component, Input};

/// The forces work in `f32`. Offsets of up to this many layout units part nodes that it has merged.
const DITHER: f64 = 1e-6;

pub(super) const NODES_PER_TASK: usize = 8192;

/// The drawing of one component, in the order of its nodes.
pub(crate) struct Piece {
    pub(super) positions: Vec<Vec2>,
    /// Whether given positions hold it where it is.
    pub(super) is_anchored: bool,
}

/// The map z ↦ origin + z · conj(axis).
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    origin: Vec2,
    axis: Vec2,
}

impl Frame {
    /// A free component is scaled to its edge lengths, and turned to its smallest box.
    pub(crate) fn new(input: &Input<'_>, component: &Component, positions: &[Point]) -> Self {
        let lengths = &input.lengths;
        if let Some(anchors) = &component.anchors {
            return Self { origin: anchors.origin, axis: Vec2::new(lengths.unit, 0.0) };
        }
        let scale = lengths.unit / input.stretch(component, positions);
        Self { origin: Vec2::default(), axis: best_direction(positions) * scale }
    }

    /// Pins, and the given positions of lone nodes, keep their bits.
    pub(crate) fn apply(
        self,
        input: &Input<'_>,
        component: &Component,
        positions: &[Point],
    ) -> Piece {
        let Self { origin, axis } = self;
        let nodes = input.components.nodes(component.index);
        let random = Random::new(input.options.seed);
        let scale = (axis.x.abs() + axis.y.abs()).min(input.lengths.unit);
        let dither = if nodes.len() > 2 { DITHER * scale } else { 0.0 };
        let place = |(&position, &node): (&Point, &u32)| {
            let given = input.start(node);
            let kept = given.pin().or(given.position().filter(|_| nodes.len() == 1));
            kept.map_or_else(
                || {
                    let Vec2 { x, y } = Vec2::from(position).widen();
                    let turned = origin + Vec2::new(x, y) * axis.x + Vec2::new(y, -x) * axis.y;
                    turned + random.keyed(node.into()).in_square() * dither
                },
                Vec2::from,
            )
        };
        let placed = positions.par_iter().zip(nodes).with_min_len(NODES_PER_TASK).map(place);
        Piece { positions: placed.collect(), is_anchored: component.anchors.is_some() }
    }
}
