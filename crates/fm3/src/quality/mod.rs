//! Measures of how good a drawing is, whichever tool made it.
//!
//! ```
//! use fm3_graph::Graph;
//!
//! // A square with both diagonals: one crossing among six edges.
//! let graph = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0], [0, 2], [1, 3]])?;
//! let scores = fm3::quality::score(&graph, &[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]])?;
//! assert_eq!(scores.crossings, 1.0 / 6.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod crossings;
mod kd_tree;
mod neighbours;
mod stress;

use fm3_graph::Graph;
use fm3_graph::random::Random;

type Point = [f64; 2];

/// The quality of a drawing. Every figure is finite, and none depends on the drawing's scale.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scores {
    /// The number of pairs of edges that cross, divided by the number of edges. Edges that only
    /// touch or overlap do not cross. Lower is better.
    ///
    /// Exact up to 5,000 edges; beyond, a sample of 5,000 is tested against all edges.
    pub crossings: f64,
    /// The mean of (s · drawn distance / hops − 1)² over connected pairs of nodes, at the scale s
    /// that makes it least. From 0 to 1; lower is better.
    ///
    /// Exact up to 1,000 nodes; beyond, the pairs are those of 48 sampled nodes with all others.
    pub stress: f64,
    /// The mean Jaccard index of the nodes within two hops of a node, and as many nodes nearest to
    /// it in the drawing. Isolated nodes have no index. From 0 to 1; higher is better.
    ///
    /// Exact up to 2,000 nodes; beyond, the mean of a sample of 2,000.
    pub neighbours: f64,
    /// The standard deviation of the drawn edge lengths, divided by their mean. Lower is better.
    ///
    /// Always exact.
    pub edge_cv: f64,
}

/// Why a drawing cannot be scored.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages explain the fields")]
pub enum ScoreError {
    #[error("{positions} positions were given for {nodes} nodes")]
    CountMismatch { nodes: usize, positions: usize },
    #[error("the position of node {node} is not finite")]
    NotFinite { node: usize },
}

/// Scores the drawing of `graph` that has node i at `positions[i]` and straight edges.
///
/// Edge lengths and weights are ignored. Samples depend on the graph alone, so all its drawings
/// meet the same ones, and the result is the same on any number of threads. A graph with no edges
/// scores perfectly. A drawing whose nodes all coincide has stress 1 and `edge_cv` 0.
///
/// # Errors
/// Unless there is one finite position for each node.
pub fn score(graph: &Graph, positions: &[[f64; 2]]) -> Result<Scores, ScoreError> {
    if positions.len() != graph.node_count() {
        let (nodes, positions) = (graph.node_count(), positions.len());
        return Err(ScoreError::CountMismatch { nodes, positions });
    }
    if let Some(node) = positions.iter().position(|[x, y]| !x.is_finite() || !y.is_finite()) {
        return Err(ScoreError::NotFinite { node });
    }
    if graph.edge_count() == 0 {
        return Ok(Scores { crossings: 0.0, stress: 0.0, neighbours: 1.0, edge_cv: 0.0 });
    }
    let positions = &normalised(positions);
    let edges: Vec<[u32; 2]> = graph.edges().collect();
    let linked: Vec<u32> = graph.nodes().filter(|&node| graph.degree(node) > 0).collect();
    Ok(Scores {
        crossings: crossings::per_edge(&edges, positions),
        stress: stress::at_best_scale(graph, &linked, positions),
        neighbours: neighbours::preserved(graph, &linked, positions),
        edge_cv: length_variation(&edges, positions),
    })
}

/// Scales by a power of two, which rounds nothing, so that squares neither overflow nor vanish.
fn normalised(positions: &[Point]) -> Vec<Point> {
    let largest = positions.as_flattened().iter().fold(0.0, |largest, x| x.abs().max(largest));
    let scale = libm::scalbn(1.0, -libm::frexp(largest).1.clamp(-1000, 1000));
    positions.iter().map(|&[x, y]| [x * scale, y * scale]).collect()
}

fn length_variation(edges: &[[u32; 2]], positions: &[Point]) -> f64 {
    let length =
        |&[u, v]: &[u32; 2]| squared_distance(positions[u as usize], positions[v as usize]).sqrt();
    let lengths: Vec<f64> = edges.iter().map(length).collect();
    let count = lengths.len() as f64;
    let mean = lengths.iter().sum::<f64>() / count;
    let variance = lengths.iter().map(|l| (l - mean) * (l - mean)).sum::<f64>() / count;
    if mean > 0.0 { variance.sqrt() / mean } else { 0.0 }
}

/// All items if there are at most `size`; otherwise a random one from each of `size` equal strata.
fn sample<T: Copy>(items: &[T], size: usize) -> Vec<T> {
    if items.len() <= size {
        return items.to_vec();
    }
    let mut random = Random::new(size as u64);
    (0..size as u64)
        .map(|stratum| {
            let place = stratum * items.len() as u64 + random.below(items.len()) as u64;
            items[(place / size as u64) as usize]
        })
        .collect()
}

#[inline]
fn squared_distance(a: Point, b: Point) -> f64 {
    let (dx, dy) = (a[0] - b[0], a[1] - b[1]);
    dx * dx + dy * dy
}
