//! Reads runs of plain statements, with the look-up of their nodes on another thread.

use super::lexer;
use super::parser::{End, Parser};
use super::runs::Run;
use crate::read::error::Parsed;

impl<'a> Parser<'a, '_> {
    /// Reads all plain statements from here on. While another thread looks up the nodes of one run,
    /// this one carries out the run before it and scans the next.
    pub(super) fn plain_statements(&mut self, depth: usize) -> Parsed {
        if !self.token.is_id() {
            return Ok(());
        }
        let (mut text, mut run, mut other) =
            (self.token.place, std::mem::take(&mut self.run), Run::default());
        let mut is_full = run.scan(&mut text);
        while is_full {
            let mut names = std::mem::take(&mut self.builder.names);
            is_full = rayon::in_place_scope(|scope| {
                scope.spawn(|_| names.intern_all(&run.ids, &mut run.nodes));
                self.carry_out(&mut other, depth).map(|()| other.scan(&mut text))
            })?;
            self.builder.names = names;
            self.builder.reserve(text, 0)?;
            std::mem::swap(&mut run, &mut other);
        }
        if !run.statements.is_empty() || !other.statements.is_empty() {
            self.builder.names.intern_all(&run.ids, &mut run.nodes);
            self.carry_out(&mut other, depth)?;
            self.carry_out(&mut run, depth)?;
            self.rest = text;
            self.token = lexer::next(&mut self.rest)?;
        }
        self.run = run;
        Ok(())
    }

    fn carry_out(&mut self, run: &mut Run<'a>, depth: usize) -> Parsed {
        let (mut nodes, mut pairs) = (run.nodes.iter().zip(&run.places), run.pairs.drain(..));
        for plain in &run.statements {
            let start = self.ends.len();
            self.scopes.listed += plain.listed as usize;
            for (link, (&node, place)) in (0..plain.links).zip(&mut nodes) {
                self.scopes.mention(node, place, self.builder)?;
                self.ends.push(End { node, link, port: None });
            }
            self.note_operators(plain.arrows, plain.links - 1 - plain.arrows);
            self.list.clear();
            if plain.pairs > 0 {
                self.list.extend(pairs.by_ref().take(plain.pairs as usize));
            }
            self.close_chain(start, plain.links, plain.place, depth)?;
            self.check(plain.place)?;
        }
        Ok(())
    }
}
