//! The values that the page can colour, size, label and filter by. `viewer/field.js` reads them.

use std::collections::HashMap;

use fm3_document::Attribute;
use serde_json::{Value, json};

use super::encoding::packed;
use crate::measure::{components, names_classes, ranked};
use crate::{Measure, Picture};

/// Each distinct text once, and a code for each node that has a value of its own. So the size is
/// that of the file, however sparse its attributes are.
struct Column<'a> {
    /// Code 0 is the default, or empty for no value.
    values: Vec<&'a str>,
    code_of: HashMap<&'a str, u32>,
    nodes: Vec<u32>,
    codes: Vec<u32>,
}

impl<'a> Column<'a> {
    fn new(default: &'a str) -> Self {
        let code_of = HashMap::from([(default, 0)]);
        Self { values: vec![default], code_of, nodes: Vec::new(), codes: Vec::new() }
    }

    /// GML may repeat a key. The first value counts, as in the still picture.
    fn push(&mut self, node: usize, text: &'a str) {
        if self.nodes.last() == Some(&(node as u32)) {
            return;
        }
        let code = *self.code_of.entry(text).or_insert_with(|| {
            self.values.push(text);
            self.values.len() as u32 - 1
        });
        self.nodes.push(node as u32);
        self.codes.push(code);
    }
}

/// Empty for no value, which among numbers may be spelled `NA`.
fn text<'a>(attribute: Attribute<'_>, value: fm3_document::Value<'a>) -> &'a str {
    if value.is_missing() || attribute.is_gap(value) { "" } else { value.text }
}

/// The name of a field in the page and its address. An attribute's never equals a computed one's.
pub(super) fn key(measure: &Measure) -> String {
    match measure {
        Measure::Attribute(name) => format!("@{name}"),
        Measure::Categories { .. } => "class".to_owned(),
        _ => measure.title().to_owned(),
    }
}

pub(super) fn columns(picture: &Picture) -> Vec<Value> {
    let mut columns = computed(picture);
    let (count, table) = (picture.document.node_count(), picture.document.node_attributes());
    let defaults = table.iter().map(|of| of.default().map_or("", |value| text(of, value)));
    let mut of_table: Vec<Column> = defaults.map(Column::new).collect();
    for node in (0..count).take_while(|_| !table.is_empty()) {
        for (attribute, value) in table.row(node) {
            of_table[attribute.index as usize].push(node, text(attribute, value));
        }
    }
    let words = |numbers: &[u32]| packed(numbers.iter().map(|number| number.to_le_bytes()));
    columns.extend(table.iter().zip(of_table).map(|(attribute, column)| {
        let name = attribute.name();
        json!({
            "key": key(&Measure::Attribute(name.to_owned())),
            "title": name,
            "values": column.values,
            "codes": words(&column.codes),
            "nodes": (column.nodes.len() < count).then(|| words(&column.nodes)),
            "namesClasses": names_classes(name),
        })
    }));
    columns
}

/// The communities, and other classes if the picture shows them. The page counts degrees itself.
fn computed(picture: &Picture) -> Vec<Value> {
    let (document, style) = (picture.document, &picture.nodes.style);
    let column = |measure: &Measure, codes: &[usize], values: Vec<String>| {
        json!({
            "key": key(measure),
            "title": measure.title(),
            "values": values,
            "codes": packed(codes.iter().map(|&code| (code as u32).to_le_bytes())),
            "nodes": null,
            "namesClasses": true,
        })
    };
    let mut columns = Vec::new();
    let has_communities = style.communities.len() == document.node_count();
    let given = match &style.colour_by {
        Some(measure @ Measure::Categories { of_node, .. }) => Some((measure, of_node)),
        _ => None,
    };
    let communities = has_communities.then_some((&Measure::Community, &style.communities));
    for (measure, labels) in communities.into_iter().chain(given) {
        let (codes, sizes) = ranked(labels);
        let mut names = vec![0; sizes.len()];
        codes.iter().zip(labels).for_each(|(&code, &label)| names[code] = label);
        columns.push(column(measure, &codes, names.iter().map(u32::to_string).collect()));
    }
    if style.colour_by == Some(Measure::Component) {
        let (codes, sizes) = ranked(&components(document));
        let names = (1..=sizes.len()).map(|rank| rank.to_string()).collect();
        columns.push(column(&Measure::Component, &codes, names));
    }
    columns
}
