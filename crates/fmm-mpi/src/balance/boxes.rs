//! Cuts the plane into squares of the quadtree's grid that hold at most so many points of all ranks.
//!
//! Each round lays a grid over every square that is still too full, and adds up the ranks' counts.
//! Only counts and bounds are sent, and the boxes do not depend on which rank holds which point.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use fmm_solver::engine::Cell;
use quadtree::{Bump, Quadtree};

use crate::Communicator;

/// Grids are as fine as keeps a round's counts in the cache, but have at least 4 × 4 cells.
const CELLS_PER_ROUND: usize = 4096;

/// The number of points in a square, and the rectangle around them.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Tally {
    pub(super) min: [f64; 2],
    pub(super) max: [f64; 2],
    pub(super) count: u64,
}

impl Tally {
    const EMPTY: Self = Self { min: [f64::INFINITY; 2], max: [f64::NEG_INFINITY; 2], count: 0 };

    #[inline]
    fn add(self, point: [f64; 2]) -> Self {
        self.merge(Self { min: point, max: point, count: 1 })
    }

    #[inline]
    fn merge(self, other: Self) -> Self {
        let (smaller, larger) =
            (|a, b| if a < b { a } else { b }, |a, b| if a > b { a } else { b });
        Self {
            min: [smaller(self.min[0], other.min[0]), smaller(self.min[1], other.min[1])],
            max: [larger(self.max[0], other.max[0]), larger(self.max[1], other.max[1])],
            count: self.count + other.count,
        }
    }

    /// Of the points of all ranks.
    pub(super) fn of_all(comm: &impl Communicator, points: &[[f64; 2]]) -> Self {
        comm.reduce(&[points.iter().copied().fold(Self::EMPTY, Self::add)], Self::merge)[0]
    }

    pub(super) fn centre(&self) -> [f64; 2] {
        [0, 1].map(|axis| (self.min[axis] + self.max[axis]) / 2.0)
    }

    pub(super) fn side(&self) -> f64 {
        (self.max[0] - self.min[0]).max(self.max[1] - self.min[1])
    }

    pub(super) fn is_point(&self) -> bool {
        self.side() <= Cell::COINCIDENT
    }
}

/// The smallest square of the quadtree around some points, cut into cells in Morton order.
struct Grid {
    /// Like the quadtree's, the columns and rows count away from the axes. That keeps them exact,
    /// so that each round parts the points.
    corner: [f64; 2],
    /// In a square around the origin, the first column or row of the negative half.
    negative: u32,
    scale: f64,
    last: u32,
    cells: Range<usize>,
}

impl Grid {
    fn new(tally: &Tally, levels: u32, first: usize) -> Self {
        let arena = Bump::new();
        let tree = Quadtree::build(&arena, &[tally.min, tally.max], &quadtree::Options::new(2));
        let square = tree.expect("the points have been checked").root().small_cell();
        Self {
            corner: square.centre().map(|value| (value.abs() - square.side() / 2.0).max(0.0)),
            negative: u32::from(square.centre() == [0.0; 2]) << (levels - 1),
            scale: f64::from(1 << levels) / square.side(),
            last: (1 << levels) - 1,
            cells: first..first + (1 << (2 * levels)),
        }
    }

    #[inline]
    fn cell(&self, point: [f64; 2]) -> usize {
        let spread = |axis: usize| {
            let place = (point[axis].abs() - self.corner[axis]) * self.scale;
            let half = if point[axis] < 0.0 { self.negative } else { 0 };
            let mut bits = ((place as u32).min(self.last) | half) as usize;
            bits = (bits | bits << 4) & 0x0f0f;
            bits = (bits | bits << 2) & 0x3333;
            (bits | bits << 1) & 0x5555
        };
        self.cells.start + (spread(0) | spread(1) << 1)
    }
}

/// What becomes of the points in a cell.
#[derive(Clone, Copy)]
enum Fate {
    Box(u32),
    /// They are counted again in the next round, on the grid with this number.
    Grid(u32),
}

struct Cutter {
    limit: u64,
    boxes: Vec<Tally>,
    too_full: Vec<Tally>,
    /// For the cells of all rounds so far.
    fates: Vec<Fate>,
}

impl Cutter {
    /// Decides the fates of the next `cells`, which make up a square.
    fn cut(&mut self, cells: &[Tally]) {
        let tally = cells.iter().copied().fold(Tally::EMPTY, Tally::merge);
        let fate = if tally.count <= self.limit || tally.is_point() {
            let number = self.boxes.len() as u32;
            self.boxes.extend((tally.count > 0).then_some(tally));
            Fate::Box(number)
        } else if cells.len() == 1 {
            self.too_full.push(tally);
            Fate::Grid(self.too_full.len() as u32 - 1)
        } else {
            return cells.chunks(cells.len() / 4).for_each(|quarter| self.cut(quarter));
        };
        self.fates.resize(self.fates.len() + cells.len(), fate);
    }

    fn next_grids(&mut self) -> Vec<Grid> {
        let levels = ((CELLS_PER_ROUND / self.too_full.len()).max(16)).ilog2() / 2;
        let firsts = (self.fates.len()..).step_by(1 << (2 * levels));
        let grids = self.too_full.drain(..).zip(firsts);
        grids.map(|(tally, first)| Grid::new(&tally, levels, first)).collect()
    }
}

/// Returns the boxes, which are the same on all ranks, and the box of each of `points`. Only a box
/// of coincident points exceeds `limit`.
pub(super) fn cut(
    comm: &impl Communicator,
    points: &[[f64; 2]],
    all: Tally,
    limit: u64,
) -> (Vec<Tally>, Vec<u32>) {
    let mut cutter = Cutter { limit, boxes: Vec::new(), too_full: Vec::new(), fates: Vec::new() };
    cutter.cut(&[all]);
    let mut cells = vec![0u32; points.len()];
    while !cutter.too_full.is_empty() {
        let (grids, first) = (cutter.next_grids(), cutter.fates.len());
        let mut tallies = vec![Tally::EMPTY; grids.len() * grids[0].cells.len()];
        for (cell, &point) in cells.iter_mut().zip(points) {
            if let Fate::Grid(grid) = cutter.fates[*cell as usize] {
                *cell = grids[grid as usize].cell(point) as u32;
                let tally = &mut tallies[*cell as usize - first];
                *tally = tally.add(point);
            }
        }
        let tallies = comm.reduce(&tallies, Tally::merge);
        tallies.chunks(grids[0].cells.len()).for_each(|grid| cutter.cut(grid));
    }
    for cell in &mut cells {
        let (Fate::Box(number) | Fate::Grid(number)) = cutter.fates[*cell as usize];
        *cell = number;
    }
    (cutter.boxes, cells)
}
