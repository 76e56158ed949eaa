//! Decides whether a graph gets a direction.

use fm3_graph::Graph;

use super::axes::Axes;
use super::{is_worth_keeping, order};
use crate::prepare::anchors;
use crate::{Direction, Options, Preset, Style};

/// The share of the arrows that may go against the best order, besides one. Dependencies, calls and
/// flows stay below it. Who knows or writes to whom is too often mutual for that.
const MOST_AGAINST: f64 = 0.13;

/// The same for a graph that comes with a direction of its own.
const MOST_AGAINST_PREFERRED: f64 = 0.5;

/// What [`Options::direction`] comes to.
pub(super) fn choose(graph: &Graph, options: &Options) -> Direction {
    let preferred = options.preferred_direction.filter(|&direction| direction != Direction::Auto);
    let direction = preferred.unwrap_or(Direction::Down);
    let most_against = if preferred.is_some() { MOST_AGAINST_PREFERRED } else { MOST_AGAINST };
    if options.direction != Direction::Auto {
        options.direction
    } else if !options.sizes.is_empty()
        && graph.lengths().is_none()
        && options.preset != Preset::Classic
        && options.style == Style::Auto
        && can_follow(graph, &options.arrows, most_against)
        && !is_drawn_otherwise(options, direction)
    {
        direction
    } else {
        Direction::None
    }
}

fn can_follow(graph: &Graph, arrows: &[[u32; 2]], most_against: f64) -> bool {
    let mut arrows: Vec<_> = arrows.iter().map(|ends| ends.map(|end| end as usize)).collect();
    arrows.retain(|[tail, head]| tail != head);
    arrows.sort_unstable();
    arrows.dedup();
    let places = order::places(graph.node_count(), &arrows);
    let against = arrows.iter().filter(|&&[tail, head]| places[tail] > places[head]).count();
    2 * arrows.len() > graph.edge_count()
        && against as f64 <= 1.0 + most_against * arrows.len() as f64
}

/// Whether the starts are a drawing that has no such direction, which is then not to be thrown away.
fn is_drawn_otherwise(options: &Options, direction: Direction) -> bool {
    let starts = anchors::meaningful(&options.starts);
    let position =
        |node: u32| Some(Axes(direction).inward(starts[node as usize].position()?.into()));
    let nodes = || (0..starts.len() as u32).map(position);
    let mut arrows = options.arrows.clone();
    arrows.sort_unstable();
    let one_way =
        arrows.iter().filter(|&&[tail, head]| arrows.binary_search(&[head, tail]).is_err());
    !starts.is_empty()
        && is_worth_keeping(nodes(), std::iter::empty())
        && !is_worth_keeping(nodes(), one_way.map(|ends| ends.map(position)))
}
