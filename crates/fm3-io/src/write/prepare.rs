//! Fits a document's attributes to the format that they go to.

use std::borrow::Cow;

use fm3_document::raw::{Interner, POINTS_PER_INCH};

use super::clashes::{Fate, Owner};
use super::job::Job;
use crate::native::{Dialect, STAND_IN};
use crate::{Attribute, Attributes, Format, Kind, Value};

impl<'a> Job<'a> {
    /// Whether the writer must add positions: new ones, or those that its format spells otherwise.
    pub(super) fn has_positions(&self) -> bool {
        let document = self.document;
        let is_plain = matches!(self.format, Format::GraphMl | Format::Json)
            && document.node_look.exact("x").is_none()
            && document.format != Some(Format::Dot)
            && (self.format != Format::Json || self.dialect() != Dialect::Cytoscape);
        let is_placed = |node| document.position(node).is_some();
        // Nodes that were added for groups have their box only in their look.
        let is_added = |group| {
            let is_stand_in = |node| document.id(node).starts_with(STAND_IN) && is_placed(node);
            document.groups().node(group).is_some_and(is_stand_in)
        };
        self.positions.is_some()
            || (0..document.groups().len()).any(is_added)
            || !self.is_same_dialect() && !is_plain && (0..document.node_count()).any(is_placed)
    }

    pub(super) fn position(&self, node: usize) -> Option<[f64; 2]> {
        let given =
            || self.positions.map_or_else(|| self.document.position(node), |p| Some(p[node]));
        let centre = |[low, high]: [[f64; 2]; 2]| [0, 1].map(|k| f64::midpoint(low[k], high[k]));
        self.node_box(node).map(centre).or_else(given)
    }

