//! The first positions of a level, from the drawing of its groups.

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;
use rayon::prelude::*;

use crate::{NODES_PER_TASK, Point};

/// The drawing grows with the number of nodes to this power. A half would keep the room of each; the
/// rest opens gaps between groups, which the forces would be slow to do.
const GROWTH_POWER: f32 = 0.71;

/// The widths of the steps by which a node climbs to its neighbours. The first sees whole communities,
/// so that a node that was gathered into the wrong one leaves it; the last sees single groups.
const WIDTHS: [f32; 5] = [33.0, 15.0, 6.5, 3.0, 1.3];

/// Stepping a little too far converges sooner.
const OVERSHOOT: f32 = 1.35;

/// About the radius of a group, so that its nodes need not burst out of one spot.
const JITTER: f32 = 0.9;

/// Each node starts at its group, and climbs by mean shift to where most of its neighbours' groups are.
pub(crate) fn place(
    graph: &Graph,
    groups: &[u32],
    centres: &[Point],
    random: &Random,
) -> Vec<Point> {
    let growth = libm::powf(groups.len() as f32 / centres.len() as f32, GROWTH_POWER);
    let centre = |node: u32| Vec2::from(centres[groups[node as usize] as usize]);
    let position = |around: &mut Vec<(Vec2<f32>, f32)>, node: u32| {
        around.clear();
        around.extend(graph.neighbours_with_weights(node).map(|(other, w)| (centre(other), w)));
        let climb = |at: Vec2<f32>, width: f32| {
            let (mut sum, mut total) = (Vec2::default(), f32::MIN_POSITIVE);
            for &(there, weight) in &*around {
                let weight = weight / (width * width + (there - at).square());
                sum += (there - at) * weight;
                total += weight;
            }
            at + sum * (OVERSHOOT / total)
        };
        let jitter = random.keyed(node.into()).in_square().narrow() * JITTER;
        Point::from(WIDTHS.into_iter().fold(centre(node), climb) * growth + jitter)
    };
    graph
        .nodes()
        .into_par_iter()
        .with_min_len(NODES_PER_TASK)
        .map_init(Vec::new, position)
        .collect()
}
