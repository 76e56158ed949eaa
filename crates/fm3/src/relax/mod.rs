//! The third stage: forces draw a component, level by level, as its [`Schedule`] says.
//!
//! Forces see distances in *units*. Changing the unit acts like scaling the drawing, and moves no node.

mod anchored;
mod coarsest;
mod force;
pub(crate) mod forces;
mod kept_scale;
mod lanes;
mod levels;
mod relaxation;
mod relaxer;
mod ribbon;
mod schedule;
mod shape;
mod springs;
mod step;

pub(crate) use relaxation::{Context, Relaxation};
pub(crate) use schedule::{Course, Motion, Phase, Schedule, Unit};
pub(crate) use shape::Shape;

use crate::LayoutError;
use crate::prepare::Component;

/// Does everything that comes before the last iterations on the component itself.
pub(crate) fn begin(
    component: &Component,
    context: Context<'_>,
) -> Result<Relaxation, LayoutError> {
    let graph = &component.graph;
    if let Some(anchors) = &component.anchors {
        return anchored::begin(component, anchors, context);
    }
    let positions = levels::first_positions(graph, context)?;
    Ok(context.relaxation(graph, None, positions, &[], context.schedule.finest(graph)))
}
