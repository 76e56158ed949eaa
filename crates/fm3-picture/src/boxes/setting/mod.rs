//! Measures and sets the content of a label: lines, and the fields of a record.

mod graphviz_text;
mod table;

use fm3_document::raw::{Content, Font, Line};
use fm3_document::{Document, Rgba, Vocabulary};
use kurbo::{Point, Rect, Size};

use self::table::Tracks;
use crate::figure::{Figure, Stroke, Text, polyline, share_left};
use crate::nodes::FONT;
use crate::page::Page;
use crate::text::{self, LINE_HEIGHT};
use crate::{Style, Theme};

/// Graphviz's default, in points.
const GRAPHVIZ_FONT: f64 = 14.0;

/// What decides the room that a label takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setting<'a> {
    pub(crate) size: f64,
    pub(crate) font: Option<&'a str>,
    /// Whether lines get the room that Graphviz would give them, if that is more.
    pub(crate) is_graphviz: bool,
    /// On each side of the text of a field.
    pub(crate) margin: Size,
    /// Whether fields stand side by side.
    pub(crate) is_across: bool,
}

/// What decides its colours.
#[derive(Clone, Copy)]
pub(crate) struct Brush<'a> {
    pub(crate) page: &'a Page,
    /// The file's colour for the text.
    pub(crate) given: Option<Rgba>,
    /// The opaque colour behind the text.
    pub(crate) backdrop: Rgba,
    /// Whether that is the page's ground, and not a fill that the file's text colours were made for.
    pub(crate) is_on_ground: bool,
    pub(crate) has_halo: bool,
    /// For the lines between fields.
    pub(crate) stroke: Option<Stroke>,
}

impl<'a> Brush<'a> {
    /// For text that stands free, over edges.
    pub(crate) fn free(page: &'a Page, given: Option<Rgba>, backdrop: Rgba) -> Self {
        Self { page, given, backdrop, is_on_ground: true, has_halo: true, stroke: None }
    }

    pub(crate) fn shown(&self, colour: Rgba) -> Rgba {
        if self.is_on_ground { self.page.line(colour) } else { colour }
    }
}

impl<'a> Setting<'a> {
    pub(crate) fn new(document: &Document, style: &Style, font: Font<'a>) -> Self {
        let is_graphviz = document.vocabulary() == Vocabulary::Graphviz;
        let usual = if is_graphviz { GRAPHVIZ_FONT } else { f64::from(FONT) };
        let size = style.font_size.or(font.size).unwrap_or(usual);
        Self { size, font: font.name, is_graphviz, margin: Size::ZERO, is_across: true }
    }

    /// `content` with its long lines wrapped at about `limit` ems. DOT's lines stay as written.
    pub(crate) fn wrapped(&self, content: Content, limit: f64) -> Content {
        if self.is_graphviz {
            content
        } else {
            Content::of_text(&text::wrapped(&content.plain(), limit))
        }
    }

    fn font_size(&self, line: &Line) -> f64 {
        let least = if line.has_usual_size { self.size } else { 0.0 };
        line.size.unwrap_or(self.size).max(least)
    }

    fn is_bold(&self, line: &Line) -> bool {
        let name = line.face.as_deref().or(self.font).map(str::to_ascii_lowercase);
        line.is_bold || name.is_some_and(|name| name.contains("bold") || name.contains("demi"))
    }

    fn line_size(&self, line: &Line) -> Size {
        let (size, is_bold) = (self.font_size(line), self.is_bold(line));
        let mut width = text::width(&line.text, is_bold) * size;
        if self.is_graphviz && !line.text.is_empty() {
            let font = line.face.as_deref().or(self.font);
            // It rounds up each piece of HTML text, and pads it.
            let padding = if line.pieces > 0 { 1.5 + line.pieces as f64 } else { 0.0 };
            width = width.max(graphviz_text::width(&line.text, font, size, is_bold) + padding);
        }
        Size::new(width, LINE_HEIGHT * size)
    }

