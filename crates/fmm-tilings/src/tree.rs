//! The occupied tiles, as cells for the engine.

use std::ops::Range;

use fmm_core::Disc;
use fmm_solver::engine::{Cell, CellTree, ChildSizes};
use rayon::prelude::*;

use crate::frame::Frame;
use crate::{Shape, Tile};

pub(crate) const POINTS_PER_TASK: usize = 1 << 12;

/// Points in the order of their tiles, and those tiles as cells.
#[derive(Debug, Default)]
pub(crate) struct Tree {
    pub(crate) cells: CellTree,
    pub(crate) points: Vec<[f64; 2]>,
    /// The caller's index of each of `points`.
    pub(crate) order: Vec<u32>,
}

/// A point's key in its current frame, and the caller's index of it.
type Entry = (u64, u32);

impl Tree {
    /// Splits each tile with more than `capacity` points. The frame's root must hold them all.
    pub(crate) fn new(frame: Frame, points: &[[f64; 2]], capacity: usize) -> Self {
        let mut entries: Vec<_> = (0..points.len() as u32).map(|index| (0, index)).collect();
        sort(frame, points, &mut entries);
        let mut builder = Builder { points, capacity, entries, tiles: vec![(frame, Tile::ROOT)] };
        let (mut cells, mut discs) = (CellTree::default(), Vec::new());
        cells.rebuild(points.len(), |cell, range, children| {
            discs.push(builder.divide(cell as usize, range, children));
        });
        for (cell, disc) in (0..).zip(discs) {
            cells.set_disc(cell, disc.centre, disc.radius);
        }
        let entries = builder.entries.into_par_iter().with_min_len(POINTS_PER_TASK);
        let (points, order) = entries.map(|(_, index)| (points[index as usize], index)).unzip();
        Self { cells, points, order }
    }
}

struct Builder<'a> {
    points: &'a [[f64; 2]],
    capacity: usize,
    entries: Vec<Entry>,
    /// For each cell, the tile that its parent gave it.
    tiles: Vec<(Frame, Tile)>,
}

impl Builder<'_> {
    /// Gives a cell its children, and returns its disc.
    fn divide(&mut self, cell: usize, range: Range<usize>, children: &mut ChildSizes) -> Disc {
        let (mut frame, tile) = self.tiles[cell];
        let (shape, entries) = (frame.tiling.shape(), &mut self.entries[range]);
        if entries.len() <= self.capacity {
            return frame.disc(tile);
        }
        if common_tile(shape, entries).level == shape.depth {
            // The keys are used up, and so is the precision of the frame: begin a new one here.
            let points = entries.par_iter().with_min_len(POINTS_PER_TASK);
            frame = Frame::around(frame.tiling, points.map(|entry| self.points[entry.1 as usize]));
            sort(frame, self.points, entries);
        }
        // Skips every ancestor with only one occupied child.
        let tile = common_tile(shape, entries);
        let disc = frame.disc(tile);
        if disc.radius >= Cell::COINCIDENT {
            let mut rest = &*entries;
            for child in frame.tiling.children(tile) {
                let count = rest
                    .partition_point(|entry| shape.ancestor(entry.0, child.level) == Some(child));
                if count > 0 {
                    children.push(count);
                    self.tiles.push((frame, child));
                    rest = &rest[count..];
                }
            }
        }
        disc
    }
}

fn sort(frame: Frame, points: &[[f64; 2]], entries: &mut [Entry]) {
    entries.par_iter_mut().with_min_len(POINTS_PER_TASK).for_each(|(key, index)| {
        *key = frame.key(points[*index as usize]).expect("the root holds its points");
    });
    entries.par_sort_unstable();
}

/// The smallest tile that holds all of some sorted entries.
fn common_tile(shape: &Shape, entries: &[Entry]) -> Tile {
    let mut tile = Tile { level: shape.depth, index: entries[0].0 };
    let mut last = entries[entries.len() - 1].0;
    while tile.index != last {
        tile = Tile { level: tile.level - 1, index: tile.index / shape.children };
        last /= shape.children;
    }
    tile
}
