//! Strings, numbers and members.

use std::borrow::Cow;

use crate::write::rows::{push_number, put};
use crate::write::xml::spelling;
use crate::{Attributes, Kind, Value};

/// Whether JavaScript, whose numbers have 53 bits, keeps this whole number.
pub(super) fn is_safe_integer(text: &str) -> bool {
    text.parse::<i64>().is_ok_and(|number| number.unsigned_abs() < 1 << 53)
}

/// The table with text in each column that has a whole number which JavaScript would round.
pub(super) fn with_long_numbers_as_text(
    table: Cow<'_, Attributes>,
    rows: usize,
) -> Cow<'_, Attributes> {
    let is_long = |value: &Value<'_>| value.kind == Kind::Integer && !is_safe_integer(value.text);
    let long: foldhash::HashSet<u32> =
        table.values().filter(|pair| is_long(&pair.1)).map(|pair| pair.0).collect();
    if long.is_empty() {
        return table;
    }
    let mut changed = Attributes::default();
    for row in 0..rows {
        for (attribute, value) in table.row(row) {
            let is_text = attribute.kind() == Kind::Integer && long.contains(&attribute.index);
            changed.set(
                row as u32,
                attribute.name(),
                if is_text { Value::plain(value.text) } else { value },
            );
        }
    }
    changed.finish(false);
    Cow::Owned(changed)
}

pub(super) fn push_string(out: &mut String, text: &str) {
    if text.bytes().any(|byte| byte < b' ' || byte == b'"' || byte == b'\\') {
        out.push_str(&serde_json::Value::from(text).to_string());
    } else {
        put!(out, "\"", text, "\"");
    }
}

pub(super) fn push_value(out: &mut String, value: Value<'_>) {
    let is_json = || serde_json::from_str::<&serde_json::value::RawValue>(value.text).is_ok();
    match (value.kind, value.number()) {
        (Kind::Boolean | Kind::Nested, _) => out.push_str(spelling(value)),
        (Kind::Integer | Kind::Real, _) if is_json() => out.push_str(value.text),
        (Kind::Integer, Some(number)) => out.push_str(&number.to_string()),
        (Kind::Real, Some(number)) => push_number(out, number),
        _ => push_string(out, value.text),
    }
}

/// Starts a member of the object that `out` ends in.
pub(super) fn key<'o>(out: &'o mut String, name: &str) -> &'o mut String {
    if !out.ends_with('{') {
        out.push_str(", ");
    }
    push_string(out, name);
    out.push_str(": ");
    out
}

/// The row's members: those beside the bag, then the bag, which `own` may add to.
pub(super) fn push_members(
    out: &mut String,
    table: &Attributes,
    row: usize,
    bag: Option<&str>,
    own: impl Fn(&mut String),
) {
    let push = |out: &mut String, outer: bool| {
        let members =
            table.row(row).filter(|(a, _)| a.column().declared("outer").is_some() == outer);
        members.for_each(|(attribute, value)| push_value(key(out, attribute.name()), value));
    };
    push(out, true);
    bag.inspect(|bag| key(out, bag).push('{'));
    own(out);
    push(out, false);
    out.extend(bag.map(|_| '}'));
}
