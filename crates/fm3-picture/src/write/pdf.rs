//! The PDF writer: one page of vectors, with text that can be selected.

use std::collections::BTreeSet;
use std::io::{self, Write};

use fm3_document::Rgba;
use kurbo::{BezPath, PathEl, Point, QuadBez, Rect};
use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Filter, Name, Pdf, Ref, Settings, Str, TextStr};

use super::encoding::deflated;
use super::fonts::{Fonts, Glyph};
use super::pdf_fonts::Subsets;
use crate::Picture;
use crate::edges::Edges;
use crate::figure::{Figure, Item, Stroke, Text, corners, polygon, polyline};

/// The points in a pixel, as in CSS. The largest picture stays within PDF's largest page.
const PIXEL: f32 = 0.75;
const COMPACT: Settings = Settings { pretty: false };

pub(super) fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let [width, height] = picture.size().map(|side| side as f32);
    let fonts = Fonts::new(picture);
    let mut canvas = Canvas {
        content: Content::with_settings(COMPACT),
        subsets: Subsets::new(&fonts),
        fonts,
        opacities: BTreeSet::new(),
        opacity: [255; 2],
    };
    canvas.content.transform([PIXEL, 0.0, 0.0, -PIXEL, 0.0, height * PIXEL]);
    canvas.content.set_line_join(LineJoinStyle::RoundJoin);
    let ground = polygon(corners(Rect::new(0.0, 0.0, width.into(), height.into())));
    canvas.path(
        &ground,
        Some(picture.page.background).filter(|_| !picture.page.is_transparent),
        None,
    );
    picture.drawing.under.iter().for_each(|item| canvas.item(item));
    canvas.edges(&picture.drawing.edges);
    for path in picture.drawing.shown_marks().map(|(_, mark)| mark.path()) {
        canvas.path(&path.outline, path.fill, path.stroke);
    }
    picture.upper_items().for_each(|item| canvas.item(item));

    let (mut pdf, mut next) = (Pdf::with_settings(COMPACT), Ref::new(1));
    let [catalog, tree, page, content, info] = [(); 5].map(|()| next.bump());
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids([page]).count(1);
    pdf.document_info(info)
        .producer(TextStr("fm3"))
        .title(TextStr(picture.name().unwrap_or("Graph")));
    pdf.stream(content, &deflated(&canvas.content.finish())).filter(Filter::FlateDecode);
    let fonts = canvas.subsets.embed(&canvas.fonts, &mut pdf, &mut next)?;
    {
        let mut page = pdf.page(page);
        page.parent(tree).contents(content).media_box(pdf_writer::Rect::new(
            0.0,
            0.0,
            width * PIXEL,
            height * PIXEL,
        ));
        let mut resources = page.resources();
        resources.fonts().pairs(fonts.iter().map(|(name, font)| (Name(name.as_bytes()), *font)));
        let mut states = resources.ext_g_states();
        for &opacity in &canvas.opacities {
            let [fill, stroke] = opacity.map(|alpha| f32::from(alpha) / 255.0);
            let state = states.insert(Name(opacity_name(opacity).as_bytes()));
            state
                .start::<pdf_writer::writers::ExtGraphicsState>()
                .non_stroking_alpha(fill)
                .stroking_alpha(stroke);
        }
    }
    out.write_all(&pdf.finish())
}

fn opacity_name([fill, stroke]: [u8; 2]) -> String {
    format!("A{fill}-{stroke}")
}

/// To a hundredth of a pixel, which keeps the numbers short.
fn short(point: Point) -> [f32; 2] {
    [point.x, point.y].map(|length| ((length * 100.0).round() / 100.0) as f32)
}

fn channels(Rgba([red, green, blue, _]): Rgba) -> [f32; 3] {
    [red, green, blue].map(|channel| (f32::from(channel) / 0.255).round() / 1000.0)
}

struct Canvas {
    content: Content,
    fonts: Fonts,
    subsets: Subsets,
    /// Each pair of opacities of fill and stroke that has been used, and the one in force.
    opacities: BTreeSet<[u8; 2]>,
    opacity: [u8; 2],
}

impl Canvas {
    fn item(&mut self, item: &Item) {
        for figure in &item.figures {
            match figure {
                Figure::Path(path) => self.path(&path.outline, path.fill, path.stroke),
                Figure::Text(line) => self.text(line),
            }
        }
    }

