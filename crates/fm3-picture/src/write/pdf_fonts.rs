//! The parts of fonts that a PDF carries.

use std::collections::BTreeMap;
use std::io;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Name, Pdf, Rect, Ref, Str};
use skrifa::instance::{LocationRef, Size};
use skrifa::{GlyphId, MetadataProvider, Tag};
use subsetter::GlyphRemapper;

use super::encoding::deflated;
use super::fonts::{Face, Fonts, Glyph};

const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

#[derive(Default)]
struct Subset {
    codes: GlyphRemapper,
    /// What each code reads as.
    letters: BTreeMap<u16, String>,
}

/// One for each face, or `None` for a kind of font that PDF cannot hold.
pub(super) struct Subsets(Vec<Option<Subset>>);

impl Subsets {
    pub(super) fn new(fonts: &Fonts) -> Self {
        let fits = |face: &Face| {
            subsetter::subset(face.bytes(), face.index, &GlyphRemapper::new()).is_ok()
        };
        let subset =
            |face| fits(face).then(|| Subset { codes: GlyphRemapper::new(), ..Subset::default() });
        Self(fonts.faces.iter().map(subset).collect())
    }

    pub(super) fn name(face: usize) -> String {
        format!("F{face}")
    }

    pub(super) fn can_embed(&self, glyph: &Glyph) -> bool {
        self.0[glyph.face].is_some()
    }

    pub(super) fn code(&mut self, glyph: &Glyph) -> u16 {
        self.0[glyph.face].as_mut().map_or(0, |subset| subset.codes.remap(glyph.id))
    }

    /// Notes what each glyph stands for in `text`. Returns whether they then read as it does.
    pub(super) fn spell(&mut self, glyphs: &[Glyph], text: &str) -> bool {
        let mut is_spelt = glyphs.array_windows().all(|[a, b]| a.bytes != b.bytes);
        for glyph in glyphs {
            let (code, letters) = (self.code(glyph), &text[glyph.bytes.clone()]);
            if let Some(subset) = &mut self.0[glyph.face] {
                is_spelt &=
                    subset.letters.entry(code).or_insert_with(|| letters.to_owned()) == letters;
            }
        }
        is_spelt
    }

    /// Writes the fonts that were used. Returns the name and the object of each.
    pub(super) fn embed(
        &self,
        fonts: &Fonts,
        pdf: &mut Pdf,
        next: &mut Ref,
    ) -> io::Result<Vec<(String, Ref)>> {
        let mut written = Vec::new();
        for (index, (face, subset)) in fonts.faces.iter().zip(&self.0).enumerate() {
            if let Some(subset) = subset.as_ref().filter(|subset| !subset.letters.is_empty()) {
                written.push((Self::name(index), subset.embed(face, pdf, next)?));
            }
        }
        Ok(written)
    }
}

impl Subset {
    /// A subset's name starts with six capitals that tell it from others of the same font.
    fn name(&self, face: &Face) -> String {
        let hash = self
            .codes
            .remapped_gids()
            .fold(0u32, |hash, id| hash.wrapping_mul(0x0100_0193) ^ u32::from(id));
        let tag: String =
            (0..6).map(|place| char::from(b'A' + (hash / 26u32.pow(place) % 26) as u8)).collect();
        format!("{tag}+{}", face.name)
    }

    fn embed(&self, face: &Face, pdf: &mut Pdf, next: &mut Ref) -> io::Result<Ref> {
        let [whole, glyphs, descriptor, file, letters] = [(); 5].map(|()| next.bump());
        let (font, name) = (face.font(), self.name(face));
        let (name, is_true_type) =
            (Name(name.as_bytes()), font.table_data(Tag::new(b"glyf")).is_some());
        let mut type0 = pdf.type0_font(whole);
        type0
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs)
            .to_unicode(letters);
        drop(type0);

        // PDF measures glyphs in thousandths of an em.
        let (size, location) = (Size::new(1000.0), LocationRef::default());
        let (metrics, advances) =
            (font.metrics(size, location), font.glyph_metrics(size, location));
        let width = |id: u16| advances.advance_width(GlyphId::from(id)).unwrap_or(0.0);
        let mut cid = pdf.cid_font(glyphs);
        cid.subtype(if is_true_type { CidFontType::Type2 } else { CidFontType::Type0 });
        cid.base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
        cid.widths().consecutive(0, self.codes.remapped_gids().map(width));
        if is_true_type {
            cid.cid_to_gid_map_predefined(Name(b"Identity"));
        }
        drop(cid);

        let bounds = metrics.bounds.unwrap_or_default();
        let mut about = pdf.font_descriptor(descriptor);
        about.name(name).flags(FontFlags::SYMBOLIC).italic_angle(0.0).stem_v(80.0);
        about.bbox(Rect::new(bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max));
        about
            .ascent(metrics.ascent)
            .descent(metrics.descent)
            .cap_height(metrics.cap_height.unwrap_or(metrics.ascent));
        if is_true_type {
            about.font_file2(file)
        } else {
            about.font_file3(file)
        };
        drop(about);

        let data = subsetter::subset(face.bytes(), face.index, &self.codes).map_err(|error| {
            io::Error::other(format!("the font {} cannot be embedded: {error}", face.name))
        })?;
        let data = deflated(&data);
        let mut stream = pdf.stream(file, &data);
        stream.filter(Filter::FlateDecode);
        if !is_true_type {
            stream.pair(Name(b"Subtype"), Name(b"OpenType"));
        }
        drop(stream);

        let mut map = UnicodeCmap::new(Name(b"Letters"), IDENTITY);
        self.letters.iter().for_each(|(&code, text)| map.pair_with_multiple(code, text.chars()));
        pdf.cmap(letters, &map.finish());
        Ok(whole)
    }
}
