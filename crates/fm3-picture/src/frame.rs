//! From points, with y up, to the pixels of the picture.

use crate::Style;

/// The range of the longer side of the drawing, when the caller gives no size.
const LONG_SIDE: [f64; 2] = [640.0, 1600.0];
const SHORT_SIDE: f64 = 120.0;
pub(crate) const MARGIN: f64 = 40.0;
/// Pixels a point, for a small drawing of boxes.
pub(crate) const BOX_SCALE: f64 = 1.75;
/// A page that grows stops at this side, and at this many pixels: 200 MB while it is drawn.
const MAX_SIDE: f64 = 16_384.0;
const MAX_PIXELS: f64 = 5e7;

#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub(crate) size: [u32; 2],
    /// The width and height of the part that is not the legend's.
    pub(crate) field: [f32; 2],
    /// The height of the band at the top of the field that is the title's.
    pub(crate) top: f32,
    /// Pixels a point.
    pub(crate) scale: f64,
    centre: [f64; 2],
}

/// What a frame must hold.
#[derive(Clone, Copy)]
pub(crate) struct Content {
    /// The lowest and highest corner, in points.
    pub(crate) bounds: [[f64; 2]; 2],
    /// The longer side that would suit, in pixels.
    pub(crate) side: f64,
    /// The most pixels a point, unless the caller gives a size.
    pub(crate) max_scale: f64,
    /// The fewest, likewise. The page grows to allow them.
    pub(crate) min_scale: f64,
    /// Multiplies the scale, likewise.
    pub(crate) growth: f64,
    /// In pixels, around the drawing.
    pub(crate) margin: f64,
    /// The legend's size, in pixels. It stands to the right.
    legend: [f32; 2],
    /// The title's. It stands above.
    title: [f64; 2],
}

impl Content {
    pub(crate) fn new(bounds: [[f64; 2]; 2], legend: [f32; 2], title: [f64; 2]) -> Self {
        let (side, max_scale) = (f64::MAX, f64::INFINITY);
        Self { bounds, side, max_scale, min_scale: 0.0, growth: 1.0, margin: MARGIN, legend, title }
    }
}

/// The corners of the box around these centres and sizes.
pub(crate) fn bounds(boxes: impl Iterator<Item = ([f64; 2], [f64; 2])>) -> [[f64; 2]; 2] {
    let corners = boxes.map(|(at, size)| [-0.5, 0.5].map(|s| [0, 1].map(|k| at[k] + s * size[k])));
    let join = |a: [[f64; 2]; 2], b: [[f64; 2]; 2]| {
        [[0, 1].map(|k| a[0][k].min(b[0][k])), [0, 1].map(|k| a[1][k].max(b[1][k]))]
    };
    corners.reduce(join).unwrap_or_default()
}

impl Frame {
    pub(crate) fn around(content: &Content, style: &Style) -> Self {
        let [low, high] = content.bounds;
        // Halves, which stay finite whatever the coordinates.
        let half = [0, 1].map(|k| high[k] / 2.0 - low[k] / 2.0);
        let given = [style.width, style.height].map(|side| side.map(f64::from));
        let side = content.side.clamp(LONG_SIDE[0], LONG_SIDE[1]);
        let margin =
            given.into_iter().flatten().fold(content.margin, |m: f64, side| m.min(side / 16.0));
        let legend = f64::from(content.legend[0]).min(given[0].unwrap_or(f64::MAX) / 2.0);
        let top = content.title[1].min(given[1].unwrap_or(LONG_SIDE[1]) / 3.0);
        let border = [2.0 * margin + legend, 2.0 * margin + top];

        let is_free = given == [None; 2];
        let limit = |k: usize| match given[k] {
            Some(pixels) => pixels - border[k],
            None if is_free => side - 2.0 * margin,
            None => (4.0 * given[1 - k].unwrap_or(side)).min(8192.0),
        };
        let fit = (limit(0) / 2.0 / half[0]).min(limit(1) / 2.0 / half[1]);
        let by_side = |k: usize| (MAX_SIDE - border[k]) / 2.0 / half[k];
        let largest =
            by_side(0).min(by_side(1)).min((MAX_PIXELS / 4.0 / half[0] / half[1]).sqrt().max(fit));
        let grown = fit.min(content.max_scale).max(content.min_scale) * content.growth;
        let scale = if is_free { grown.min(largest) } else { fit };
        let scale = if scale.is_finite() { scale } else { 1.0 };

        let least = [
            content.title[0].clamp(SHORT_SIDE, LONG_SIDE[1]) + legend,
            SHORT_SIDE.max(content.legend[1].into()),
        ];
        let natural = |k: usize| (half[k] * scale * 2.0 + border[k]).max(least[k]).round();
        let size = [0, 1].map(|k| given[k].unwrap_or_else(|| natural(k)) as u32);
        let field = [size[0] as f32 - legend as f32, size[1] as f32];
        Self { size, field, top: top as f32, scale, centre: [0, 1].map(|k| low[k] + half[k]) }
    }

    /// A frame of `size` that shows all of `view`, without a margin.
    pub(crate) fn fixed(view: [[f64; 2]; 2], size: [u32; 2]) -> Self {
        let fit = |k: usize| f64::from(size[k]) / (view[1][k] - view[0][k]);
        let centre = [0, 1].map(|k| view[0][k].midpoint(view[1][k]));
        Self {
            size,
            field: size.map(|side| side as f32),
            top: 0.0,
            scale: fit(0).min(fit(1)),
            centre,
        }
    }

    pub(crate) fn pixel(&self, [x, y]: [f64; 2]) -> [f32; 2] {
        let offset = [x - self.centre[0], self.centre[1] - y];
        [0, 1].map(|k| (self.field[k] + [0.0, self.top][k]) / 2.0 + (offset[k] * self.scale) as f32)
    }
}
