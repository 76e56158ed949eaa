//! What the relaxer asks of a force. A [`Law`] acts along each edge, and a [`Force`] from anywhere.

use fearless_simd::{f32x16, prelude::*};
use fmm_core::InstructionSet;
use multilevel::Point;

use super::lanes::LANES;

/// The tension of a spring, by r = drawn length / desired length.
pub(crate) trait Law: Copy + Send + Sync + 'static {
    fn tension(self, r: f64) -> f64;

    /// Tension / r, and the stiffness that limits a step. Must be `#[inline(always)]`.
    fn rate_and_stiffness<S: Simd>(self, r: f32x16<S>) -> (f32x16<S>, f32x16<S>);
}

/// A field that pushes each node in proportion to its charge.
pub(crate) trait Force: Send + Sync {
    /// The length, in units, at which the springs are expected to balance it.
    fn stretch(&self) -> f32;

    /// Follows the nodes. Its far part may stay as it was, unless `is_due`.
    fn update(&mut self, bodies: Bodies<'_>, is_due: bool) -> Rescaling;

    /// Writes the field at the nodes from `first` on, and returns a factor that it is to be taken by.
    fn read(&self, bodies: Bodies<'_>, first: usize, fields: &mut [[Point; LANES]]) -> f32;
}

/// Steps take as long as the drawing is wide to change its size, so a force may ask for that outright.
#[derive(Clone, Copy)]
pub(crate) enum Rescaling {
    None,
    /// To the size at which the springs balance this Σ force · distance over all pairs.
    ToBalance(f64),
    /// By a factor close to 1.
    By(f32),
}

/// The nodes, padded to whole vectors with idle ones that have no charge.
#[derive(Clone, Copy)]
pub(crate) struct Bodies<'a> {
    pub(super) positions: &'a [Point],
    pub(super) charges: &'a [f32],
    /// The length in the drawing that the forces see as 1.
    pub(super) unit: f32,
}

/// What a force may know when its phase begins.
pub(crate) struct Setup<'a> {
    /// One for each node, with no padding.
    pub(super) charges: &'a [f32],
    /// Σ strength · desired length, over the springs.
    pub(super) spring_strength: &'a dyn Fn() -> f64,
    /// The springs' [`Law::tension`].
    pub(super) tension: &'a dyn Fn(f64) -> f64,
    pub(super) iterations: usize,
    pub(super) instructions: InstructionSet,
}
