//! How fast the balls of a graph grow with their radius.

use fm3_graph::Graph;
use fm3_graph::random::Random;
use rayon::prelude::*;

use crate::edge_averages::median;

/// Odd, so that there is a median.
const BALLS: usize = 21;

/// A ball stops at this many nodes or this radius, by when it has shown its dimension.
const MOST_NODES: usize = 1500;
const MOST_RADIUS: usize = 16;

/// The d for which balls hold about (radius + ½)ᵈ nodes, at the radii where they grow fastest.
///
/// The graph has an edge. The centres are the ends of random edges, since stray nodes do not set a style.
pub(super) fn dimension(graph: &Graph) -> f64 {
    let mut random = Random::new(0);
    let centres = [(); BALLS].map(|()| end_of_any_edge(graph, &mut random));
    let of_ball = |centre: u32| {
        let sizes = ball_sizes(graph, centre, MOST_NODES.min(graph.node_count() / 2), MOST_RADIUS);
        let slope = |radius: usize| {
            libm::log(sizes[radius] as f64 / sizes[radius / 2] as f64)
                / libm::log((radius as f64 + 0.5) / ((radius / 2) as f64 + 0.5))
        };
        // A ball that is full after one step has no dimension to speak of.
        (2..sizes.len()).map(slope).reduce(f64::max).unwrap_or(f64::INFINITY)
    };
    median(centres.into_par_iter().map(of_ball).collect()).expect("there are balls")
}

/// The mean number of edges from a node of the highest degree to all that it reaches, and their number.
pub(super) fn mean_distance(graph: &Graph) -> (f64, usize) {
    let hub = graph.nodes().max_by_key(|&node| graph.degree(node)).expect("the graph has nodes");
    let sizes = ball_sizes(graph, hub, usize::MAX, usize::MAX);
    let reached = sizes[sizes.len() - 1];
    (sizes.iter().map(|size| (reached - size) as f64).sum::<f64>() / reached as f64, reached)
}

fn end_of_any_edge(graph: &Graph, random: &mut Random) -> u32 {
    let slot = random.below(2 * graph.edge_count());
    let (mut low, mut high) = (0, graph.nodes().end);
    while high - low > 1 {
        let middle = low.midpoint(high);
        *if graph.slots(middle).start <= slot { &mut low } else { &mut high } = middle;
    }
    low
}

/// The number of nodes within each radius from 0, until one has `enough`.
fn ball_sizes(graph: &Graph, centre: u32, enough: usize, most_radius: usize) -> Vec<usize> {
    let mut seen = vec![0u64; graph.node_count().div_ceil(64)];
    let mut is_new = |&&node: &&u32| {
        let (word, bit) = (&mut seen[node as usize / 64], 1 << (node % 64));
        std::mem::replace(word, *word | bit) & bit == 0
    };
    is_new(&&centre);
    let (mut ball, mut sizes, mut inner) = (vec![centre], vec![1], 0);
    while inner < ball.len() && ball.len() < enough && sizes.len() <= most_radius {
        for place in std::mem::replace(&mut inner, ball.len())..inner {
            ball.extend(graph.neighbours(ball[place]).iter().filter(&mut is_new));
        }
        sizes.push(ball.len());
    }
    sizes
}
