//! The ground that everything stands on, and its title.

use fm3_document::raw::Align;
use fm3_document::{Document, Rgba};
use kurbo::Point;

use crate::figure::{Figure, Item, Owner, Text};
use crate::frame::Frame;
use crate::theme::{lightness, over};
use crate::{Style, Theme, text};

/// In pixels.
const TITLE_FONT: f64 = 24.0;
const TITLE_MARGIN: f64 = 22.0;
/// In ems.
const TITLE_LINE: f64 = 40.0;

#[derive(Clone, Debug)]
pub(crate) struct Page {
    pub(crate) theme: Theme,
    pub(crate) background: Rgba,
    pub(crate) is_transparent: bool,
    pub(crate) title: Option<String>,
    /// Whether the file's colours were chosen for a light ground, and this one is dark.
    turns_colours: bool,
}

impl Page {
    /// A diagram stands on its file's own background, unless that is light and the theme dark.
    pub(crate) fn new(document: &Document, style: &Style, is_diagram: bool) -> Self {
        let (label, ground) = document.page_look();
        let ground = ground.filter(|_| is_diagram).map(|colour| Theme::Light.flatten(colour));
        let is_dark = ground.is_some_and(|colour| lightness(colour) < 0.4);
        let theme = if is_dark { Theme::Dark } else { style.theme };
        let ground = ground.filter(|_| is_dark || theme == Theme::Light);
        Self {
            theme,
            background: ground.unwrap_or(theme.background()),
            is_transparent: style.transparent,
            title: style.title.clone().or(label).filter(|title| !title.trim().is_empty()),
            turns_colours: theme == Theme::Dark && !is_dark,
        }
    }

    /// The file's `colour` for a line or text on the ground.
    pub(crate) fn line(&self, colour: Rgba) -> Rgba {
        if self.turns_colours && lightness(colour) < 0.45 { lighter(colour) } else { colour }
    }

    /// The file's `colour` for a part of the ground.
    pub(crate) fn area(&self, colour: Rgba) -> Rgba {
        if !self.turns_colours || lightness(colour) < 0.45 {
            return colour;
        }
        let Rgba([red, green, blue, alpha]) = colour;
        // A tint is as far from the dark ground as it was from white, in its own hue.
        let strength = 24 + (255 - red.min(green).min(blue)) / 3;
        let Rgba([red, green, blue, _]) = over(Rgba([red, green, blue, strength]), self.background);
        Rgba([red, green, blue, alpha])
    }

    fn title_lines(&self) -> String {
        text::wrapped(self.title.as_deref().unwrap_or_default(), TITLE_LINE)
    }

    /// The width and height of the band for the title, in pixels.
    pub(crate) fn title_size(&self) -> [f64; 2] {
        let lines = self.title_lines();
        let width = lines.lines().map(|line| text::width(line, true)).fold(0.0, f64::max);
        let height = lines.lines().count() as f64 * text::LINE_HEIGHT;
        let room = [width * TITLE_FONT + 2.0 * TITLE_MARGIN, height * TITLE_FONT + TITLE_MARGIN];
        if self.title.is_some() { room } else { [0.0; 2] }
    }

    /// The title in the frame's band, smaller if it must be.
    pub(crate) fn title_item(&self, frame: &Frame) -> Option<Item> {
        self.title.as_ref()?;
        let ([width, height], across) = (self.title_size(), f64::from(frame.field[0]));
        let fit = (across / width).min(f64::from(frame.top) / height).min(1.0);
        let line = |(row, line): (usize, &str)| {
            let y = TITLE_MARGIN + (row as f64 + 0.5) * text::LINE_HEIGHT * TITLE_FONT;
            let middle = Point::new(across / 2.0, y * fit);
            let text = Text::new(line, middle, Align::Centre, TITLE_FONT * fit, self.theme.ink());
            Figure::Text(Text { is_bold: true, ..text })
        };
        Some(Item::new(Owner::Page, self.title_lines().lines().enumerate().map(line).collect()))
    }
}

/// The same hue, as light as `colour` is dark, and no darker than a middle tone.
fn lighter(Rgba([red, green, blue, alpha]): Rgba) -> Rgba {
    let (low, high) = (red.min(green).min(blue), red.max(green).max(blue));
    let lift = 230u8.saturating_sub(low.saturating_add(high)).max(70);
    let [red, green, blue] = [red, green, blue].map(|channel| channel.saturating_add(lift));
    Rgba([red, green, blue, alpha])
}
