//! The multilevel part of drawing one connected graph.

use fm3_graph::Graph;
use fm3_graph::random::Random;
use multilevel::{Hierarchy, Level, Point, SingleLevel};

use crate::draft::Draft;
use crate::progress::Tracker;
use crate::recipe::Recipe;
use crate::{LayoutError, stress};

/// Where the stopping rule leaves a larger coarsest level, stress descent would take too long.
const MOST_STRESS_NODES: usize = 1000;

/// Draws every level above the graph itself, and places its nodes.
pub(crate) fn first_positions(
    graph: &Graph,
    recipe: Recipe,
    tracker: &Tracker<'_>,
) -> Result<Vec<Point>, LayoutError> {
    if graph.node_count() <= 2 {
        return Ok(graph.nodes().map(|node| [node as f32, 0.0]).collect());
    }
    let mut options = multilevel::Options::default();
    (options.seed, options.coarsest_nodes) = (recipe.seed, recipe.coarsest_nodes());
    Hierarchy::build(graph, &options).draw(&mut CoarseLevels { recipe, tracker })
}

struct CoarseLevels<'a> {
    recipe: Recipe,
    tracker: &'a Tracker<'a>,
}

impl SingleLevel for CoarseLevels<'_> {
    type Error = LayoutError;

    fn start(&mut self, level: Level<'_>) -> Vec<Point> {
        let mut random = Random::new(self.recipe.seed).keyed(u64::MAX);
        if (2..=MOST_STRESS_NODES).contains(&level.graph.node_count()) {
            stress::descend(level.graph, &mut random)
        } else {
            stress::scatter(level.graph, &mut random)
        }
    }

    fn refine(&mut self, level: Level<'_>, positions: &mut [Point]) -> Result<(), LayoutError> {
        if level.index > 0 {
            let mut draft = Draft::new(
                level.graph,
                level.masses,
                positions,
                &[],
                self.recipe.phases(level.graph),
                self.recipe,
            );
            draft.complete(self.tracker)?;
            draft.read_positions(positions);
        }
        Ok(())
    }
}
