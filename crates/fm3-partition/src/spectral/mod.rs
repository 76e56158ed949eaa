//! Bisection by the Fiedler vector.

mod lobpcg;
mod multigrid;

use fm3_graph::Graph;
use fm3_graph::random::Random;
use multilevel::Hierarchy;

pub(crate) use lobpcg::Accuracy;
use multigrid::Multigrid;

use crate::PartitionError;
use crate::piece::Piece;
use crate::split::{Goal, split};

const COARSEST_NODES: usize = 40;

/// A smaller level says nothing about the shape of the graph.
const FEWEST_NODES: usize = 4;

/// The second smallest eigenvalue of a graph's Laplacian, and its eigenvector.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fiedler {
    /// λ₂, the algebraic connectivity.
    pub value: f64,
    /// One entry for each node. It has length 1 and sums to 0.
    pub vector: Vec<f64>,
}

/// Finds the Fiedler vector of the Laplacian with the graph's edge weights.
///
/// The method is LOBPCG, started and preconditioned by the solar-system hierarchy. It stops at an
/// estimated relative error of 1e-14 in the value, or after 1,000 iterations.
///
/// # Errors
/// Unless the graph is connected and has two nodes or more.
pub fn fiedler(graph: &Graph) -> Result<Fiedler, PartitionError> {
    if graph.node_count() < 2 || graph.components().count() > 1 {
        return Err(PartitionError::NotConnected);
    }
    let vector = fiedler_vector(graph, Accuracy::FULL, &mut Random::new(1));
    Ok(Fiedler { value: lobpcg::dot(&vector, &multigrid::laplacian(graph, &vector)), vector })
}

/// Solves each level in turn, from the solution of the coarser one.
fn fiedler_vector(graph: &Graph, accuracy: Accuracy, random: &mut Random) -> Vec<f64> {
    let mut options = multilevel::Options::default();
    (options.seed, options.coarsest_nodes) = (random.bits(), COARSEST_NODES);
    let hierarchy = Hierarchy::build(graph, &options);
    let multigrid = Multigrid::new(&hierarchy);
    let nodes = |index| hierarchy.level(index).graph.nodes();
    let top = (0..hierarchy.level_count()).rfind(|&index| nodes(index).len() >= FEWEST_NODES);
    let top = top.unwrap_or(0);
    let mut vector: Vec<f64> = nodes(top).map(|_| random.signed()).collect();
    for index in (0..=top).rev() {
        if let Some(systems) = hierarchy.systems(index).filter(|_| index < top) {
            vector = nodes(index).map(|node| vector[systems.system(node) as usize]).collect();
        }
        let accuracy = if index == 0 { accuracy } else { Accuracy::START };
        let precondition = |residual: &[f64]| multigrid.cycle(index, residual);
        lobpcg::minimise(hierarchy.level(index), precondition, accuracy, &mut vector);
    }
    vector
}

/// Fills side 0 with whole components, heaviest first. If that is not enough, cuts one more.
pub(crate) fn bisect(piece: &Piece, goal: &Goal, accuracy: Accuracy, random: &Random) -> Vec<u8> {
    let Piece { graph, weights, .. } = piece;
    let components = graph.components();
    let weight = |index| components.nodes(index).iter().map(|&node| weights[node as usize]).sum();
    let mut order: Vec<(f64, usize)> = (0..components.count()).map(|c| (weight(c), c)).collect();
    order.sort_by(|a, b| b.0.total_cmp(&a.0));

    let (mut sides, mut loads) = (vec![1; weights.len()], [0.0, goal.shares[0] + goal.shares[1]]);
    let mut heaviest_left = None;
    for (weight, component) in order {
        if loads[0] + weight <= goal.limits[0] && loads[0] + weight / 2.0 <= goal.shares[0] {
            loads = [loads[0] + weight, loads[1] - weight];
            components.nodes(component).iter().for_each(|&node| sides[node as usize] = 0);
        } else {
            heaviest_left.get_or_insert(component);
        }
    }
    if goal.overload(loads) == 0.0 && goal.has_enough_nodes(&sides) {
        return sides;
    }

    // A unit vector lies between these.
    let mut scores: Vec<f64> = sides.iter().map(|&side| [-2.0, 2.0][side as usize]).collect();
    let random = &mut random.keyed(1);
    if components.count() == 1 {
        scores = fiedler_vector(graph, accuracy, random);
    } else if let Some(component) = heaviest_left.filter(|&c| components.nodes(c).len() > 1) {
        let vector = fiedler_vector(&components.subgraph(graph, component), accuracy, random);
        for (&node, score) in components.nodes(component).iter().zip(vector) {
            scores[node as usize] = score;
        }
    }
    split(scores.into_iter(), weights, goal)
}
