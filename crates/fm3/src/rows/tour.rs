//! A first order from left to right: that of a walk along the links, in which no tree crosses
//! itself, or that of a drawing by the forces, which see a large graph whole.

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;

use super::chart::Chart;
use crate::LayoutError;
use crate::prepare::diagram::PAGE;

/// Pulling and the search put fewer items in order by themselves.
const LEAST_SKETCHED: usize = 300;

/// Draws a graph quickly with the forces.
pub(crate) type Sketch<'a> = &'a (dyn Fn(&Graph) -> Result<Vec<[f64; 2]>, LayoutError> + Sync);

/// The turn of each item across the mean direction of the arrows in a sketch. `None` for a tree, and
/// where the page has few items.
pub(super) fn sketched(
    chart: &Chart,
    sketch: Sketch<'_>,
) -> Result<Option<Vec<usize>>, LayoutError> {
    let nest = &chart.nest;
    if nest.children(PAGE).count() < LEAST_SKETCHED || chart.is_tree_like() {
        return Ok(None);
    }
    let pairs = chart.links.iter().map(|link| link.ends).chain(nest.memberships());
    let edges: Vec<[u32; 2]> = pairs.map(|pair| pair.map(|item| item as u32)).collect();
    let points: Vec<Vec2> =
        sketch(&Graph::from_edges(nest.len(), &edges)?)?.into_iter().map(Vec2::from).collect();
    let arrows = chart.links.iter().filter(|link| link.arrows == 1);
    let flow =
        arrows.fold(Vec2::default(), |sum, link| sum + points[link.ends[1]] - points[link.ends[0]]);
    let mut order: Vec<usize> = (0..nest.len()).collect();
    order.sort_by(|&a, &b| flow.cross(points[a]).total_cmp(&flow.cross(points[b])));
    let mut turns = vec![0; nest.len()];
    order.into_iter().enumerate().for_each(|(turn, item)| turns[item] = turn);
    Ok(Some(turns))
}

/// Whether the arrows branch out, as in a tree whose root comes first, rather than join.
pub(super) fn branches_out(chart: &Chart) -> bool {
    let count = |end: usize| {
        let is_only = |&item: &usize| chart.links_at(item).all(|link| link.ends[end] == item);
        (0..chart.nest.len()).filter(is_only).count()
    };
    count(0) <= count(1)
}

/// The turn of each item in a depth-first walk, with the arrows or else against them. A group has
/// that of its first member. Without `random`, choices follow the order of the nodes.
pub(super) fn turns(chart: &Chart, is_forwards: bool, mut random: Option<Random>) -> Vec<usize> {
    let (nest, from) = (&chart.nest, usize::from(!is_forwards));
    let mut roots: Vec<usize> = (PAGE + 1..nest.len()).rev().collect();
    roots.retain(|&item| nest.is_node(item) || !chart.incident[item].is_empty());
    random.iter_mut().for_each(|random| random.shuffle(&mut roots));
    roots.sort_by_cached_key(|&item| chart.links_at(item).all(|link| link.ends[from] == item));

    let (mut turns, mut turn) = (vec![usize::MAX; nest.len()], 0);
    let mut ahead = Vec::new();
    while let Some(item) = ahead.pop().or_else(|| roots.pop()) {
        if turns[item] != usize::MAX {
            continue;
        }
        (turns[item], turn) = (turn, turn + 1);
        let start = ahead.len();
        for link in chart.incident[item].iter().rev().map(|&link| &chart.links[link]) {
            let is_ahead = link.ends[from] == item || link.arrows != 1;
            if is_ahead { &mut ahead } else { &mut roots }.push(link.other(item));
        }
        random.iter_mut().for_each(|random| random.shuffle(&mut ahead[start..]));
    }
    for item in (0..nest.len()).rev() {
        turns[nest.parent(item)] = turns[nest.parent(item)].min(turns[item]);
    }
    turns
}
