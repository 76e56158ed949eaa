use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};

use rayon::prelude::*;

use crate::finish::{Arrangement, Frame, Piece};
use crate::plan::Plan;
use crate::prepare::diagram::{Diagram, gathered};
use crate::prepare::{Component, Input};
use crate::progress::Tracker;
use crate::relax::{Context, Relaxation};
use crate::{Drawable, Graph, Layout, LayoutError, Options, finish, relax};

/// A layout whose iterations on the graph itself the caller steps through.
///
/// ```
/// use fm3::{Animation, Family, Options};
///
/// let graph = "grid:20".parse::<Family>()?.generate(1);
/// let options = Options::default();
/// let mut animation = Animation::new(&graph, &options)?;
/// while animation.step() {
///     let frame = animation.positions();
///     assert_eq!(frame.len(), 400);
/// }
/// assert_eq!(animation.finish(), fm3::layout(&graph, &options)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// A diagram with a [`Direction`](crate::Direction) is not drawn by iterations, so its first frame
/// is its last.
pub struct Animation<'a>(Stage<'a>);

enum Stage<'a> {
    Forces(Box<Forces<'a>>),
    Finished(Layout),
}

struct Forces<'a> {
    diagram: Option<Diagram>,
    input: Input<'a>,
    plan: Plan,
    parts: Vec<Part>,
    /// The current drawing of each part.
    pieces: Vec<Piece>,
    /// Fixed at the first frame, like each part's frame, so that components do not spin or jump.
    arrangement: Arrangement,
}

// Users rely on these. The boxed forces are plain data, but their types do not show it.
impl UnwindSafe for Animation<'_> {}
impl RefUnwindSafe for Animation<'_> {}

struct Part {
    component: Component,
    relaxation: Relaxation,
    frame: Frame,
}

impl Part {
    fn piece(&mut self, input: &Input<'_>) -> Piece {
        self.frame.apply(input, &self.component, self.relaxation.positions())
    }
}

impl<'a> Animation<'a> {
    /// Draws the coarse levels, or takes [`Options::starts`], to get the first frame.
    ///
    /// # Errors
    /// If an option is out of range.
    pub fn new(graph: impl Drawable, options: &'a Options) -> Result<Self, LayoutError> {
        graph.with_graph(|graph| {
            options.check(graph)?;
            Ok(Self(match Diagram::new(graph, options) {
                Some(diagram) if diagram.has_direction() => {
                    Stage::Finished(crate::layout::in_rows(&diagram, options, &Tracker::silent())?)
                }
                diagram => Stage::Forces(Box::new(Forces::new(
                    &*gathered(graph, options)?,
                    options,
                    diagram,
                )?)),
            }))
        })
    }

    /// Does one iteration. Returns `false`, having moved nothing, once there are no more.
    pub fn step(&mut self) -> bool {
        match &mut self.0 {
            Stage::Forces(forces) => forces.step(),
            Stage::Finished(_) => false,
        }
    }

    /// The current frame.
    pub fn positions(&self) -> Vec<[f64; 2]> {
        match &self.0 {
            Stage::Forces(forces) => forces.arrangement.merge(&forces.input, &forces.pieces),
            Stage::Finished(layout) => layout.positions().to_vec(),
        }
    }

    /// Does the remaining iterations, and gives what [`layout`](crate::layout) would.
    ///
    /// Unlike a frame, that has each free component scaled, turned and packed anew, overlaps
    /// removed, and groups in boxes.
    pub fn finish(self) -> Layout {
        match self.0 {
            Stage::Forces(forces) => forces.finish().expect("nobody can cancel"),
            Stage::Finished(layout) => layout,
        }
    }
}

impl<'a> Forces<'a> {
    fn new(
        graph: &Graph,
        options: &'a Options,
        diagram: Option<Diagram>,
    ) -> Result<Self, LayoutError> {
        let input = Input::new(graph, options);
        let (plan, tracker) = (Plan::new(graph, &input), &Tracker::silent());
        let begin = |index| {
            let component = input.component(graph, index);
            let schedule = &*plan.schedule(&component.graph);
            let context = Context { input: &input, schedule, tracker };
            let mut relaxation = relax::begin(&component, context)?;
            let frame = Frame::new(&input, &component, relaxation.positions());
            Ok(Part { component, relaxation, frame })
        };
        let parts = (0..input.components.count()).into_par_iter().map(begin);
        let mut parts: Vec<Part> = parts.collect::<Result<_, LayoutError>>()?;
        let pieces: Vec<Piece> = parts.par_iter_mut().map(|part| part.piece(&input)).collect();
        let arrangement = Arrangement::new(&input, &pieces);
        Ok(Self { diagram, input, plan, parts, pieces, arrangement })
    }

    fn step(&mut self) -> bool {
        let step = |(part, piece): (&mut Part, &mut Piece)| {
            let has_moved = part.relaxation.step();
            if has_moved {
                *piece = part.piece(&self.input);
            }
            has_moved
        };
        self.parts.par_iter_mut().zip(&mut self.pieces).map(step).reduce(|| false, |a, b| a | b)
    }

    fn finish(self) -> Result<Layout, LayoutError> {
        let (input, tracker) = (&self.input, &Tracker::silent());
        let finish = |Part { component, relaxation, .. }| {
            let positions = relaxation.complete(tracker)?;
            let untangling = self.plan.untangling(&component.graph);
            finish::component(input, &component, positions, untangling, tracker)
        };
        let pieces = self.parts.into_par_iter().map(finish).collect::<Result<_, _>>()?;
        let layout = finish::page(input, pieces, tracker)?;
        finish::diagram::after_forces(self.diagram.as_ref(), input.options, layout, tracker)
    }
}

impl fmt::Debug for Animation<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Animation").finish_non_exhaustive()
    }
}
