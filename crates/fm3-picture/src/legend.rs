//! The key to colours, sizes and widths.

use fm3_document::Rgba;
use fm3_document::raw::Align;
use kurbo::{Point, Rect};

use crate::drawing::Drawing;
use crate::figure::{Figure, Item, Owner, Stroke, Text, corners, ellipse, polygon, polyline};
use crate::mark::Mark;
use crate::measure::ScaleKey;
use crate::nodes::{Nodes, weight};
use crate::paint::{ColourKey, Paint};
use crate::theme::mix;
use crate::widths::Widths;
use crate::{Theme, text};

/// In pixels.
const FONT: f64 = 13.0;
const ROW: f64 = 22.0;
const MARGIN: f64 = 16.0;
const SWATCH: f64 = 22.0;
/// Holds the largest dot.
const SIZE_SWATCH: f64 = 64.0;
const LINE_SWATCH: f64 = 40.0;
/// Between a name and its count.
const GUTTER: f64 = 14.0;
const RAMP_HEIGHT: f64 = 5.0 * ROW;
const RAMP_STEPS: u8 = 55;
const MAX_LETTERS: usize = 40;

#[derive(Clone, Copy, Debug)]
enum Swatch {
    Title,
    Blank,
    Colour(Rgba),
    /// The top of the ramp, which reaches down to the next row.
    Ramp,
    /// The dot for a value placed at this share of the range.
    Size(f32),
    /// The line, likewise.
    Width(f32),
}

impl Swatch {
    /// Where the text starts, and the height of the row.
    fn room(self) -> [f64; 2] {
        match self {
            Self::Title => [0.0, ROW],
            Self::Blank | Self::Colour(_) => [SWATCH, ROW],
            Self::Ramp => [SWATCH, RAMP_HEIGHT],
            Self::Size(t) => [SIZE_SWATCH, ROW + 36.0 * f64::from(t).sqrt()],
            Self::Width(_) => [LINE_SWATCH, ROW],
        }
    }
}

#[derive(Debug)]
struct Row {
    swatch: Swatch,
    name: String,
    count: String,
}

#[derive(Debug, Default)]
pub(crate) struct Legend {
    rows: Vec<Row>,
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

/// With commas between the thousands.
pub(crate) fn grouped(count: usize) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", grouped(count / 1000), count % 1000)
    }
}

impl Legend {
    pub(crate) fn new(nodes: &Nodes, paint: &Paint, widths: Option<&Widths>, theme: Theme) -> Self {
        let mut legend = Self::default();
        match paint.key.as_ref().filter(|_| nodes.style.legend) {
            Some(ColourKey::Ramp(ScaleKey { title, range: [low, high] })) => {
                legend.push(Swatch::Title, title, None);
                legend.push(Swatch::Ramp, &number(*high), None);
                legend.push(Swatch::Blank, &number(*low), None);
            }
            Some(ColourKey::Classes { title, entries }) => {
                legend.push(Swatch::Title, title, None);
                for entry in entries {
                    let swatch = entry.colour.map(|colour| Swatch::Colour(theme.visible(colour)));
                    legend.push(swatch.unwrap_or(Swatch::Blank), &entry.name, Some(entry.count));
                }
            }
            None => {}
        }
        if nodes.style.legend {
            nodes.sizes.iter().for_each(|sizes| legend.push_scale(&sizes.key, Swatch::Size));
            widths.iter().for_each(|widths| legend.push_scale(widths.key(), Swatch::Width));
        }
        legend
    }

    fn push(&mut self, swatch: Swatch, name: &str, count: Option<usize>) {
        let (name, count) =
            (text::abridged(name, MAX_LETTERS), count.map(grouped).unwrap_or_default());
        self.rows.push(Row { swatch, name, count });
    }

