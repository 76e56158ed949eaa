use std::ops::ControlFlow;

use rayon::prelude::*;

use crate::plan::Plan;
use crate::prepare::Input;
use crate::prepare::diagram::{Diagram, gathered};
use crate::progress::Tracker;
use crate::relax::Context;
use crate::{Drawable, Graph, Layout, LayoutError, Options, Preset, Style, finish, relax, rows};

/// Draws a graph, on the current rayon pool.
///
/// The same graph and options give the same bits on any number of threads and any processor whose
/// instructions [fuse](crate::InstructionSet::fuses) a multiply-add.
///
/// # Errors
/// If an option is out of range.
pub fn layout(graph: impl Drawable, options: &Options) -> Result<Layout, LayoutError> {
    layout_with_progress(graph, options, |_| ControlFlow::Continue(()))
}

/// Like [`layout`], and calls `progress` after each iteration, from any thread, with an estimate of
/// the share that is done. The last call has 1.
///
/// # Errors
/// [`LayoutError::Cancelled`] once `progress` has returned `Break`, or if an option is out of range.
pub fn layout_with_progress(
    graph: impl Drawable,
    options: &Options,
    progress: impl Fn(f64) -> ControlFlow<()> + Sync,
) -> Result<Layout, LayoutError> {
    graph.with_graph(|graph| {
        let tracker = &Tracker::new(graph.node_count(), &progress);
        // Entering the pool once spares each small parallel step a hand-over between threads.
        let layout = rayon::scope(|_| draw(graph, options, tracker))?;
        tracker.finish().map(|()| layout)
    })
}

/// The whole method.
fn draw(graph: &Graph, options: &Options, tracker: &Tracker<'_>) -> Result<Layout, LayoutError> {
    options.check(graph)?;
    let diagram = Diagram::new(graph, options);
    if let Some(diagram) = diagram.as_ref().filter(|diagram| diagram.has_direction()) {
        return in_rows(diagram, options, tracker);
    }
    let layout = by_forces(&*gathered(graph, options)?, options, tracker)?;
    finish::diagram::after_forces(diagram.as_ref(), options, layout, tracker)
}

pub(crate) fn in_rows(
    diagram: &Diagram,
    options: &Options,
    tracker: &Tracker<'_>,
) -> Result<Layout, LayoutError> {
    let sketch = |graph: &Graph| {
        let Options { seed, instructions, .. } = *options;
        let plain = Options {
            seed,
            instructions,
            preset: Preset::Fast,
            style: Style::Even,
            ..Options::default()
        };
        let heed = |_| {
            if tracker.is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        Ok(by_forces(graph, &plain, &Tracker::new(0, &heed))?.into_positions())
    };
    let parts = rows::draw(diagram, options, &sketch, tracker)?;
    finish::diagram::in_rows(diagram, options, &parts, tracker)
}

fn by_forces(
    graph: &Graph,
    options: &Options,
    tracker: &Tracker<'_>,
) -> Result<Layout, LayoutError> {
    let input = &Input::new(graph, options);
    let plan = Plan::new(graph, input);
    let draw_component = |index| {
        let component = &input.component(graph, index);
        let schedule = &*plan.schedule(&component.graph);
        let relaxation = relax::begin(component, Context { input, schedule, tracker })?;
        let positions = relaxation.complete(tracker)?;
        finish::component(input, component, positions, plan.untangling(&component.graph), tracker)
    };
    let pieces = (0..input.components.count()).into_par_iter().map(draw_component);
    finish::page(input, pieces.collect::<Result<_, _>>()?, tracker)
}
