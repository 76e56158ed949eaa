//! The key to colours and sizes, as SVG.

use std::io::{self, Write};

use fm3_document::Rgba;

use crate::Theme;
use crate::measure::ScaleKey;
use crate::nodes::weight;
use crate::paint::ColourKey;
use crate::text::{self, Escaped};

const FONT: f32 = 13.0;
const ROW: f32 = 22.0;
const MARGIN: f32 = 16.0;
const MAX_LETTERS: usize = 28;
const RAMP_ROWS: f32 = 5.0;
/// Holds the largest dot.
const SIZE_SWATCH: f32 = 64.0;
const SWATCH: f32 = 22.0;

#[derive(Clone, Copy, Debug)]
enum Swatch {
    Title,
    Blank,
    Colour(Rgba),
    /// The top of the ramp, which reaches down to the next row.
    Ramp,
    /// The dot for a value placed at this share of the range.
    Size(f32),
}

impl Swatch {
    /// Where the text starts, and the height of the row.
    fn room(self) -> [f32; 2] {
        match self {
            Self::Title => [0.0, ROW],
            Self::Blank | Self::Colour(_) => [SWATCH, ROW],
            Self::Ramp => [SWATCH, RAMP_ROWS * ROW],
            Self::Size(t) => [SIZE_SWATCH, ROW + 26.0 * t.sqrt()],
        }
    }
}

#[derive(Debug)]
pub(crate) struct Legend {
    rows: Vec<(Swatch, String)>,
    pub(crate) dot_radius: f32,
}

/// Four significant digits, but whole numbers in full.
fn number(value: f64) -> String {
    let rounded = format!("{value:.3e}");
    match value.abs() {
        1e3..1e9 => format!("{value:.0}"),
        0.0 | 1e-4..1e3 => rounded.parse::<f64>().unwrap_or(value).to_string(),
        _ => rounded,
    }
}

impl Legend {
    pub(crate) fn new(colours: Option<ColourKey>, sizes: Option<ScaleKey>, shows: bool) -> Self {
        let mut rows = Vec::new();
        match colours {
            Some(ColourKey::Ramp(ScaleKey { title, range: [low, high] })) => rows.extend([
                (Swatch::Title, title),
                (Swatch::Ramp, number(high)),
                (Swatch::Blank, number(low)),
            ]),
            Some(ColourKey::Classes { title, entries }) => {
                rows.push((Swatch::Title, title));
                let swatch = |colour: Option<Rgba>| colour.map_or(Swatch::Blank, Swatch::Colour);
                rows.extend(entries.into_iter().map(|(colour, name)| (swatch(colour), name)));
            }
            None => {}
        }
        if let Some(ScaleKey { title, range: [low, high] }) = sizes {
            rows.extend((!rows.is_empty()).then(|| (Swatch::Blank, String::new())));
            rows.push((Swatch::Title, title));
            let steps = if low < high { &[(0.0, low), (1.0, high)][..] } else { &[(0.5, low)] };
            rows.extend(steps.iter().map(|&(t, value)| (Swatch::Size(t), number(value))));
        }
        rows.retain(|_| shows);
        rows.iter_mut().for_each(|row| row.1 = text::abridged(&row.1, MAX_LETTERS));
        Self { rows, dot_radius: 0.0 }
    }

    /// In pixels; zero if there is no legend.
    pub(crate) fn size(&self) -> [f32; 2] {
        let width = |row: &(Swatch, String)| row.0.room()[0] + FONT * text::extent(&row.1)[0];
        let Some(width) = self.rows.iter().map(width).reduce(f32::max) else { return [0.0; 2] };
        let height: f32 = self.rows.iter().map(|row| row.0.room()[1]).sum();
        [width, height].map(|side| (side + 2.0 * MARGIN).ceil())
    }

    /// Writes it with its top left corner at (`left`, 0).
    pub(crate) fn write(&self, left: f32, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
        if self.rows.is_empty() {
            return Ok(());
        }
        let (x, ink) = (left + MARGIN, theme.ink());
        writeln!(out, r#"<g class="legend" font-size="{FONT}" fill="{ink}">"#)?;
        let mut top = MARGIN;
        for (swatch, text) in &self.rows {
            let [indent, height] = swatch.room();
            let y = top + if matches!(swatch, Swatch::Ramp) { ROW } else { height } / 2.0;
            let mut circle = |cx: f32, r: f32, fill: Rgba| {
                write!(out, r#"<circle cx="{cx}" cy="{y}" r="{r:.2}" fill="{fill}"/>"#)
            };
            match *swatch {
                Swatch::Title | Swatch::Blank => {}
                Swatch::Colour(colour) => circle(x + 7.0, 6.5, colour)?,
                Swatch::Size(t) => circle(x + 28.0, self.dot_radius * weight(t), theme.edge())?,
                Swatch::Ramp => write_ramp([x, y], theme, out)?,
            }
            writeln!(out, r#"<text x="{}" y="{}">{}</text>"#, x + indent, y + 4.5, Escaped(text))?;
            top += height;
        }
        writeln!(out, "</g>")
    }
}

fn write_ramp([x, y]: [f32; 2], theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    write!(out, r#"<linearGradient id="ramp" x1="0" x2="0" y1="1" y2="0">"#)?;
    for t in (0..=8u8).map(|stop| f32::from(stop) / 8.0) {
        write!(out, r#"<stop offset="{t}" stop-color="{}"/>"#, theme.ramp(t))?;
    }
    let height = RAMP_ROWS * ROW;
    write!(out, "</linearGradient>")?;
    write!(out, r#"<rect x="{x}" y="{y}" width="14" height="{height}" fill="url(#ramp)"/>"#)
}