    fn turned(&self) -> Self {
        Self { is_across: !self.is_across, ..*self }
    }

    fn field_size(&self, field: &Content) -> Size {
        let size = self.turned().measure(field);
        match field {
            Content::Fields(_) => size,
            _ => size.max(Size::new(self.size / 2.0, LINE_HEIGHT * self.size)) + 2.0 * self.margin,
        }
    }

    pub(crate) fn measure(&self, content: &Content) -> Size {
        let below = |a: Size, b: Size| Size::new(a.width.max(b.width), a.height + b.height);
        let beside = |a: Size, b: Size| Size::new(a.width + b.width, a.height.max(b.height));
        match content {
            Content::Lines(lines) => {
                lines.iter().map(|l| self.line_size(l)).fold(Size::ZERO, below)
            }
            Content::Fields(fields) => {
                let join = if self.is_across { beside } else { below };
                fields.iter().map(|field| self.field_size(field)).fold(Size::ZERO, join)
            }
            Content::Table(table) => Tracks::new(table, self).size(),
        }
    }

    /// Fields and tables fill `rect`. Lines stand at its middle height.
    pub(crate) fn draw(&self, content: &Content, rect: Rect, brush: &Brush, out: &mut Vec<Figure>) {
        match content {
            Content::Lines(lines) => self.draw_lines(lines, rect, brush, out),
            Content::Fields(fields) => self.draw_fields(fields, rect, brush, out),
            Content::Table(table) => Tracks::new(table, self).draw(rect, self, brush, out),
        }
    }

    fn draw_lines(&self, lines: &[Line], rect: Rect, brush: &Brush, out: &mut Vec<Figure>) {
        let size = |line: &Line| self.font_size(line);
        let mut top = rect.center().y - LINE_HEIGHT * lines.iter().map(size).sum::<f64>() / 2.0;
        for line in lines {
            let height = LINE_HEIGHT * size(line);
            let x = rect.x0 + share_left(line.align) * rect.width();
            let given = line.colour.or(brush.given).map(|colour| brush.shown(colour));
            let colour = given.unwrap_or(Theme::text_on(brush.backdrop));
            let middle = Point::new(x, top + height / 2.0);
            let text = Text::new(&line.text, middle, line.align, size(line), colour);
            let halo = brush.has_halo.then_some(brush.backdrop);
            if !line.text.trim().is_empty() && size(line) > 0.0 {
                out.push(Figure::Text(Text { is_bold: self.is_bold(line), halo, ..text }));
            }
            top += height;
        }
    }

    fn draw_fields(&self, fields: &[Content], rect: Rect, brush: &Brush, out: &mut Vec<Figure>) {
        let along = |size: Size| if self.is_across { size.width } else { size.height };
        let lengths: Vec<f64> = fields.iter().map(|field| along(self.field_size(field))).collect();
        let spare = (along(rect.size()) - lengths.iter().sum::<f64>()) / fields.len() as f64;
        let mut start = if self.is_across { rect.x0 } else { rect.y0 };
        for (index, (field, length)) in fields.iter().zip(lengths).enumerate() {
            let end = start + length + spare;
            let (part, across) = match self.is_across {
                true => (Rect { x0: start, x1: end, ..rect }, Point::new(start, rect.y1)),
                false => (Rect { y0: start, y1: end, ..rect }, Point::new(rect.x1, start)),
            };
            if index > 0 && brush.stroke.is_some() {
                let line = polyline([Point::new(part.x0, part.y0), across]);
                out.push(Figure::path("divider", line, None, brush.stroke));
            }
            let margin = if matches!(field, Content::Fields(_)) { Size::ZERO } else { self.margin };
            self.turned().draw(field, part.inflate(-margin.width, -margin.height), brush, out);
            start = end;
        }
    }
}
