//! Draws a component in which some nodes have given positions.

use fm3_graph::Graph;
use fm3_graph::random::Random;
use multilevel::Point;

use crate::draft::Draft;
use crate::forces::Phase;
use crate::measure::mean_stretch;
use crate::progress::Tracker;
use crate::recipe::Recipe;
use crate::starts::Starts;
use crate::{LayoutError, fit, levels};

/// The longest step of a warm start, in edge lengths. Twenty such steps stay within one edge.
const WARM_REACH: f32 = 0.05;

/// A bent drawing is strained, and would flow past its pins if it could.
const BENT_REACH: f32 = 0.01;

/// A drawing that agrees with the given positions, and the phases in which it settles.
pub(crate) fn steer(
    graph: &Graph,
    starts: &Starts,
    recipe: Recipe,
    tracker: &Tracker<'_>,
) -> Result<(Vec<Point>, Vec<Phase>), LayoutError> {
    let relax = |positions: &mut [Point], pins: &[(u32, Point)]| {
        let mut draft = Draft::new(graph, None, positions, pins, recipe.phases(graph), recipe);
        draft.complete(tracker).map(|()| draft.read_positions(positions))
    };
    if let Some(mut positions) = starts.complete(graph, &Random::new(recipe.seed)) {
        // The new nodes find their places among the old, which wait.
        relax(&mut positions, &starts.given)?;
        if recipe.exact_lengths && starts.pins.is_empty() {
            to_unit_edges(graph, &mut positions);
            fit::align(&mut positions, &starts.given, true);
        }
        return Ok((positions, recipe.settling(graph, WARM_REACH)));
    }
    let mut positions = levels::first_positions(graph, recipe, tracker)?;
    relax(&mut positions, &[])?;
    to_unit_edges(graph, &mut positions);
    fit::align(
        &mut positions,
        if starts.pins.len() > 1 { &starts.pins } else { &starts.given },
        recipe.exact_lengths,
    );
    if !starts.pins.is_empty() {
        fit::bend(graph, &mut positions, &starts.pins);
    }
    Ok((positions, recipe.settling(graph, BENT_REACH)))
}

fn to_unit_edges(graph: &Graph, positions: &mut [Point]) {
    let scale = mean_stretch(graph, positions).recip() as f32;
    positions.as_flattened_mut().iter_mut().for_each(|value| *value *= scale);
}
