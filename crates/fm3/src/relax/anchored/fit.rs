//! Moves a finished drawing onto the positions that were given for some of its nodes.

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;
use multilevel::Point;
use num_complex::Complex64 as Complex;
use rayon::prelude::*;

/// More pins than this bend the drawing through a random sample of them.
const MOST_HANDLES: usize = 128;

/// The pins outside that sample drag nodes along for about the root of this many hops.
const DIFFUSION_ROUNDS: usize = 30;

/// A reflection must fit this much better than a turn, so that rounding does not decide a tie.
const MIRROR_MARGIN: f64 = 1.001;

/// Pins lie near a line if the determinant of their moments is below this share of its most.
const LEAST_BREADTH: f64 = 0.1;

/// The map a z + b conj(z) flattens the plane to a line as |b|² / |a|² reaches 1.
const MOST_FLATTENING: f64 = 0.8;

const NODES_PER_TASK: usize = 1024;

/// Where a node is, and where it should be.
#[derive(Clone, Copy)]
struct Handle {
    from: Complex,
    to: Complex,
}

fn complex([x, y]: Point) -> Complex {
    Complex::new(x.into(), y.into())
}

fn handles(positions: &[Point], targets: impl Iterator<Item = (u32, Point)>) -> Vec<Handle> {
    targets
        .map(|(node, to)| Handle { from: complex(positions[node as usize]), to: complex(to) })
        .collect()
}

fn transform(positions: &mut [Point], map: impl Fn(Complex) -> Complex + Sync) {
    positions.par_iter_mut().with_min_len(NODES_PER_TASK).for_each(|position| {
        let moved = map(complex(*position));
        *position = [moved.re as f32, moved.im as f32];
    });
}

/// The weighted sums of a least-squares fit, about the centroids.
struct Moments {
    centroids: Handle,
    /// Σ w |from|² and Σ w |to|².
    spreads: [f64; 2],
    /// Σ w to · conj(from), the agreement with a turn.
    direct: Complex,
    /// Σ w to · from, the agreement with a reflection.
    mirrored: Complex,
}

impl Moments {
    fn new(handles: &[Handle], weight: impl Fn(usize) -> f64) -> Self {
        let weighted = || handles.iter().enumerate().map(|(index, handle)| (handle, weight(index)));
        let total: f64 = weighted().map(|(_, weight)| weight).sum();
        let from = weighted().map(|(handle, weight)| handle.from * weight).sum::<Complex>() / total;
        let to = weighted().map(|(handle, weight)| handle.to * weight).sum::<Complex>() / total;
        let mut sums = Self {
            centroids: Handle { from, to },
            spreads: [0.0; 2],
            direct: Complex::ZERO,
            mirrored: Complex::ZERO,
        };
        for (handle, weight) in weighted() {
            let (from, to) = (handle.from - from, handle.to - to);
            sums.spreads = [
                sums.spreads[0] + weight * from.norm_sqr(),
                sums.spreads[1] + weight * to.norm_sqr(),
            ];
            sums.direct += to * from.conj() * weight;
            sums.mirrored += to * from * weight;
        }
        sums
    }
}

/// Shifts, turns and perhaps mirrors the drawing to match `targets`, and scales it to their spread
/// unless `rigid`.
pub(super) fn align(positions: &mut [Point], targets: &[(u32, Point)], rigid: bool) {
    let Moments { centroids, spreads, direct, mirrored } =
        Moments::new(&handles(positions, targets.iter().copied()), |_| 1.0);
    let is_mirrored = mirrored.norm_sqr() > MIRROR_MARGIN * direct.norm_sqr();
    let turn = if is_mirrored { mirrored } else { direct };
    let turn = if turn.norm_sqr() > 0.0 { turn / turn.norm_sqr().sqrt() } else { Complex::ONE };
    let scale = (spreads[1] / spreads[0]).sqrt();
    let scale = if rigid || !scale.is_normal() { 1.0 } else { scale };
    transform(positions, |point| {
        let offset = point - centroids.from;
        centroids.to + turn * scale * if is_mirrored { offset.conj() } else { offset }
    });
}

/// Bends an aligned drawing smoothly, so that each of `pins` lands on its place: moving least squares
/// with similarities (Schaefer, McPhail and Warren, 2006).
pub(super) fn bend(graph: &Graph, positions: &mut [Point], pins: &[(u32, Point)]) {
    stretch(positions, pins);
    let mut sample = pins.to_vec();
    Random::new(0).shuffle(&mut sample);
    let handles = handles(positions, sample.into_iter().take(MOST_HANDLES));
    transform(positions, |point| {
        let mut weights = [0.0; MOST_HANDLES];
        for (weight, handle) in weights.iter_mut().zip(&handles) {
            *weight = 1.0 / ((handle.from - point).norm_sqr() + 1e-12);
        }
        let Moments { centroids, spreads, direct, .. } =
            Moments::new(&handles, |index| weights[index]);
        let factor = direct / spreads[0];
        centroids.to
            + (point - centroids.from)
                * if factor.norm_sqr().is_normal() { factor } else { Complex::ONE }
    });
    pull_along(graph, positions, pins);
}

/// Moves each pin the rest of its way, and lets that move diffuse along the edges.
fn pull_along(graph: &Graph, positions: &mut [Point], pins: &[(u32, Point)]) {
    let rounds = if pins.len() > MOST_HANDLES { DIFFUSION_ROUNDS } else { 0 };
    let mut shifts = vec![Complex::ZERO; positions.len()];
    for _ in 0..rounds {
        for &(node, to) in pins {
            shifts[node as usize] = complex(to) - complex(positions[node as usize]);
        }
        let mean = |node: u32| {
            let around = graph.neighbours(node).iter().chain([&node]);
            around.map(|&other| shifts[other as usize]).sum::<Complex>()
                / (graph.degree(node) + 1) as f64
        };
        shifts = graph.nodes().into_par_iter().with_min_len(NODES_PER_TASK).map(mean).collect();
    }
    for (position, shift) in positions.iter_mut().zip(shifts) {
        *position = (Vec2::from(*position) + Vec2::new(shift.re, shift.im).narrow()).into();
    }
    pins.iter().for_each(|&(node, position)| positions[node as usize] = position);
}

/// Applies the best affine map z ↦ a z + b conj(z), which similarities could only imitate by folding,
/// unless the pins lie near a line or the map would flatten the drawing.
fn stretch(positions: &mut [Point], pins: &[(u32, Point)]) {
    let handles = handles(positions, pins.iter().copied());
    let Moments { centroids, spreads: [spread, _], direct, mirrored } =
        Moments::new(&handles, |_| 1.0);
    let skew: Complex = handles.iter().map(|handle| (handle.from - centroids.from).powu(2)).sum();
    let determinant = spread * spread - skew.norm_sqr();
    let a = (direct * spread - mirrored * skew.conj()) / determinant;
    let b = (mirrored * spread - direct * skew) / determinant;
    if determinant > LEAST_BREADTH * spread * spread
        && b.norm_sqr() < MOST_FLATTENING * a.norm_sqr()
    {
        transform(positions, |point| {
            centroids.to + a * (point - centroids.from) + b * (point - centroids.from).conj()
        });
    }
}
