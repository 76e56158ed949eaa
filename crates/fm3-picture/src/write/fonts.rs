//! Text as glyphs, for PNG and PDF: the embedded font, and the system's for the letters it lacks.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;
use std::sync::Arc;

use harfrust::{Buffer, Direction, ShapeOptions, ShaperFont};
use kurbo::{Affine, BezPath, Point, Vec2};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use unicode_bidi::{BidiInfo, Level};

use crate::figure::{Figure, Text};
use crate::{Picture, text};

/// Tables of coloured glyphs, whose plain outlines are empty or mean nothing.
const COLOUR_TABLES: [&[u8; 4]; 4] = [b"COLR", b"CBDT", b"sbix", b"SVG "];

pub(super) struct Face {
    data: Arc<dyn AsRef<[u8]> + Send + Sync>,
    pub(super) index: u32,
    pub(super) name: String,
    shaper: harfrust::Font,
    /// The font's units in an em.
    units: f64,
}

pub(crate) struct Fonts {
    /// The embedded regular and bold come first.
    pub(super) faces: Vec<Face>,
    /// The face for each letter that the embedded font lacks.
    borrowed: BTreeMap<char, usize>,
    /// The letters that no font has.
    pub(crate) missing: BTreeSet<char>,
    /// In ems, with y down.
    outlines: HashMap<(usize, u16), BezPath>,
}

pub(super) struct Glyph {
    pub(super) face: usize,
    pub(super) id: u16,
    /// On the page.
    pub(super) at: Point,
    /// The bytes of the text that it stands for, with the others of its cluster.
    pub(super) bytes: Range<usize>,
}

impl Face {
    fn new(data: Arc<dyn AsRef<[u8]> + Send + Sync>, index: u32, name: &str) -> Option<Self> {
        let font = FontRef::from_index((*data).as_ref(), index).ok()?;
        let units =
            f64::from(font.metrics(Size::unscaled(), LocationRef::default()).units_per_em.max(1));
        let name =
            name.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '-').take(100).collect();
        Some(Self { shaper: harfrust::Font::new(data.clone(), index)?, data, index, name, units })
    }

    pub(super) fn bytes(&self) -> &[u8] {
        (*self.data).as_ref()
    }

    pub(super) fn font(&self) -> FontRef<'_> {
        FontRef::from_index(self.bytes(), self.index).expect("it was read when it was loaded")
    }
}

/// Joiners, variation selectors and tags have no glyph, and belong with the letter before.
fn is_unseen(letter: char) -> bool {
    matches!(letter, '\u{200b}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0000}'..='\u{e01ef}')
}

/// Those of `wanted` that the font has outlines for.
fn covered(data: &[u8], index: u32, wanted: &BTreeSet<char>) -> Option<Vec<char>> {
    let font = FontRef::from_index(data, index).ok()?;
    let is_coloured =
        COLOUR_TABLES.iter().any(|tag| font.table_data(skrifa::Tag::new(tag)).is_some());
    let (glyphs, outlines) = (font.charmap(), font.outline_glyphs());
    let has = |&letter: &char| {
        !is_coloured && glyphs.map(letter).and_then(|id| outlines.get(id)).is_some()
    };
    Some(wanted.iter().copied().filter(has).collect())
}

impl Fonts {
    /// The system's fonts are read only if the picture has a letter that needs them.
    pub(crate) fn new(picture: &Picture) -> Self {
        let mut missing = BTreeSet::new();
        for figure in picture.upper_items().flat_map(|item| &item.figures) {
            let Figure::Text(line) = figure else { continue };
            let lacks =
                |&letter: &char| !is_unseen(letter) && text::known_advance(letter, false).is_none();
            missing.extend(line.text.chars().filter(lacks));
        }
        let embedded = text::embedded().into_iter().zip(["DejaVuSans", "DejaVuSans-Bold"]);
        let faces = embedded.map(|(data, name)| {
            Face::new(Arc::new(data), 0, name).expect("the embedded font is valid")
        });
        let mut fonts = Self {
            faces: faces.collect(),
            borrowed: BTreeMap::new(),
            missing,
            outlines: HashMap::new(),
        };
        if !fonts.missing.is_empty() {
            fonts.borrow();
        }
        fonts
    }

