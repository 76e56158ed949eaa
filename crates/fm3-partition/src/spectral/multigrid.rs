//! An approximate inverse of the Laplacian. The hierarchy's summed edge weights make each level's
//! Laplacian the exact restriction of the one below to vectors that are constant on systems.

use fm3_graph::Graph;
use multilevel::Hierarchy;

/// Steps between systems overstate the energy of a smooth vector, so corrections come out too small.
const OVERCORRECTION: f64 = 1.8;
const COARSEST_SWEEPS: usize = 8;

pub(super) struct Multigrid<'a> {
    hierarchy: &'a Hierarchy<'a>,
    /// For each level, one over each node's weighted degree.
    inverse_degrees: Vec<Vec<f64>>,
}

impl<'a> Multigrid<'a> {
    pub(super) fn new(hierarchy: &'a Hierarchy<'a>) -> Self {
        let of_level = |index| {
            let graph = hierarchy.level(index).graph;
            let degrees = graph.nodes().map(|node| weighted_sum(graph, node, |_| 1.0));
            degrees.map(|degree| if degree > 0.0 { 1.0 / degree } else { 0.0 }).collect()
        };
        Self { hierarchy, inverse_degrees: (0..hierarchy.level_count()).map(of_level).collect() }
    }

    /// One symmetric V-cycle for L x = `right` on a level, with Gauss–Seidel smoothing.
    pub(super) fn cycle(&self, index: usize, right: &[f64]) -> Vec<f64> {
        let (graph, inverses) = (self.hierarchy.level(index).graph, &self.inverse_degrees[index]);
        let relax = |x: &mut [f64], node: u32| {
            let pull = weighted_sum(graph, node, |other| x[other]);
            x[node as usize] = (right[node as usize] + pull) * inverses[node as usize];
        };
        let mut x = vec![0.0; right.len()];
        let Some(systems) = self.hierarchy.systems(index) else {
            for _ in 0..COARSEST_SWEEPS {
                graph.nodes().chain(graph.nodes().rev()).for_each(|node| relax(&mut x, node));
            }
            return x;
        };
        graph.nodes().for_each(|node| relax(&mut x, node));
        let mut residual = vec![0.0; systems.suns().len()];
        for (node, reached) in graph.nodes().zip(laplacian(graph, &x)) {
            residual[systems.system(node) as usize] += right[node as usize] - reached;
        }
        let correction = self.cycle(index + 1, &residual);
        for (node, x) in graph.nodes().zip(&mut x) {
            *x += OVERCORRECTION * correction[systems.system(node) as usize];
        }
        graph.nodes().rev().for_each(|node| relax(&mut x, node));
        x
    }
}

/// L x.
pub(super) fn laplacian(graph: &Graph, x: &[f64]) -> Vec<f64> {
    let row = |(node, own): (u32, &f64)| weighted_sum(graph, node, |other| own - x[other]);
    graph.nodes().zip(x).map(row).collect()
}

#[inline]
fn weighted_sum(graph: &Graph, node: u32, value: impl Fn(usize) -> f64) -> f64 {
    let values = graph.neighbours(node).iter().map(|&other| value(other as usize));
    match graph.weights() {
        Some(all) => values.zip(&all[graph.slots(node)]).map(|(x, &w)| x * f64::from(w)).sum(),
        None => values.sum(),
    }
}
