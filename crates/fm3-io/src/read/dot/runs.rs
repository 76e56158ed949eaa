//! Runs of plain statements, whose nodes are looked up together.
//!
//! A statement is plain if it is a node or a chain of single nodes, without ports, and each of its
//! attributes has a value. Large files hold little else. All others, and all faults, are left to
//! the general parser.

use fm3_document::raw::Texts;

use super::lexer::{self, Class, Token};
use crate::read::queue::BATCH;

pub(super) struct Plain<'a> {
    /// Where its second token stands.
    pub(super) place: &'a str,
    pub(super) links: u32,
    pub(super) pairs: u32,
    pub(super) arrows: u32,
    /// What its tokens count for against the limit on implied values.
    pub(super) listed: u32,
}

#[derive(Default)]
pub(super) struct Run<'a> {
    pub(super) statements: Vec<Plain<'a>>,
    pub(super) ids: Texts,
    /// Where each id stands.
    pub(super) places: Vec<&'a str>,
    /// The node of each id, once it has been looked up.
    pub(super) nodes: Vec<u32>,
    pub(super) pairs: Vec<(Token<'a>, Token<'a>)>,
}

struct Cursor<'a> {
    token: Token<'a>,
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    #[inline(never)]
    fn advance(&mut self) -> Option<()> {
        self.token = lexer::next(&mut self.rest).ok()?;
        Some(())
    }

    #[inline(always)]
    fn is_at(&self, mark: u8) -> bool {
        self.token.class == Class::Mark(mark)
    }

    fn id(&mut self) -> Option<Token<'a>> {
        let token = Token { text: std::mem::take(&mut self.token.text), ..self.token };
        (token.is_id() && self.advance().is_some()).then_some(token)
    }

    fn eat(&mut self, mark: u8) -> Option<bool> {
        if self.is_at(mark) { self.advance().map(|()| true) } else { Some(false) }
    }
}

impl<'a> Run<'a> {
    /// A measure of its size, in which an attribute counts as a short id.
    #[inline]
    fn bytes(&self) -> usize {
        self.ids.bytes() + size_of_val(&self.pairs[..]) / 8
    }

    /// Replaces the content by the plain statements that `text` starts with, and steps over them.
    /// True if it stopped only because it is full.
    pub(super) fn scan(&mut self, text: &mut &'a str) -> bool {
        self.statements.clear();
        self.truncate(0, 0);
        let mut rest = *text;
        let Ok(token) = lexer::next(&mut rest) else { return false };
        let mut cursor = Cursor { token, rest };
        while self.bytes() < BATCH {
            let (ids, pairs) = (self.ids.len(), self.pairs.len());
            let Some(statement) = self.statement(&mut cursor) else {
                self.truncate(ids, pairs);
                return false;
            };
            self.statements.push(statement);
            *text = cursor.token.place;
        }
        true
    }

    fn truncate(&mut self, ids: usize, pairs: usize) {
        self.ids.truncate(ids);
        self.places.truncate(ids);
        self.nodes.clear();
        self.pairs.truncate(pairs);
    }

    #[inline(always)]
    fn statement(&mut self, cursor: &mut Cursor<'a>) -> Option<Plain<'a>> {
        let mut plain = Plain { place: "", links: 0, pairs: 0, arrows: 0, listed: 0 };
        loop {
            let name = &cursor.token;
            let is_keyword =
                ["node", "edge", "graph", "subgraph"].iter().any(|w| name.is_keyword(w));
            (name.is_id() && !is_keyword && self.bytes() < 2 * BATCH).then_some(())?;
            self.ids.push(&name.text);
            self.places.push(name.place);
            plain.listed += name.weight() as u32;
            cursor.advance()?;
            if plain.links == 0 {
                plain.place = cursor.token.place;
            }
            plain.links += 1;
            match cursor.token.class {
                Class::Arrow => plain.arrows += 1,
                Class::Line => {}
                Class::Mark(b'=' | b':' | b',') => return None,
                _ => break,
            }
            cursor.advance()?;
        }
        if cursor.is_at(b'[') {
            self.attribute_list(cursor, &mut plain)?;
        }
        if cursor.is_at(b';') {
            cursor.advance()?;
        }
        Some(plain)
    }

    fn attribute_list(&mut self, cursor: &mut Cursor<'a>, plain: &mut Plain<'a>) -> Option<()> {
        while cursor.eat(b'[')? {
            while !cursor.eat(b']')? {
                let name = cursor.id()?;
                (cursor.eat(b'=')? && self.bytes() < 2 * BATCH).then_some(())?;
                let text = cursor.id()?;
                plain.listed += (name.weight() + text.weight()) as u32;
                plain.pairs += 1;
                self.pairs.push((name, text));
                while cursor.eat(b',')? || cursor.eat(b';')? {}
            }
        }
        Some(())
    }
}
