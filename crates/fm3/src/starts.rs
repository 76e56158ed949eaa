//! The given positions of one component.

use multilevel::Point;

use crate::Start;
use crate::measure::median;

/// Positions are relative to `origin` and in layout units, where `f32` is precise enough.
pub(crate) struct Starts {
    pub(crate) origin: [f64; 2],
    pub(crate) given: Vec<(u32, Point)>,
    pub(crate) pins: Vec<(u32, Point)>,
}

impl Starts {
    /// `None` if no node of the component has a position.
    pub(crate) fn of(nodes: &[u32], starts: &[Start], unit: f64) -> Option<Self> {
        /// Keeps squares of distances within `f32`.
        const FARTHEST: f64 = 1e12;
        let own = || (0..).zip(nodes.iter().map_while(|&node| starts.get(node as usize)));
        let middle = |axis: usize| {
            median(own().filter_map(|(_, start)| Some(start.position()?[axis])).collect())
        };
        let origin = [middle(0)?, middle(1)?];
        let local = |position: [f64; 2]| {
            [0, 1].map(|axis| {
                ((position[axis] - origin[axis]) / unit).clamp(-FARTHEST, FARTHEST) as f32
            })
        };
        let given =
            own().filter_map(|(node, start)| Some((node, local(start.position()?)))).collect();
        let pins = own().filter_map(|(node, start)| Some((node, local(start.pin()?)))).collect();
        Some(Self { origin, given, pins })
    }
}

/// The starts that count. Free nodes that all stand on one spot are no start at all.
pub(crate) fn meaningful(starts: &[Start]) -> &[Start] {
    let mut given = starts.iter().filter(|start| start.position().is_some());
    let is_heap = given.next().is_some_and(|first| {
        first.pin().is_none() && given.clone().next().is_some() && given.all(|start| start == first)
    });
    if is_heap { &[] } else { starts }
}
