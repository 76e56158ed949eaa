//! Statements of nodes, edges and subgraphs.

use super::lexer::{Class, Token};
use super::scopes::Owner;
use super::{Parser, value};
use crate::Value;
use crate::document::{Cell, Statement};
use crate::read::error::Parsed;

/// A node in an edge statement, and which link of the chain it belongs to.
pub(super) struct End {
    node: u32,
    link: u32,
    port: Option<Box<str>>,
}

impl<'a> Parser<'a, '_> {
    fn is_at_edge(&self) -> bool {
        matches!(self.token.class, Class::Arrow | Class::Line)
    }

    /// Nodes or subgraphs, with or without edges between them, and their attributes.
    pub(super) fn chain(&mut self, first: Option<Token<'a>>, depth: usize) -> Parsed {
        let (start, place, mut links) = (self.ends.len(), self.token.place, 1);
        self.link(first, 0, depth)?;
        while self.is_at_edge() {
            if (self.advance()?.class == Class::Arrow) != self.builder.document.directed {
                self.builder.warnings.count("edges with the other kind of graph's operator", 1);
            }
            self.link(None, links, depth)?;
            links += 1;
        }
        self.attribute_list()?;
        let ends = std::mem::take(&mut self.ends);
        match links {
            1 => self.declare(&ends[start..], place, depth)?,
            _ => self.connect(&ends[start..], place)?,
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
            let node = self.scopes.mention(&name, self.builder)?;
            let mut port = None;
            if self.eat(b':')? {
                let mut text = self.id("a port")?.text.into_owned();
                if self.eat(b':')? {
                    text = text + ":" + &self.id("a compass point")?.text;
                }
                port = Some(text.into());
            }
            self.ends.push(End { node, link, port });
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
        let scope = self.scopes.open(name.clone());
        let is_reference = name.is_some() && self.token.class != Class::Mark(b'{');
        self.record(Statement::Open(name));
        if !is_reference {
            self.body(depth + 1)?;
        }
        self.record(Statement::Close);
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
        if depth > 0 {
            nodes.iter().for_each(|end| self.record(Statement::Node(end.node)));
        }
        Ok(())
    }

    fn connect(&mut self, ends: &[End], place: &str) -> Parsed {
        let table = &mut self.builder.document.edge_attributes;
        let mut cells = self.scopes.defaults(Owner::Edge);
        for (name, text) in &self.list {
            let column = table.column(&name.text);
            cells.push(table.store(column, value(text)));
        }
        let cost = 1 + cells.iter().map(Cell::cost).sum::<usize>();
        let links = || ends.chunk_by(|a, b| a.link == b.link);
        for (tails, heads) in
            links().zip(links().skip(1)).filter(|(t, h)| t[0].link + 1 == h[0].link)
        {
            let pairs = tails.len().saturating_mul(heads.len());
            self.scopes.spend(pairs.saturating_mul(cost), place)?;
            for (tail, head) in
                tails.iter().flat_map(|tail| heads.iter().map(move |head| (tail, head)))
            {
                let (edge, is_new) = self.scopes.edge([tail.node, head.node], self.builder);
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
