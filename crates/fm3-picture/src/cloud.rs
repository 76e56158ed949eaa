//! Points without edges, such as the stars of a galaxy.

use std::io::{self, Write};

use rayon::prelude::*;

use crate::Style;
use crate::frame::Frame;
use crate::theme::mix;
use crate::write::encode_png;

const SIDE: u32 = 1024;
/// Up to this many points, each is drawn wider than a pixel.
const FEW: usize = 5000;

/// Writes a PNG of the density of `points` within `view`, its lowest and highest corner, y up.
///
/// Of `style`, only the theme and the size count; a missing side is the other, or 1,024 pixels.
/// Brightness depends on the number of points but not on where they are, so the frames of a film
/// do not flicker. Points outside the picture, or not finite, do not show.
///
/// # Errors
/// If `output` fails; or, as [`io::ErrorKind::InvalidInput`], if the view is empty or not finite,
/// or a side is out of range.
pub fn write_point_cloud(
    points: &[[f64; 2]],
    view: [[f64; 2]; 2],
    style: &Style,
    mut output: impl Write,
) -> io::Result<()> {
    style.check_ranges().map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
    if !(0..2).all(|k| (f64::MIN_POSITIVE..f64::MAX).contains(&(view[1][k] - view[0][k]))) {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "the view is empty or not finite"));
    }
    let sides = [style.width.or(style.height), style.height.or(style.width)];
    let frame = Frame::fixed(view, sides.map(|side| side.unwrap_or(SIDE)));
    let density = density(points, &frame);

    let theme = style.theme;
    let gain = (0.25 * density.len() as f32 / points.len().max(1) as f32).min(3.0);
    let shade = |&density: &f32| {
        let level = libm::log1pf(gain * density);
        let glow = mix(theme.background(), theme.length_ramp(0.5), (level / 1.6).min(1.0));
        let warm = mix(glow, theme.length_ramp(0.0), (level / 2.0 - 0.6).clamp(0.0, 1.0));
        mix(warm, theme.ink(), (level / 2.0 - 1.6).clamp(0.0, 1.0)).0
    };
    encode_png(frame.size, &density.par_iter().map(shade).collect::<Vec<_>>(), &mut output)
}

/// Spreads each point over the pixels near it, with weights that fall linearly.
fn density(points: &[[f64; 2]], frame: &Frame) -> Vec<f32> {
    let size = frame.size.map(|side| side as usize);
    let reach = if points.len() <= FEW { 2.0 } else { 1.0 };
    let mut density = vec![0.0; size[0] * size[1]];
    for at in points.iter().map(|&point| frame.pixel(point)) {
        let near = |k: usize| {
            let end = ((at[k] + reach + 0.5) as usize).min(size[k]);
            let weight = move |pixel: usize| 1.0 - (pixel as f32 + 0.5 - at[k]).abs() / reach;
            ((at[k] - reach + 0.5) as usize..end).map(move |pixel| (pixel, weight(pixel)))
        };
        for (y, down) in near(1) {
            near(0).for_each(|(x, across)| density[y * size[0] + x] += down * across);
        }
    }
    density
}
