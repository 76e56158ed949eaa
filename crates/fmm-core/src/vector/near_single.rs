//! P2P in `f32`.
//!
//! Offsets from a nearby origin are scaled to at most 1 and kept as two floats, high + low. One
//! float serves for distant pairs, but its rounding would dominate the error of the closest. Targets
//! with a pair too close even for two floats are done again in `f64`.

use std::ops::Range;

use fearless_simd::{f32x16, f64x8, prelude::*};

use super::lanes::{Lanes, WIDTH, padded};
use super::{ln, near_double};
use crate::{Charges, Fused, Values};

/// Sources in a run: small enough for the first-level cache.
pub(super) const CAPACITY: usize = 768;

const TARGETS: usize = 2 * WIDTH;

/// Two floats resolve 2⁻⁴⁸, so a distance of 2⁻²⁴ still has 24 good bits.
const TOO_CLOSE: f32 = 1.0 / (1u64 << 48) as f32;

/// One float resolves 2⁻²⁴, so this distance still has 20 good bits.
const DISTANT: f32 = 1.0 / 16.0;

/// A run of sources in `f32`.
#[derive(Clone, Debug)]
pub(super) struct Narrowed {
    high: [[f32; 2]; CAPACITY],
    low: [[f32; 2]; CAPACITY],
    charges: [f32; CAPACITY],
}

impl Narrowed {
    pub(super) fn new() -> Self {
        Self { high: [[0.0; 2]; CAPACITY], low: [[0.0; 2]; CAPACITY], charges: [0.0; CAPACITY] }
    }
}

/// The units of a run. They are powers of two, so scaling is exact.
#[derive(Clone, Copy)]
struct Frame<S: Simd> {
    /// x and y by turns.
    origin: f64x8<S>,
    length: f64,
    charge: f64,
}

#[cfg_attr(not(debugging), inline(always))]
pub(super) fn p2p<S: Simd>(
    simd: S,
    run: Charges<'_>,
    narrowed: &mut Narrowed,
    leading: usize,
    targets: &[[f64; 2]],
    values: &mut Values<'_>,
) {
    let frame = Frame::around(simd, run, targets);
    frame.narrow(run, narrowed);
    let with_potential = values.potentials.is_some();
    let (mut total_charge, mut ln_length) = (0.0, 0.0);
    if with_potential {
        total_charge = run.charges.iter().sum();
        ln_length = ln(f64x8::splat(simd, frame.length))[0];
    }
    for (index, points) in targets.chunks(TARGETS).enumerate() {
        let first = index * TARGETS;
        let own = first.min(leading)..(first + points.len()).min(leading);
        let mut sums = Sums::at(frame, points);
        if with_potential {
            sums.add_run::<true>(narrowed, own.clone(), run.len());
        } else {
            sums.add_run::<false>(narrowed, own.clone(), run.len());
        }
        let spare = (u64::MAX << points.len()) & sums.closest.simd_lt(TOO_CLOSE).to_bitmask();
        if sums.closest.simd_lt(TOO_CLOSE).to_bitmask() != spare {
            near_double::p2p(simd, run, points, first, values);
            continue;
        }
        let (x, y, potential) =
            (sums.field[0].widen(), sums.field[1].widen(), sums.potential.widen());
        for (half, (re, im, potential)) in
            [(x.0, y.0, potential.0), (x.1, y.1, potential.1)].into_iter().enumerate()
        {
            let first = first + half * WIDTH;
            let count = points.len().saturating_sub(half * WIDTH).min(WIDTH);
            let mut potential = potential * (0.5 * frame.charge);
            if with_potential {
                for lane in 0..count {
                    let own_charge =
                        if first + lane < leading { run.charges[first + lane] } else { 0.0 };
                    potential[lane] += (total_charge - own_charge) * ln_length;
                }
            }
            Lanes { re, im }
                .times(frame.charge / frame.length)
                .add_to(potential, values, first, count);
        }
    }
}

impl<S: Simd> Frame<S> {
    #[cfg_attr(not(debugging), inline(always))]
    fn around(simd: S, run: Charges<'_>, targets: &[[f64; 2]]) -> Self {
        let origin = f64x8::from_slice(simd, [targets[0]; WIDTH / 2].as_flattened());
        let (mut reach, mut charge) = (f64x8::splat(simd, 1e-150), f64x8::splat(simd, 1e-300));
        for group in [run.points, targets] {
            let (whole, rest) = group.as_chunks::<{ WIDTH / 2 }>();
            let last = (!rest.is_empty()).then(|| padded(rest));
            for points in whole.iter().chain(&last) {
                reach = reach.max((f64x8::from_slice(simd, points.as_flattened()) - origin).abs());
            }
        }
        let (whole, rest) = run.charges.as_chunks::<WIDTH>();
        for &charges in whole.iter().chain(&(!rest.is_empty()).then(|| padded(rest))) {
            charge = charge.max(f64x8::load_array(simd, charges).abs());
        }
        let power_above = |value: f64| 2.0 * f64::from_bits(value.to_bits() & (0x7ff << 52));
        Self {
            origin,
            length: power_above(reach.reduce_max()),
            charge: power_above(charge.reduce_max()),
        }
    }

