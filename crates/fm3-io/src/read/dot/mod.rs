//! The DOT grammar, in one pass and without a syntax tree.

mod clusters;
mod lexer;
mod look_ahead;
mod parser;
mod runs;
mod scopes;
mod statements;

use fm3_document::raw::POINTS_PER_INCH;

use self::lexer::Class;
use self::parser::Parser;
use super::builder::Builder;
use super::error::Parsed;
use crate::Value;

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

/// Graphviz writes `pos` in points, but reads one written by hand in inches, divided by any
/// `inputscale`. A file in which every node has one is a drawing.
fn set_position_scale(builder: &mut Builder) {
    let document = &mut builder.document.content;
    if document.node_attributes.exact("pos").is_none() {
        return;
    }
    document.node_attributes.finish(false);
    let nodes = (0..builder.names.len()).filter(|&node| document.groups.as_group(node).is_none());
    if nodes.into_iter().any(|node| document.position(node).is_none()) {
        let stated = document.graph_attributes.exact("inputscale").and_then(|a| a.number(0));
        let per_inch =
            stated.map_or(1.0, |scale| if scale > 0.0 { scale } else { POINTS_PER_INCH });
        document.position_scale = Some(POINTS_PER_INCH / per_inch);
    }
}

impl<'a, 'b> Parser<'a, 'b> {
    /// Returns the text after the graph.
    fn graph(text: &'a str, builder: &'b mut Builder) -> Parsed<&'a str> {
        let mut parser = Self::new(text, builder)?;
        parser.heading()?;
        parser.body(0)?;
        parser.builder.document.graph_attributes.finish(false);
        clusters::make_groups(&parser.scopes.all, &parser.declared, parser.builder);
        set_position_scale(parser.builder);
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
            self.scopes.is_strict = true;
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
}
