//! Draws a component in which some nodes have given positions.

mod fit;
mod warm_start;

use std::ops::Range;

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;
use multilevel::Point;

use super::kept_scale::KeptScale;
use super::levels;
use super::relaxation::{Context, Relaxation};
use super::schedule::{Course, Motion, Phase};
use crate::edge_averages::{distance, median_stretch};
use crate::prepare::{Anchors, Component};
use crate::{LayoutError, Style};
use warm_start::WarmStart;

/// Settling is short and well damped, so that a drawing stays recognisable.
const SETTLING_ITERATIONS: usize = 20;
const SETTLING_MOMENTUM: f32 = 0.5;
const SETTLING_COOLING: f32 = 0.7;

/// The longest step of a warm start, in edge lengths. Twenty such steps stay within one edge.
const WARM_REACH: f32 = 0.05;

/// A bent drawing is strained, and would flow past its pins if it could.
const BENT_REACH: f32 = 0.01;

/// Nodes with sizes lose their room below this share of the desired lengths.
const CRAMPED: f64 = 0.8;

/// An edge drawn at this share of its length looks right.
const RIGHT_LENGTH: Range<f64> = 0.9..1.1;

/// A drawing that agrees with the given positions, and has only to settle.
pub(super) fn begin(
    component: &Component,
    anchors: &Anchors,
    context: Context<'_>,
) -> Result<Relaxation, LayoutError> {
    let Context { input, schedule, .. } = context;
    let (graph, pins, lengths) = (&component.graph, &anchors.pins, &input.lengths);
    let warm_start = WarmStart::of(graph, anchors);
    let completed = warm_start.as_ref().and_then(|warm_start| {
        Some((warm_start.complete(&Random::new(input.options.seed))?, &warm_start.nodes))
    });
    let (mut positions, reach, scale) = if let Some((positions, old)) = completed {
        let positions = extended(component, positions, old, pins, context)?;
        let scale = KeptScale::of(graph, &positions, old, pins);
        (positions, WARM_REACH, scale)
    } else {
        let held = warm_start.as_ref().map_or(pins, |warm_start| &warm_start.nodes);
        (fitted(component, held, &anchors.given, context)?, BENT_REACH, None)
    };

    let is_cramped = input.style == Style::Even
        && lengths.has_sizes
        && !pins.is_empty()
        && median_stretch(graph, &positions) < CRAMPED;
    let holds_lengths = is_cramped || lengths.are_given;
    if graph.node_count() == 2 && (holds_lengths || anchors.given.len() < 2) {
        part_pair(graph, &mut positions, pins);
    }
    let course = match holds_lengths {
        true if has_its_lengths(graph, &positions) => {
            settling(schedule.holding_lengths(graph), reach)
        }
        true => schedule.holding_lengths(graph),
        false => settling(schedule.settling(graph), reach),
    };
    let relaxation = context.relaxation(graph, None, positions, pins, course);
    Ok(relaxation.keeping(scale.filter(|_| !holds_lengths)))
}

/// The new nodes find their places among the `old`, which wait.
fn extended(
    component: &Component,
    positions: Vec<Point>,
    old: &[(u32, Point)],
    pins: &[(u32, Point)],
    context: Context<'_>,
) -> Result<Vec<Point>, LayoutError> {
    let graph = &component.graph;
    let mut positions = relaxed(graph, positions, old, context.schedule.resuming(graph), context)?;
    if context.input.lengths.are_given && pins.len() < 2 {
        to_unit_edges(component, &mut positions, context);
        fit::align(&mut positions, old, true);
        if !pins.is_empty() {
            fit::align(&mut positions, pins, true);
        }
    }
    Ok(positions)
}

/// A new drawing, bent to reach the `held` positions. If those are too few to turn it by, all that are
/// `given` do that.
fn fitted(
    component: &Component,
    held: &[(u32, Point)],
    given: &[(u32, Point)],
    context: Context<'_>,
) -> Result<Vec<Point>, LayoutError> {
    let graph = &component.graph;
    let positions = levels::first_positions(graph, context)?;
    let mut positions = relaxed(graph, positions, &[], context.schedule.finest(graph), context)?;
    to_unit_edges(component, &mut positions, context);
    let guides = if held.len() > 1 { held } else { given };
    fit::align(&mut positions, guides, context.input.lengths.are_given);
    if !held.is_empty() {
        fit::bend(graph, &mut positions, held);
    }
    Ok(positions)
}

fn relaxed(
    graph: &Graph,
    positions: Vec<Point>,
    pins: &[(u32, Point)],
    course: Course,
    context: Context<'_>,
) -> Result<Vec<Point>, LayoutError> {
    context.relaxation(graph, None, positions, pins, course).complete(context.tracker)
}

/// The last phase of `course`, made gentle.
fn settling(mut course: Course, reach: f32) -> Course {
    let gently = |phase: Phase| {
        let motion = Motion {
            reach: reach.min(phase.motion.reach),
            cooling: SETTLING_COOLING,
            momentum: SETTLING_MOMENTUM,
            ..phase.motion
        };
        Phase { iterations: SETTLING_ITERATIONS, motion, ..phase }
    };
    Course { phases: course.phases.pop().map(gently).into_iter().collect(), ..course }
}

fn to_unit_edges(component: &Component, positions: &mut [Point], context: Context<'_>) {
    let scale = context.input.stretch(component, positions).recip() as f32;
    positions.as_flattened_mut().iter_mut().for_each(|value| *value *= scale);
}

/// Whether four edges in five have about their lengths.
fn has_its_lengths(graph: &Graph, positions: &[Point]) -> bool {
    let mut good = 0;
    for node in graph.nodes() {
        for (other, length) in graph.neighbours_with_lengths(node) {
            let drawn = distance(positions[node as usize], positions[other as usize]);
            good += usize::from(RIGHT_LENGTH.contains(&(drawn / f64::from(length))));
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
        let apart = Vec2::from(positions[free]) - positions[held].into();
        let heading = if drawn > 0.0 { apart / drawn } else { Vec2::new(1.0, 0.0) };
        positions[free] = (Vec2::from(from) + heading * length).into();
        positions[held] = from;
    }
}
