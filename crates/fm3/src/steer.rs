//! Draws a component in which some nodes have given positions.

use fm3_graph::Graph;
use fm3_graph::random::Random;
use multilevel::Point;

use crate::draft::Draft;
use crate::measure::{distance, median_stretch};
use crate::progress::Tracker;
use crate::recipe::Recipe;
use crate::sketch::Sketch;
use crate::starts::Starts;
use crate::{LayoutError, fit, levels};

/// The longest step of a warm start, in edge lengths. Twenty such steps stay within one edge.
const WARM_REACH: f32 = 0.05;

/// A bent drawing is strained, and would flow past its pins if it could.
const BENT_REACH: f32 = 0.01;

/// Nodes with sizes lose their room below this share of the desired lengths.
const CRAMPED: f64 = 0.8;

/// A drawing that agrees with the given positions, and the draft in which it settles.
pub(crate) fn steer(
    graph: &Graph,
    starts: &Starts,
    recipe: Recipe,
    tracker: &Tracker<'_>,
) -> Result<(Vec<Point>, Draft), LayoutError> {
    let relax = |positions: &mut [Point], pins: &[(u32, Point)]| {
        let mut draft = Draft::new(graph, None, positions, pins, recipe.phases(graph), recipe);
        draft.complete(tracker).map(|()| draft.read_positions(positions))
    };
    let sketch = Sketch::of(graph, starts);
    let warm = sketch.as_ref().and_then(|sketch| sketch.complete(&Random::new(recipe.seed)));
    let (mut positions, reach) = if let (Some(mut positions), Some(sketch)) = (warm, &sketch) {
        // The new nodes find their places among the old, which wait.
        relax(&mut positions, &sketch.nodes)?;
        if recipe.exact_lengths && starts.pins.len() < 2 {
            to_unit_edges(graph, &mut positions, recipe);
            fit::align(&mut positions, &sketch.nodes, true);
            if !starts.pins.is_empty() {
                fit::align(&mut positions, &starts.pins, true);
            }
        }
        (positions, WARM_REACH)
    } else {
        let mut positions = levels::first_positions(graph, recipe, tracker)?;
        relax(&mut positions, &[])?;
        to_unit_edges(graph, &mut positions, recipe);
        let held = sketch.as_ref().map_or(&starts.pins, |sketch| &sketch.nodes);
        let guides = if held.len() > 1 { held } else { &starts.given };
        fit::align(&mut positions, guides, recipe.exact_lengths);
        if !held.is_empty() {
            fit::bend(graph, &mut positions, held);
        }
        (positions, BENT_REACH)
    };

    let is_cramped =
        recipe.has_sizes && !starts.pins.is_empty() && median_stretch(graph, &positions) < CRAMPED;
    let holds_lengths = is_cramped || recipe.exact_lengths;
    let recipe = if holds_lengths { recipe.at_true_scale() } else { recipe };
    if graph.node_count() == 2 && (holds_lengths || starts.given.len() < 2) {
        part_pair(graph, &mut positions, &starts.pins);
    }
    let phases = if holds_lengths && !has_its_lengths(graph, &positions) {
        recipe.phases(graph)
    } else {
        recipe.settling(graph, reach)
    };
    let draft = Draft::new(graph, None, &positions, &starts.pins, phases, recipe);
    Ok((positions, draft))
}

fn to_unit_edges(graph: &Graph, positions: &mut [Point], recipe: Recipe) {
    let scale = recipe.stretch(graph, positions).recip() as f32;
    positions.as_flattened_mut().iter_mut().for_each(|value| *value *= scale);
}

/// Whether four edges in five are within a tenth of their lengths.
fn has_its_lengths(graph: &Graph, positions: &[Point]) -> bool {
    let mut good = 0;
    for node in graph.nodes() {
        for (other, length) in graph.neighbours_with_lengths(node) {
            let drawn = distance(positions[node as usize], positions[other as usize]);
            good += usize::from((0.9..1.1).contains(&(drawn / f64::from(length))));
        }
    }
    5 * good >= 4 * 2 * graph.edge_count()
}

/// No forces act on a component of two nodes, so its edge gets its length here.
fn part_pair(graph: &Graph, positions: &mut [Point], pins: &[(u32, Point)]) {
    let (held, from) = pins.first().copied().unwrap_or((0, positions[0]));
    let (held, free) = (held as usize, 1 - held as usize);
    if pins.len() < 2 {
        let length = graph.lengths().map_or(1.0, |lengths| lengths[0]);
        let drawn = distance(positions[held], positions[free]) as f32;
        let along = |axis: usize| (positions[free][axis] - positions[held][axis]) / drawn;
        let heading = if drawn > 0.0 { [along(0), along(1)] } else { [1.0, 0.0] };
        positions[free] = [0, 1].map(|axis| from[axis] + length * heading[axis]);
        positions[held] = from;
    }
}
