//! A document under construction.

use fm3_document::raw::{Ids, Interner};

use super::error::{Fault, Parsed, Warnings, fail};
use super::nesting;
use crate::{Document, limits};

/// Nodes are numbered as they are first named. Those that the file declares keep the order of
/// their declarations in the finished document, even if an edge named them earlier.
#[derive(Debug, Default)]
pub(crate) struct Builder {
    pub(crate) document: Document,
    pub(crate) warnings: Warnings,
    pub(crate) names: Interner,
    /// Whether a row may hold several values of one attribute, as in GML.
    pub(crate) keep_repeats: bool,
    /// Nodes that are only the names of groups.
    pub(crate) stand_ins: Vec<u32>,
    declared: Vec<u32>,
    is_declared: Vec<bool>,
    /// Edges that state their own direction.
    directions: Vec<(u32, bool)>,
}

pub(crate) fn check_length(place: &str, text: &str) -> Parsed {
    if text.len() > limits::TOKEN {
        fail!(place, "a token is longer than the limit of {} bytes", limits::TOKEN);
    }
    Ok(())
}

pub(crate) fn check_depth(place: &str, depth: usize) -> Parsed {
    if depth > limits::DEPTH {
        fail!(place, "nesting is deeper than the limit of {} levels", limits::DEPTH);
    }
    Ok(())
}

impl Builder {
    #[inline]
    pub(crate) fn node(&mut self, id: &str) -> u32 {
        self.names.intern(id)
    }

    pub(crate) fn declare(&mut self, id: &str) -> u32 {
        let node = self.node(id);
        self.is_declared.resize(self.names.len(), false);
        if std::mem::replace(&mut self.is_declared[node as usize], true) {
            self.warnings.count("repeated node ids, merged", 1);
        } else {
            self.declared.push(node);
        }
        node
    }

    /// Gives the nodes the ids 1 to `count`, as a header at `place` declares.
    pub(crate) fn number_nodes(&mut self, place: &str, count: u64, file_size: usize) -> Parsed {
        let limit = limits::declared_nodes(file_size);
        if count > limit as u64 {
            fail!(
                place,
                "{count} nodes are declared; the limit for a file of this size is {limit}"
            );
        }
        self.document.ids = Ids::Numbered { first: 1, count: count as usize };
        Ok(())
    }

    pub(crate) fn next_edge(&self) -> u32 {
        self.document.edges.len() as u32
    }

    #[inline]
    pub(crate) fn edge(&mut self, ends: [u32; 2], directed: Option<bool>) -> u32 {
        let edge = self.next_edge();
        self.document.edges.push(ends);
        self.directions.extend(directed.map(|directed| (edge, directed)));
        edge
    }

    /// For formats without a default direction: directed if any edge is.
    pub(crate) fn infer_direction(&mut self) {
        let all_stated = self.directions.len() == self.document.edges.len();
        self.document.directed |= all_stated && self.directions.iter().any(|edge| edge.1);
    }

    pub(crate) fn finish(mut self, text: &str) -> Parsed<Document> {
        if !self.names.is_empty() {
            self.order_nodes();
            self.document.ids = self.names.into_ids();
        }
        let mut document = self.document;
        let exceptions = self.directions.iter().filter(|edge| edge.1 != document.directed);
        document.exceptions = exceptions.map(|edge| edge.0).collect();
        let mut replaced = 0;
        for table in [
            &mut document.content.graph_attributes,
            &mut document.content.node_attributes,
            &mut document.content.edge_attributes,
        ] {
            if table.columns.len() > limits::COLUMNS {
                let cause = format!("more attribute names than the limit of {}", limits::COLUMNS);
                return Err(Fault::at(text, cause));
            }
            replaced += table.finish(self.keep_repeats);
        }
        for table in
            [&mut document.content.node_look, &mut document.content.edge_look, &mut document.native]
        {
            table.finish(false);
        }
        // In DOT, that is how a default is overridden.
        if document.format != Some(crate::Format::Dot) {
            self.warnings.count("values replaced by a later one of the same name", replaced);
        }
        let (nodes, edges) = (document.node_count(), document.edge_count());
        let implied =
            document.node_attributes.implied(nodes) + document.edge_attributes.implied(edges);
        if implied > limits::implied(text.len()) {
            fail!(
                text,
                "defaults imply more than the limit of {} values",
                limits::implied(text.len())
            );
        }
        nesting::dissolve(&mut document, &self.stand_ins);
        nesting::make_groups(&mut document, &mut self.warnings);
        document.warnings = self.warnings.into_lines();
        Ok(document)
    }

    fn order_nodes(&mut self) {
        let (count, mut order) = (self.names.len(), std::mem::take(&mut self.declared));
        if order.is_empty() {
            return;
        }
        self.warnings.count("nodes that only edges name, added", count - order.len());
        self.is_declared.resize(count, false);
        order.extend((0..count as u32).filter(|&node| !self.is_declared[node as usize]));
        if order.is_sorted() {
            return;
        }
        let (mut names, mut place) = (Interner::default(), vec![0; count]);
        for node in order {
            place[node as usize] = names.intern(self.names.get(node));
        }
        self.names = names;
        let document = &mut self.document.content;
        for node in document.edges.iter_mut().chain(&mut self.document.nesting).flatten() {
            *node = place[*node as usize];
        }
        document.node_attributes.renumber(&place);
        document.node_look.renumber(&place);
        document.groups.renumber(&place);
    }
}