    fn edges(&mut self, edges: &Edges) {
        for batch in edges.batches() {
            let mut colour = edges.colours[batch[0]];
            colour.0[3] = (f32::from(colour.0[3]) * edges.opacity).round().max(1.0) as u8;
            let stroke = Stroke { colour, width: edges.width_of(batch[0]).into(), dash: None };
            let line = |edge: usize| {
                polyline(edges.segments[edge].map(|[x, y]| (f64::from(x), f64::from(y))))
            };
            self.path(&batch.into_iter().flat_map(line).collect(), None, Some(stroke));
        }
    }

    fn choose(&mut self, fill: Option<Rgba>, stroke: Option<Stroke>) {
        let opacity = [fill, stroke.map(|stroke| stroke.colour)].map(|c| c.map_or(255, |c| c.0[3]));
        if std::mem::replace(&mut self.opacity, opacity) != opacity {
            self.opacities.insert(opacity);
            self.content.set_parameters(Name(opacity_name(opacity).as_bytes()));
        }
        if let Some([red, green, blue]) = fill.map(channels) {
            self.content.set_fill_rgb(red, green, blue);
        }
        if let Some(Stroke { colour, width, dash }) = stroke {
            let [red, green, blue] = channels(colour);
            self.content.set_stroke_rgb(red, green, blue).set_line_width(width as f32);
            self.content
                .set_dash_pattern(dash.into_iter().flatten().map(|length| length as f32), 0.0);
        }
    }

    fn path(&mut self, outline: &BezPath, fill: Option<Rgba>, stroke: Option<Stroke>) {
        if fill.is_none() && stroke.is_none() || outline.elements().is_empty() {
            return;
        }
        self.choose(fill, stroke);
        let (content, mut at) = (&mut self.content, Point::ZERO);
        let curve = |content: &mut Content, points: [Point; 3]| {
            let [a, b, p] = points.map(short);
            content.cubic_to(a[0], a[1], b[0], b[1], p[0], p[1]);
        };
        for element in outline {
            match element {
                PathEl::MoveTo(p) => _ = content.move_to(short(p)[0], short(p)[1]),
                PathEl::LineTo(p) => _ = content.line_to(short(p)[0], short(p)[1]),
                PathEl::QuadTo(a, p) => {
                    let cubic = QuadBez::new(at, a, p).raise();
                    curve(content, [cubic.p1, cubic.p2, p]);
                }
                PathEl::CurveTo(a, b, p) => curve(content, [a, b, p]),
                PathEl::ClosePath => _ = content.close_path(),
            }
            at = element.end_point().unwrap_or(at);
        }
        match (fill, stroke) {
            (Some(_), Some(_)) => content.fill_nonzero_and_stroke(),
            (Some(_), None) => content.fill_nonzero(),
            _ => content.stroke(),
        };
    }

    /// The halo is a path, so that a search finds the text once.
    fn text(&mut self, line: &Text) {
        let glyphs = self.fonts.glyphs(line);
        if line.halo.is_some() {
            let outline = self.fonts.outline(&glyphs, line.size);
            self.path(&outline, None, line.halo_stroke());
        }
        let (set, traced): (Vec<Glyph>, Vec<Glyph>) =
            glyphs.into_iter().partition(|glyph| self.subsets.can_embed(glyph));
        let outline = self.fonts.outline(&traced, line.size);
        self.path(&outline, Some(line.colour), None);

        self.choose(Some(line.colour), None);
        // Where glyphs do not map to letters one by one, the line says what it reads as.
        let is_spelt = traced.is_empty() & self.subsets.spell(&set, &line.text);
        if !is_spelt {
            let mut span = self.content.begin_marked_content_with_properties(Name(b"Span"));
            span.properties().actual_text(TextStr(&line.text));
        }
        self.content.begin_text();
        let mut face = None;
        for glyph in &set {
            if face.replace(glyph.face) != Some(glyph.face) {
                self.content.set_font(Name(Subsets::name(glyph.face).as_bytes()), line.size as f32);
            }
            let [x, y] = short(glyph.at);
            self.content.set_text_matrix([1.0, 0.0, 0.0, -1.0, x, y]);
            self.content.show(Str(&self.subsets.code(glyph).to_be_bytes()));
        }
        self.content.end_text();
        if !is_spelt {
            self.content.end_marked_content();
        }
    }
}
