//! Lengths and colours as SVG spells them.

use std::fmt;

use fm3_document::Rgba;

/// A length in pixels, displayed to at most two decimals.
#[derive(Clone, Copy)]
pub(crate) struct Px(pub(crate) f32);

impl fmt::Display for Px {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = zmij::Buffer::new();
        let text = digits.format((self.0 * 100.0).round() / 100.0);
        formatter.write_str(text.strip_suffix(".0").unwrap_or(text))
    }
}

/// Displays as the attributes that set `fill` or `stroke` to a colour at an opacity.
pub(crate) struct Colour(pub(crate) &'static str, pub(crate) Rgba, pub(crate) f32);

impl fmt::Display for Colour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(name, Rgba([red, green, blue, alpha]), opacity) = *self;
        let opacity = opacity * f32::from(alpha) / 255.0;
        write!(formatter, r#"{name}="{}""#, Rgba([red, green, blue, 255]))?;
        if opacity < 1.0 { write!(formatter, r#" {name}-opacity="{opacity:.3}""#) } else { Ok(()) }
    }
}
