//! What DOT's statements imply: defaults, the members of subgraphs, and strict edges.

use fm3_document::raw::Cell;
use foldhash::HashMap;

use super::lexer::Token;
use crate::native::GROUP_NODE;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail};
use crate::{Value, limits};

#[derive(Clone, Copy)]
pub(super) enum Owner {
    Node,
    Edge,
    Graph,
}

#[derive(Default)]
pub(super) struct Scope {
    pub(super) name: Option<Box<str>>,
    pub(super) parent: usize,
    /// By [`Owner`]. Inner scopes come later, and so override.
    defaults: [Vec<Cell>; 3],
    /// The graph attributes that were in force around it when it was first opened.
    inherited: Vec<Cell>,
    pub(super) members: Vec<u32>,
}

impl Scope {
    /// Its graph attributes, in the table of the groups. Later ones override.
    pub(super) fn attributes(&self) -> impl Iterator<Item = Cell> {
        self.inherited.iter().chain(&self.defaults[Owner::Graph as usize]).copied()
    }
}

pub(super) struct Scopes {
    /// The graph itself, then each subgraph after its parent.
    pub(super) all: Vec<Scope>,
    /// From the graph itself to the innermost subgraph.
    open: Vec<usize>,
    by_name: HashMap<(usize, Box<str>), usize>,
    pub(super) is_strict: bool,
    /// The edges that can be named again: all in a strict graph, and else those with a `key`.
    known_edges: HashMap<([u32; 2], Box<str>), u32>,
    /// The names and values read so far.
    pub(super) listed: usize,
    spent: usize,
    /// The nodes mentioned so far. Later ones may have their numbers already.
    pub(super) nodes: usize,
}

impl Scopes {
    pub(super) fn new() -> Self {
        Self {
            all: vec![Scope::default()],
            open: vec![0],
            by_name: HashMap::default(),
            is_strict: false,
            known_edges: HashMap::default(),
            listed: 0,
            spent: 0,
            nodes: 0,
        }
    }

    /// Accounts for work before it is done.
    #[inline]
    pub(super) fn spend(&mut self, amount: usize, place: &str) -> Parsed {
        self.spent = self.spent.saturating_add(amount);
        let limit = limits::implied(self.listed);
        if self.spent > limit {
            fail!(
                place,
                "subgraphs and defaults imply more than the limit of {limit} edges and values"
            );
        }
        Ok(())
    }

    fn current(&self) -> usize {
        self.open[self.open.len() - 1]
    }

    pub(super) fn open(
        &mut self,
        name: Option<Box<str>>,
        place: &str,
        builder: &Builder,
    ) -> Parsed<usize> {
        let (parent, fresh) = (self.current(), self.all.len());
        let key = name.clone().map(|name| (parent, name));
        let scope = key.map_or(fresh, |key| *self.by_name.entry(key).or_insert(fresh));
        if scope == fresh {
            let table = &builder.document.groups.attributes;
            let own = ["bb", "lp", GROUP_NODE].map(|name| table.exact(name).map(|a| a.index));
            let inherits = |cell: &Cell| !own.contains(&Some(cell.column));
            let inherited: Vec<_> = self.all[parent].attributes().filter(inherits).collect();
            self.spend(inherited.len() + size_of::<Scope>() / size_of::<Cell>(), place)?;
            self.all.push(Scope { name, parent, inherited, ..Scope::default() });
        }
        self.open.push(scope);
        Ok(scope)
    }

    pub(super) fn close(&mut self) {
        self.open.pop();
    }

    pub(super) fn members(&mut self, scope: usize, place: &str) -> Parsed<&[u32]> {
        self.spend(self.all[scope].members.len(), place)?;
        let members = &mut self.all[scope].members;
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    pub(super) fn set_default(
        &mut self,
        owner: Owner,
        name: &Token<'_>,
        value: Value<'_>,
        builder: &mut Builder,
    ) -> Parsed {
        let table = match owner {
            Owner::Node => &mut builder.document.node_attributes,
            Owner::Edge => &mut builder.document.edge_attributes,
            Owner::Graph => &mut builder.document.groups.attributes,
        };
        let (column, scope) = (table.column(&name.text), self.current());
        let defaults = &mut self.all[scope].defaults[owner as usize];
        // A graph may have any number of attributes, but defaults are copied to each item.
        let count = if matches!(owner, Owner::Graph) { 0 } else { defaults.len() };
        if count > 0 {
            defaults.retain(|cell| cell.column != column);
        }
        defaults.push(table.store(column, value));
        self.spend(count, name.place)
    }

    #[inline]
    pub(super) fn defaults(&self, owner: Owner) -> Vec<Cell> {
        let mut cells = Vec::new();
        for &scope in &self.open {
            cells.extend_from_slice(&self.all[scope].defaults[owner as usize]);
        }
        cells
    }

    /// A node takes the defaults in force where it is first named.
    #[inline]
    pub(super) fn mention(&mut self, node: u32, place: &str, builder: &mut Builder) -> Parsed {
        self.spend(self.open.len() - 1, place)?;
        if node as usize == self.nodes {
            self.nodes += 1;
            let (defaults, table) =
                (self.defaults(Owner::Node), &mut builder.document.node_attributes);
            self.spend(defaults.iter().map(Cell::cost).sum(), place)?;
            defaults.into_iter().for_each(|cell| table.place(node, cell));
        }
        self.open[1..].iter().for_each(|&scope| self.all[scope].members.push(node));
        Ok(())
    }

    /// The edge between these ends, and whether it is new.
    #[inline]
    pub(super) fn edge(
        &mut self,
        [u, v]: [u32; 2],
        key: Option<&str>,
        builder: &mut Builder,
    ) -> (u32, bool) {
        let fresh = builder.next_edge();
        let ends = if builder.document.directed { [u, v] } else { [u.min(v), u.max(v)] };
        let key = if self.is_strict { Some("") } else { key.filter(|key| !key.is_empty()) };
        let edge =
            key.map_or(fresh, |key| *self.known_edges.entry((ends, key.into())).or_insert(fresh));
        if edge == fresh {
            builder.edge([u, v], None);
        } else if self.is_strict {
            builder.warnings.count("repeated edges, merged because the graph is strict", 1);
        } else {
            builder.warnings.count("repeated edges, merged because they have one key", 1);
        }
        (edge, edge == fresh)
    }

    /// About how much memory the scopes take beside the document: what was spent, as node numbers.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.all[..]) + self.spent * size_of::<u32>()
    }
}
