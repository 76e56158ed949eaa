use std::fmt;

use crate::{brewer, x11};

/// A colour: red, green, blue and opacity, not premultiplied. Displays as `#rrggbb[aa]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rgba(pub [u8; 4]);

impl Rgba {
    /// Reads a CSS colour, an X11 name such as `gray40` or `red3`, a Brewer colour such as
    /// `/blues9/7`, or Graphviz's `H S V`. Of a Graphviz colour list, it reads the first.
    pub fn parse(text: &str) -> Option<Self> {
        Self::in_scheme(text, "svg")
    }

    /// With names and numbers as Graphviz reads them under this `colorscheme`. Empty means X11.
    pub(crate) fn in_scheme(text: &str, scheme: &str) -> Option<Self> {
        let first = text.split([':', ';']).next()?.trim();
        if first.starts_with('#') {
            return css(first);
        }
        let (scheme, name) = match first.strip_prefix('/').map(|rest| rest.split_once('/')) {
            None => (scheme, first),
            Some(None) => ("", &first[1..]),
            Some(Some(("", name))) => (scheme, name),
            Some(Some(both)) => both,
        };
        let word = name.replace(' ', "").to_lowercase();
        let in_svg = || css(name).filter(|_| scheme.eq_ignore_ascii_case("svg"));
        in_svg()
            .or_else(|| brewer::colour(scheme, name).map(Rgba))
            .or_else(|| x11::colour(&word).map(Rgba))
            .or_else(|| hsv(name))
            .or_else(|| css(name))
            .or_else(|| css(&word))
    }
}

impl fmt::Display for Rgba {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue, alpha] = self.0;
        write!(formatter, "#{red:02x}{green:02x}{blue:02x}")?;
        if alpha == 255 { Ok(()) } else { write!(formatter, "{alpha:02x}") }
    }
}

fn css(text: &str) -> Option<Rgba> {
    let colour: svgtypes::Color = text.parse().ok()?;
    Some(Rgba([colour.red, colour.green, colour.blue, colour.alpha]))
}

fn opaque(channels: [f64; 3]) -> Rgba {
    let [red, green, blue] = channels.map(|channel| (channel * 255.0).round() as u8);
    Rgba([red, green, blue, 255])
}

fn hsv(text: &str) -> Option<Rgba> {
    let mut parts = text.split([' ', ',']).filter(|part| !part.is_empty());
    let mut next = || parts.next()?.parse().ok().filter(|part| (0.0..=1.0).contains(part));
    let (hue, saturation, value): (f64, f64, f64) = (next()?, next()?, next()?);
    Some(opaque([5.0, 3.0, 1.0].map(|offset| {
        let sector = (offset + hue * 6.0) % 6.0;
        value * (1.0 - saturation * sector.min(4.0 - sector).clamp(0.0, 1.0))
    })))
}
