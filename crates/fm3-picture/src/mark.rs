//! The outline of one node, in pixels.

use fm3_document::Rgba;
use kurbo::Rect;

use crate::Theme;
use crate::figure::{Path, Stroke, corners, ellipse, rounded};
use crate::room::Area;

/// A smaller dot adds nothing to its edges but blur. Nodes that must show get this radius.
pub(crate) const MIN_RADIUS: f32 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    Dot,
    Ellipse,
    /// With this radius at the corners.
    Rectangle(f32),
    /// Only its place: figures draw it, or nothing does.
    Figure,
}

/// In pixels. The outline lies within `half`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub(crate) centre: [f32; 2],
    pub(crate) half: [f32; 2],
    pub(crate) shape: Shape,
    pub(crate) fill: Rgba,
    pub(crate) outline: Rgba,
}

impl Mark {
    pub(crate) fn dot(centre: [f32; 2], radius: f32, fill: Rgba, theme: Theme) -> Self {
        let half = [radius.max(MIN_RADIUS); 2];
        Self { centre, half, shape: Shape::Dot, fill, outline: theme.background() }
    }

    pub(crate) fn rect(&self) -> Rect {
        let ([x, y], [a, b]) = (self.centre.map(f64::from), self.half.map(f64::from));
        Rect::new(x - a, y - b, x + a, y + b)
    }

    pub(crate) fn path(&self) -> Path {
        let width = f64::from(self.outline_width());
        let rect = self.rect().inset(-width / 2.0);
        let outline = match self.shape {
            Shape::Rectangle(radius) => rounded(&corners(rect), f64::from(radius) - width / 2.0),
            _ => ellipse(rect),
        };
        Path {
            class: "mark",
            outline,
            fill: Some(self.fill),
            stroke: Stroke::new(self.outline, width, "", 1.0),
        }
    }

    pub(crate) fn outline_width(&self) -> f32 {
        (0.25 * (self.half[0].min(self.half[1]) - 1.5)).clamp(0.0, 1.25)
    }

    /// The distance from the rim to the point at `offset` from the centre: negative inside, and
    /// exact near the rim.
    #[inline]
    pub(crate) fn distance(&self, [x, y]: [f32; 2]) -> f32 {
        let [a, b] = self.half;
        match self.shape {
            Shape::Dot | Shape::Figure => length([x, y]) - a,
            Shape::Ellipse => {
                let (level, slope) = (length([x / a, y / b]), length([x / (a * a), y / (b * b)]));
                if slope > 0.0 { level * (level - 1.0) / slope } else { -a.min(b) }
            }
            Shape::Rectangle(radius) => {
                let [x, y] = [x.abs() - a + radius, y.abs() - b + radius];
                length([x.max(0.0), y.max(0.0)]) + x.max(y).min(0.0) - radius
            }
        }
    }
}

pub(crate) fn area(rect: Rect) -> Area {
    let (centre, half) = (rect.center(), rect.size() / 2.0);
    ([centre.x as f32, centre.y as f32], [half.width as f32, half.height as f32])
}

#[inline]
pub(crate) fn length([x, y]: [f32; 2]) -> f32 {
    (x * x + y * y).sqrt()
}
