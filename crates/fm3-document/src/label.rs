//! DOT's three kinds of label as plain text.

use crate::entities::decode_entities;
use crate::{Kind, Value};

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
