//! The outline of one node, in pixels.

use fm3_document::Rgba;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    Dot,
    Ellipse,
    /// With this radius at the corners.
    Rectangle(f32),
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
    pub(crate) fn is_hidden(&self) -> bool {
        self.half == [0.0; 2]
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
            Shape::Dot => length([x, y]) - a,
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

    /// How far the rim is from the centre along the unit vector `direction`.
    pub(crate) fn reach(&self, direction: [f32; 2]) -> f32 {
        let (mut inside, mut outside) = (0.0, length(self.half));
        for _ in 0..12 {
            let middle = f32::midpoint(inside, outside);
            let is_inside = self.distance(direction.map(|d| d * middle)) < 0.0;
            *if is_inside { &mut inside } else { &mut outside } = middle;
        }
        outside
    }
}

#[inline]
pub(crate) fn length([x, y]: [f32; 2]) -> f32 {
    (x * x + y * y).sqrt()
}
