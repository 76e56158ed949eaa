//! Tells a format from the start of a text.

use super::metis::Header;
use super::scan::starts_with_ignoring_case;
use crate::Format;

/// The text from its first word that is no comment.
fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match text.as_bytes() {
            [b'/', b'*', ..] => "*/",
            [b'/', b'/', ..] | [b'#' | b'%', ..] => "\n",
            _ => return text,
        };
        text = text.split_once(end).map_or("", |(_, rest)| rest);
    }
}

fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let rest = starts_with_ignoring_case(text, word).then(|| &text[word.len()..])?;
    (!rest.starts_with(|letter: char| letter.is_alphanumeric() || "_,;".contains(letter)))
        .then(|| after_comments(rest))
}

/// The format whose unmistakable opening the text has. METIS and tables have none.
pub(super) fn by_content(text: &str) -> Option<Format> {
    let banner = text.trim_start();
    let banner = banner.strip_prefix('%').map(|rest| rest.trim_start_matches(['%', ' ']));
    if banner.is_some_and(|banner| starts_with_ignoring_case(banner, "matrixmarket")) {
        return Some(Format::MatrixMarket);
    }
    let text = after_comments(text);
    let head = &text[..text.floor_char_boundary(1 << 16)];
    let opens =
        |word, bracket| after_word(head, word).is_some_and(|rest| rest.starts_with(bracket));
    let opens_dot = |word| {
        after_word(after_word(head, "strict").unwrap_or(head), word).is_some_and(|rest| {
            let name_end = rest.find(char::is_whitespace).unwrap_or(0);
            after_comments(&rest[name_end..]).starts_with('{')
                || rest.split_once('{').is_some_and(|(name, _)| name.trim().lines().count() <= 1)
        })
    };
    let is_gml_graph =
        |at: usize| after_word(&head[at..], "graph").is_some_and(|rest| rest.starts_with('['));
    let has_gml_graph = || head.match_indices("graph").any(|(at, _)| is_gml_graph(at));
    if head.starts_with('<') {
        let roots = [("graphml", Format::GraphMl), ("gexf", Format::Gexf)];
        head.split('<').find_map(|tag| {
            let name = tag.split([' ', '\t', '\n', '>', '/']).next()?.rsplit(':').next()?;
            roots.iter().find(|root| root.0.eq_ignore_ascii_case(name)).map(|root| root.1)
        })
    } else if head
        .strip_prefix(['{', '['])
        .is_some_and(|rest| rest.trim_start().starts_with(['"', '{', '}', '[', ']']))
    {
        Some(Format::Json)
    } else if ["*vertices", "*nodes", "*network", "*partition", "*vector"]
        .iter()
        .any(|word| starts_with_ignoring_case(head, word))
    {
        Some(Format::Pajek)
    } else if starts_with_ignoring_case(head, "nodedef>") {
        Some(Format::Gdf)
    } else if is_gfa(head) {
        Some(Format::Gfa)
    } else if is_dimacs(head) {
        Some(Format::Dimacs)
    } else if opens("graph", '[') {
        Some(Format::Gml)
    } else if opens_dot("graph") || opens_dot("digraph") {
        Some(Format::Dot)
    } else {
        let has_preamble =
            ["creator", "version", "comment"].iter().any(|w| after_word(head, w).is_some());
        // After any other key, the graph must start a line.
        let starts_line = || head.match_indices("\ngraph").any(|(at, _)| is_gml_graph(at + 1));
        let has_key = head.starts_with(char::is_alphabetic);
        (has_preamble && has_gml_graph() || has_key && starts_line()).then_some(Format::Gml)
    }
}

/// Whether a text that is no valid METIS is clearly an edge list, not a damaged METIS file: each
/// line has two words, and neither their number nor the ids fit the first line as a header.
pub(super) fn is_plain_edge_list(text: &str) -> bool {
    let rows = || text.lines().filter(|line| !after_comments(line).is_empty());
    if rows().count() < 3 || rows().any(|line| line.split_ascii_whitespace().count() != 2) {
        return false;
    }
    let Ok(header) = Header::parse(text) else { return true };
    let is_node = |word: &str| word.parse().is_ok_and(|id| (1..=header.nodes).contains(&id));
    rows().count() as u64 - 1 != header.nodes && !header.body.split_ascii_whitespace().all(is_node)
}

/// Comments `c ...`, then a line such as `p edge 10 15`.
fn is_dimacs(head: &str) -> bool {
    let is_comment = |line: &&str| matches!(line.split_ascii_whitespace().next(), None | Some("c"));
    let line = head.lines().find(|line| !is_comment(line)).unwrap_or_default();
    let words: Vec<_> = line.split_ascii_whitespace().take(5).collect();
    let is_count = |word: &str| word.parse::<u64>().is_ok();
    matches!(words[..], ["p", kind, n, m] if kind.len() > 1 && !is_count(kind) && is_count(n) && is_count(m))
}

/// A header with a tag, a link, or a segment of bases that more records follow.
fn is_gfa(head: &str) -> bool {
    let is_record =
        |line: &str| matches!(line.as_bytes(), [b'A'..=b'Z', b'\t', ..] | [b'#', ..] | []);
    let is_bases =
        |text: &str| text == "*" || text.bytes().all(|byte| b"ACGTNacgtn".contains(&byte));
    let is_sure = |line: &str| match line.splitn(6, '\t').collect::<Vec<_>>()[..] {
        ["H", tag, ..] => matches!(tag.as_bytes(), [_, _, b':', _, b':', ..]),
        ["L", _, "+" | "-", _, "+" | "-", ..] => true,
        ["S", _, bases, ..] => !bases.is_empty() && is_bases(bases),
        _ => false,
    };
    let first = head.lines().find(|line| *line != "H");
    first.is_some_and(is_sure)
        && head.lines().skip(1).take(3).all(|line| is_record(line) || line.len() == 1)
}
