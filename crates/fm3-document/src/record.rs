//! The labels of DOT's records, such as `{name|<port> a|{b|c}}`.

use std::str::Chars;

use crate::content::{Content, MAX_DEPTH};
use crate::{html_label, label};

pub(crate) fn read(text: &str, is_html: bool) -> Content {
    if is_html && text.to_ascii_lowercase().contains("<table") {
        return html_label::read(text);
    }
    fields(&mut text.chars(), is_html, 0)
}

/// Reads to the closing brace, or the end.
fn fields(letters: &mut Chars<'_>, is_html: bool, depth: usize) -> Content {
    let (mut fields, mut text, mut inner) = (Vec::new(), String::new(), None);
    loop {
        match letters.next() {
            Some('\\') if !is_html => text.extend(['\\'].into_iter().chain(letters.next())),
            Some('<') => {
                let tag: String = letters.take_while(|&letter| letter != '>').collect();
                text.extend(["<", &tag, ">"].into_iter().filter(|_| is_html));
            }
            Some('{') if depth < MAX_DEPTH && inner.is_none() => {
                inner = Some(self::fields(letters, is_html, depth + 1));
            }
            Some('{') => {}
            Some('}') if depth == 0 => {}
            end @ (None | Some('|' | '}')) => {
                let words = std::mem::take(&mut text);
                // Graphviz refuses text beside braces. It gets a field of its own.
                if inner.is_none() || !words.trim().is_empty() {
                    fields.push(field(&words, is_html));
                }
                fields.extend(inner.take());
                if end != Some('|') {
                    return Content::Fields(fields);
                }
            }
            Some('\n' | '\t' | ' ') if text.is_empty() || text.ends_with(' ') => {}
            Some('\n' | '\t') => text.push(' '),
            Some(letter) => text.push(letter),
        }
    }
}

fn field(text: &str, is_html: bool) -> Content {
    if is_html { html_label::read(text) } else { Content::Lines(label::lines(text.trim_end())) }
}
