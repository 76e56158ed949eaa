//! GDF: a table of nodes under `nodedef>`, and one of edges under `edgedef>`.

use std::borrow::Cow;

use crate::read::builder::{Builder, check_length};
use crate::read::error::{Parsed, fail, quote};
use crate::read::scan::{first_word, infer_kind, starts_with_ignoring_case, truth};
use crate::read::xml::{kind_of, typed};
use crate::{Kind, Rgba, limits};

struct Column<'a> {
    name: &'a str,
    /// `None` if no type is declared.
    kind: Option<Kind>,
    default: Option<&'a str>,
}

fn column(definition: &str) -> Column<'_> {
    let definition = definition.trim();
    let lower = definition.to_ascii_lowercase();
    let is_keyword = |&(at, word): &(usize, &str)| {
        lower[..at].ends_with(char::is_whitespace)
            && lower[at + word.len()..].starts_with(char::is_whitespace)
    };
    let (head, default) = match lower.match_indices("default").find(is_keyword) {
        Some((at, word)) => (
            definition[..at].trim_end(),
            Some(definition[at + word.len()..].trim().trim_matches(['\'', '"'])),
        ),
        None => (definition, None),
    };
    let kind = |word: &str| match word.to_ascii_lowercase().split('(').next()? {
        "varchar" | "text" | "string" => Some(Kind::Text),
        "tinyint" | "bigint" => Some(Kind::Integer),
        other => Some(kind_of(other)).filter(|&kind| kind != Kind::Text),
    };
    let declared =
        head.rsplit_once(char::is_whitespace).and_then(|(name, word)| Some((name, kind(word)?)));
    let name = declared.map_or(head, |pair| pair.0).trim().trim_matches(['\'', '"']);
    Column { name, kind: declared.map(|pair| pair.1), default }
}

/// Cells may be in single or double quotes. A quote ends one only before a comma or the line's end.
fn split<'a>(line: &'a str, cells: &mut Vec<Cow<'a, str>>) -> Parsed {
    cells.clear();
    let mut rest = Some(line);
    while let Some(text) = rest.map(str::trim_start).filter(|_| cells.len() <= limits::COLUMNS) {
        let Some(mark) = text.get(..1).filter(|first| matches!(*first, "'" | "\"")) else {
            let (cell, after) =
                text.split_once(',').map_or((text, None), |(cell, after)| (cell, Some(after)));
            cells.push(cell.trim_end().into());
            rest = after;
            continue;
        };
        let inner = &text[1..];
        let ends = |&(at, _): &(usize, &str)| {
            matches!(inner[at + 1..].trim_start().as_bytes(), [] | [b',', ..])
        };
        let Some((end, _)) = inner.match_indices(mark).find(ends) else {
            fail!(line, "a quote is never closed")
        };
        let cell = &inner[..end];
        let plain =
            || cell.replace(&mark.repeat(2), mark).replace(&format!("\\{mark}"), mark).into();
        cells.push(if cell.contains(mark) { plain() } else { cell.into() });
        rest = inner[end + 1..].trim_start().strip_prefix(',');
    }
    Ok(())
}

pub(crate) fn read(text: &str, builder: &mut Builder) -> Parsed {
    let (mut columns, mut is_edge, mut cells) = (Vec::new(), false, Vec::new());
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        check_length(line, line)?;
        if ["nodedef>", "edgedef>"].iter().any(|start| starts_with_ignoring_case(line, start)) {
            is_edge = line.starts_with(['e', 'E']);
            columns = line[8..]
                .trim_end_matches(',')
                .split(',')
                .take(limits::COLUMNS)
                .map(column)
                .collect();
            continue;
        } else if first_word(line).0 == "#" {
            continue;
        } else if columns.is_empty() {
            fail!(line, "expected `nodedef>`, not {}", quote(line));
        }
        split(line, &mut cells)?;
        let keys = 1 + usize::from(is_edge);
        if cells.iter().skip(columns.len()).any(|cell| !cell.is_empty()) {
            fail!(
                line,
                "the row has {} cells, not {}; check its quotes",
                cells.len(),
                columns.len()
            );
        } else if cells.len() < keys || cells[..keys].iter().any(|id| id.is_empty()) {
            fail!(
                line,
                "the row lacks {}",
                if is_edge { "a source or a target" } else { "a name" }
            );
        }
        let cell = |at: usize| {
            cells
                .get(at)
                .map(|cell| &**cell)
                .filter(|cell| !cell.is_empty())
                .or(columns[at].default)
        };
        let direction = columns
            .iter()
            .position(|column| is_edge && column.name.eq_ignore_ascii_case("directed"));
        let row = if is_edge {
            let ends = [0, 1].map(|at| builder.node(&cells[at]));
            builder.edge(ends, direction.and_then(cell).and_then(truth))
        } else {
            builder.declare(&cells[0])
        };
        let Builder { document, warnings, .. } = builder;
        let table =
            if is_edge { &mut document.edge_attributes } else { &mut document.node_attributes };
        for (at, column) in columns.iter().enumerate().skip(keys) {
            let Some(text) = cell(at) else { continue };
            let colour = column.name.eq_ignore_ascii_case("color").then(|| as_hex(text)).flatten();
            let text = colour.as_deref().unwrap_or(text);
            let value = typed(text, column.kind.unwrap_or_else(|| infer_kind(text)), warnings);
            value.inspect(|&value| table.set(row, column.name, value));
        }
        builder.check(line)?;
    }
    builder.infer_direction();
    Ok(())
}

/// `114,116,177` as `#7274b1`.
fn as_hex(text: &str) -> Option<String> {
    let channels: Option<Vec<u8>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
    let [red, green, blue] = channels?.try_into().ok()?;
    Some(Rgba([red, green, blue, 255]).to_string())
}