    /// The high and low parts of the first eight points, x and y by turns.
    #[cfg_attr(not(debugging), inline(always))]
    fn split(self, points: &[[f64; 2]]) -> (f32x16<S>, f32x16<S>) {
        let points: [[f64; 2]; WIDTH] = padded(points);
        let (front, back) = points.as_flattened().split_at(WIDTH);
        let front =
            (f64x8::from_slice(self.origin.simd, front) - self.origin) * self.length.recip();
        let back = (f64x8::from_slice(self.origin.simd, back) - self.origin) * self.length.recip();
        let high = front.narrow(back);
        let rounded = high.widen();
        (high, (front - rounded.0).narrow(back - rounded.1))
    }

    #[cfg_attr(not(debugging), inline(always))]
    fn narrow(self, run: Charges<'_>, narrowed: &mut Narrowed) {
        let outputs =
            narrowed.high.chunks_exact_mut(WIDTH).zip(narrowed.low.chunks_exact_mut(WIDTH));
        for (points, (high, low)) in run.points.chunks(WIDTH).zip(outputs) {
            let parts = self.split(points);
            parts.0.store_slice(high.as_flattened_mut());
            parts.1.store_slice(low.as_flattened_mut());
        }
        let unit = self.charge.recip();
        for (narrow, &charge) in narrowed.charges.iter_mut().zip(run.charges) {
            *narrow = (charge * unit) as f32;
        }
    }
}

/// Sixteen targets and what they have received.
struct Sums<S: Simd> {
    high: (f32x16<S>, f32x16<S>),
    low: (f32x16<S>, f32x16<S>),
    field: [f32x16<S>; 2],
    /// Σ q ln d².
    potential: f32x16<S>,
    /// The least d².
    closest: f32x16<S>,
}

impl<S: Simd> Sums<S> {
    #[cfg_attr(not(debugging), inline(always))]
    fn at(frame: Frame<S>, points: &[[f64; 2]]) -> Self {
        let front = frame.split(points);
        let back = frame.split(&points[WIDTH.min(points.len() - 1)..]);
        let zero = f32x16::splat(frame.origin.simd, 0.0);
        let (high, low) = (front.0.deinterleave(back.0), front.1.deinterleave(back.1));
        Self { high, low, field: [zero; 2], potential: zero, closest: zero + 1.0 }
    }

    /// The sources `own` are these targets themselves, lane by lane.
    #[cfg_attr(not(debugging), inline(always))]
    fn add_run<const POTENTIAL: bool>(&mut self, run: &Narrowed, own: Range<usize>, count: usize) {
        let (x, y) = self.high;
        let (min, max) = ([x.reduce_min(), y.reduce_min()], [x.reduce_max(), y.reduce_max()]);
        for first in (0..count).step_by(TARGETS) {
            let block = first..count.min(first + TARGETS);
            if own.contains(&first) {
                self.add::<POTENTIAL, true>(run, own.clone());
                self.add::<POTENTIAL, false>(run, own.end..block.end);
            } else if let Some(high) = run.high[block.clone()].as_array()
                && are_distant(x.simd, high, min, max)
            {
                for (high, &charge) in high.iter().zip(&run.charges[block]) {
                    let (dx, dy) = (x - high[0], y - high[1]);
                    self.receive::<POTENTIAL>(dx, dy, dx.fma(dx, dy * dy), charge);
                }
            } else {
                self.add::<POTENTIAL, false>(run, block);
            }
        }
    }

    #[cfg_attr(not(debugging), inline(always))]
    fn add<const POTENTIAL: bool, const OWN: bool>(&mut self, run: &Narrowed, range: Range<usize>) {
        let simd = self.closest.simd;
        let sources =
            run.high[range.clone()].iter().zip(&run.low[range.clone()]).zip(&run.charges[range]);
        for (lane, ((high, low), &charge)) in sources.enumerate() {
            let dx = (self.high.0 - high[0]) + (self.low.0 - low[0]);
            let dy = (self.high.1 - high[1]) + (self.low.1 - low[1]);
            let mut square = dx.fma(dx, dy * dy);
            if OWN {
                // A point's offset from itself is zero, so with d² = 1 it adds nothing.
                square = fearless_simd::mask32x16::from_bitmask(simd, 1 << lane)
                    .select(f32x16::splat(simd, 1.0), square);
            }
            self.closest = self.closest.min(square);
            self.receive::<POTENTIAL>(dx, dy, square, charge);
        }
    }

    #[cfg_attr(not(debugging), inline(always))]
    fn receive<const POTENTIAL: bool>(
        &mut self,
        dx: f32x16<S>,
        dy: f32x16<S>,
        square: f32x16<S>,
        charge: f32,
    ) {
        let strength = f32x16::splat(dx.simd, charge) / square;
        self.field[0] = dx.fma(strength, self.field[0]);
        self.field[1] = dy.fma(strength, self.field[1]);
        if POTENTIAL {
            self.potential = ln(square).fma(charge, self.potential);
        }
    }
}

/// Whether all `points` are [`DISTANT`] from the box between `min` and `max`.
#[cfg_attr(not(debugging), inline(always))]
fn are_distant<S: Simd>(
    simd: S,
    points: &[[f32; 2]; TARGETS],
    min: [f32; 2],
    max: [f32; 2],
) -> bool {
    let (front, back) = points.as_flattened().split_at(TARGETS);
    let (x, y) = f32x16::from_slice(simd, front).deinterleave(f32x16::from_slice(simd, back));
    let gap = (x - max[0]).max(-x + min[0]).max((y - max[1]).max(-y + min[1]));
    gap.simd_gt(DISTANT).all_true()
}
