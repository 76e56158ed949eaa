//! DOT's three kinds of label as plain text.

use super::{Kind, Value};

pub(super) fn from_dot(label: Value<'_>, node: &str, graph: &str, is_record: bool) -> String {
    if label.kind == Kind::Html {
        return tidy(&decode_entities(&without_tags(&label.text.replace("\\N", node))));
    }
    let mut plain = String::new();
    let mut letters = label.text.chars();
    while let Some(letter) = letters.next() {
        match letter {
            '\\' => match letters.next() {
                Some('N') => plain.push_str(node),
                Some('G') => plain.push_str(graph),
                Some('n' | 'l' | 'r') => plain.push('\n'),
                other => plain.extend(other),
            },
            '<' if is_record => _ = letters.find(|&letter| letter == '>'),
            '{' | '}' | '|' if is_record => plain.push(' '),
            _ => plain.push(letter),
        }
    }
    let plain = decode_entities(&plain);
    if is_record { tidy(&plain) } else { plain.trim_end_matches('\n').to_owned() }
}

/// Rows and breaks become line ends, and cells get a space between them.
fn without_tags(html: &str) -> String {
    let mut plain = String::new();
    for (index, part) in html.split('<').enumerate() {
        let (tag, text) =
            if index == 0 { ("", part) } else { part.split_once('>').unwrap_or_default() };
        let tag = tag.to_ascii_lowercase();
        if tag.starts_with("br") || tag.starts_with("/tr") {
            plain.push('\n');
        } else if tag.starts_with("/td") {
            plain.push(' ');
        }
        plain.push_str(&text.replace('\n', " "));
    }
    plain
}

fn tidy(text: &str) -> String {
    let lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

/// Replaces numeric and HTML entities, and leaves any other ampersand alone.
pub(crate) fn decode_entities(text: &str) -> String {
    let mut parts = text.split('&');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((letter, rest)) => {
                plain.push(letter);
                plain.push_str(rest);
            }
            None => plain.extend(["&", part]),
        }
    }
    plain
}

/// The names of U+00A0 to U+00FF.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy \
    reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 \
    frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml \
    Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute \
    Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute \
    ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
    ugrave uacute ucirc uuml yacute thorn yuml";

/// The names of U+03B1 to U+03C9. The capitals stand 32 places before.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho sigmaf sigma tau upsilon phi chi psi omega";

/// The letter that `&name;` stands for.
pub(crate) fn entity(name: &str) -> Option<char> {
    let place = |list: &str, name: &str| list.split(' ').position(|n| n == name).map(|p| p as u32);
    let code = match name.as_bytes() {
        b"amp" => return Some('&'),
        b"lt" => return Some('<'),
        b"gt" => return Some('>'),
        b"quot" => return Some('"'),
        b"apos" => return Some('\''),
        [b'#', b'x' | b'X', ..] => u32::from_str_radix(&name[2..], 16).ok()?,
        [b'#', ..] => name[1..].parse().ok()?,
        _ => (place(LATIN_1, name).map(|p| 0xA0 + p))
            .or_else(|| place(GREEK, name).map(|p| 0x3B1 + p))
            .or_else(|| place(GREEK, &name.to_ascii_lowercase()).map(|p| 0x391 + p))?,
    };
    char::from_u32(code)
}