    /// The least value, the greatest, and a round one between them.
    fn push_scale(&mut self, key: &ScaleKey, swatch: fn(f32) -> Swatch) {
        if !self.rows.is_empty() {
            self.push(Swatch::Blank, "", None);
        }
        self.push(Swatch::Title, &key.title, None);
        let [low, high] = key.range;
        let round: f64 = format!("{:.0e}", 0.65 * low + 0.35 * high).parse().unwrap_or(low);
        let is_apt = low < round
            && round < high
            && (round.fract() == 0.0 || low.fract() + high.fract() != 0.0);
        let values = [Some(low), is_apt.then_some(round), (low < high).then_some(high)];
        for value in values.into_iter().flatten() {
            let t =
                if low < high { (value / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0) } else { 0.5 };
            self.push(swatch(t as f32), &number(value), None);
        }
    }

    /// In pixels; zero if there is no legend.
    pub(crate) fn size(&self) -> [f32; 2] {
        let width = |Row { swatch, name, count }: &Row| {
            let ems =
                text::width(name, matches!(swatch, Swatch::Title)) + text::width(count, false);
            swatch.room()[0] + FONT * ems + if count.is_empty() { 0.0 } else { GUTTER }
        };
        let Some(width) = self.rows.iter().map(width).reduce(f64::max) else { return [0.0; 2] };
        let height: f64 = self.rows.iter().map(|row| row.swatch.room()[1]).sum();
        [width, height].map(|side| (side + 2.0 * MARGIN).ceil() as f32)
    }

    /// Right of the field.
    pub(crate) fn item(&self, drawing: &Drawing, theme: Theme) -> Item {
        let x = f64::from(drawing.frame.field[0]) + MARGIN;
        let right = x + f64::from(self.size()[0]) - 2.0 * MARGIN;
        let (mut figures, mut top) = (Vec::new(), MARGIN);
        for Row { swatch, name, count } in &self.rows {
            let [indent, height] = swatch.room();
            let y = top + if matches!(swatch, Swatch::Ramp) { ROW } else { height } / 2.0;
            draw_swatch(*swatch, Point::new(x, y), drawing, theme, &mut figures);
            let name = Text::new(name, Point::new(x + indent, y), Align::Left, FONT, theme.ink());
            let faint = mix(theme.ink(), theme.background(), 0.35);
            let count = Text::new(count, Point::new(right, y), Align::Right, FONT, faint);
            let texts = [Text { is_bold: matches!(swatch, Swatch::Title), ..name }, count];
            figures
                .extend(texts.into_iter().filter(|text| !text.text.is_empty()).map(Figure::Text));
            top += height;
        }
        Item::new(Owner::Page, figures)
    }
}

fn draw_swatch(swatch: Swatch, at: Point, drawing: &Drawing, theme: Theme, out: &mut Vec<Figure>) {
    match swatch {
        Swatch::Title | Swatch::Blank => {}
        Swatch::Colour(colour) => {
            let disc = ellipse(Rect::from_center_size(at + (7.0, 0.0), (13.0, 13.0)));
            out.push(Figure::path("swatch", disc, Some(colour), None));
        }
        Swatch::Size(t) => {
            let centre = [at.x as f32 + 28.0, at.y as f32];
            let dot = Mark::dot(centre, drawing.dot_radius * weight(t), theme.edge(), theme);
            out.push(Figure::Path(dot.path()));
        }
        Swatch::Width(t) => {
            let width = f64::from(drawing.line_width * Widths::weight_at(t));
            let line = polyline([at, at + (LINE_SWATCH - 10.0, 0.0)]);
            out.push(Figure::path("swatch", line, None, Stroke::new(theme.edge(), width, "", 1.0)));
        }
        // Each band reaches to the bottom, so that no seam shows between them.
        Swatch::Ramp => out.extend((0..RAMP_STEPS).map(|step| {
            let top = at.y + RAMP_HEIGHT * f64::from(step) / f64::from(RAMP_STEPS);
            let band = polygon(corners(Rect::new(at.x, top, at.x + 14.0, at.y + RAMP_HEIGHT)));
            let colour = theme.ramp(1.0 - f32::from(step) / f32::from(RAMP_STEPS - 1));
            Figure::path("swatch", band, Some(colour), None)
        })),
    }
}
