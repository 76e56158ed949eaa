//! The stages of a layout: begin each component, finish it, and assemble the page.

use fm3_graph::random::Random;
use fm3_graph::{Components, Graph};
use multilevel::Point;
use rayon::prelude::*;

use crate::arrange::{self, Piece, Placement, Scaling};
use crate::draft::Draft;
use crate::lengths::Lengths;
use crate::orient::best_direction;
use crate::overlap::remove_overlaps;
use crate::progress::Tracker;
use crate::recipe::Recipe;
use crate::starts::{self, Starts};
use crate::steer::steer;
use crate::untangle::untangle;
use crate::{Layout, LayoutError, Options, Start, levels};

/// The space between nodes after overlap removal, in layout units: 4 points by default.
const NODE_GAP: f64 = 1.0 / 18.0;

/// Even with a gap of zero, components that are single points stay apart.
const LEAST_COMPONENT_GAP: f64 = 1e-3;

/// The forces work in `f32`. Offsets of up to this many layout units part nodes that it has merged.
const DITHER: f64 = 1e-6;

pub(crate) struct Job<'a> {
    options: &'a Options,
    starts: &'a [Start],
    components: Components,
    lengths: Lengths<'a>,
    recipe: Recipe,
}

/// A component whose finest level is being drawn.
pub(crate) struct Work {
    component: usize,
    graph: Graph,
    pub(crate) draft: Draft,
    positions: Vec<Point>,
    /// Where given positions hold the component.
    origin: Option<[f64; 2]>,
}

/// From a component's own coordinates to the drawing's: z ↦ origin + z · conj(axis).
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    origin: [f64; 2],
    axis: [f64; 2],
}

impl<'a> Job<'a> {
    pub(crate) fn new(graph: &Graph, options: &'a Options) -> Result<Self, LayoutError> {
        options.check(graph.node_count())?;
        let (components, lengths) = (graph.components(), Lengths::new(graph, options));
        let starts = starts::meaningful(&options.starts);
        Ok(Self { options, starts, components, lengths, recipe: Recipe::new(graph, options) })
    }

    pub(crate) fn component_count(&self) -> usize {
        self.components.count()
    }

    /// Does everything that comes before the last iterations on the component itself.
    pub(crate) fn begin(
        &self,
        whole: &Graph,
        component: usize,
        tracker: &Tracker<'_>,
    ) -> Result<Work, LayoutError> {
        let nodes = self.components.nodes(component);
        let graph = self.lengths.apply(self.components.subgraph(whole, component), nodes);
        let recipe = self.recipe.for_component(&graph);
        let starts = Starts::of(nodes, self.starts, self.lengths.unit);
        let (positions, draft) = if let Some(starts) = &starts {
            steer(&graph, starts, recipe, tracker)?
        } else {
            let positions = levels::first_positions(&graph, recipe, tracker)?;
            let draft = Draft::new(&graph, None, &positions, &[], recipe.phases(&graph), recipe);
            (positions, draft)
        };
        Ok(Work { component, graph, draft, positions, origin: starts.map(|starts| starts.origin) })
    }

    pub(crate) fn finish(
        &self,
        mut work: Work,
        tracker: &Tracker<'_>,
    ) -> Result<Piece, LayoutError> {
        work.draft.complete(tracker)?;
        work.draft.finish_into(&mut work.positions);
        if work.origin.is_none() {
            untangle(&work.graph, &mut work.positions, self.recipe.untangling(), tracker)?;
        }
        let frame = self.frame(&work);
        let mut piece = self.piece(&work, frame);
        if !piece.is_anchored {
            self.separate(&mut piece.positions, self.components.nodes(work.component), tracker)?;
        }
        Ok(piece)
    }

    /// A free component is scaled to its edge lengths, and turned to its smallest box.
    pub(crate) fn frame(&self, work: &Work) -> Frame {
        let Some(origin) = work.origin else {
            let scale = self.lengths.unit / self.recipe.stretch(&work.graph, &work.positions);
            return Frame {
                origin: [0.0; 2],
                axis: best_direction(&work.positions).map(|part| part * scale),
            };
        };
        Frame { origin, axis: [self.lengths.unit, 0.0] }
    }

