//! Keeps a drawing that is refined again and again from swelling or shrinking a little each time.

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use multilevel::Point;

use crate::edge_averages::{distance, median};

/// Enough for a steady median.
const SAMPLED_EDGES: usize = 8192;

/// The median length of some edges, which a few new, strained ones cannot move.
pub(super) struct KeptScale {
    edges: Vec<[u32; 2]>,
    length: f64,
    start: Vec<Point>,
    /// The point that stays where it is.
    centre: Vec2<f32>,
}

impl KeptScale {
    /// That of the edges between `old` nodes, at `positions`. `None` if they have none, or if two pins
    /// fix the scale already.
    pub(super) fn of(
        graph: &Graph,
        positions: &[Point],
        old: &[(u32, Point)],
        pins: &[(u32, Point)],
    ) -> Option<Self> {
        let centre = match pins {
            [] => {
                let places = old.iter().map(|&(_, place)| Vec2::from(place).widen());
                (places.fold(Vec2::default(), |sum, place| sum + place) / old.len() as f64).narrow()
            }
            &[(_, pin)] => pin.into(),
            _ => return None,
        };
        let is_old = |node: &u32| old.binary_search_by_key(node, |given| given.0).is_ok();
        let sample = graph.edges().step_by((graph.edge_count() / SAMPLED_EDGES) | 1);
        let edges: Vec<[u32; 2]> = sample.filter(|ends| ends.iter().all(is_old)).collect();
        Some(Self {
            length: median_length(&edges, positions)?,
            edges,
            centre,
            start: positions.to_vec(),
        })
    }

    /// The median can also change while the drawing keeps its size. So this moves the nodes at most
    /// twice as far, on the whole, as they have come from the start.
    pub(super) fn restore(&self, positions: &mut [Point]) {
        let Some(drawn) = median_length(&self.edges, positions) else { return };
        let (mut moved, mut spread) = (0.0, f64::MIN_POSITIVE);
        for (&position, &start) in positions.iter().zip(&self.start) {
            moved += distance(start, position);
            spread += distance(self.centre.into(), position);
        }
        let most = 2.0 * moved / spread;
        let scale = (self.length / drawn).clamp(1.0 - most, 1.0 + most) as f32;
        for position in positions {
            *position = (self.centre + (Vec2::from(*position) - self.centre) * scale).into();
        }
    }
}

fn median_length(edges: &[[u32; 2]], positions: &[Point]) -> Option<f64> {
    let length = |&[u, v]: &[u32; 2]| distance(positions[u as usize], positions[v as usize]);
    median(edges.iter().map(length).collect()).filter(|&length| length > 0.0)
}
