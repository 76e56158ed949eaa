//! Lengths, colours, paths and text as SVG spells them.

use std::fmt::{self, Write};

use fm3_document::Rgba;
use kurbo::{BezPath, PathEl};

/// A length in pixels, displayed to at most two decimals.
#[derive(Clone, Copy)]
pub(super) struct Px(pub(super) f32);

impl fmt::Display for Px {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = zmij::Buffer::new();
        let text = digits.format((self.0 * 100.0).round() / 100.0);
        formatter.write_str(text.strip_suffix(".0").unwrap_or(text))
    }
}

/// Displays as the attributes that set `fill` or `stroke` to a colour at an opacity.
pub(super) struct Colour(pub(super) &'static str, pub(super) Rgba, pub(super) f32);

impl fmt::Display for Colour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(name, Rgba([red, green, blue, alpha]), opacity) = *self;
        let opacity = opacity * f32::from(alpha) / 255.0;
        write!(formatter, r#"{name}="{}""#, Rgba([red, green, blue, 255]))?;
        if opacity < 1.0 { write!(formatter, r#" {name}-opacity="{opacity:.3}""#) } else { Ok(()) }
    }
}

/// Displays as the `d` of a path.
pub(super) struct PathData<'a>(pub(super) &'a BezPath);

impl fmt::Display for PathData<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|element| {
            let (letter, points) = match element {
                PathEl::MoveTo(p) => ('M', &[p][..]),
                PathEl::LineTo(p) => ('L', &[p][..]),
                PathEl::QuadTo(a, p) => ('Q', &[a, p][..]),
                PathEl::CurveTo(a, b, p) => ('C', &[a, b, p][..]),
                PathEl::ClosePath => ('Z', &[][..]),
            };
            formatter.write_char(letter)?;
            points.iter().enumerate().try_for_each(|(index, point)| {
                let gap = if index == 0 { "" } else { " " };
                write!(formatter, "{gap}{} {}", Px(point.x as f32), Px(point.y as f32))
            })
        })
    }
}

/// Displays as XML or HTML text, or a value in double quotes. Letters that XML forbids become U+FFFD.
pub(super) struct Escaped<'a>(pub(super) &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' => formatter.write_str("&amp;"),
            '<' => formatter.write_str("&lt;"),
            '>' => formatter.write_str("&gt;"),
            '"' => formatter.write_str("&quot;"),
            '\t' | '\n' | '\r' => formatter.write_char(letter),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => formatter.write_char('\u{fffd}'),
            _ => formatter.write_char(letter),
        })
    }
}
