//! The given positions of one component.

use fm3_graph::plane::Vec2;
use multilevel::Point;

use crate::Start;
use crate::edge_averages::median;

/// Positions are relative to `origin` and in layout units, where `f32` is precise enough.
pub(crate) struct Anchors {
    pub(crate) origin: Vec2,
    pub(crate) given: Vec<(u32, Point)>,
    pub(crate) pins: Vec<(u32, Point)>,
}

impl Anchors {
    /// `None` if no node of the component has a position.
    pub(super) fn of(nodes: &[u32], starts: &[Start], unit: f64) -> Option<Self> {
        /// Keeps squares of distances within `f32`.
        const FARTHEST: f64 = 1e12;
        let own = || (0..).zip(nodes.iter().map_while(|&node| starts.get(node as usize)));
        let middle = |axis: usize| {
            median(own().filter_map(|(_, start)| Some(start.position()?[axis])).collect())
        };
        let origin = Vec2::new(middle(0)?, middle(1)?);
        let local = |position: [f64; 2]| -> Point {
            let offset = (Vec2::from(position) - origin) / unit;
            offset.map(|part| part.clamp(-FARTHEST, FARTHEST)).narrow().into()
        };
        let given =
            own().filter_map(|(node, start)| Some((node, local(start.position()?)))).collect();
        let pins = own().filter_map(|(node, start)| Some((node, local(start.pin()?)))).collect();
        Some(Self { origin, given, pins })
    }
}

/// The starts that count. Free nodes that all stand on one spot are no start at all.
pub(super) fn meaningful(starts: &[Start]) -> &[Start] {
    let mut given = starts.iter().filter(|start| start.position().is_some());
    let is_heap = given.next().is_some_and(|first| {
        first.pin().is_none() && given.clone().next().is_some() && given.all(|start| start == first)
    });
    if is_heap { &[] } else { starts }
}