    /// Upright, regular, sans-serif faces first; then by name, which makes the choice repeatable.
    fn borrow(&mut self) {
        let mut system = fontdb::Database::new();
        system.load_system_fonts();
        let mut faces: Vec<_> =
            system.faces().filter(|face| !face.post_script_name.contains("LastResort")).collect();
        faces.sort_by_key(|face| {
            let (name, is_slanted) = (&face.post_script_name, face.style != fontdb::Style::Normal);
            (is_slanted, face.weight.0.abs_diff(400), face.monospaced, !name.contains("Sans"), name)
        });
        for face in faces {
            if self.missing.is_empty() {
                break;
            }
            let found = system.with_face_data(face.id, |data, index| {
                let letters =
                    covered(data, index, &self.missing).filter(|found| !found.is_empty())?;
                Some((letters, Face::new(Arc::new(data.to_vec()), index, &face.post_script_name)?))
            });
            let Some((letters, face)) = found.flatten() else { continue };
            for letter in letters {
                self.missing.remove(&letter);
                self.borrowed.insert(letter, self.faces.len());
            }
            self.faces.push(face);
        }
    }

    /// The stretches of `line` in one face and direction, from left to right.
    fn runs(&self, line: &Text) -> Vec<(Range<usize>, usize, bool)> {
        let (bidi, mut runs) = (BidiInfo::new(&line.text, Some(Level::ltr())), Vec::new());
        for paragraph in &bidi.paragraphs {
            let (levels, stretches) = bidi.visual_runs(paragraph, paragraph.range.clone());
            for stretch in stretches {
                let is_backwards = levels[stretch.start].is_rtl();
                let mut parts: Vec<(Range<usize>, usize, bool)> = Vec::new();
                for (offset, letter) in line.text[stretch.clone()].char_indices() {
                    let start = stretch.start + offset;
                    let is_bold = line.is_bold && text::known_advance(letter, true).is_some();
                    let face = self.borrowed.get(&letter).copied().unwrap_or(usize::from(is_bold));
                    match parts.last_mut().filter(|last| last.1 == face || is_unseen(letter)) {
                        Some(last) => last.0.end = start + letter.len_utf8(),
                        None => parts.push((start..start + letter.len_utf8(), face, is_backwards)),
                    }
                }
                if is_backwards {
                    parts.reverse();
                }
                runs.extend(parts);
            }
        }
        runs
    }

    pub(super) fn glyphs(&self, line: &Text) -> Vec<Glyph> {
        let (mut glyphs, mut x) = (Vec::new(), 0.0);
        for (bytes, face, is_backwards) in self.runs(line) {
            let mut buffer = Buffer::new();
            buffer.push_str(&line.text[bytes.clone()]);
            buffer.set_direction(if is_backwards {
                Direction::RightToLeft
            } else {
                Direction::LeftToRight
            });
            buffer.guess_segment_properties();
            let Face { shaper, units, .. } = &self.faces[face];
            if harfrust::shape(&ShaperFont::new(shaper), &mut buffer, ShapeOptions::new()).is_err()
            {
                continue;
            }
            let starts: BTreeSet<usize> = buffer
                .glyph_infos()
                .iter()
                .map(|info| bytes.start + info.cluster as usize)
                .collect();
            let scale = line.size / units;
            for (info, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
                let start = bytes.start + info.cluster as usize;
                let end = starts.range(start + 1..).next().map_or(bytes.end, |&next| next);
                let offset = Vec2::new(place.x_offset.into(), -f64::from(place.y_offset)) * scale;
                glyphs.push(Glyph {
                    face,
                    id: info.glyph_id as u16,
                    at: line.at + offset + (x, 0.0),
                    bytes: start..end,
                });
                x += f64::from(place.x_advance) * scale;
            }
        }
        glyphs.iter_mut().for_each(|glyph| glyph.at.x -= line.share_left() * x);
        glyphs
    }

    /// Of these glyphs on the page, at `size` pixels an em.
    pub(super) fn outline(&mut self, glyphs: &[Glyph], size: f64) -> BezPath {
        let mut path = BezPath::new();
        for glyph in glyphs {
            let outline = self.outlines.entry((glyph.face, glyph.id)).or_insert_with(|| {
                let (face, mut pen) = (&self.faces[glyph.face], Pen(BezPath::new()));
                if let Some(outline) = face.font().outline_glyphs().get(GlyphId::from(glyph.id)) {
                    // A damaged glyph of a system font is drawn as far as it goes.
                    _ = outline.draw(Size::unscaled(), &mut pen);
                }
                Affine::scale_non_uniform(1.0 / face.units, -1.0 / face.units) * pen.0
            });
            let place = Affine::scale(size).then_translate(glyph.at.to_vec2());
            path.extend(outline.iter().map(|element| place * element));
        }
        path
    }
}

struct Pen(BezPath);

fn point(x: f32, y: f32) -> Point {
    Point::new(x.into(), y.into())
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(point(x, y));
    }

    fn quad_to(&mut self, a: f32, b: f32, x: f32, y: f32) {
        self.0.quad_to(point(a, b), point(x, y));
    }

    fn curve_to(&mut self, a: f32, b: f32, c: f32, d: f32, x: f32, y: f32) {
        self.0.curve_to(point(a, b), point(c, d), point(x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}