    pub(crate) fn piece(&self, work: &Work, Frame { origin, axis: [cos, sin] }: Frame) -> Piece {
        let nodes = self.components.nodes(work.component);
        let random = Random::new(self.options.seed);
        let dither = if nodes.len() > 2 {
            DITHER * (cos.abs() + sin.abs()).min(self.lengths.unit)
        } else {
            0.0
        };
        let place = |(position, &node): (&Point, &u32)| {
            let given = self.starts.get(node as usize).copied().unwrap_or_default();
            given.pin().or(given.position().filter(|_| nodes.len() == 1)).unwrap_or_else(|| {
                let ([x, y], mut random) = (position.map(f64::from), random.keyed(node.into()));
                [
                    origin[0] + cos * x + sin * y + dither * random.signed(),
                    origin[1] + cos * y - sin * x + dither * random.signed(),
                ]
            })
        };
        let positions =
            work.positions.par_iter().zip(nodes).with_min_len(8192).map(place).collect();
        Piece { positions, is_anchored: work.origin.is_some() }
    }

    pub(crate) fn assemble(
        &self,
        mut pieces: Vec<Piece>,
        tracker: &Tracker<'_>,
    ) -> Result<Layout, LayoutError> {
        // Anchored components may lie across each other, so their overlaps are removed together.
        let anchored = || (0..).zip(&pieces).filter(|(_, piece)| piece.is_anchored);
        let nodes: Vec<u32> = anchored()
            .flat_map(|(component, _)| self.components.nodes(component))
            .copied()
            .collect();
        let mut positions: Vec<[f64; 2]> =
            anchored().flat_map(|(_, piece)| &piece.positions).copied().collect();
        let overlapping_pins = self.separate(&mut positions, &nodes, tracker)?;
        let slots = pieces
            .iter_mut()
            .filter(|piece| piece.is_anchored)
            .flat_map(|piece| &mut piece.positions);
        slots.zip(positions).for_each(|(slot, position)| *slot = position);

        Ok(Layout { positions: self.merge(&pieces, &self.placements(&pieces)), overlapping_pins })
    }

    pub(crate) fn placements(&self, pieces: &[Piece]) -> Vec<Option<Placement>> {
        let Options { component_gap, sizes, remove_overlaps, .. } = self.options;
        let gap =
            component_gap.unwrap_or(self.lengths.unit).max(LEAST_COMPONENT_GAP * self.lengths.unit);
        let scaling = if component_gap.is_some() || self.recipe.exact_lengths {
            Scaling::Keep
        } else if sizes.is_empty() && !remove_overlaps {
            Scaling::ShrinkOthers
        } else {
            Scaling::GrowGiant
        };
        arrange::place(pieces, &self.components, self.options, gap, scaling)
    }

    pub(crate) fn merge(
        &self,
        pieces: &[Piece],
        placements: &[Option<Placement>],
    ) -> Vec<[f64; 2]> {
        arrange::merge(pieces, placements, &self.components)
    }

    /// Removes overlaps if asked to, and returns how many pinned nodes still overlap.
    fn separate(
        &self,
        positions: &mut [[f64; 2]],
        nodes: &[u32],
        tracker: &Tracker<'_>,
    ) -> Result<usize, LayoutError> {
        if !self.options.remove_overlaps || nodes.len() < 2 {
            return Ok(0);
        }
        let Options { sizes, starts, .. } = self.options;
        let sizes: Vec<_> = nodes
            .iter()
            .map(|&node| sizes.get(node as usize).copied().unwrap_or_default())
            .collect();
        let pinned: Vec<_> = nodes
            .iter()
            .map(|&node| starts.get(node as usize).is_some_and(|start| start.pin().is_some()))
            .collect();
        let gap = NODE_GAP * self.lengths.unit;
        remove_overlaps(positions, &sizes, &pinned, gap, &|| tracker.is_cancelled())
            .ok_or(LayoutError::Cancelled)
    }
}

impl Work {
    pub(crate) fn refresh(&mut self) {
        self.draft.read_positions(&mut self.positions);
    }
}
