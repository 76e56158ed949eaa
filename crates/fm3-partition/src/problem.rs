use std::borrow::Cow;

use fm3_graph::Graph;
use fm3_graph::random::Random;

use crate::piece::Piece;
use crate::recursion::Recursion;
use crate::{Method, Options, Partition, PartitionError, coarse_first};

/// Keeps sums and products of weights finite.
const MAX_WEIGHT: f64 = 1e100;

/// What to partition: a graph or a set of points. Points are called nodes too.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Problem<'a> {
    node_count: usize,
    graph: Option<&'a Graph>,
    weights: Option<&'a [f64]>,
    positions: Option<Positions<'a>>,
}

#[derive(Clone, Copy, Debug)]
struct Positions<'a> {
    coordinates: &'a [f64],
    dimensions: usize,
}

impl<'a> Positions<'a> {
    fn new<const D: usize>(points: &'a [[f64; D]]) -> Option<Self> {
        Some(Self { coordinates: points.as_flattened(), dimensions: D })
    }

    fn iter(self) -> impl ExactSizeIterator<Item = [f64; 3]> {
        let points = self.coordinates.chunks_exact(self.dimensions);
        points.map(|point| [point[0], point[1], point.get(2).copied().unwrap_or(0.0)])
    }
}

impl<'a> Problem<'a> {
    /// A graph. Its edge weights, if it has any, are the costs of cutting the edges.
    pub fn graph(graph: &'a Graph) -> Self {
        Self { node_count: graph.node_count(), graph: Some(graph), weights: None, positions: None }
    }

    /// Points without edges.
    pub fn points(points: &'a [[f64; 2]]) -> Self {
        Self {
            node_count: points.len(),
            graph: None,
            weights: None,
            positions: Positions::new(points),
        }
    }

    /// Points in space, without edges.
    pub fn points_3d(points: &'a [[f64; 3]]) -> Self {
        Self { node_count: points.len(), ..Self::points(&[]) }.positions_3d(points)
    }

    /// The weight of each node, from 0 up. Without them, each weighs 1.
    pub fn weights(self, weights: &'a [f64]) -> Self {
        Self { weights: Some(weights), ..self }
    }

    /// The position of each node, for the methods that [need them](Method::needs_positions).
    pub fn positions(self, positions: &'a [[f64; 2]]) -> Self {
        Self { positions: Positions::new(positions), ..self }
    }

    /// The same for positions in space.
    pub fn positions_3d(self, positions: &'a [[f64; 3]]) -> Self {
        Self { positions: Positions::new(positions), ..self }
    }

    /// Divides the nodes into `parts` parts of about equal weight, none empty.
    ///
    /// With equal weights, no part exceeds the [imbalance](Options::imbalance), or its share rounded
    /// up if that is more. Nodes that are heavy beside a share can defeat the limit:
    /// [`Partition::balance`] tells.
    ///
    /// # Errors
    /// If `parts` is zero or above the node count, a value is out of range, or the method needs
    /// what the problem lacks.
    pub fn partition(&self, parts: usize, options: &Options) -> Result<Partition, PartitionError> {
        let usual = if self.graph.is_some() { Method::Spectral } else { Method::Inertial };
        let method = options.method.unwrap_or(usual);
        self.check_request(parts, method, options.imbalance)?;
        self.check_values()?;
        let graph = match self.graph {
            Some(graph) => Cow::Borrowed(graph),
            None => Cow::Owned(Graph::from_edges(self.node_count, &[])?),
        };
        let weights = self.weights.map_or_else(|| vec![1.0; self.node_count].into(), Cow::from);
        let is_equal = weights.iter().all(|&weight| weight == weights[0]) && weights[0] != 1.0;
        let loads = if is_equal { vec![1.0; self.node_count].into() } else { Cow::from(&*weights) };
        let refine = options.refine && self.graph.is_some();
        let recursion = Recursion::new(&loads, parts, method, &Options { refine, ..*options });
        let random = &Random::new(options.seed);
        let of_node = if refine && method == Method::Spectral {
            coarse_first::divide(&graph, &loads, &recursion, random)
        } else {
            let positions = self.positions.filter(|_| method.needs_positions());
            let positions: Vec<_> = positions.into_iter().flat_map(Positions::iter).collect();
            recursion.run(Piece::whole(&graph, &loads, &positions), random)
        };
        Ok(Partition::new(&graph, &weights, of_node, parts))
    }

    fn check_request(
        &self,
        parts: usize,
        method: Method,
        imbalance: f64,
    ) -> Result<(), PartitionError> {
        if parts == 0 {
            Err(PartitionError::NoParts)
        } else if parts > self.node_count {
            Err(PartitionError::TooManyParts { parts, nodes: self.node_count })
        } else if !(0.0..f64::INFINITY).contains(&imbalance) {
            Err(PartitionError::BadImbalance(imbalance))
        } else if method.needs_positions() && self.positions.is_none() {
            Err(PartitionError::NeedsPositions)
        } else if method == Method::Spectral && self.graph.is_none() {
            Err(PartitionError::NeedsGraph)
        } else {
            Ok(())
        }
    }

    fn check_values(&self) -> Result<(), PartitionError> {
        let counts = [self.weights.map(<[_]>::len), self.positions.map(|all| all.iter().len())];
        if let Some(found) = counts.into_iter().flatten().find(|&count| count != self.node_count) {
            return Err(PartitionError::LengthMismatch { expected: self.node_count, found });
        }
        if let Some(weights) = self.weights {
            if let Some(node) = weights.iter().position(|w| !(0.0..=MAX_WEIGHT).contains(w)) {
                return Err(PartitionError::BadWeight { node, value: weights[node] });
            } else if weights.iter().all(|&weight| weight == 0.0) {
                return Err(PartitionError::NoWeight);
            }
        }
        let mut positions = self.positions.into_iter().flat_map(Positions::iter);
        let bad = positions.position(|position| !position.iter().all(|x| x.is_finite()));
        bad.map_or(Ok(()), |node| Err(PartitionError::BadPosition { node }))
    }
}
