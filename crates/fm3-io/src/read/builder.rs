//! A document under construction.

use fm3_document::raw::{Ids, Interner};

use super::error::{Fault, Parsed, Warnings, fail, quote};
use super::queue::Queue;
use super::scan::end_of;
use super::{nesting, spellings};
use crate::{Document, Format, limits, memory};

/// A node that is only declared takes no memory yet, but any use of the graph gives it this much.
const DECLARED_NODE_BYTES: usize = 48;

/// Even with the most attributes, so many items take under 100 MB.
const ITEMS_PER_CHECK: usize = 32;

/// Defaults take no memory until they are written out, so they get more leeway than other limits.
const DEFAULTS_PER_LISTED: usize = 16;

/// Nodes are numbered as they are first named. Those that the file declares keep the order of
/// their declarations in the finished document, even if an edge named them earlier.
#[derive(Debug, Default)]
pub(crate) struct Builder {
    pub(crate) document: Document,
    pub(crate) warnings: Warnings,
    pub(crate) names: Interner,
    /// For formats that name their nodes at every turn. See [`Builder::settle`].
    pub(crate) queue: Queue,
    /// Whether a row may hold several values of one attribute, as in GML.
    pub(crate) keep_repeats: bool,
    /// Nodes that are only the names of groups.
    pub(crate) stand_ins: Vec<u32>,
    /// The size of the file, packed or not.
    pub(crate) stored: usize,
    /// How many of the nodes that a header declares have a line of their own.
    pub(crate) listed_nodes: usize,
    /// How many more it may declare than is usual.
    pub(crate) extra_nodes: usize,
    /// The address of that header.
    header: Option<usize>,
    /// The size up to which the document is known to be within its limits.
    checked: usize,
    items: usize,
    declared: Vec<u32>,
    is_declared: Vec<bool>,
    /// Edges that state their own direction.
    directions: Vec<(u32, bool)>,
}

