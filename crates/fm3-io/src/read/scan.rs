//! Small tools that the text parsers share.

use rayon::prelude::*;

use crate::Kind;
use crate::read::error::Parsed;

/// The bytes that one task searches: few enough to stay in cache for a second search.
pub(crate) const BLOCK: usize = 1 << 18;

/// Cuts `text` at line ends into pieces for the threads. The cuts depend on the text alone.
pub(crate) fn chunks(mut text: &str) -> Vec<&str> {
    const SIZE: usize = 1 << 16;
    let mut chunks = Vec::new();
    while !text.is_empty() {
        let tail = text.as_bytes().get(SIZE..).unwrap_or_default();
        let end = memchr::memchr(b'\n', tail).map_or(text.len(), |at| SIZE + at + 1);
        let (chunk, rest) = text.split_at(end);
        chunks.push(chunk);
        text = rest;
    }
    chunks
}

/// Joins the threads' results, and frees each as it goes.
pub(crate) fn join<T: Copy>(parts: Vec<Vec<T>>) -> Vec<T> {
    let mut all = Vec::with_capacity(parts.iter().map(Vec::len).sum());
    parts.into_iter().for_each(|part| all.extend_from_slice(&part));
    all
}

/// The value and length of the digits that `bytes` starts with. The value saturates.
#[inline(always)]
pub(crate) fn digits(bytes: &[u8]) -> (u64, usize) {
    let mut head = (0, 0);
    if let Some(word) = bytes.first_chunk::<8>() {
        // Eight bytes at once: find the first that is no digit, shift it and the rest out, then
        // add up neighbouring digits, pairs and fours.
        let word = u64::from_le_bytes(*word) ^ 0x3030_3030_3030_3030;
        let others = (word.wrapping_add(0x7676_7676_7676_7676) | word) & 0x8080_8080_8080_8080;
        let length = others.trailing_zeros() as usize / 8;
        let word = word.unbounded_shl(64 - 8 * length as u32);
        let pairs = (word.wrapping_mul(2561) >> 8) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs.wrapping_mul(6_553_601) >> 16) & 0x0000_ffff_0000_ffff;
        head = (fours.wrapping_mul(42_949_672_960_001) >> 32, length);
        if length < 8 {
            return head;
        }
    }
    let tail = bytes[head.1..].iter().take_while(|byte| byte.is_ascii_digit());
    tail.fold(head, |(value, length), byte| {
        (u64::saturating_mul(value, 10).saturating_add(u64::from(byte - b'0')), length + 1)
    })
}

/// The kind of number that `text` spells. A code such as `007`, `+44` or `12e4567` is none.
pub(crate) fn number_kind(text: &str) -> Option<Kind> {
    let unsigned = text.strip_prefix('-').unwrap_or(text).as_bytes();
    if !matches!(unsigned, [b'0'..=b'9' | b'.', ..]) || matches!(unsigned, [b'0', b'0'..=b'9', ..])
    {
        None
    } else if unsigned.iter().all(u8::is_ascii_digit) {
        Some(Kind::Integer)
    } else {
        text.parse().is_ok_and(f64::is_finite).then_some(Kind::Real)
    }
}

/// The kind of a value in a format without types.
pub(crate) fn infer_kind(text: &str) -> Kind {
    let is_boolean = || text.eq_ignore_ascii_case("true") || text.eq_ignore_ascii_case("false");
    number_kind(text).unwrap_or_else(|| if is_boolean() { Kind::Boolean } else { Kind::Text })
}

/// How often any of `marks` occurs in `text`.
pub(crate) fn count(text: &str, marks: &[u8]) -> usize {
    let in_block = |block: &[u8]| -> usize {
        marks.iter().map(|&mark| memchr::memchr_iter(mark, block).count()).sum()
    };
    text.as_bytes().par_chunks(BLOCK).map(in_block).sum()
}

/// The same in a text that is large enough for its memory to matter, or else 0.
pub(crate) fn count_in_large(text: &str, marks: &[u8]) -> usize {
    if text.len() < 1 << 22 { 0 } else { count(text, marks) }
}

/// What `true`, `1`, `yes` and their opposites say.
pub(crate) fn truth(word: &str) -> Option<bool> {
    let is = |words: [&str; 3]| words.iter().any(|known| word.eq_ignore_ascii_case(known));
    is(["true", "1", "yes"]).then_some(true).or(is(["false", "0", "no"]).then_some(false))
}

/// The empty slice at the end of `text`, where a fault about a truncated file points.
pub(crate) fn end_of(text: &str) -> &str {
    &text[text.len()..]
}

pub(crate) fn starts_with_ignoring_case(text: &str, start: &str) -> bool {
    text.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start))
}

/// Whether `bytes` starts with a no-break space, as text copied from a web page has for spaces.
#[inline]
pub(crate) fn is_hard_space(bytes: &[u8]) -> bool {
    matches!(bytes, [0xc2, 0xa0, ..])
}

/// The first word of a trimmed line, and the trimmed rest.
pub(crate) fn first_word(line: &str) -> (&str, &str) {
    let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, end_of(line)));
    (word, rest.trim_start())
}

/// Reads the text, with plain spaces if no-break spaces are all that parts the words of some line.
pub(crate) fn with_soft_spaces(text: &str, read: impl FnOnce(&str) -> Parsed) -> Parsed {
    let is_hard =
        |line: &str| line.contains('\u{a0}') && !line.trim().contains([' ', '\t', ',', ';']);
    if text.contains('\u{a0}') && text.lines().any(is_hard) {
        let soft = text.replace('\u{a0}', " ");
        read(&soft).map_err(|fault| fault.on_same_line(&soft, text))
    } else {
        read(text)
    }
}
