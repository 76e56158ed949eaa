use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use crate::tiling::sealed::Sealed;
use crate::{Shape, Tile, Tiling};

const SHAPE: Shape = Shape {
    name: "square",
    children: 4,
    depth: 20,
    neighbourhood: 9,
    inradius: FRAC_1_SQRT_2,
    separation: 2.0 * SQRT_2,
};

/// The square quadtree, in Morton order: a digit's low bit means right, and its high bit up.
#[derive(Clone, Copy, Debug, Default)]
pub struct Squares;

impl Sealed for Squares {}

impl Tiling for Squares {
    fn shape(&self) -> &'static Shape {
        &SHAPE
    }

    fn tile_at(&self, point: [f64; 2], level: u32) -> Option<Tile> {
        let [column, row] = point.map(|value| {
            let share = value / SQRT_2 + 0.5;
            (0.0..1.0).contains(&share).then(|| (share * f64::from(1 << SHAPE.depth)) as u64)
        });
        SHAPE.ancestor(interleave(column?, row?), level)
    }

    fn centre(&self, tile: Tile) -> [f64; 2] {
        let side = SQRT_2 / f64::from(1 << tile.level);
        column_and_row(tile).map(|place| (place as f64 + 0.5) * side - FRAC_1_SQRT_2)
    }

    fn corners(&self, tile: Tile) -> Vec<[f64; 2]> {
        let ([x, y], half) = (self.centre(tile), FRAC_1_SQRT_2 * SHAPE.radius(tile.level));
        vec![[x - half, y - half], [x + half, y - half], [x + half, y + half], [x - half, y + half]]
    }

    fn neighbours(&self, tile: Tile) -> Vec<Tile> {
        let around = |place: u64| place.saturating_sub(1)..(place + 2).min(1 << tile.level);
        let [columns, rows] = column_and_row(tile).map(around);
        let block = rows.flat_map(|row| columns.clone().map(move |column| interleave(column, row)));
        block.filter(|&index| index != tile.index).map(|index| Tile { index, ..tile }).collect()
    }
}

fn interleave(column: u64, row: u64) -> u64 {
    let spread = |bits: u64| {
        // Each step moves the upper half of every group of bits further up.
        [16, 8, 4, 2, 1]
            .into_iter()
            .fold(bits, |bits, shift| (bits | bits << shift) & (u64::MAX / ((1 << shift) + 1)))
    };
    spread(column) | spread(row) << 1
}

fn column_and_row(tile: Tile) -> [u64; 2] {
    [0, 1].map(|axis| (0..tile.level).map(|bit| (tile.index >> (2 * bit + axis) & 1) << bit).sum())
}
