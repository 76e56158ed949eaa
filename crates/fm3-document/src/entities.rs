//! The character entities of XML and HTML, which GML and DOT use too.

/// Replaces numeric and HTML entities, and leaves any other ampersand alone.
pub fn decode_entities(text: &str) -> String {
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

const SIGNS: &str = "ndash – mdash — lsquo ‘ rsquo ’ ldquo “ rdquo ” bull • hellip … euro € trade ™ \
    larr ← uarr ↑ rarr → darr ↓ harr ↔ minus − infin ∞ ne ≠ le ≤ ge ≥ OElig Œ oelig œ Scaron Š \
    scaron š Yuml Ÿ";

/// The letter that `&name;` stands for.
pub fn entity(name: &str) -> Option<char> {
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
            .or_else(|| sign(name).map(u32::from))
            .or_else(|| place(GREEK, name).map(|p| 0x3B1 + p))
            .or_else(|| place(GREEK, &name.to_ascii_lowercase()).map(|p| 0x391 + p))?,
    };
    char::from_u32(code)
}

fn sign(name: &str) -> Option<char> {
    let mut words = SIGNS.split(' ').skip_while(|word| *word != name || !word.is_ascii());
    words.nth(1)?.chars().next()
}