    /// The attributes to write. `rename` gives another name for one that the format forbids.
    pub(super) fn table(
        &mut self,
        owner: Owner,
        rename: impl Fn(&str) -> Option<String>,
    ) -> Cow<'a, Attributes> {
        let document = self.document;
        let (source, rows) = match owner {
            Owner::Graph => (&document.graph_attributes, 1),
            Owner::Node => (&document.node_attributes, document.node_count()),
            Owner::Edge => (&document.edge_attributes, document.edge_count()),
        };
        let (is_native, has_positions) = (self.is_native(), self.has_positions());
        let fates: Vec<_> = source.iter().map(|a| self.fate(owner, a, has_positions)).collect();
        let is_stale =
            |attribute: &Attribute<'_>| fates[attribute.index as usize] == Fate::Replaced;
        let keeps_names = self.is_same_dialect() && self.json_dialect.is_none()
            || is_native && self.format != Format::Json;
        if keeps_names && fates.iter().all(|&fate| fate == Fate::Kept) {
            return Cow::Borrowed(source);
        }
        let (mut table, mut renamed, mut defaults) =
            (Attributes::default(), Vec::new(), Vec::new());
        let has_defaults = matches!(self.format, Format::GraphMl | Format::Gexf);
        let mut columns = vec![None; source.columns.len()];
        for attribute in
            source.iter().filter(|a| !is_stale(a) && (is_native || a.kind() != Kind::Markup))
        {
            let mut name = attribute.name().to_owned();
            let displaced =
                (fates[attribute.index as usize] == Fate::Displaced).then(|| format!("{name}_"));
            if let Some(other) = displaced.or_else(|| rename(&name).filter(|_| !keeps_names)) {
                name = other;
                while source.exact(&name).is_some() || table.exact(&name).is_some() {
                    name.push('_');
                }
                renamed.push(format!("{} to {name}", attribute.name()));
            }
            let column = table.column(&name);
            columns[attribute.index as usize] = Some(column);
            if is_native {
                table.columns[column as usize] = attribute.column().clone();
                if !self.is_same_dialect() {
                    table.columns[column as usize].declared.clear();
                }
            } else if has_defaults && attribute.default().is_some() {
                table.declare(&name, attribute.kind(), attribute.default());
            } else if let Some(default) = attribute.default() {
                defaults.push((attribute.index, table.store(column, default)));
            }
        }
        for row in 0..rows {
            let is_unset = |index| source.row(row).all(|(attribute, _)| attribute.index != index);
            defaults.iter().filter(|d| is_unset(d.0)).for_each(|d| table.place(row as u32, d.1));
            for (attribute, value) in source.row(row) {
                let is_null = value.kind == Kind::Nested && value.text == "null";
                let is_null = is_null || attribute.kind() != Kind::Text && attribute.is_gap(value);
                let is_kept = is_native || !is_null && value.kind != Kind::Markup;
                if let Some(column) = columns[attribute.index as usize].filter(|_| is_kept) {
                    let is_text = !is_native && matches!(value.kind, Kind::Nested | Kind::Html);
                    table.put(
                        row as u32,
                        column,
                        if is_text { Value::plain(value.text) } else { value },
                    );
                }
            }
        }
        let repeats = table.finish(is_native);
        self.lose("several values of one attribute, so the last is kept", repeats);
        self.lose_names(
            "these attribute names, so they are changed",
            &renamed.iter().map(String::as_str).collect::<Vec<_>>(),
        );
        if !is_native {
            let flattened = source.iter().filter(|a| matches!(a.kind(), Kind::Nested | Kind::Html));
            let flattened: Vec<_> = flattened.map(|attribute| attribute.name()).collect();
            self.lose_names("nested or HTML values, so they become text", &flattened);
            (0..rows).for_each(|row| self.translate(owner, row, &mut table));
            table.finish(false);
        }
        Cow::Owned(table)
    }

    /// Adds what the source's graphics say as plain attributes, in the target's units.
    fn translate(&self, owner: Owner, row: usize, table: &mut Attributes) {
        let (document, from_dot) = (self.document, self.document.format == Some(Format::Dot));
        let (look, label, colour) = match owner {
            Owner::Graph => return,
            Owner::Node => {
                let title =
                    || document.group_title(document.groups().as_group(row).filter(|_| from_dot)?);
                (
                    &document.node_look,
                    document.node_label(row).or_else(title),
                    document.node_colour(row),
                )
            }
            Owner::Edge => {
                (&document.edge_look, document.edge_label(row), document.edge_colour(row))
            }
        };
        let has = |name| look.exact(name).is_some();
        if let Some(label) = label.filter(|_| from_dot || has("label")) {
            table.set(row as u32, "label", Value::plain(&label));
        }
        let has_graphics = matches!(self.format, Format::Gml | Format::Gexf);
        if let Some(colour) = colour.filter(|_| has("colour") && !has_graphics) {
            table.set(row as u32, "color", Value::plain(&colour.to_string()));
        }
        if owner == Owner::Edge {
            return;
        }
        let to_dot = self.format == Format::Dot;
        if let Some(size) =
            document.node_size(row).filter(|_| from_dot || to_dot || has("width") && !has_graphics)
        {
            let unit = if to_dot { POINTS_PER_INCH } else { 1.0 };
            table.set_number(row as u32, "width", size[0] / unit);
            table.set_number(row as u32, "height", size[1] / unit);
        }
        if from_dot && document.is_pinned(row) {
            table.set(row as u32, "pin", Value::new("true", Kind::Boolean));
        }
    }

    /// Whether the document says that it is a multigraph, or has a repeated edge.
    pub(super) fn is_multigraph(&self) -> bool {
        let is_directed = self.document.is_directed();
        let key = |&[u, v]: &[u32; 2]| if is_directed { [u, v] } else { [u.min(v), u.max(v)] };
        let mut keys: Vec<_> = self.document.edges.iter().map(key).collect();
        rayon::slice::ParallelSliceMut::par_sort_unstable(&mut keys[..]);
        self.native("multigraph").is_some_and(fm3_document::raw::is_true)
            || keys.windows(2).any(|pair| pair[0] == pair[1])
    }

    /// Whether two edges between the same nodes have the same `key`, which makes them one edge to
    /// Graphviz and NetworkX.
    pub(super) fn repeats_a_key(&self) -> bool {
        let Some(keys) = self.document.edge_attributes.exact("key") else { return false };
        let (is_directed, mut seen) = (self.document.is_directed(), foldhash::HashSet::default());
        self.document.edges.iter().enumerate().any(|(edge, &[u, v])| {
            let ends = if is_directed { [u, v] } else { [u.min(v), u.max(v)] };
            keys.text(edge).is_some_and(|key| !seen.insert((ends, key)))
        })
    }

    /// NetworkX takes labels for ids, so it refuses a label that comes twice.
    pub(super) fn has_distinct_labels(&self) -> bool {
        let document = self.document;
        let mut seen = Interner::default();
        let has_labels =
            document.node_attributes.exact("label").or(document.node_look.exact("label")).is_some();
        let label = |node| document.node_label(node).unwrap_or_else(|| document.id(node));
        !has_labels
            || (0..document.node_count()).all(|node| seen.intern(&label(node)) as usize == node)
    }

    /// For formats whose edges are all of one kind.
    pub(super) fn lose_mixed_directions(&mut self) {
        let document = self.document;
        let undirected =
            (0..document.edge_count()).filter(|&edge| !document.is_edge_directed(edge));
        let count = if document.is_directed() { undirected.count() } else { 0 };
        self.lose("undirected edges among directed ones", count);
    }

    /// Something that the reader of this very format set aside.
    pub(super) fn native(&self, name: &str) -> Option<&'a str> {
        self.document.native.exact(name).filter(|_| self.is_native())?.text(0)
    }
}

/// A `rename` for [`Job::table`] that steps round these names.
pub(super) fn reserving(names: &'static [&'static str]) -> impl Fn(&str) -> Option<String> {
    move |name| names.contains(&name).then(|| format!("{name}_"))
}
