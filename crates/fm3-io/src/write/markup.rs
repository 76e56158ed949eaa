//! Which of a source's own graphics another format loses.

use crate::read::gml::Entries;
use crate::read::xml::Xml;
use crate::{Document, Format, Kind};

/// The names of the columns of markup that say more than `format` is given.
pub(super) fn lost(document: &Document, format: Format) -> Vec<&str> {
    let has_look =
        matches!(format, Format::GraphMl | Format::Dot | Format::Gml | Format::Gexf | Format::Json);
    let mut names = Vec::new();
    for table in [&document.graph_attributes, &document.node_attributes, &document.edge_attributes]
    {
        let mut is_lost = vec![false; table.columns.len()];
        let columns: Vec<_> = table.iter().collect();
        for (column, value) in table.values().filter(|(_, value)| value.kind == Kind::Markup) {
            let lost = &mut is_lost[column as usize];
            *lost = *lost
                || !(has_look
                    && is_only_look(document.format, columns[column as usize].name(), value.text));
        }
        names.extend(
            columns
                .iter()
                .filter(|column| is_lost[column.index as usize])
                .map(|column| column.name()),
        );
    }
    names
}

/// Whether the markup holds nothing but a position, a size, a colour and a label.
fn is_only_look(source: Option<Format>, name: &str, markup: &str) -> bool {
    match (source, name) {
        (Some(Format::Gexf), "viz:size") | (Some(Format::GraphMl), "yfiles.foldertype") => true,
        (Some(Format::Gexf), "viz:position") => {
            let tag = format!("<position {markup}/>");
            Xml::new(&tag)
                .any()
                .is_ok_and(|tag| tag.and_then(|tag| tag.number("z")).is_none_or(|z| z == 0.0))
        }
        (Some(Format::Gml), "graphics") => {
            let mut entries = Entries::of(markup);
            let mut keys = std::iter::from_fn(|| entries.next().ok()?).map(|entry| entry.key);
            keys.all(|key| ["x", "y", "w", "h", "fill"].contains(&key))
        }
        (Some(Format::GraphMl), "nodegraphics") => {
            let mut xml = Xml::new(markup);
            let mut elements = std::iter::from_fn(|| xml.any().ok()?);
            elements.all(|element| match element.name {
                "ShapeNode" | "Geometry" | "Fill" => true,
                name => name == "NodeLabel" && element.attributes.is_empty(),
            })
        }
        _ => false,
    }
}
