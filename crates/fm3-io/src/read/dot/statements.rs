//! Statements of nodes, edges and subgraphs.

use fm3_document::raw::Cell;

use super::lexer::{Class, Token};
use super::parser::{End, Parser, value};
use super::scopes::Owner;
use crate::Value;
use crate::native::Statement;
use crate::read::builder::check_depth;
use crate::read::error::Parsed;

impl<'a> Parser<'a, '_> {
    pub(super) fn body(&mut self, depth: usize) -> Parsed {
        check_depth(self.token.place, depth)?;
        if !self.eat(b'{')? {
            return self.unexpected("`{`");
        }
        self.plain_statements(depth)?;
        while !self.eat(b'}')? {
            if !self.eat(b';')? {
                self.statement(depth)?;
                self.check(self.token.place)?;
            }
            self.plain_statements(depth)?;
        }
        Ok(())
    }

    fn statement(&mut self, depth: usize) -> Parsed {
        let owners = [("node", Some(Owner::Node)), ("edge", Some(Owner::Edge)), ("graph", None)];
        if let Some((_, owner)) = owners.into_iter().find(|owner| self.token.is_keyword(owner.0)) {
            self.advance()?;
            if self.token.class != Class::Mark(b'[') {
                return self.unexpected("`[` after a keyword");
            }
            self.attribute_list()?;
            for (name, text) in std::mem::take(&mut self.list) {
                match owner {
                    Some(owner) => {
                        self.scopes.set_default(owner, &name, value(&text), self.builder)?
                    }
                    None => self.graph_attribute(&name, &text, depth)?,
                }
            }
        } else if self.token.is_id() && !self.token.is_keyword("subgraph") {
            let name = self.advance()?;
            if !self.eat(b'=')? {
                return self.chain(Some(name), depth);
            }
            let text = self.id("a value")?;
            self.graph_attribute(&name, &text, depth)?;
        } else if self.token.is_id() || self.token.class == Class::Mark(b'{') {
            self.chain(None, depth)?;
        } else {
            return self.unexpected("a statement or `}`");
        }
        Ok(())
    }

    fn graph_attribute(&mut self, name: &Token<'_>, text: &Token<'_>, depth: usize) -> Parsed {
        let value = value(text);
        if depth == 0 {
            self.builder.document.graph_attributes.set(0, &name.text, value);
        }
        self.record(Statement::Attribute((*name.text).into(), value.text.into(), value.kind));
        self.scopes.set_default(Owner::Graph, name, value, self.builder)
    }

    fn is_at_edge(&self) -> bool {
        matches!(self.token.class, Class::Arrow | Class::Line)
    }

    /// Nodes or subgraphs, with or without edges between them, and their attributes.
    fn chain(&mut self, first: Option<Token<'a>>, depth: usize) -> Parsed {
        let (start, place, mut links) = (self.ends.len(), self.token.place, 1);
        self.link(first, 0, depth)?;
        while self.is_at_edge() {
            let is_arrow = self.advance()?.class == Class::Arrow;
            self.note_operators(is_arrow.into(), (!is_arrow).into());
            self.link(None, links, depth)?;
            links += 1;
        }
        self.attribute_list()?;
        self.close_chain(start, links, place, depth)
    }

    #[inline]
    pub(super) fn note_operators(&mut self, arrows: u32, lines: u32) {
        let others = if self.builder.document.directed { lines } else { arrows } as usize;
        if others > 0 {
            self.builder.warnings.count("edges with the other kind of graph's operator", others);
        }
    }

    /// Declares or connects the ends from `start` on, with the attributes in the list.
    pub(super) fn close_chain(
        &mut self,
        start: usize,
        links: u32,
        place: &str,
        depth: usize,
    ) -> Parsed {
        let ends = std::mem::take(&mut self.ends);
        match links {
            1 => self.declare(&ends[start..], place, depth)?,
            _ => self.connect(&ends[start..], place, depth)?,
        }
        self.ends = ends;
        self.ends.truncate(start);
        Ok(())
    }

    fn link(&mut self, mut first: Option<Token<'a>>, link: u32, depth: usize) -> Parsed {
        let is_subgraph =
            self.token.is_keyword("subgraph") || self.token.class == Class::Mark(b'{');
        if first.is_none() && is_subgraph {
            return self.subgraph(link, depth);
        }
        loop {
            let name = first.take().map_or_else(|| self.id("a node or a subgraph"), Ok)?;
            let node = self.builder.node(&name.text);
            self.scopes.mention(node, name.place, self.builder)?;
            let mut port = None;
            if self.eat(b':')? {
                let mut text = self.id("a port")?.text.into_owned();
                if self.eat(b':')? {
                    text = text + ":" + &self.id("a compass point")?.text;
                }
                port = Some(text.into());
            }
            self.ends.push(End { node, link, port });
            self.check(name.place)?;
            if !self.eat(b',')? {
                return Ok(());
            }
        }
    }

    fn subgraph(&mut self, link: u32, depth: usize) -> Parsed {
        let (place, mut name) = (self.token.place, None::<Box<str>>);
        if self.token.is_id() {
            self.advance()?;
            if self.token.is_id() {
                name = Some(self.advance()?.text.into());
            }
        }
        let scope = self.scopes.open(name.clone(), place, self.builder)?;
        let is_reference = name.is_some() && self.token.class != Class::Mark(b'{');
        self.record(Statement::Open(name));
        if !is_reference {
            self.body(depth + 1)?;
        }
        self.record(Statement::Close(Some(scope as u32)));
        self.scopes.close();
        if link > 0 || self.is_at_edge() {
            let members = self.scopes.members(scope, place)?;
            self.ends.extend(members.iter().map(|&node| End { node, link, port: None }));
        }
        Ok(())
    }

    fn declare(&mut self, nodes: &[End], place: &str, depth: usize) -> Parsed {
        let table = &mut self.builder.document.node_attributes;
        for (name, text) in &self.list {
            let column = table.column(&name.text);
            let cell = table.store(column, value(text));
            self.scopes.spend(nodes.len().saturating_mul(cell.cost()), place)?;
            nodes.iter().for_each(|end| table.place(end.node, cell));
        }
        self.declared.resize(self.scopes.nodes, false);
        nodes.iter().for_each(|end| self.declared[end.node as usize] = true);
        if depth > 0 {
            nodes.iter().for_each(|end| self.record(Statement::Node(end.node)));
        }
        Ok(())
    }

    fn connect(&mut self, ends: &[End], place: &str, depth: usize) -> Parsed {
        let table = &mut self.builder.document.edge_attributes;
        let mut cells = self.scopes.defaults(Owner::Edge);
        for (name, text) in &self.list {
            let column = table.column(&name.text);
            cells.push(table.store(column, value(text)));
        }
        let cost = 1 + cells.iter().map(Cell::cost).sum::<usize>();
        let key = self.list.iter().rfind(|pair| pair.0.text == "key").map(|pair| &*pair.1.text);
        // Most edges of a large file imply nothing else.
        if let [tail @ End { link: 0, port: None, .. }, head @ End { link: 1, port: None, .. }] =
            ends
            && cells.is_empty()
            && !self.scopes.is_strict
        {
            self.builder.edge([tail.node, head.node], None);
            return self.scopes.spend(cost, place);
        }
        let links = || ends.chunk_by(|a, b| a.link == b.link);
        for (tails, heads) in
            links().zip(links().skip(1)).filter(|(t, h)| t[0].link + 1 == h[0].link)
        {
            let pairs = tails.len().saturating_mul(heads.len());
            self.scopes.spend(pairs.saturating_mul(cost), place)?;
            if pairs > 1 {
                self.builder
                    .reserve(place, pairs * (size_of::<[u32; 2]>() + size_of_val(&cells[..])))?;
            }
            for (tail, head) in
                tails.iter().flat_map(|tail| heads.iter().map(move |head| (tail, head)))
            {
                let (edge, is_new) = self.scopes.edge([tail.node, head.node], key, self.builder);
                // Named again, an undirected edge may be turned round.
                let is_turned = self.builder.document.edges[edge as usize][0] != tail.node;
                let [tail, head] = if is_turned { [head, tail] } else { [tail, head] };
                if !is_new && depth > 0 {
                    let place = self.builder.next_edge();
                    self.builder
                        .document
                        .outline
                        .extend([tail, head].map(|end| (place, Statement::Node(end.node))));
                }
                let table = &mut self.builder.document.edge_attributes;
                let first = if is_new { 0 } else { cells.len() - self.list.len() };
                cells[first..].iter().for_each(|&cell| table.place(edge, cell));
                for (name, port) in [("tailport", &tail.port), ("headport", &head.port)] {
                    if let Some(port) = port {
                        self.scopes.spend(port.len(), place)?;
                        table.set(edge, name, Value::plain(port));
                    }
                }
            }
        }
        Ok(())
    }
}
