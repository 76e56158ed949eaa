use fm3_graph::Graph;
use fm3_graph::random::Random;

use crate::collapse::collapse;
use crate::placement::place;
use crate::{Point, SolarSystems};

/// A level that keeps more than this share of the edges has shrunk too little.
const SLOW_SHARE: f64 = 0.8;

/// Allowing a fixed number of those keeps the total size of all levels linear (theorem 3.2).
const SLOW_LEVELS: usize = 5;

/// How to build a [`Hierarchy`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Decides every random choice. The default is 1.
    pub seed: u64,
    /// Coarsening stops at a level with no more nodes than this. The default is 50.
    pub coarsest_nodes: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { seed: 1, coarsest_nodes: 50 }
    }
}

/// One graph of a [`Hierarchy`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Level<'a> {
    /// Above the original, an edge's length is the mean length of the paths between its suns, and its
    /// weight the total weight of the original edges that it stands for.
    pub graph: &'a Graph,
    /// The number of original nodes that each node stands for. `None` for the original.
    pub masses: Option<&'a [u32]>,
    /// 0 for the original graph, and one more for each collapse.
    pub index: usize,
    /// The number of levels in the hierarchy.
    pub level_count: usize,
}

/// A force-directed method, or any other that improves a drawing.
pub trait SingleLevel {
    /// Why [`SingleLevel::refine`] may stop the drawing.
    type Error;

    /// A first position for each node of the coarsest level. Any that are missing are the origin.
    fn start(&mut self, level: Level<'_>) -> Vec<Point>;

    /// Improves the positions of a level, at any scale. Called for each level, coarsest first.
    ///
    /// # Errors
    /// Whatever should end [`Hierarchy::draw`].
    fn refine(&mut self, level: Level<'_>, positions: &mut [Point]) -> Result<(), Self::Error>;
}

/// A graph and ever smaller versions of it.
#[derive(Clone, Debug)]
pub struct Hierarchy<'g> {
    original: &'g Graph,
    collapses: Vec<Collapse>,
    random: Random,
}

#[derive(Clone, Debug)]
struct Collapse {
    /// Of the level below.
    systems: SolarSystems,
    graph: Graph,
    masses: Vec<u32>,
}

impl<'g> Hierarchy<'g> {
    /// Collapses solar systems until the graph is small, has no edges, or has too often kept most of them.
    pub fn build(graph: &'g Graph, options: &Options) -> Self {
        let mut hierarchy =
            Self { original: graph, collapses: Vec::new(), random: Random::new(options.seed) };
        let mut slow_levels = 0;
        loop {
            let Level { graph, masses, index, .. } = hierarchy.level(hierarchy.collapses.len());
            if graph.node_count() <= options.coarsest_nodes
                || graph.edge_count() == 0
                || slow_levels > SLOW_LEVELS
            {
                return hierarchy;
            }
            let systems =
                SolarSystems::new(graph, masses, &hierarchy.random.keyed(2 * index as u64));
            let (coarse, masses) = collapse(graph, masses, &systems);
            slow_levels +=
                usize::from(coarse.edge_count() as f64 > SLOW_SHARE * graph.edge_count() as f64);
            hierarchy.collapses.push(Collapse { systems, graph: coarse, masses });
        }
    }

    /// The number of levels, the original included.
    pub fn level_count(&self) -> usize {
        self.collapses.len() + 1
    }

    /// A level, counted from the original. Like indexing, panics if there is none.
    pub fn level(&self, index: usize) -> Level<'_> {
        let collapse = index.checked_sub(1).map(|below| &self.collapses[below]);
        let (graph, masses) =
            collapse.map_or((self.original, None), |c| (&c.graph, Some(&c.masses[..])));
        Level { graph, masses, index, level_count: self.level_count() }
    }

    /// The systems that a level was cut into. `None` from the coarsest level on.
    pub fn systems(&self, index: usize) -> Option<&SolarSystems> {
        self.collapses.get(index).map(|collapse| &collapse.systems)
    }

    /// Draws each level from the coarsest down, and returns the positions of the original nodes.
    ///
    /// Each level is freed before the next finer one is refined.
    ///
    /// # Errors
    /// The first that the solver returns.
    pub fn draw<S: SingleLevel>(mut self, solver: &mut S) -> Result<Vec<Point>, S::Error> {
        let level_count = self.level_count();
        let coarsest = self.level(level_count - 1);
        let mut positions = solver.start(coarsest);
        positions.resize(coarsest.graph.node_count(), [0.0; 2]);
        loop {
            let index = self.collapses.len();
            solver.refine(Level { level_count, ..self.level(index) }, &mut positions)?;
            let Some(Collapse { systems, graph: coarse, .. }) = self.collapses.pop() else {
                return Ok(positions);
            };
            let random = self.random.keyed(2 * index as u64 - 1);
            positions = place(self.level(index - 1).graph, &systems, &coarse, &positions, &random);
        }
    }
}
