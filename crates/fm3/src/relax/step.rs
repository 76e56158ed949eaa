//! One move of the nodes of a window.

use fearless_simd::{f32x16, prelude::*};
use fmm_core::{Fused, InstructionSet, vectorised};
use multilevel::Point;

use super::force::{Bodies, Force, Law};
use super::lanes::{LANES, load_points, store_points, total};
use super::springs::Springs;

/// What a window of nodes keeps from step to step.
pub(super) struct Window {
    pub(super) springs: Springs,
    /// x and y for each slice.
    pub(super) velocities: Vec<[[f32; LANES]; 2]>,
    /// Σ tension · length at the last step, over both ends of each spring.
    pub(super) virial: f32,
    /// The total length of the last moves, in units.
    pub(super) travel: f32,
}

impl Window {
    pub(super) fn new(springs: Springs, nodes: usize) -> Self {
        Self {
            springs,
            velocities: vec![Default::default(); nodes.div_ceil(LANES)],
            virial: 0.0,
            travel: 0.0,
        }
    }
}

/// A [`Law`] of any type, with the step that is compiled for it.
pub(super) trait Attraction: Send + Sync {
    fn tension(&self, r: f64) -> f64;

    /// Moves the nodes of a window, which start at `first`.
    fn advance(&self, step: &Step<'_>, window: &mut Window, first: usize, moved: &mut [Point]);
}

impl<L: Law> Attraction for L {
    fn tension(&self, r: f64) -> f64 {
        Law::tension(*self, r)
    }

    fn advance(&self, step: &Step<'_>, window: &mut Window, first: usize, moved: &mut [Point]) {
        vectorised!(step.instructions, simd => step.advance(simd, *self, window, first, moved));
    }
}

/// What is the same for all windows in one step.
pub(super) struct Step<'a> {
    pub(super) instructions: InstructionSet,
    pub(super) bodies: Bodies<'a>,
    /// 0 for a pinned node and 1 for a free one. Empty if all are free.
    pub(super) mobilities: &'a [f32],
    pub(super) force: &'a dyn Force,
    pub(super) rate: f32,
    pub(super) momentum: f32,
    /// The longest move, in units.
    pub(super) reach: f32,
}

impl Step<'_> {
    /// Nesterov's method, on force / stiffness.
    #[inline(always)]
    fn advance<S: Simd>(
        &self,
        simd: S,
        law: impl Law,
        window: &mut Window,
        first: usize,
        moved: &mut [Point],
    ) {
        let Bodies { positions, charges, unit } = self.bodies;
        let mut walk = window.springs.walk(positions, law, unit.recip());
        let [mut virial, mut travel] = [f32x16::splat(simd, 0.0); 2];
        // `moved` holds each node's push until it gets its position.
        let moved = moved.as_chunks_mut::<LANES>().0;
        let strength = self.force.read(self.bodies, first, moved);
        let slices = moved.iter_mut().zip(&mut window.velocities);
        for (slice, (moved, velocity)) in (first / LANES..).zip(slices) {
            let (x, y) = load_points(simd, &positions.as_chunks().0[slice]);
            let pull = walk.next(x, y);
            virial += pull.virial;

            let (push_x, push_y) = load_points(simd, moved);
            let charges = f32x16::load_array(simd, charges.as_chunks().0[slice]) * strength;
            let mut rate = f32x16::splat(simd, self.rate) / pull.stiffness.max(1e-20);
            if let Some(&mobilities) = self.mobilities.as_chunks().0.get(slice) {
                rate *= f32x16::load_array(simd, mobilities);
            }
            let (kick_x, kick_y) =
                (push_x.fma(charges, pull.x) * rate, push_y.fma(charges, pull.y) * rate);
            let speed_x = f32x16::load_array(simd, velocity[0]).fma(self.momentum, kick_x);
            let speed_y = f32x16::load_array(simd, velocity[1]).fma(self.momentum, kick_y);
            let (move_x, move_y) =
                (speed_x.fma(self.momentum, kick_x), speed_y.fma(self.momentum, kick_y));

            let length = move_x.fma(move_x, move_y * move_y).sqrt();
            let brake = f32x16::splat(simd, self.reach) / length.max(self.reach);
            *velocity = [(speed_x * brake).to_array(), (speed_y * brake).to_array()];
            travel = length.fma(brake, travel);
            let brake = brake * unit;
            store_points(move_x.fma(brake, x), move_y.fma(brake, y), moved);
        }
        (window.virial, window.travel) = (total(virial), total(travel));
    }
}
