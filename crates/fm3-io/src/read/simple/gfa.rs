//! GFA 1: segments are nodes, and links are edges. A link can be walked both ways.

use crate::read::builder::{Builder, check_length};
use crate::read::error::{Parsed, fail, quote};
use crate::read::scan::number_kind;
use crate::{Attributes, Kind, Value};

pub(crate) fn read(text: &str, builder: &mut Builder) -> Parsed {
    for line in
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let mut fields = line.split(if line.contains('\t') { '\t' } else { ' ' }).map(str::trim);
        let mut next = || fields.next().filter(|field| !field.is_empty());
        match next().unwrap_or_default() {
            "H" if line.contains("VN:Z:2") => fail!(line, "this is GFA 2, and only GFA 1 is read"),
            "H" => store_tags(fields, 0, &mut builder.document.graph_attributes)?,
            "S" => {
                let (Some(name), Some(bases)) = (next(), next()) else {
                    fail!(line, "a segment needs a name, and a sequence or `*`");
                };
                if bases.starts_with(|first: char| first.is_ascii_digit()) {
                    fail!(line, "a length before the sequence is GFA 2, and only GFA 1 is read");
                }
                let (node, mut digits) = (builder.declare(name), itoa::Buffer::new());
                let table = &mut builder.document.node_attributes;
                let stated = fields.clone().find_map(|tag| tag.strip_prefix("LN:i:"));
                if let Some(length) = stated.or((bases != "*").then(|| digits.format(bases.len())))
                {
                    table.set(
                        node,
                        "length",
                        Value::new(length, number_kind(length).unwrap_or(Kind::Text)),
                    );
                }
                store_tags(fields.filter(|tag| !tag.starts_with("LN:i:")), node, table)?;
                builder.warnings.count(
                    "sequences, of which only the length is kept",
                    usize::from(bases != "*"),
                );
            }
            "L" => {
                let [
                    Some(from),
                    Some(from_orient @ ("+" | "-")),
                    Some(to),
                    Some(to_orient @ ("+" | "-")),
                    overlap,
                ] = [(); 5].map(|()| next())
                else {
                    fail!(line, "a link needs two segments, each followed by + or -");
                };
                let ends = [from, to].map(|name| builder.node(name));
                let (edge, table) =
                    (builder.edge(ends, None), &mut builder.document.edge_attributes);
                table.set(edge, "from_orient", Value::plain(from_orient));
                table.set(edge, "to_orient", Value::plain(to_orient));
                overlap
                    .filter(|text| *text != "*")
                    .inspect(|text| table.set(edge, "overlap", Value::plain(text)));
                store_tags(fields, edge, table)?;
            }
            "P" | "W" => builder.warnings.count("paths and walks, skipped", 1),
            "C" => builder.warnings.count("containments, skipped", 1),
            "J" => builder.warnings.count("jumps, skipped", 1),
            kind if kind.len() == 1 => {
                builder.warnings.count(&format!("{} lines, skipped", quote(kind)), 1)
            }
            kind => fail!(line, "expected a letter such as S or L, not {}", quote(kind)),
        }
        builder.check(line)?;
    }
    Ok(())
}

/// Tags are `name:type:value`.
fn store_tags<'a>(tags: impl Iterator<Item = &'a str>, row: u32, table: &mut Attributes) -> Parsed {
    for tag in tags.filter(|tag| !tag.is_empty()) {
        check_length(tag, tag)?;
        let mut parts = tag.splitn(3, ':');
        let (Some(name), Some(kind), Some(text)) = (parts.next(), parts.next(), parts.next())
        else {
            fail!(tag, "expected a tag `name:type:value`, not {}", quote(tag));
        };
        let kind = number_kind(text).filter(|_| matches!(kind, "i" | "f"));
        table.set(row, name, Value::new(text, kind.unwrap_or(Kind::Text)));
    }
    Ok(())
}
