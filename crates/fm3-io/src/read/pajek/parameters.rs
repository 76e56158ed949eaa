//! What follows a vertex or a line.

use super::sections::unescaped;
use crate::read::scan::infer_kind;
use crate::{Attributes, Value};

pub(super) fn value(text: &str) -> Value<'_> {
    Value::new(text, infer_kind(text))
}

const SHAPES: [&str; 10] =
    ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman", "circle"];

/// A shape, then pairs of a name and a value. Whatever is left, such as times, is kept as text.
pub(super) fn parameters(
    mut words: &[&str],
    row: u32,
    table: &mut Attributes,
    look: &mut Attributes,
) {
    loop {
        words = match words {
            [] => return,
            [shape, rest @ ..] if SHAPES.iter().any(|known| known.eq_ignore_ascii_case(shape)) => {
                table.set(row, "shape", Value::plain(shape));
                rest
            }
            [name, text, rest @ ..] if name.starts_with(char::is_alphabetic) => {
                let (text, column) = (&*unescaped(text), table.column(name));
                table.put(row, column, value(text));
                let declared = &mut table.columns[column as usize].declared;
                if declared.is_empty() {
                    declared.push(("parameter".to_owned(), String::new()));
                }
                match *name {
                    "ic" | "c" => look.set(row, "colour", Value::plain(text)),
                    "l" => look.set(row, "label", Value::plain(text)),
                    // Factors of a dot of about ten points.
                    "x_fact" | "y_fact" | "s_size" => {
                        let side = 10.0 * value(text).number().unwrap_or(1.0);
                        let sides = [("width", "y_fact"), ("height", "x_fact")];
                        sides
                            .iter()
                            .filter(|s| s.1 != *name)
                            .for_each(|s| look.set_number(row, s.0, side));
                    }
                    _ => {}
                }
                rest
            }
            rest => return table.set(row, "parameters", Value::plain(&rest.join(" "))),
        };
    }
}
