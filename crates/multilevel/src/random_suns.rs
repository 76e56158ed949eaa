//! The paper's choice of suns (section 3.1).

use fm3_graph::Graph;
use fm3_graph::random::Random;

use crate::SolarSystems;

/// The first candidate left in a shuffled list is a uniform choice among all that are left.
pub(crate) fn systems(graph: &Graph, random: &Random) -> SolarSystems {
    let mut candidates: Vec<u32> = graph.nodes().collect();
    random.keyed(u64::MAX).shuffle(&mut candidates);
    SolarSystems::among(graph, candidates, random)
}
