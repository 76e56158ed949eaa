//! What all writers share: the document, and the account of what is lost.

use crate::native::Statement;
use crate::read::error::Warnings;
use crate::{Attribute, Attributes, Document, Format, Kind};

/// One document on its way into one format.
pub(super) struct Job<'a> {
    pub(super) document: &'a Document,
    pub(super) format: Format,
    pub(super) positions: Option<&'a [[f64; 2]]>,
    pub(super) warnings: Warnings,
}

impl Job<'_> {
    /// Whether the document came from the format that it goes to.
    pub(super) fn is_native(&self) -> bool {
        self.document.format == Some(self.format)
    }

    pub(super) fn is_table_source(&self) -> bool {
        matches!(self.document.format, Some(Format::Csv | Format::Tsv | Format::EdgeList))
    }

    pub(super) fn lose(&mut self, what: &str, count: usize) {
        self.warnings.count(&format!("{} cannot hold {what}", self.format), count);
    }

    pub(super) fn lose_names(&mut self, what: &str, names: &[&str]) {
        if !names.is_empty() {
            let shown = names[..names.len().min(12)].join(", ");
            self.lose(&format!("{what} ({})", shown.escape_debug()), names.len());
        }
    }

    pub(super) fn lose_attributes(
        &mut self,
        owner: &str,
        table: &Attributes,
        keeps: impl Fn(Attribute<'_>) -> bool,
    ) {
        let lost = table.iter().filter(|&a| a.kind() != Kind::Markup && !keeps(a));
        let names: Vec<_> = lost.map(|attribute| attribute.name()).collect();
        self.lose_names(&format!("{owner} attributes"), &names);
    }

    /// For formats that number the nodes from 1.
    pub(super) fn lose_ids(&mut self) {
        let (ids, mut one, mut other) =
            (&self.document.ids, itoa::Buffer::new(), itoa::Buffer::new());
        let changed =
            (0..ids.len()).filter(|&node| ids.text(node, &mut one) != other.format(node + 1));
        self.lose("ids, so nodes are numbered in order", changed.count());
    }

    /// What only some formats have a place for.
    pub(super) fn lose_structure(&mut self) {
        let (document, format) = (self.document, self.format);
        if matches!(format, Format::Csv | Format::Tsv) && self.positions.is_some() {
            return;
        }
        if matches!(format, Format::Metis | Format::MatrixMarket | Format::EdgeList) {
            self.lose("positions", self.positions.map_or(0, <[_]>::len));
        }
        if !matches!(format, Format::GraphMl | Format::Gexf) {
            self.lose("the nesting of nodes", document.nesting.len());
        }
        if !self.is_native() {
            let subgraphs =
                document.outline.iter().filter(|entry| matches!(entry.1, Statement::Open(_)));
            self.lose("subgraphs", subgraphs.count());
            let tables =
                [&document.graph_attributes, &document.node_attributes, &document.edge_attributes];
            let markup =
                tables.iter().flat_map(|table| table.iter()).filter(|a| a.kind() == Kind::Markup);
            self.lose_names(
                "all of the graphics and markup",
                &markup.map(|a| a.name()).collect::<Vec<_>>(),
            );
        }
    }
}
