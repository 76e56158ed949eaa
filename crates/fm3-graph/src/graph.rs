use std::ops::Range;

/// An undirected graph with no loops or repeated edges, on the nodes `0..node_count()`.
///
/// Each edge stands in the sorted neighbour lists of both its ends.
#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    pub(crate) offsets: Vec<u32>,
    pub(crate) targets: Vec<u32>,
    pub(crate) lengths: Option<Vec<f32>>,
    pub(crate) weights: Option<Vec<f32>>,
}

impl Graph {
    /// The number of nodes.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The number of distinct edges.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.targets.len() / 2
    }

    /// All nodes, in order.
    #[inline]
    pub fn nodes(&self) -> Range<u32> {
        0..self.node_count() as u32
    }

    /// The neighbours of `node`, in rising order. Like indexing, panics if there is no such node.
    #[inline]
    pub fn neighbours(&self, node: u32) -> &[u32] {
        &self.targets[self.slots(node)]
    }

    /// The number of neighbours of `node`.
    #[inline]
    pub fn degree(&self, node: u32) -> usize {
        self.slots(node).len()
    }

    /// Where the edges of `node` stand in [`Graph::lengths`] and [`Graph::weights`], in the order
    /// of its neighbours.
    #[inline]
    pub fn slots(&self, node: u32) -> Range<usize> {
        self.offsets[node as usize] as usize..self.offsets[node as usize + 1] as usize
    }

    /// The desired length of each edge, by [slot](Graph::slots), if the graph has any.
    #[inline]
    pub fn lengths(&self) -> Option<&[f32]> {
        self.lengths.as_deref()
    }

    /// The weight of each edge, by [slot](Graph::slots), if the graph has any.
    #[inline]
    pub fn weights(&self) -> Option<&[f32]> {
        self.weights.as_deref()
    }

    /// Each neighbour of `node` with the length of the edge to it, 1 if the graph has no lengths.
    #[inline]
    pub fn neighbours_with_lengths(&self, node: u32) -> impl Iterator<Item = (u32, f32)> {
        self.neighbours_with(node, self.lengths())
    }

    /// Each neighbour of `node` with the weight of the edge to it, 1 if the graph has no weights.
    #[inline]
    pub fn neighbours_with_weights(&self, node: u32) -> impl Iterator<Item = (u32, f32)> {
        self.neighbours_with(node, self.weights())
    }

    #[inline]
    fn neighbours_with(
        &self,
        node: u32,
        values: Option<&[f32]>,
    ) -> impl Iterator<Item = (u32, f32)> {
        self.slots(node).map(move |slot| (self.targets[slot], values.map_or(1.0, |v| v[slot])))
    }

    /// Each edge once, as `[lower, higher]`, in rising order.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        self.nodes()
            .flat_map(|u| self.neighbours(u).iter().filter(move |&&v| u < v).map(move |&v| [u, v]))
    }

    /// The same graph with these lengths, one for each [slot](Graph::slots), and no weights.
    #[doc(hidden)]
    pub fn with_slot_lengths(self, lengths: Option<Vec<f32>>) -> Self {
        assert!(lengths.as_ref().is_none_or(|l| l.len() == self.targets.len()));
        Self { lengths, weights: None, ..self }
    }

    /// The same graph with these weights, one for each [slot](Graph::slots), and no lengths.
    #[doc(hidden)]
    pub fn with_slot_weights(self, weights: Vec<f32>) -> Self {
        assert_eq!(weights.len(), self.targets.len());
        Self { lengths: None, weights: Some(weights), ..self }
    }
}
