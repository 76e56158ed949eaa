//! The edges, laid out for vectors, and their forces.
//!
//! Nodes are sorted by degree within windows, so that the sixteen of a slice have about as many
//! edges. Row k of a slice then holds the k-th edge of each node: the SELL-C-σ form of sparse matrices.

use fearless_simd::{f32x16, prelude::*};
use fm3_graph::Graph;
use fmm_core::Fused;
use multilevel::Point;

use super::force::Law;
use super::lanes::{LANES, gather, load_points, total};

/// Nodes in a window, which is also one task.
pub(super) const WINDOW: usize = 512;

/// Rows whose other ends are gathered at once.
const BATCH: usize = 64;

#[derive(Clone, Copy)]
enum Slice {
    /// This many rows, with a node to a lane.
    Across(u32),
    /// For hubs: each node has whole rows of its own, as many as `hub_rows` says.
    Along,
}

/// The springs of one window of nodes.
#[derive(Default)]
pub(super) struct Springs {
    slices: Vec<Slice>,
    hub_rows: Vec<u32>,
    /// The other ends of sixteen springs, by row.
    ends: Vec<[u32; LANES]>,
    /// By row. A spare lane has no strength.
    strengths: Vec<[f32; LANES]>,
    /// 1 / desired length, by row. Empty if all are 1.
    inverse_lengths: Vec<[f32; LANES]>,
}

/// What the springs do to sixteen nodes, in units.
#[derive(Clone, Copy)]
pub(super) struct Pull<S: Simd> {
    pub(super) x: f32x16<S>,
    pub(super) y: f32x16<S>,
    /// Σ d tension / d length.
    pub(super) stiffness: f32x16<S>,
    /// Σ tension · length.
    pub(super) virial: f32x16<S>,
}

impl Springs {
    /// `nodes` are those of the window, by falling degree. `spring` takes a node, a neighbour and
    /// their slot, and gives the other end's place, the strength and the desired length.
    pub(super) fn new(
        graph: &Graph,
        nodes: &[u32],
        spring: impl Fn(u32, u32, usize) -> (u32, f32, f32),
    ) -> Self {
        let mut springs = Self::default();
        let mut row_count = 0;
        for slice in nodes.chunks(LANES) {
            let across = graph.degree(slice[0]);
            let along = slice.iter().map(|&node| graph.degree(node).div_ceil(LANES));
            // Summing a hub's lanes costs about a row.
            if along.clone().sum::<usize>() + LANES < across {
                springs.slices.push(Slice::Along);
                springs.hub_rows.extend(along.clone().map(|rows| rows as u32));
                row_count += along.sum::<usize>();
            } else {
                springs.slices.push(Slice::Across(across as u32));
                row_count += across;
            }
        }
        springs.ends = vec![[0; LANES]; row_count];
        springs.strengths = vec![[0.0; LANES]; row_count];
        springs.inverse_lengths =
            vec![[0.0; LANES]; if graph.lengths().is_some() { row_count } else { 0 }];

        let mut first_row = 0;
        for (slice, kind) in nodes.chunks(LANES).zip(&springs.slices) {
            for (lane, &node) in slice.iter().enumerate() {
                for (k, (slot, &other)) in graph.slots(node).zip(graph.neighbours(node)).enumerate()
                {
                    let (row, lane) = if matches!(kind, Slice::Along) {
                        (k / LANES, k % LANES)
                    } else {
                        (k, lane)
                    };
                    let (end, strength, length) = spring(node, other, slot);
                    springs.ends[first_row + row][lane] = end;
                    springs.strengths[first_row + row][lane] = strength / length;
                    if let Some(inverses) = springs.inverse_lengths.get_mut(first_row + row) {
                        inverses[lane] = length.recip();
                    }
                }
                if matches!(kind, Slice::Along) {
                    first_row += graph.degree(node).div_ceil(LANES);
                }
            }
            if let Slice::Across(rows) = kind {
                first_row += *rows as usize;
            }
        }
        springs
    }

