//! The multilevel part of drawing one connected graph.

use fm3_graph::Graph;
use fm3_graph::random::Random;
use multilevel::{Hierarchy, Level, Point, SingleLevel};

use super::relaxation::Context;
use super::ribbon::Sweep;
use super::{coarsest, ribbon};
use crate::LayoutError;

/// Draws every level above the graph itself, and places its nodes.
pub(super) fn first_positions(
    graph: &Graph,
    mut context: Context<'_>,
) -> Result<Vec<Point>, LayoutError> {
    if graph.node_count() <= 2 {
        return Ok(graph.nodes().map(|node| [node as f32, 0.0]).collect());
    }
    let mut options = context.schedule.coarsening();
    options.seed = context.input.options.seed;
    if let Some((scaffold, course)) = context.schedule.scaffold(graph) {
        let start = Hierarchy::build(&scaffold, &options).draw(&mut context)?;
        let relaxation = context.relaxation(&scaffold, None, start, &[], course);
        let mut positions = relaxation.complete(context.tracker)?;
        positions.truncate(graph.node_count());
        return Ok(positions);
    }
    // The sweep takes one thread, and the smallest levels hardly more.
    let keeps_ribbons_flat = context.schedule.keeps_ribbons_flat();
    let hierarchy = Hierarchy::build(graph, &options);
    let (positions, sweep) = rayon::join(
        || hierarchy.draw(&mut context),
        || keeps_ribbons_flat.then(|| Sweep::of(graph)).flatten(),
    );
    let mut positions = positions?;
    if let Some(sweep) = sweep {
        ribbon::untwist(graph, &sweep, &mut positions);
    }
    Ok(positions)
}

impl SingleLevel for Context<'_> {
    type Error = LayoutError;

    fn start(&mut self, level: Level<'_>) -> Vec<Point> {
        coarsest::draw(level.graph, &mut Random::new(self.input.options.seed).keyed(u64::MAX))
    }

    fn refine(&mut self, level: Level<'_>, positions: &mut [Point]) -> Result<(), LayoutError> {
        if level.index > 0 {
            let course = self.schedule.coarse(level.graph);
            let relaxation =
                self.relaxation(level.graph, level.masses, positions.to_vec(), &[], course);
            positions.copy_from_slice(&relaxation.complete(self.tracker)?);
        }
        Ok(())
    }
}
