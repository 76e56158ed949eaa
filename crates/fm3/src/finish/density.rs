//! Gives the nodes of all components about the same room.
//!
//! At one edge length, a clique of 150 would be no wider than one of 10, and the giant component of a
//! social network, which is only a few edges wide, would leave the page to its small companions.

use crate::Style;

/// A node takes at most this many times the room of a typical one. The small components of a mesh or a
/// forest stay within that, and so keep their edge length.
const MOST_ROOM: f64 = 2.0;

/// A node gets at least this share of the room of a typical one, or of a node of a grid if that is less.
const LEAST_ROOM: f64 = 0.3;

/// Among communities the edge length says nothing of the room, and a giant that was enlarged for its
/// labels would leave the others as specks. So there a node gets this share of a typical one's.
const LEAST_ROOM_AMONG_GROUPS: f64 = 0.7;

/// Where components may not shrink, the others grow until the excess takes this share of their room.
const TOLERATED_EXCESS: f64 = 0.5;

/// The scale of each component, from its area in square layout units and its number of nodes.
///
/// Nodes that take room would overlap if they `may_shrink`. Every scale changes smoothly with the input.
pub(super) fn scales(components: &[(f64, usize)], style: Style, may_shrink: bool) -> Vec<f64> {
    // Weighing by the square of the nodes lets a giant keep its scale beside any number of small ones.
    let (sum, total) = components.iter().fold((0.0, 0.0), |(sum, total), &(area, nodes)| {
        let weight = nodes as f64 * nodes as f64;
        (sum + weight * libm::log(area / nodes as f64), total + weight)
    });
    let typical = libm::exp(sum / total);
    let least = match style {
        Style::Communities => LEAST_ROOM_AMONG_GROUPS * typical,
        _ => LEAST_ROOM * typical.min(1.0),
    };
    let wanted = |&(area, nodes): &(f64, usize)| {
        let room = area / nodes as f64;
        room.clamp(least, MOST_ROOM * typical) / room
    };
    let (mut excess, mut kept) = (0.0, 0.0);
    for component in components {
        excess += component.0 * (1.0 - wanted(component)).max(0.0);
        kept += component.0 * wanted(component);
    }
    let growth = (excess / (TOLERATED_EXCESS * kept)).max(1.0);
    let scale = |component| match may_shrink {
        true => wanted(component).sqrt(),
        false => (growth * wanted(component)).max(1.0).sqrt(),
    };
    components.iter().map(scale).collect()
}
