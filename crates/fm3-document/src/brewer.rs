//! Cynthia Brewer's colour schemes, under the names that Graphviz gives them.

use colorous::{Color, Gradient};

const SETS: [(&str, &[Color]); 8] = [
    ("accent", &colorous::ACCENT),
    ("dark2", &colorous::DARK2),
    ("paired", &colorous::PAIRED),
    ("pastel1", &colorous::PASTEL1),
    ("pastel2", &colorous::PASTEL2),
    ("set1", &colorous::SET1),
    ("set2", &colorous::SET2),
    ("set3", &colorous::SET3),
];

const RAMPS: [(&str, Gradient); 27] = [
    ("blues", colorous::BLUES),
    ("brbg", colorous::BROWN_GREEN),
    ("bugn", colorous::BLUE_GREEN),
    ("bupu", colorous::BLUE_PURPLE),
    ("gnbu", colorous::GREEN_BLUE),
    ("greens", colorous::GREENS),
    ("greys", colorous::GREYS),
    ("oranges", colorous::ORANGES),
    ("orrd", colorous::ORANGE_RED),
    ("piyg", colorous::PINK_GREEN),
    ("prgn", colorous::PURPLE_GREEN),
    ("pubu", colorous::PURPLE_BLUE),
    ("pubugn", colorous::PURPLE_BLUE_GREEN),
    ("puor", colorous::PURPLE_ORANGE),
    ("purd", colorous::PURPLE_RED),
    ("purples", colorous::PURPLES),
    ("rdbu", colorous::RED_BLUE),
    ("rdgy", colorous::RED_GREY),
    ("rdpu", colorous::RED_PURPLE),
    ("rdylbu", colorous::RED_YELLOW_BLUE),
    ("rdylgn", colorous::RED_YELLOW_GREEN),
    ("reds", colorous::REDS),
    ("spectral", colorous::SPECTRAL),
    ("ylgn", colorous::YELLOW_GREEN),
    ("ylgnbu", colorous::YELLOW_GREEN_BLUE),
    ("ylorbr", colorous::YELLOW_ORANGE_BROWN),
    ("ylorrd", colorous::YELLOW_ORANGE_RED),
];

/// `scheme` is a name and a number of colours, as in `set19`. `number` counts from 1.
pub(crate) fn colour(scheme: &str, number: &str) -> Option<[u8; 4]> {
    let index = number.parse::<usize>().ok()?.checked_sub(1)?;
    let scheme = scheme.to_ascii_lowercase();
    let count = |name: &str| {
        let count: usize = scheme.strip_prefix(name)?.parse().ok()?;
        ((3..=12).contains(&count) && index < count).then_some(count)
    };
    let in_set = SETS.iter().find_map(|(name, set)| count(name).and(set.get(index).copied()));
    let in_ramp = |&(name, ramp): &(&str, Gradient)| {
        let count = count(name)?;
        // Brewer's runs from orange to purple.
        Some(ramp.eval_rational(if name == "puor" { count - 1 - index } else { index }, count))
    };
    let Color { r, g, b } = in_set.or_else(|| RAMPS.iter().find_map(in_ramp))?;
    Some([r, g, b, 255])
}
