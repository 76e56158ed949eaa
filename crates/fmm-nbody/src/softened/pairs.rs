//! The softened direct sum.

use fearless_simd::{f64x8, prelude::*};
use fmm_core::{Fused, InstructionSet, Value, ln, vectorised};

const WIDTH: usize = 8;

/// Adds what each `[x, y, mass]` of `run` exerts on each of `targets`.
pub(super) fn add(
    instructions: InstructionSet,
    radius: f64,
    run: &[[f64; 3]],
    targets: &[[f64; 2]],
    values: &mut [Value],
    with_potentials: bool,
) {
    vectorised!(instructions, simd => {
        for (targets, values) in targets.chunks(WIDTH).zip(values.chunks_mut(WIDTH)) {
            add_to_lanes(simd, radius, run, targets, values, with_potentials);
        }
    });
}

#[inline(always)]
fn add_to_lanes<S: Simd>(
    simd: S,
    radius: f64,
    run: &[[f64; 3]],
    targets: &[[f64; 2]],
    values: &mut [Value],
    with_potentials: bool,
) {
    let lanes =
        |axis: usize| std::array::from_fn(|lane| targets[lane.min(targets.len() - 1)][axis]);
    let (at_x, at_y) = (f64x8::load_array(simd, lanes(0)), f64x8::load_array(simd, lanes(1)));
    let least = f64x8::splat(simd, radius * radius);
    let [mut field_x, mut field_y, mut potential] = [f64x8::splat(simd, 0.0); 3];
    for &[x, y, mass] in run {
        let (dx, dy) = (at_x - x, at_y - y);
        let square = dx.fma(dx, dy * dy);
        let softened = square.max(least);
        let strength = f64x8::splat(simd, mass) / softened;
        (field_x, field_y) = (dx.fma(strength, field_x), dy.fma(strength, field_y));
        if with_potentials {
            potential = ln(softened).fma(mass, (square - softened).fma(strength, potential));
        }
    }
    for (lane, value) in values.iter_mut().enumerate() {
        value.field = [value.field[0] + field_x[lane], value.field[1] + field_y[lane]];
        value.potential += 0.5 * potential[lane];
    }
}
