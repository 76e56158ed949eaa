use fm3_graph::Graph;
use fm3_graph::random::Random;

use crate::collapse::{collapse, contract};
use crate::placement::{self, Shaken};
use crate::{Point, SolarSystems, modularity, random_suns};

/// A level that keeps more than this share of the edges has shrunk too little.
const SLOW_SHARE: f64 = 0.8;

/// Allowing a fixed number of those keeps the total size of all levels linear (theorem 3.2).
const SLOW_LEVELS: usize = 5;

/// A level of groups that keeps more than this share of the nodes has shrunk too little. Its edges say
/// nothing: those of a small world hardly fall at first.
const SLOW_GROUP_SHARE: f64 = 0.8;

/// How the nodes of a level are gathered into those of the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coarsening {
    /// Into a sun and all within two edges of it, which keeps the shape of a mesh. Suns with light
    /// neighbourhoods are chosen first, and placement shakes every planet and moon a little.
    #[default]
    SolarSystems,
    /// Into groups of up to seven that raise modularity, which keeps the communities of a network.
    /// Coarse levels have no lengths, and placement takes near nodes to be about 1 apart.
    Modularity,
    /// Leaves into their neighbours, and every other node of a chain into the next, as in Miller and
    /// Reif's tree contraction. It keeps the order of a tree's branches, and hardly shrinks other graphs.
    Branches,
    /// Into solar systems as the paper has them: suns are chosen uniformly at random, and placement
    /// shakes only nodes that would coincide.
    RandomSuns,
}

/// How to build a [`Hierarchy`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Decides every random choice. The default is 1.
    pub seed: u64,
    /// Coarsening stops at a level with no more nodes than this. The default is 50.
    pub coarsest_nodes: usize,
    /// How nodes are gathered.
    pub coarsening: Coarsening,
    /// Whether the coarsest level starts at random points, in place of [`SingleLevel::start`]. Off by default.
    pub random_start: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { seed: 1, coarsest_nodes: 50, coarsening: Coarsening::default(), random_start: false }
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
    options: Options,
}

#[derive(Clone, Debug)]
struct Collapse {
    /// Of the level below.
    gathering: Gathering,
    graph: Graph,
    masses: Vec<u32>,
}

#[derive(Clone, Debug)]
enum Gathering {
    Systems(SolarSystems),
    Groups(Vec<u32>),
}

impl Collapse {
    /// Also tells whether the level has shrunk too little.
    fn of(
        Level { graph: fine, masses, .. }: Level<'_>,
        by: Coarsening,
        random: Random,
    ) -> (Self, bool) {
        let keeps =
            |count: fn(&Graph) -> usize, coarse: &Graph| count(coarse) as f64 / count(fine) as f64;
        let (gathering, is_slow, graph) = match by {
            Coarsening::SolarSystems | Coarsening::Branches | Coarsening::RandomSuns => {
                let systems = match by {
                    Coarsening::Branches => SolarSystems::of_branches(fine),
                    Coarsening::RandomSuns => random_suns::systems(fine, &random),
                    _ => SolarSystems::new(fine, masses, &random),
                };
                let graph =
                    collapse(fine, systems.suns.len(), true, |node| systems.orbits[node as usize]);
                (Gathering::Systems(systems), keeps(Graph::edge_count, &graph) > SLOW_SHARE, graph)
            }
            Coarsening::Modularity => {
                let (groups, count) = modularity::gather(fine, masses, random);
                let graph = contract(fine, &groups, count);
                (
                    Gathering::Groups(groups),
                    keeps(Graph::node_count, &graph) > SLOW_GROUP_SHARE,
                    graph,
                )
            }
        };
        let mut coarse_masses = vec![0; graph.node_count()];
        for node in fine.nodes() {
            let parent = match &gathering {
                Gathering::Systems(systems) => systems.system(node),
                Gathering::Groups(groups) => groups[node as usize],
            };
            coarse_masses[parent as usize] += masses.map_or(1, |masses| masses[node as usize]);
        }
        (Self { gathering, graph, masses: coarse_masses }, is_slow)
    }
}

impl<'g> Hierarchy<'g> {
    /// Collapses until the graph is small, has no edges, or has too often shrunk too little.
    pub fn build(graph: &'g Graph, options: &Options) -> Self {
        let mut hierarchy =
            Self { original: graph, collapses: Vec::new(), options: options.clone() };
        let mut slow_levels = 0;
        loop {
            let level @ Level { graph, index, .. } = hierarchy.level(hierarchy.collapses.len());
            if graph.node_count() <= options.coarsest_nodes
                || graph.edge_count() == 0
                || slow_levels > SLOW_LEVELS
            {
                return hierarchy;
            }
            let random = Random::new(options.seed).keyed(2 * index as u64);
            let (collapse, is_slow) = Collapse::of(level, options.coarsening, random);
            slow_levels += usize::from(is_slow);
            hierarchy.collapses.push(collapse);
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

    /// The systems that a level was cut into. `None` from the coarsest level on, and for
    /// [`Coarsening::Modularity`].
    pub fn systems(&self, index: usize) -> Option<&SolarSystems> {
        match &self.collapses.get(index)?.gathering {
            Gathering::Systems(systems) => Some(systems),
            Gathering::Groups(_) => None,
        }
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
        let random = Random::new(self.options.seed);
        let mut positions = if self.options.random_start {
            placement::scatter(coarsest.graph, 1.0, &mut random.keyed(u64::MAX))
        } else {
            solver.start(coarsest)
        };
        positions.resize(coarsest.graph.node_count(), [0.0; 2]);
        let shaken = match self.options.coarsening {
            Coarsening::RandomSuns => Shaken::Coincident,
            _ => Shaken::All,
        };
        loop {
            let index = self.collapses.len();
            solver.refine(Level { level_count, ..self.level(index) }, &mut positions)?;
            let Some(Collapse { gathering, graph: coarse, .. }) = self.collapses.pop() else {
                return Ok(positions);
            };
            let random = random.keyed(2 * index as u64 - 1);
            let fine = self.level(index - 1).graph;
            positions = match gathering {
                Gathering::Systems(systems) => {
                    placement::place(fine, &systems, &coarse, &positions, shaken, &random)
                }
                Gathering::Groups(groups) => modularity::place(fine, &groups, &positions, &random),
            };
        }
    }
}
