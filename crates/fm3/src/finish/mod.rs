//! The last stage: each component is untangled, turned, scaled and freed of overlaps, and then all
//! are put on one page.

mod arrange;
mod branches;
mod density;
pub(crate) mod diagram;
mod frame;
mod orient;
mod overlap;
mod pack;
mod squares;
mod untangle;

use fm3_graph::plane::Vec2;
use multilevel::Point;

pub(crate) use arrange::Arrangement;
pub(crate) use frame::{Frame, Piece};
pub(crate) use untangle::Search;

use crate::prepare::{Component, Input};
use crate::progress::Tracker;
use crate::{Concession, Direction, LayoutError, Style};

/// The space between nodes after overlap removal, in layout units: 4 points by default.
const NODE_GAP: f64 = 1.0 / 18.0;

/// How to remove the crossings that the forces leave.
#[derive(Clone, Copy)]
pub(crate) enum Untangling {
    Search(Search),
    /// With so many comparisons of edges for each node.
    Tree(f32),
}

/// A drawing.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    positions: Vec<[f64; 2]>,
    overlapping_pins: usize,
    style: Style,
    group_boxes: Vec<[[f64; 2]; 2]>,
    direction: Direction,
    concessions: Vec<Concession>,
}

impl Layout {
    /// The centre of each node. The y axis points up.
    pub fn positions(&self) -> &[[f64; 2]] {
        &self.positions
    }

    /// [`Layout::positions`], without a copy.
    pub fn into_positions(self) -> Vec<[f64; 2]> {
        self.positions
    }

    /// The style that it is drawn in, which is never [`Style::Auto`].
    pub fn style(&self) -> Style {
        self.style
    }

    /// How many pinned nodes overlap another pinned node after
    /// [`Options::remove_overlaps`](crate::Options::remove_overlaps).
    pub fn overlapping_pins(&self) -> usize {
        self.overlapping_pins
    }

    /// The lowest and highest corner of the box of each of [`Options::groups`](crate::Options::groups).
    /// Empty if they have no boxes.
    pub fn group_boxes(&self) -> &[[[f64; 2]; 2]] {
        &self.group_boxes
    }

    /// The way that the arrows point, which is never [`Direction::Auto`].
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// The constraints that gave way.
    pub fn concessions(&self) -> &[Concession] {
        &self.concessions
    }
}

/// Turns the positions that the forces left into the component's drawing.
pub(crate) fn component(
    input: &Input<'_>,
    component: &Component,
    mut positions: Vec<Point>,
    untangling: Option<Untangling>,
    tracker: &Tracker<'_>,
) -> Result<Piece, LayoutError> {
    let (graph, seed) = (&component.graph, input.options.seed);
    match (untangling, &component.anchors) {
        (Some(Untangling::Search(search)), None) => {
            untangle::untangle(graph, &mut positions, search, seed, tracker)?;
        }
        (Some(Untangling::Tree(work)), anchors) if anchors.iter().all(|a| a.pins.is_empty()) => {
            branches::uncross(graph, &mut positions, work, tracker)?;
        }
        _ => {}
    }
    let mut piece = Frame::new(input, component, &positions).apply(input, component, &positions);
    if !piece.is_anchored {
        separate(input, &mut piece.positions, input.components.nodes(component.index), tracker)?;
    }
    Ok(piece)
}

/// Puts the drawings of all components together.
pub(crate) fn page(
    input: &Input<'_>,
    mut pieces: Vec<Piece>,
    tracker: &Tracker<'_>,
) -> Result<Layout, LayoutError> {
    // Anchored components may lie across each other, so their overlaps are removed together.
    let anchored = || (0..).zip(&pieces).filter(|(_, piece)| piece.is_anchored);
    let nodes: Vec<u32> =
        anchored().flat_map(|(component, _)| input.components.nodes(component)).copied().collect();
    let mut positions: Vec<Vec2> =
        anchored().flat_map(|(_, piece)| &piece.positions).copied().collect();
    let overlapping_pins = separate(input, &mut positions, &nodes, tracker)?;
    let slots =
        pieces.iter_mut().filter(|piece| piece.is_anchored).flat_map(|piece| &mut piece.positions);
    slots.zip(positions).for_each(|(slot, position)| *slot = position);

    let positions = Arrangement::new(input, &pieces).merge(input, &pieces);

    Ok(Layout {
        positions,
        overlapping_pins,
        style: input.style,
        group_boxes: Vec::new(),
        direction: Direction::None,
        concessions: Vec::new(),
    })
}

/// Removes overlaps if asked to, and returns how many pinned nodes still overlap.
fn separate(
    input: &Input<'_>,
    positions: &mut [Vec2],
    nodes: &[u32],
    tracker: &Tracker<'_>,
) -> Result<usize, LayoutError> {
    // Groups with boxes are parted later, one by one.
    if !input.options.remove_overlaps || input.options.has_group_boxes() || nodes.len() < 2 {
        return Ok(0);
    }
    let sizes: Vec<_> = nodes.iter().map(|&node| input.size(node)).collect();
    let pinned: Vec<_> = nodes.iter().map(|&node| input.start(node).pin().is_some()).collect();
    let gap = input.options.node_gap.unwrap_or(NODE_GAP * input.lengths.unit);
    overlap::remove_overlaps(positions, &sizes, &pinned, gap, &|| tracker.is_cancelled())
        .ok_or(LayoutError::Cancelled)
}
