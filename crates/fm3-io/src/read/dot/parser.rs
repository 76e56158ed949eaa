//! The state of the parser, and its steps over tokens.

use super::lexer::{self, Class, Token};
use super::runs::Run;
use super::scopes::Scopes;
use crate::native::Statement;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail, quote};
use crate::read::scan::number_kind;
use crate::{Kind, Value};

/// A node in an edge statement, and which link of the chain it belongs to.
pub(super) struct End {
    pub(super) node: u32,
    pub(super) link: u32,
    pub(super) port: Option<Box<str>>,
}

pub(super) struct Parser<'a, 'b> {
    pub(super) rest: &'a str,
    pub(super) token: Token<'a>,
    pub(super) builder: &'b mut Builder,
    pub(super) scopes: Scopes,
    /// The ends of all the statements that are open, innermost last.
    pub(super) ends: Vec<End>,
    /// Whether each node has had a statement of its own, up to the last that has.
    pub(super) declared: Vec<bool>,
    pub(super) list: Vec<(Token<'a>, Token<'a>)>,
    /// Kept for its memory.
    pub(super) run: Run<'a>,
}

pub(super) fn value<'t>(token: &'t Token<'_>) -> Value<'t> {
    let kind = if token.class == Class::Html { Some(Kind::Html) } else { number_kind(&token.text) };
    Value::new(&token.text, kind.unwrap_or(Kind::Text))
}

impl<'a, 'b> Parser<'a, 'b> {
    pub(super) fn new(mut rest: &'a str, builder: &'b mut Builder) -> Parsed<Self> {
        let scopes = Scopes::new();
        let token = lexer::next(&mut rest)?;
        Ok(Self {
            rest,
            token,
            builder,
            scopes,
            ends: Vec::new(),
            declared: Vec::new(),
            list: Vec::new(),
            run: Run::default(),
        })
    }

    pub(super) fn advance(&mut self) -> Parsed<Token<'a>> {
        if self.token.is_id() {
            self.scopes.listed += self.token.weight();
        }
        Ok(std::mem::replace(&mut self.token, lexer::next(&mut self.rest)?))
    }

    #[inline]
    pub(super) fn eat(&mut self, mark: u8) -> Parsed<bool> {
        let found = self.token.class == Class::Mark(mark);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub(super) fn unexpected<T>(&self, wanted: &str) -> Parsed<T> {
        match self.token.class {
            Class::End => fail!(self.token.place, "expected {wanted}, but the file ends"),
            _ => fail!(self.token.place, "expected {wanted}, not {}", quote(&self.token.text)),
        }
    }

    #[inline]
    pub(super) fn id(&mut self, wanted: &str) -> Parsed<Token<'a>> {
        if self.token.is_id() { self.advance() } else { self.unexpected(wanted) }
    }

    /// See [`Builder::check`].
    #[inline]
    pub(super) fn check(&mut self, place: &str) -> Parsed {
        if !self.builder.is_due() {
            return Ok(());
        }
        let own = size_of_val(&self.ends[..]) + size_of_val(&self.list[..]) + self.scopes.bytes();
        self.builder.reserve(place, own)
    }

    pub(super) fn record(&mut self, statement: Statement) {
        let edges = self.builder.next_edge();
        self.builder.document.outline.push((edges, statement));
    }

    pub(super) fn attribute_list(&mut self) -> Parsed {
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
                self.check(name.place)?;
                self.list.push((name, text));
                while self.eat(b',')? || self.eat(b';')? {}
            }
        }
        Ok(())
    }
}
