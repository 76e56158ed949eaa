//! Ids that differ as text, but not to the eye.

use std::borrow::Cow;

use fm3_document::raw::Interner;
use unicode_normalization::UnicodeNormalization;

use super::error::{Warnings, quote};

/// The id with accents composed, plain spaces, none at its ends, and nothing invisible.
fn as_seen(id: &str) -> Cow<'_, str> {
    if id.is_ascii() {
        return id.trim_matches(' ').into();
    }
    let is_visible = |letter: &char| {
        !matches!(letter, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
    };
    let plain = |letter| if letter == '\u{a0}' { ' ' } else { letter };
    id.trim().chars().filter(is_visible).map(plain).nfc().collect::<String>().into()
}

/// `12.0` as `12`.
pub(super) fn without_zero_fraction(id: &str) -> Option<&str> {
    let (whole, fraction) = id.split_once('.')?;
    let digits = whole.strip_prefix('-').unwrap_or(whole);
    let is_whole = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    (is_whole && !fraction.is_empty() && fraction.bytes().all(|byte| byte == b'0')).then_some(whole)
}

/// What is left of an id after programs have changed its case, or taken it for a number.
pub(super) fn loosely(id: &str) -> String {
    let seen = as_seen(id);
    let id = without_zero_fraction(&seen).unwrap_or(&seen);
    id.parse::<u64>().map_or_else(|_| id.to_lowercase(), |number| number.to_string())
}

pub(super) fn warn_of_twins(names: &Interner, warnings: &mut Warnings) {
    let (mut odd, mut count, mut example) = (foldhash::HashMap::default(), 0, None);
    for node in 0..names.len() as u32 {
        let (id, seen) = (names.get(node), as_seen(names.get(node)));
        if seen != id
            && let Some(twin) = names.find(&seen).or_else(|| odd.insert(seen, node))
        {
            count += 1;
            example.get_or_insert([twin, node]);
        }
    }
    if let Some(pair) = example {
        let [one, other] = pair.map(|node| names.get(node));
        let [a, b] = [one, other]
            .map(|id| id.chars().take(60).flat_map(char::escape_default).collect::<String>());
        let shown = quote(&as_seen(one));
        warnings.note(format!("ids that look alike but are spelled differently, kept apart: {count}, such as {shown} as \"{a}\" and \"{b}\""));
    }
}
