//! The embedded font, and text made safe for markup.

use std::fmt::{self, Write};
use std::sync::LazyLock;

use resvg::usvg::{Font, FontData, FontKey, FontResolver};
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider, charmap::Charmap, metrics::GlyphMetrics};

/// Verdana has nearly the widths of the embedded font.
pub(crate) const FAMILY: &str = "'DejaVu Sans',Verdana,sans-serif";
/// In ems.
pub(crate) const LINE_HEIGHT: f32 = 1.2;

static METRICS: LazyLock<(Charmap<'static>, GlyphMetrics<'static>)> = LazyLock::new(|| {
    let font = FontRef::new(dejavu::sans::regular()).expect("the embedded font is valid");
    (font.charmap(), font.glyph_metrics(Size::new(1.0), LocationRef::default()))
});

/// The width and height of `text`, in ems. A letter that the font lacks is one em wide.
pub(crate) fn extent(text: &str) -> [f32; 2] {
    let (glyphs, metrics) = &*METRICS;
    let advance = |letter: char| glyphs.map(letter).and_then(|glyph| metrics.advance_width(glyph));
    let width = |line: &str| line.chars().map(|letter| advance(letter).unwrap_or(1.0)).sum();
    [text.lines().map(width).fold(0.0, f32::max), text.lines().count() as f32 * LINE_HEIGHT]
}

/// `text` on one line of at most `limit` letters.
pub(crate) fn abridged(text: &str, limit: usize) -> String {
    let mut letters = text.chars().map(|letter| if letter == '\n' { ' ' } else { letter });
    let mut short: String = letters.by_ref().take(limit).collect();
    if letters.next().is_some() {
        short.pop();
        short.push('…');
    }
    short
}

/// Displays as XML or HTML text. Letters that XML forbids become U+FFFD.
pub(crate) struct Escaped<'a>(pub(crate) &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' => formatter.write_str("&amp;"),
            '<' => formatter.write_str("&lt;"),
            '>' => formatter.write_str("&gt;"),
            '\t' | '\n' | '\r' => formatter.write_char(letter),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => formatter.write_char('\u{fffd}'),
            _ => formatter.write_char(letter),
        })
    }
}

/// Sets all text in the embedded font, so that a PNG is the same on every machine.
pub(crate) struct EmbeddedFont;

impl FontResolver for EmbeddedFont {
    fn select_font(&self, _: &Font) -> Option<FontKey> {
        Some(FontKey(0))
    }

    fn select_fallback(&self, _: char, _: &Font, _: &[FontKey]) -> Option<FontKey> {
        None
    }

    fn load(&self, _: FontKey) -> Option<FontData> {
        Some(FontData::new(dejavu::sans::regular(), 0))
    }
}