pub(crate) fn check_length(place: &str, text: &str) -> Parsed {
    if text.len() > limits::VALUE {
        fail!(place, "a token is longer than the limit of {} bytes", limits::VALUE);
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
        self.note_declared(node);
        node
    }

    #[inline]
    fn note_declared(&mut self, node: u32) {
        self.is_declared.resize(self.names.len(), false);
        if std::mem::replace(&mut self.is_declared[node as usize], true) {
            self.warnings.count("repeated node ids, merged", 1);
        } else {
            self.declared.push(node);
        }
    }

    /// Takes the names and edges from the queue, and moves the attributes and nesting of its rows
    /// to their nodes. Returns the node of each row.
    pub(crate) fn settle(&mut self) -> Vec<u32> {
        let found = std::mem::take(std::mem::take(&mut self.queue).found());
        (self.names, self.document.edges) = (found.names, found.edges);
        for (&node, _) in found.nodes.iter().zip(found.declares).filter(|row| row.1) {
            self.note_declared(node);
        }
        if !found.nodes.iter().copied().eq(0..found.nodes.len() as u32) {
            self.move_rows(&found.nodes);
        }
        found.nodes
    }

    fn move_rows(&mut self, place: &[u32]) {
        let document = &mut self.document;
        document.nesting.iter_mut().flatten().for_each(|row| *row = place[*row as usize]);
        document.node_attributes.renumber(place);
        document.node_look.renumber(place);
    }

    fn check_declared(&self, place: &str, count: u64, entries: usize) -> Parsed {
        let limit = limits::declared_nodes(entries, self.extra_nodes);
        if count > limit as u64 {
            fail!(
                place,
                "{count} nodes are declared, but the limit for a file that lists so little is {limit}"
            );
        }
        Ok(())
    }

    /// Gives the nodes the ids 1 to `count`, as a header at `place` declares. The text has at most
    /// `entries` entries; [`Builder::finish`] checks how many there really were.
    pub(crate) fn number_nodes(&mut self, place: &str, count: u64, entries: usize) -> Parsed {
        self.check_declared(place, count, entries)?;
        self.document.ids = Ids::Numbered { first: 1, count: count as usize };
        self.header = Some(place.as_ptr().addr());
        self.reserve(place, 0)
    }

    /// About how much memory the document takes so far.
    #[inline]
    fn bytes(&self) -> usize {
        let document = &self.document;
        let tables = [
            &document.graph_attributes,
            &document.node_attributes,
            &document.edge_attributes,
            &document.node_look,
            &document.edge_look,
            &document.groups.attributes,
        ];
        tables.iter().map(|table| table.bytes()).sum::<usize>()
            + size_of_val(&document.edges[..])
            + size_of_val(&document.outline[..])
            + size_of_val(&document.nesting[..])
            + size_of_val(&self.directions[..])
            + self.names.bytes()
            + self.queue.bytes()
            + document.node_count() * DECLARED_NODE_BYTES
    }

    /// Refuses to go on if the document has outgrown its file or the memory. Call it for each item.
    #[inline]
    pub(crate) fn check(&mut self, place: &str) -> Parsed {
        if self.is_due() { self.reserve(place, 0) } else { Ok(()) }
    }

    /// Counts an item, and tells whether it is time to look at the memory again.
    #[inline]
    pub(crate) fn is_due(&mut self) -> bool {
        self.items += 1;
        self.items.is_multiple_of(ITEMS_PER_CHECK)
    }

    /// Like [`Builder::check`], before taking `more` bytes at once.
    #[inline]
    pub(crate) fn reserve(&mut self, place: &str, more: usize) -> Parsed {
        let bytes = self.bytes().saturating_add(more);
        if bytes <= self.checked.max(memory::SMALL) {
            return Ok(());
        }
        // Nodes that a header declares have a limit of their own.
        let declared = self.header.map_or(0, |_| self.document.node_count() * DECLARED_NODE_BYTES);
        let limit = limits::document(self.stored).saturating_add(declared);
        if bytes > limit {
            let megabytes = limit / 1_000_000;
            fail!(
                place,
                "the graph passes the limit of {megabytes} MB for a file this small; if it is packed, unpack it first"
            );
        }
        // The lists grow by doubling, so they may ask for as much again.
        memory::check_memory(bytes).map_err(|cause| Fault::at(place, cause))?;
        self.checked = (bytes + bytes / 4).min(limit);
        Ok(())
    }

    /// Starts the nodes afresh, and returns the ids so far. The caller must renumber the edges.
    pub(crate) fn take_ids(&mut self) -> Ids {
        (self.declared, self.is_declared, self.header) = Default::default();
        let (names, numbers) =
            (std::mem::take(&mut self.names), std::mem::take(&mut self.document.ids));
        if names.is_empty() { numbers } else { names.into() }
    }

    /// Gives every edge this direction, whatever the file says.
    pub(crate) fn direct(&mut self, directed: bool) {
        self.directions.clear();
        self.document.directed = directed;
    }

    pub(crate) fn next_edge(&self) -> u32 {
        (self.document.edges.len() + self.queue.edge_count()) as u32
    }

    #[inline]
    pub(crate) fn edge(&mut self, ends: [u32; 2], directed: Option<bool>) -> u32 {
        let edge = self.next_edge();
        self.document.edges.push(ends);
        self.state_direction(edge, directed);
        edge
    }

    /// Like [`Builder::edge`], through the queue.
    #[inline]
    pub(crate) fn queue_edge(
        &mut self,
        [source, target]: [&str; 2],
        directed: Option<bool>,
    ) -> u32 {
        let edge = self.next_edge();
        self.queue.end(0, source);
        self.queue.end(1, target);
        self.state_direction(edge, directed);
        edge
    }

    #[inline]
    pub(crate) fn state_direction(&mut self, edge: u32, directed: Option<bool>) {
        self.directions.extend(directed.map(|directed| (edge, directed)));
    }

    /// For formats without a default direction: directed if any edge is.
    pub(crate) fn infer_direction(&mut self) {
        let all_stated = self.directions.len() == self.document.edges.len();
        self.document.directed |= all_stated && self.directions.iter().any(|edge| edge.1);
    }

    pub(crate) fn finish(mut self, text: &str) -> Parsed<Document> {
        self.reserve(end_of(text), 0)?;
        self.check_counts(text)?;
        if !self.names.is_empty() {
            self.order_nodes();
            if (0..self.names.len() as u32).any(|node| self.names.get(node).len() > limits::ID) {
                fail!(text, "an id is longer than the limit of {} bytes", limits::ID);
            }
            spellings::warn_of_twins(&self.names, &mut self.warnings);
            self.document.ids = self.names.into();
        }
        let mut document = self.document;
        let exceptions = self.directions.iter().filter(|edge| edge.1 != document.directed);
        document.exceptions = exceptions.map(|edge| edge.0).collect();
        let (format, content) = (document.format, &mut document.content);
        let has_types =
            matches!(format, Some(Format::GraphMl | Format::Gexf | Format::Gml | Format::Json));
        let mut replaced = 0;
        for table in [
            &mut content.graph_attributes,
            &mut content.node_attributes,
            &mut content.edge_attributes,
        ] {
            if table.columns.len() > limits::COLUMNS {
                fail!(text, "more attribute names than the limit of {}", limits::COLUMNS);
            }
            replaced += table.finish(self.keep_repeats);
            table.settle_kinds(!has_types);
        }
        for table in [&mut content.node_look, &mut content.edge_look, &mut document.native] {
            table.finish(false);
        }
        // In DOT, that is how a default is overridden.
        if format != Some(Format::Dot) {
            self.warnings.count("values replaced by a later one of the same name", replaced);
        }
        nesting::dissolve(&mut document, &self.stand_ins);
        nesting::make_groups(&mut document, &mut self.warnings);
        document.warnings = self.warnings.into_lines();
        Ok(document)
    }

    /// Holds what a header or defaults imply against what the file listed.
    fn check_counts(&self, text: &str) -> Parsed {
        let document = &self.document;
        let (nodes, edges) = (self.names.len().max(document.node_count()), document.edge_count());
        if let Some(address) = self.header {
            let place = address.checked_sub(text.as_ptr().addr()).and_then(|at| text.get(at..));
            self.check_declared(place.unwrap_or(text), nodes as u64, edges + self.listed_nodes)?;
        }
        let implied =
            document.node_attributes.implied(nodes) + document.edge_attributes.implied(edges);
        let limit = limits::implied(DEFAULTS_PER_LISTED * (nodes + edges));
        if implied > limit {
            fail!(text, "defaults imply more than the limit of {limit} values");
        }
        Ok(())
    }

    fn order_nodes(&mut self) {
        let (count, mut order) = (self.names.len(), std::mem::take(&mut self.declared));
        if order.is_empty() {
            return;
        }
        self.is_declared.resize(count, false);
        if let Some(node) = self.is_declared.iter().position(|declared| !declared) {
            let (added, id) = (count - order.len(), quote(self.names.get(node as u32)));
            self.warnings.note(format!("nodes that only edges name, added: {added}, such as {id}"));
        }
        order.extend((0..count as u32).filter(|&node| !self.is_declared[node as usize]));
        if order.is_sorted() {
            return;
        }
        let mut place = vec![0; count];
        (0..).zip(&order).for_each(|(rank, &node)| place[node as usize] = rank);
        self.names = self.names.select(order);
        self.move_rows(&place);
        self.document.edges.iter_mut().flatten().for_each(|node| *node = place[*node as usize]);
        self.document.groups.renumber(&place);
    }
}
