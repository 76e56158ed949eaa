use std::fmt;

/// A colour: red, green, blue and opacity, not premultiplied. Displays as `#rrggbb[aa]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rgba(pub [u8; 4]);

impl Rgba {
    /// Reads a CSS colour, an X11 shade such as `gray40` or `red3`, or Graphviz's `H S V`.
    /// Of a Graphviz colour list, it reads the first.
    pub fn parse(text: &str) -> Option<Self> {
        let first = text.split([':', ';']).next()?.trim();
        let name = first.strip_prefix("/x11/").or(first.strip_prefix("/svg/")).unwrap_or(first);
        css(name).or_else(|| hsv(name)).or_else(|| x11(&name.replace(' ', "").to_lowercase()))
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

/// X11's shades 1 to 4 are close to the base colour at fixed levels of brightness.
fn x11(name: &str) -> Option<Rgba> {
    let base = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let Ok(shade) = name[base.len()..].parse::<u8>() else { return css(name) };
    if matches!(base, "gray" | "grey") {
        return (shade <= 100).then(|| opaque([f64::from(shade) / 100.0; 3]));
    }
    let level = [1.0, 0.932, 0.804, 0.548].get(usize::from(shade).checked_sub(1)?)?;
    let Rgba([red, green, blue, _]) = css(base)?;
    let brightest = f64::from(red.max(green).max(blue).max(1));
    Some(opaque([red, green, blue].map(|channel| f64::from(channel) / brightest * level)))
}
