//! A uniform grid over a drawing, and the squares that a segment passes through.

use std::ops::Range;

use fm3_graph::plane::{Rect, Vec2};

/// More squares than this would mostly be empty.
const MOST_SQUARES_PER_NODE: f32 = 4.0;

/// Squares are numbered row by row. Those at the rim also hold all that lies beyond.
pub(super) struct Squares {
    origin: Vec2<f32>,
    per_side: f32,
    columns: usize,
    rows: usize,
}

impl Squares {
    /// Squares are `side` wide, or wider where that would make many more of them than nodes.
    pub(super) fn new(
        positions: impl ExactSizeIterator<Item = impl Into<Vec2<f32>>>,
        side: f32,
    ) -> Self {
        let most = MOST_SQUARES_PER_NODE * positions.len() as f32;
        let bounds = Rect::around(positions).expect("a component has a node");
        let size = bounds.size();
        let per_side = side.max((size.area() / most).sqrt()).max(size.larger_part() / most).recip();
        let Vec2 { x: columns, y: rows } = size.map(|extent| (extent * per_side) as usize + 1);
        Self { origin: bounds.min, per_side, columns, rows }
    }

    pub(super) fn count(&self) -> usize {
        self.columns * self.rows
    }

    /// The squares within `margin` of a segment, as one run in each row.
    pub(super) fn along<P: Into<Vec2<f32>>>(
        &self,
        ends: [P; 2],
        margin: f32,
    ) -> impl Iterator<Item = Range<usize>> + use<P> {
        let [a, b] = ends.map(|end| (end.into() - self.origin) * self.per_side);
        let (low, high) = if a.y <= b.y { (a, b) } else { (b, a) };
        let (margin, rise) = (margin * self.per_side, (high.y - low.y).max(1e-9));
        let (columns, last_row) = (self.columns, self.rows - 1);
        let [bottom, top] = [low.y - margin, high.y + margin].map(|y| (y as usize).min(last_row));
        (bottom..top + 1).map(move |row| {
            let x_at = |y: f32| low.x + (high.x - low.x) * ((y - low.y) / rise).clamp(0.0, 1.0);
            let from = if row == bottom { low.x } else { x_at(row as f32 - margin) };
            let to = if row == top { high.x } else { x_at(row as f32 + 1.0 + margin) };
            let [first, last] = [from.min(to) - margin, from.max(to) + margin]
                .map(|x| (x as usize).min(columns - 1));
            row * columns + first..row * columns + last + 1
        })
    }
}
