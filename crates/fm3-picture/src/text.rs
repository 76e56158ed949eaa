//! How much room text takes. Only the embedded font counts, so it is the same on every machine.

use std::sync::LazyLock;

use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider, charmap::Charmap, metrics::GlyphMetrics};

/// Verdana has nearly the widths of the embedded font.
pub(crate) const FAMILY: &str = "'DejaVu Sans',Verdana,sans-serif";
/// In ems.
pub(crate) const LINE_HEIGHT: f64 = 1.2;
/// From the middle of a line of text to its baseline, in ems.
pub(crate) const BASELINE: f64 = 0.35;
/// A longer label is wrapped, in ems: about thirty letters.
pub(crate) const LONG_LINE: f64 = 16.0;

/// The regular and the bold face.
pub(crate) fn embedded() -> [&'static [u8]; 2] {
    [dejavu::sans::regular(), dejavu::sans::bold()]
}

static METRICS: LazyLock<[(Charmap<'static>, GlyphMetrics<'static>); 2]> = LazyLock::new(|| {
    embedded().map(|data| {
        let font = FontRef::new(data).expect("the embedded font is valid");
        (font.charmap(), font.glyph_metrics(Size::new(1.0), LocationRef::default()))
    })
});

/// In ems, if the embedded font has the letter.
pub(crate) fn known_advance(letter: char, is_bold: bool) -> Option<f64> {
    let (glyphs, metrics) = &METRICS[usize::from(is_bold)];
    metrics.advance_width(glyphs.map(letter)?).map(f64::from)
}

/// In ems. A letter that the font lacks is one em wide, as those of East Asia are.
pub(crate) fn advance(letter: char, is_bold: bool) -> f64 {
    known_advance(letter, is_bold).unwrap_or(1.0)
}

/// Of one line, in ems.
pub(crate) fn width(line: &str, is_bold: bool) -> f64 {
    line.chars().map(|letter| advance(letter, is_bold)).sum()
}

/// The width and height of `text`, in ems.
pub(crate) fn extent(text: &str) -> [f32; 2] {
    let widest = text.lines().map(|line| width(line, false)).fold(0.0, f64::max);
    [widest as f32, (text.lines().count() as f64 * LINE_HEIGHT) as f32]
}

/// Tabs become spaces, and what no font or XML file can hold becomes U+FFFD.
pub(crate) fn printable(line: &str) -> String {
    let shown = |letter: char| match letter {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        _ if letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}') => '\u{fffd}',
        _ => letter,
    };
    line.chars().map(shown).collect()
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

/// `text` with each line that is much wider than `limit` ems broken into lines of about equal
/// width. A very long one gets wider lines, so that its block does not become a tower.
pub(crate) fn wrapped(text: &str, limit: f64) -> String {
    /// A line may pass the limit by this factor, which saves a last line of one short word.
    const SLACK: f64 = 1.25;
    let wrap = |line: &str| {
        let whole = width(line, false);
        let limit = limit.max((3.0 * whole).sqrt());
        if whole <= SLACK * limit {
            return line.to_owned();
        }
        let even = whole / (whole / limit).ceil();
        let (mut block, mut used) = (String::new(), 0.0);
        for word in words(line, 2.0 * limit) {
            if used > 0.0 && used + width(word.trim_end(), false) / 2.0 > even {
                block.truncate(block.trim_end().len());
                block.push('\n');
                used = 0.0;
            }
            block.push_str(word);
            used += width(word, false);
        }
        block
    };
    text.lines().map(wrap).collect::<Vec<_>>().join("\n")
}

/// The pieces between which a line may break: after spaces and East Asian letters, and within a
/// word of more than `longest` ems, after its punctuation or else anywhere.
fn words(line: &str, longest: f64) -> impl Iterator<Item = &str> {
    let split = move |word, is_end: fn(char) -> bool| {
        let is_long = width(word, false) > longest;
        str::split_inclusive(word, move |letter| is_long && is_end(letter))
    };
    line.split_inclusive(|letter| matches!(letter, ' ' | '\u{3000}'..='\u{9fff}'))
        .flat_map(move |word| split(word, |letter| letter.is_ascii_punctuation()))
        .flat_map(move |word| split(word, |_| true))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_keeps_every_letter_and_bounds_the_width() {
        let (path, han) = ("dir/".repeat(30), "北京".repeat(30));
        for text in ["Office of the Comptroller of the Currency", &path, &han, &"x".repeat(99)] {
            let block = wrapped(text, LONG_LINE);
            assert_eq!(block.replace(['\n', ' '], ""), text.replace(' ', ""));
            assert!(f64::from(extent(&block)[0]) < 1.25 * LONG_LINE, "{block}");
        }
        assert_eq!(wrapped("short words\nstay", LONG_LINE), "short words\nstay");
    }
}
