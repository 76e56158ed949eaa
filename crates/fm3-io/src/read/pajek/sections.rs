//! Cuts a file into sections, and lines into words.

use std::borrow::Cow;

use fm3_document::raw::decode_entities;

use crate::limits;
use crate::read::builder::check_length;
use crate::read::error::{Parsed, Warnings, fail};

/// A line that starts with `*`, and the lines under it.
pub(super) struct Section<'a> {
    pub(super) line: &'a str,
    /// In lower case, and in its usual form.
    pub(super) keyword: String,
    pub(super) rest: &'a str,
    pub(super) body: &'a str,
}

impl<'a> Section<'a> {
    pub(super) fn lines(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.body.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line))
    }
}

fn is_comment(line: &str) -> bool {
    line.starts_with(['%', '#']) || line.starts_with("/*")
}

/// Infomap and others have their own words.
fn usual(keyword: String) -> String {
    match &*keyword {
        "nodes" | "vertex" => "vertices".to_owned(),
        "links" | "arc" => "arcs".to_owned(),
        "edge" => "edges".to_owned(),
        _ => keyword.replace("arclist", "arcslist").replace("edgelist", "edgeslist"),
    }
}

pub(super) fn sections<'a>(text: &'a str, warnings: &mut Warnings) -> Vec<Section<'a>> {
    let (mut sections, mut offset, mut start) = (Vec::<Section<'_>>::new(), 0, 0);
    for full in text.split_inclusive('\n') {
        offset += full.len();
        let line = full.trim();
        if let Some(heading) = line.strip_prefix('*').map(str::trim_start) {
            let (keyword, rest) = heading
                .split_at(heading.find(|c: char| !c.is_alphabetic()).unwrap_or(heading.len()));
            sections.push(Section {
                line,
                keyword: usual(keyword.to_lowercase()),
                rest: rest.trim(),
                body: "",
            });
            start = offset;
        } else if let Some(section) = sections.last_mut() {
            section.body = &text[start..offset];
        } else if !line.is_empty() && !is_comment(line) {
            warnings.count("lines before the first section, skipped", 1);
        }
    }
    sections
}

/// The text up to the closing quote, and what follows. NetworkX leaves inner quotes as they are, so
/// one within a word opens a pair.
fn quoted(inner: &str) -> Option<(&str, &str)> {
    let quotes = || inner.match_indices('"').map(|(at, _)| at).take(MOST_QUOTES);
    let ends_word = |&at: &usize| inner.as_bytes().get(at + 1).is_none_or(u8::is_ascii_whitespace);
    let paired = quotes().step_by(2).find(ends_word).filter(|&end| {
        // In `"a"b" "c"`, the third quote starts another word.
        !inner[..end].ends_with(' ') || quotes().next() == Some(end)
    });
    let end = paired.or_else(|| quotes().find(ends_word)).or_else(|| quotes().next())?;
    Some((&inner[..end], &inner[end + 1..]))
}

/// Keeps the search for a closing quote linear.
const MOST_QUOTES: usize = 64;

/// Pajek and igraph write `\n` for a line end, and `&#34;` or `\"` for a quote.
pub(super) fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains(['\\', '&']) {
        return text.into();
    }
    let plain = text.replace("\\n", "\n").replace("\\\"", "\"");
    if plain.contains("&#") { decode_entities(&plain).into() } else { plain.into() }
}

pub(super) fn split<'a>(line: &'a str, words: &mut Vec<&'a str>) -> Parsed {
    words.clear();
    let mut rest = line.trim_ascii_start();
    while !rest.is_empty() {
        let (word, after) = match rest.strip_prefix('"').map(quoted) {
            Some(Some(parts)) => parts,
            Some(None) => fail!(line, "a quote is never closed"),
            None => rest.split_once([' ', '\t']).unwrap_or((rest, "")),
        };
        check_length(line, word)?;
        if words.len() == limits::CELLS {
            fail!(line, "the line has more words than the limit of {}", limits::CELLS);
        }
        words.push(word);
        rest = after.trim_ascii_start();
    }
    Ok(())
}