    /// Σ strength · desired length, over both ends of each spring.
    pub(super) fn total_strength(&self) -> f64 {
        let inverse = |row: usize, lane: usize| {
            self.inverse_lengths.get(row).map_or(1.0, |inverses| inverses[lane])
        };
        let mut sums = [0.0f32; LANES];
        for (index, strengths) in self.strengths.iter().enumerate() {
            for (lane, sum) in sums.iter_mut().enumerate() {
                *sum += strengths[lane]
                    / (inverse(index, lane) * inverse(index, lane)).max(f32::MIN_POSITIVE);
            }
        }
        sums.into_iter().map(f64::from).sum()
    }

    /// Walks the slices in order.
    #[inline(always)]
    pub(super) fn walk<'a, L: Law>(
        &'a self,
        positions: &'a [Point],
        law: L,
        per_unit: f32,
    ) -> Walk<'a, L> {
        let ends = [[[0.0; 2]; LANES]; BATCH];
        Walk { springs: self, positions, ends, law, per_unit, slice: 0, hub: 0, row: 0 }
    }
}

pub(super) struct Walk<'a, L> {
    springs: &'a Springs,
    positions: &'a [Point],
    /// The positions of the other ends, for the current batch of rows.
    ends: [[Point; LANES]; BATCH],
    law: L,
    per_unit: f32,
    slice: usize,
    hub: usize,
    row: usize,
}

impl<L: Law> Walk<'_, L> {
    /// The pull on the next slice, whose nodes are at `x` and `y`.
    #[inline(always)]
    pub(super) fn next<S: Simd>(&mut self, x: f32x16<S>, y: f32x16<S>) -> Pull<S> {
        let simd = x.simd;
        let kind = self.springs.slices[self.slice];
        self.slice += 1;
        if let Slice::Across(rows) = kind {
            return self.pull(rows, x, y);
        }
        let mut sums = [[0.0; LANES]; 4];
        for (lane, &rows) in self.springs.hub_rows[self.hub..].iter().take(LANES).enumerate() {
            let pull = self.pull(rows, f32x16::splat(simd, x[lane]), f32x16::splat(simd, y[lane]));
            (sums[0][lane], sums[1][lane]) = (total(pull.x), total(pull.y));
            (sums[2][lane], sums[3][lane]) = (total(pull.stiffness), total(pull.virial));
        }
        self.hub += LANES;
        let (x, y) = (f32x16::load_array(simd, sums[0]), f32x16::load_array(simd, sums[1]));
        Pull {
            x,
            y,
            stiffness: f32x16::load_array(simd, sums[2]),
            virial: f32x16::load_array(simd, sums[3]),
        }
    }

    #[inline(always)]
    fn pull<S: Simd>(&mut self, rows: u32, x: f32x16<S>, y: f32x16<S>) -> Pull<S> {
        let simd = x.simd;
        let zero = f32x16::splat(simd, 0.0);
        let mut pull = Pull { x: zero, y: zero, stiffness: zero, virial: zero };
        for index in self.row..self.row + rows as usize {
            if index % BATCH == 0 {
                gather(self.positions, &self.springs.ends[index..], &mut self.ends);
            }
            let ends = load_points(simd, &self.ends[index % BATCH]);
            let (dx, dy) = ((ends.0 - x) * self.per_unit, (ends.1 - y) * self.per_unit);
            let square = dx.fma(dx, dy * dy);
            let mut r = square.sqrt();
            if let Some(&inverses) = self.springs.inverse_lengths.get(index) {
                r *= f32x16::load_array(simd, inverses);
            }
            let (rate, stiffness) = self.law.rate_and_stiffness(r);
            let strengths = f32x16::load_array(simd, self.springs.strengths[index]);
            let rate = rate * strengths;
            pull.x = rate.fma(dx, pull.x);
            pull.y = rate.fma(dy, pull.y);
            pull.virial = rate.fma(square, pull.virial);
            pull.stiffness = stiffness.fma(strengths, pull.stiffness);
        }
        self.row += rows as usize;
        pull
    }
}
