//! The Python literals that NetworkX puts in an edge list.

use crate::read::scan::infer_kind;
use crate::{Attributes, Value};

pub(super) fn is_dictionary(cell: &str) -> bool {
    cell == "{}" || cell.starts_with("{'")
}

/// The length of the literal that `text` starts with: a tuple such as `(0, 1)`, or a dictionary,
/// which takes the rest of its line.
#[inline]
pub(super) fn literal_length(text: &str, delimiter: u8) -> Option<usize> {
    if text.starts_with("{'") && matches!(delimiter, b' ' | b',') {
        return text.lines().next().map(str::len);
    } else if !text.starts_with('(') || delimiter != b' ' {
        return None;
    }
    // A bounded search keeps a line of open brackets linear.
    let head = &text.as_bytes()[..text.len().min(256)];
    let ends = |&at: &usize| head[at] == b')' && head.get(at + 1).is_none_or(|&next| next <= b' ');
    let end = (0..head.len()).take_while(|&at| head[at] != b'\n').find(ends)?;
    text[..end].contains(", ").then_some(end + 1)
}

/// The same dictionary in JSON. NumPy's `np.float64(2.5)` becomes its number.
fn to_json(cell: &str) -> String {
    let translate = |code: &str| {
        let mut calls = code.split("np.");
        let first = calls.next().unwrap_or_default().to_owned();
        let plain = calls.fold(first, |plain, call| {
            plain + &call.split_once('(').map_or(call, |(_, rest)| rest).replacen(')', "", 1)
        });
        let words =
            [("True", "true"), ("False", "false"), ("None", "null"), ("(", "["), (")", "]")];
        words.iter().fold(plain, |plain, (python, json)| plain.replace(python, json))
    };
    let part = |(at, part): (usize, &str)| if at % 2 == 0 { translate(part) } else { part.into() };
    cell.split('\'').enumerate().map(part).collect::<Vec<_>>().join("\"")
}

/// `{'weight': 2, 'colour': 'red'}`. One that is not this simple is kept as text.
pub(super) fn store_dictionary(cell: &str, edge: u32, to: &mut Attributes) {
    let Ok(entries) = serde_json::from_str::<serde_json::Map<_, _>>(&to_json(cell)) else {
        return to.set(edge, "data", Value::plain(cell));
    };
    for (name, value) in entries.iter().filter(|entry| !entry.1.is_null()) {
        let spelled = value.to_string();
        let other = Value::new(&spelled, infer_kind(&spelled));
        to.set(edge, name, value.as_str().map_or(other, Value::plain));
    }
}
