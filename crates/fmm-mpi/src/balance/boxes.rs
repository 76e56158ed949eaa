//! Cuts the plane into squares of the quadtree's grid that hold at most so many of a group's points.
//!
//! Each round lays a grid over every square that is still too full, and adds up the ranks' counts.
//! Only counts and bounds are sent, and the boxes do not depend on which rank holds which point.

use std::ops::Range;

use quadtree::{Bump, Quadtree};

use crate::comm::{Communicator, any, combine_each};
use crate::tally::Tally;

/// The grids of a round share this many cells. One gets more if evenly spread points would need them.
const CELLS_PER_ROUND: u64 = 1024;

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
        let (share, mut first) =
            (CELLS_PER_ROUND / self.too_full.len().max(1) as u64, self.fates.len());
        let grid = |tally: Tally| {
            let levels = share.max(4 * tally.count / self.limit).ilog2() / 2;
            let grid = Grid::new(&tally, levels, first);
            first = grid.cells.end;
            grid
        };
        self.too_full.drain(..).map(grid).collect()
    }
}

/// Returns the boxes, which are the same on all ranks of a group on `level`, and the box of each of
/// `points`. Only a box of coincident points exceeds `limit`. `work` may be empty.
pub(super) fn cut(
    comm: &impl Communicator,
    level: u32,
    points: &[[f64; 2]],
    work: &[u32],
    all: Tally,
    limit: u64,
) -> (Vec<Tally>, Vec<u32>) {
    let mut cutter = Cutter { limit, boxes: Vec::new(), too_full: Vec::new(), fates: Vec::new() };
    cutter.cut(&[all]);
    let mut cells = vec![0u32; points.len()];
    // A group that is done keeps in step with the others.
    while any(comm, !cutter.too_full.is_empty()) {
        let (grids, first) = (cutter.next_grids(), cutter.fates.len());
        let mut tallies = vec![Tally::EMPTY; grids.iter().map(|grid| grid.cells.len()).sum()];
        for (at, (cell, &point)) in cells.iter_mut().zip(points).enumerate() {
            if let Fate::Grid(grid) = cutter.fates[*cell as usize] {
                *cell = grids[grid as usize].cell(point) as u32;
                let tally = &mut tallies[*cell as usize - first];
                *tally = tally.add(point, work.get(at).copied().unwrap_or(0));
            }
        }
        let tallies = combine_each(comm, level, tallies, Tally::merge);
        for Grid { cells, .. } in grids {
            cutter.cut(&tallies[cells.start - first..cells.end - first]);
        }
    }
    for cell in &mut cells {
        let (Fate::Box(number) | Fate::Grid(number)) = cutter.fates[*cell as usize];
        *cell = number;
    }
    (cutter.boxes, cells)
}
