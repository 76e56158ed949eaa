//! Points in vectors of fixed width.

use fearless_simd::{f32x16, prelude::*};
use multilevel::Point;

/// Nodes in a vector. Fixed, so that sums have one order on every instruction set.
pub(crate) const LANES: usize = 16;

/// The most chunks in a task. Left alone, rayon makes only a few tasks for each thread, and the
/// others wait for the last.
pub(super) const MOST_CHUNKS: usize = 4;

/// The x and the y of sixteen points.
#[inline(always)]
pub(super) fn load_points<S: Simd>(simd: S, points: &[Point; LANES]) -> (f32x16<S>, f32x16<S>) {
    let (front, back) = points.as_flattened().split_at(LANES);
    f32x16::from_slice(simd, front).deinterleave(f32x16::from_slice(simd, back))
}

#[inline(always)]
pub(super) fn store_points<S: Simd>(x: f32x16<S>, y: f32x16<S>, points: &mut [Point; LANES]) {
    let (front, back) = points.as_flattened_mut().split_at_mut(LANES);
    let (low, high) = x.interleave(y);
    low.store_slice(front);
    high.store_slice(back);
}

/// Copies `values` in the order of `indices`.
///
/// A loop of its own, ahead of the arithmetic: among vector instructions, its many scalar ones would
/// keep the processor from overlapping their divisions.
#[inline(never)]
pub(super) fn gather<T: Copy>(values: &[T], indices: &[[u32; LANES]], gathered: &mut [[T; LANES]]) {
    for (indices, gathered) in indices.iter().zip(gathered) {
        for lane in 0..LANES {
            gathered[lane] = values[indices[lane] as usize];
        }
    }
}

/// The sum over the lanes, in a fixed order.
#[inline(always)]
pub(super) fn total<S: Simd>(lanes: f32x16<S>) -> f32 {
    let (low, high) = lanes.split();
    let (low, high) = (low + high).split();
    let sums = low + high;
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}
