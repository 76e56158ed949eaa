//! A diagram is drawn in axes of its own, in which arrows point towards higher y.

use fm3_graph::plane::{Rect, Vec2};

use crate::Direction;

/// Only swaps and negates, so a position comes back with its bits. Lower x is left, or else up.
#[derive(Clone, Copy)]
pub(crate) struct Axes(pub(super) Direction);

impl Axes {
    pub(crate) fn inward(self, Vec2 { x, y }: Vec2) -> Vec2 {
        match self.0 {
            Direction::Down => Vec2::new(x, -y),
            Direction::Right => Vec2::new(-y, x),
            Direction::Left => Vec2::new(-y, -x),
            _ => Vec2::new(x, y),
        }
    }

    pub(crate) fn outward(self, point: Vec2) -> Vec2 {
        if self.0 == Direction::Right { -self.inward(point) } else { self.inward(point) }
    }

    pub(crate) fn inward_box(self, rect: Rect) -> Rect {
        spanned(self.inward(rect.min), self.inward(rect.max))
    }

    pub(crate) fn outward_box(self, rect: Rect) -> Rect {
        spanned(self.outward(rect.min), self.outward(rect.max))
    }
}

fn spanned(a: Vec2, b: Vec2) -> Rect {
    Rect { min: a.zip(b, f64::min), max: a.zip(b, f64::max) }
}
