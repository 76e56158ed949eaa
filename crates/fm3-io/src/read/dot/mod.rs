//! The DOT grammar, in one pass and without a syntax tree.

mod chains;
mod lexer;
mod scopes;

use self::chains::End;
use self::lexer::{Class, Token};
use self::scopes::{Owner, Scopes};
use super::builder::{Builder, check_depth};
use super::error::{Parsed, fail, quote};
use super::scan::number_kind;
use crate::document::Statement;
use crate::{Kind, Value};

pub(super) fn read(mut text: &str, builder: &mut Builder) -> Parsed {
    text = Parser::graph(text, builder)?;
    loop {
        let mut rest = text;
        match lexer::next(&mut rest)?.class {
            Class::End => return Ok(()),
            Class::Mark(b';') => text = rest,
            Class::Mark(b'}') if rest.trim_start().is_empty() => {
                builder.warnings.note("a stray `}` after the graph was skipped");
                return Ok(());
            }
            _ => {
                text = Parser::skip_graph(text)?;
                builder.warnings.count("graphs after the first, skipped", 1);
            }
        }
    }
}

struct Parser<'a, 'b> {
    rest: &'a str,
    token: Token<'a>,
    builder: &'b mut Builder,
    scopes: Scopes,
    /// The ends of all the statements that are open, innermost last.
    ends: Vec<End>,
    list: Vec<(Token<'a>, Token<'a>)>,
}

fn value<'t>(token: &'t Token<'_>) -> Value<'t> {
    let kind = if token.class == Class::Html { Some(Kind::Html) } else { number_kind(&token.text) };
    Value::new(&token.text, kind.unwrap_or(Kind::Text))
}

impl<'a, 'b> Parser<'a, 'b> {
    fn new(mut rest: &'a str, builder: &'b mut Builder) -> Parsed<Self> {
        let scopes = Scopes::new(rest.len());
        let token = lexer::next(&mut rest)?;
        Ok(Self { rest, token, builder, scopes, ends: Vec::new(), list: Vec::new() })
    }

    /// Returns the text after the graph.
    fn graph(text: &'a str, builder: &'b mut Builder) -> Parsed<&'a str> {
        let mut parser = Self::new(text, builder)?;
        parser.heading()?;
        parser.body(0)?;
        Ok(parser.token.place)
    }

    fn skip_graph(text: &str) -> Parsed<&str> {
        let mut unused = Builder::default();
        let mut parser = Parser::new(text, &mut unused)?;
        parser.heading()?;
        let mut depth = 0usize;
        loop {
            match parser.token.class {
                Class::Mark(b'{') => depth += 1,
                Class::Mark(b'}') if depth == 1 => return Ok(parser.rest),
                Class::Mark(b'}') if depth > 1 => depth -= 1,
                class if class == Class::End || depth == 0 => {
                    return parser.unexpected("a graph in braces");
                }
                _ => {}
            }
            parser.advance()?;
        }
    }

    fn heading(&mut self) -> Parsed {
        if self.token.is_keyword("strict") {
            self.advance()?;
            self.scopes.make_strict();
            self.builder.document.native.set(0, "strict", Value::plain(""));
        }
        self.builder.document.directed = self.token.is_keyword("digraph");
        if !self.builder.document.directed && !self.token.is_keyword("graph") {
            return self.unexpected("`graph` or `digraph`");
        }
        self.advance()?;
        if self.token.is_id() {
            self.builder.document.name = Some(self.advance()?.text.into_owned());
        }
        Ok(())
    }

    #[inline]
    fn advance(&mut self) -> Parsed<Token<'a>> {
        Ok(std::mem::replace(&mut self.token, lexer::next(&mut self.rest)?))
    }

    #[inline]
    fn eat(&mut self, mark: u8) -> Parsed<bool> {
        let found = self.token.class == Class::Mark(mark);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn unexpected<T>(&self, wanted: &str) -> Parsed<T> {
        match self.token.class {
            Class::End => fail!(self.token.place, "expected {wanted}, but the file ends"),
            _ => fail!(self.token.place, "expected {wanted}, not {}", quote(&self.token.text)),
        }
    }

    #[inline]
    fn id(&mut self, wanted: &str) -> Parsed<Token<'a>> {
        if self.token.is_id() { self.advance() } else { self.unexpected(wanted) }
    }

    fn record(&mut self, statement: Statement) {
        let edges = self.builder.next_edge();
        self.builder.document.outline.push((edges, statement));
    }

    fn body(&mut self, depth: usize) -> Parsed {
        check_depth(self.token.place, depth)?;
        if !self.eat(b'{')? {
            return self.unexpected("`{`");
        }
        while !self.eat(b'}')? {
            if !self.eat(b';')? {
                self.statement(depth)?;
            }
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
                    None => self.graph_attribute(&name, &text, depth),
                }
            }
        } else if self.token.is_id() && !self.token.is_keyword("subgraph") {
            let name = self.advance()?;
            if !self.eat(b'=')? {
                return self.chain(Some(name), depth);
            }
            let text = self.id("a value")?;
            self.graph_attribute(&name, &text, depth);
        } else if self.token.is_id() || self.token.class == Class::Mark(b'{') {
            self.chain(None, depth)?;
        } else {
            return self.unexpected("a statement or `}`");
        }
        Ok(())
    }

    fn graph_attribute(&mut self, name: &Token<'_>, text: &Token<'_>, depth: usize) {
        let value = value(text);
        if depth == 0 {
            self.builder.document.graph_attributes.set(0, &name.text, value);
        }
        self.record(Statement::Attribute((*name.text).into(), value.text.into(), value.kind));
    }

    fn attribute_list(&mut self) -> Parsed {
        self.list.clear();
        while self.eat(b'[')? {
            while !self.eat(b']')? {
                let name = self.id("an attribute or `]`")?;
                let text = match self.eat(b'=')? {
                    true => self.id("a value")?,
                    false => {
                        self.builder.warnings.count("attributes without a value, taken as true", 1);
                        Token { text: "true".into(), class: Class::Bare, place: name.place }
                    }
                };
                self.list.push((name, text));
                while self.eat(b',')? || self.eat(b';')? {}
            }
        }
        Ok(())
    }
}
