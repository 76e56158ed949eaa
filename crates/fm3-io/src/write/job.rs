//! What all writers share: the document, and the account of what is lost.

use super::markup;
use super::options::JsonDialect;
use crate::native::{Dialect, Statement};
use crate::read::error::Warnings;
use crate::{Attribute, Attributes, Document, Format, Kind};

/// The lowest and the highest corner of a box.
pub(super) type Corners = [[f64; 2]; 2];

/// One document on its way into one format.
pub(super) struct Job<'a> {
    pub(super) document: &'a Document,
    pub(super) format: Format,
    pub(super) positions: Option<&'a [[f64; 2]]>,
    /// One for each group, or none.
    pub(super) boxes: &'a [Corners],
    pub(super) json_dialect: Option<JsonDialect>,
    pub(super) warnings: Warnings,
}

impl Job<'_> {
    /// Whether the document came from the format that it goes to.
    pub(super) fn is_native(&self) -> bool {
        self.document.format == Some(self.format)
    }

    /// The dialect of JSON to write.
    pub(super) fn dialect(&self) -> Dialect {
        match self.json_dialect {
            None => self.document.dialect,
            Some(JsonDialect::Links | JsonDialect::Edges) => Dialect::NodeLink,
            Some(JsonDialect::Cytoscape) => Dialect::Cytoscape,
            Some(JsonDialect::Graphology) => Dialect::Graphology,
            Some(JsonDialect::JsonGraph) => Dialect::JsonGraph,
        }
    }

    /// Whether the document goes to its own format, and in JSON to its own dialect.
    pub(super) fn is_same_dialect(&self) -> bool {
        self.is_native() && (self.format != Format::Json || self.dialect() == self.document.dialect)
    }

    pub(super) fn is_table_source(&self) -> bool {
        self.document.format.is_some_and(Format::is_table)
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

    /// Groups from an attribute cannot be written across the file's own.
    pub(super) fn lose_conflicting_boxes(&mut self) {
        let document = self.document;
        let has_clusters =
            document.outline.iter().any(|e| matches!(e.1, Statement::Close(Some(_))));
        let has_own = !document.nesting.is_empty() || has_clusters && self.is_native();
        if document.groups().source_attribute().is_some() && has_own {
            if matches!(self.format, Format::Dot | Format::GraphMl | Format::Gml) {
                self.lose("groups that cut across the file's own", self.boxes.len());
            }
            self.boxes = &[];
        }
    }

    /// The box of the group that `node` is.
    pub(super) fn node_box(&self, node: usize) -> Option<Corners> {
        self.boxes.get(self.document.groups().as_group(node)?).copied()
    }

    /// The size of the box of the group that `node` is.
    pub(super) fn box_size(&self, node: usize) -> Option<[f64; 2]> {
        self.node_box(node).map(|[low, high]| [high[0] - low[0], high[1] - low[1]])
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
        let can_nest = matches!(format, Format::GraphMl | Format::Gexf | Format::Gml | Format::Dot)
            || format == Format::Json && self.dialect() == Dialect::Cytoscape;
        if !can_nest {
            self.lose("the nesting of nodes", document.nesting.len());
        }
        let groups = document.groups();
        if !self.is_native() && format != Format::Dot && !groups.is_empty() {
            let ends = (0..document.edge_count()).flat_map(|edge| document.edge_groups(edge));
            let bare = ends.flatten().filter(|&group| groups.node(group).is_none());
            // DOT's `lhead` and `ltail` stay as attributes.
            let moved = match document.format {
                Some(Format::Dot) => bare.count().min(document.cluster_ends.len()),
                _ => bare.count(),
            };
            self.lose("edges that end at a group, so they end at a node in it", moved);
            if document.outline.is_empty() && groups.source_attribute().is_none() {
                self.lose(
                    "groups",
                    (0..groups.len()).filter(|&g| groups.node(g).is_none()).count(),
                );
            }
        }
        if !self.is_native() {
            let subgraphs =
                document.outline.iter().filter(|entry| matches!(entry.1, Statement::Open(_)));
            self.lose("subgraphs", subgraphs.count());
            self.lose_names("all of the graphics and markup", &markup::lost(document, format));
        }
    }
}
