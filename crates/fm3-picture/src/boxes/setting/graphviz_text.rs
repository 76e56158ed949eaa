//! The most room that Graphviz gives a line of text, so that it finds no overlaps in our drawings.
//!
//! It asks the machine for the font. DejaVu, which most Linux systems answer with, is wider than
//! Times, Helvetica and Courier.

use crate::text;

/// The widths of DejaVu Serif from the space to the tilde, in 2,048ths of an em.
const SERIF: [u16; 95] = [
    651, 823, 942, 1716, 1303, 1946, 1823, 563, 799, 799, 1024, 1716, 651, 692, 651, 690, 1303,
    1303, 1303, 1303, 1303, 1303, 1303, 1303, 1303, 1303, 690, 690, 1716, 1716, 1716, 1098, 2048,
    1479, 1505, 1567, 1642, 1495, 1421, 1636, 1786, 809, 821, 1530, 1360, 2097, 1792, 1679, 1378,
    1679, 1542, 1403, 1366, 1726, 1479, 2105, 1458, 1352, 1423, 799, 690, 799, 1716, 1024, 1024,
    1221, 1311, 1147, 1311, 1212, 758, 1311, 1319, 655, 635, 1241, 655, 1942, 1319, 1233, 1311,
    1311, 979, 1051, 823, 1319, 1157, 1753, 1155, 1157, 1079, 1303, 690, 1303, 1716,
];
/// In ems.
const MONO: f64 = 0.603;
/// How much wider than the sans the other serif letters are, and bold ones than regular, at most.
const OTHER_SERIF: f64 = 1.15;
const BOLD_SERIF: f64 = 1.18;
/// Each letter's width is rounded to pixels of this many points.
const PIXEL: f64 = 0.75;
const SERIF_NAMES: [&str; 8] =
    ["times", "serif", "roman", "palatino", "bookman", "century", "georgia", "chancery"];
const MONO_NAMES: [&str; 4] = ["courier", "mono", "consol", "fixed"];

/// In points. Without a `font` it is Times.
pub(super) fn width(line: &str, font: Option<&str>, size: f64, is_bold: bool) -> f64 {
    let name = font.unwrap_or("times").to_ascii_lowercase();
    let is_any = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let (is_mono, is_serif) = (is_any(&MONO_NAMES), is_any(&SERIF_NAMES) && !is_any(&["sans"]));
    let advance = |letter: char| match SERIF.get((letter as usize).wrapping_sub(32)) {
        Some(_) if is_mono => MONO,
        Some(&units) if is_serif => {
            f64::from(units) / 2048.0 * if is_bold { BOLD_SERIF } else { 1.0 }
        }
        Some(_) => text::advance(letter, is_bold),
        None => {
            (OTHER_SERIF * text::advance(letter, is_bold)).max(if is_mono { MONO } else { 0.0 })
        }
    };
    // Half a pixel and a little, since its own arithmetic may round a tie the other way.
    let pixels = |letter| (advance(letter) * size / PIXEL + 0.52).floor();
    (line.chars().map(pixels).sum::<f64>() * PIXEL).ceil() + 1.0
}
