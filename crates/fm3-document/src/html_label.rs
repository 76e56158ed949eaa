//! DOT's HTML-like labels, as lines and tables. What is not well formed keeps its text.

use std::iter::Peekable;

use crate::Rgba;
use crate::content::{Align, Content, Frame, Line, MAX_DEPTH, Table, TableCell};
use crate::entities::decode_entities;

/// The most columns or rows of one cell.
const MAX_SPAN: f64 = 256.0;
/// Graphviz's lengths are 16-bit numbers.
const MAX_LENGTH: f64 = 65_535.0;

/// A tag, and the text up to the next.
struct Token<'a> {
    /// In lower case, with the slash of an end tag.
    name: String,
    pairs: &'a str,
    text: &'a str,
}

impl<'a> Token<'a> {
    fn new(tag: &'a str, text: &'a str) -> Self {
        let tag = tag.trim().trim_end_matches('/');
        let (name, pairs) = tag.split_once(char::is_whitespace).unwrap_or((tag, ""));
        Self { name: name.to_ascii_lowercase(), pairs, text }
    }

    fn get(&self, wanted: &str) -> Option<&'a str> {
        let mut rest = self.pairs;
        loop {
            let (name, value) = rest.split_once('=')?;
            let mut value = value.trim_start().chars();
            let quote = value.next()?;
            let (value, after) = value.as_str().split_once(quote)?;
            if name.trim().eq_ignore_ascii_case(wanted) {
                return Some(value);
            }
            rest = after;
        }
    }

    fn length(&self, name: &str) -> Option<f64> {
        self.get(name)?.trim().parse().ok().filter(|length| (0.0..=MAX_LENGTH).contains(length))
    }

    fn colour(&self, name: &str) -> Option<Rgba> {
        Rgba::in_scheme(self.get(name)?, "")
    }

    fn align(&self, name: &str) -> Option<Align> {
        match &*self.get(name)?.to_ascii_lowercase() {
            "left" => Some(Align::Left),
            "right" => Some(Align::Right),
            _ => Some(Align::Centre),
        }
    }

    fn frame(&self, inherited: &Frame) -> Frame {
        let sides = self.get("sides").map(str::to_ascii_lowercase);
        Frame {
            border: self.length("border").unwrap_or(inherited.border),
            padding: self.length("cellpadding").unwrap_or(inherited.padding),
            least_size: ["width", "height"].map(|side| self.length(side).unwrap_or(0.0)),
            fill: self.colour("bgcolor"),
            colour: self.colour("color").or(inherited.colour),
            open_sides: ['l', 't', 'r', 'b']
                .map(|s| sides.as_ref().is_some_and(|all| !all.contains(s))),
        }
    }
}

pub(crate) fn read(html: &str) -> Content {
    let mut parts = html.split("<!--");
    let mut bare = parts.next().unwrap_or_default().to_owned();
    bare.extend(parts.filter_map(|part| Some(part.split_once("-->")?.1)));
    let tokens = bare.split('<').enumerate().map(|(index, part)| {
        let (tag, text) = part.split_once('>').filter(|_| index > 0).unwrap_or(("", part));
        Token::new(tag, text)
    });
    Reader { tokens: tokens.peekable(), fonts: Vec::new() }.content("", Align::Centre, 0)
}

struct Reader<'a, T: Iterator<Item = Token<'a>>> {
    tokens: Peekable<T>,
    /// For each open `font` or `b`, an empty line as it would be set.
    fonts: Vec<Line>,
}

impl<'a, T: Iterator<Item = Token<'a>>> Reader<'a, T> {
    /// Reads to the end of the cell or the label. `start` is the text before the next tag.
    fn content(&mut self, start: &str, align: Align, depth: usize) -> Content {
        let (mut lines, mut line, mut tables) = (Vec::new(), Line::default(), Vec::new());
        self.append(&mut line, start);
        let is_within = |token: &Token| {
            depth == 0 || !["/td", "td", "/tr", "tr", "/table"].contains(&&*token.name)
        };
        while let Some(token) = self.tokens.next_if(is_within) {
            match &*token.name {
                "table" if depth < MAX_DEPTH => {
                    let (table, after) = self.table(&token, depth + 1);
                    tables.push(Content::Table(table.into()));
                    self.append(&mut line, after);
                }
                "br" => {
                    let align = token.align("align").unwrap_or(align);
                    lines.push(Line { align, ..std::mem::take(&mut line) });
                }
                _ => self.change_font(&token),
            }
            self.append(&mut line, token.text);
        }
        lines.extend((!line.text.is_empty()).then_some(Line { align, ..line }));
        let has_text = lines.iter().any(|line| !line.text.trim().is_empty());
        if has_text || tables.is_empty() {
            tables.push(Content::Lines(lines));
        }
        if tables.len() == 1 { tables.swap_remove(0) } else { stacked(tables) }
    }

    /// A line has one font: that of its first word, at the largest size of any.
    fn append(&self, line: &mut Line, text: &str) {
        let font = self.fonts.last().cloned().unwrap_or_default();
        let mut pieces = text.split(['\n', '\r', '\t']).peekable();
        let mut words = String::new();
        while let Some(piece) = pieces.next() {
            // Indentation in the file is not meant as text.
            let is_broken = pieces.peek().is_some() || piece.len() < text.len();
            words.push_str(if is_broken { piece.trim() } else { piece });
            words.extend(
                (is_broken && !piece.trim().is_empty() && pieces.peek().is_some()).then_some(' '),
            );
        }
        line.pieces += usize::from(!words.is_empty());
        if line.text.trim().is_empty() && !words.is_empty() {
            *line = Line { text: std::mem::take(&mut line.text), pieces: line.pieces, ..font };
        } else if !words.trim().is_empty() {
            line.has_usual_size |= line.size.is_none() || font.size.is_none();
            line.size = line.size.into_iter().chain(font.size).reduce(f64::max);
            line.is_bold |= font.is_bold;
        }
        line.text.push_str(&decode_entities(&words));
    }

    fn change_font(&mut self, token: &Token<'_>) {
        let outer = self.fonts.last().cloned().unwrap_or_default();
        match &*token.name {
            "b" => self.fonts.push(Line { is_bold: true, ..outer }),
            "font" => self.fonts.push(Line {
                size: token.length("point-size").or(outer.size),
                colour: token.colour("color").or(outer.colour),
                face: token.get("face").map(|face| face.chars().take(64).collect()).or(outer.face),
                ..outer
            }),
            "/b" | "/font" => _ = self.fonts.pop(),
            _ => {}
        }
    }

    /// The table that `start` opens, and the text after its end. The defaults are Graphviz's.
    fn table(&mut self, start: &Token<'_>, depth: usize) -> (Table, &'a str) {
        let frame = start.frame(&Frame { border: 1.0, padding: 2.0, ..Frame::default() });
        let border = start.length("cellborder").unwrap_or(frame.border);
        let of_cells = Frame { border, ..frame.clone() };
        let spacing = start.length("cellspacing").unwrap_or(2.0);
        let mut table = Table { frame: Frame { padding: 0.0, ..frame }, spacing, rows: Vec::new() };
        while let Some(token) = self.tokens.next() {
            if token.name == "tr" || token.name == "td" && table.rows.is_empty() {
                table.rows.push(Vec::new());
            }
            match (&*token.name, table.rows.last_mut()) {
                ("/table", _) => return (table, token.text),
                ("td", Some(row)) => {
                    let span = |name| token.length(name).unwrap_or(1.0).clamp(1.0, MAX_SPAN);
                    let of_lines = token.align("balign").unwrap_or_default();
                    row.push(TableCell {
                        frame: token.frame(&of_cells),
                        align: token.align("align").unwrap_or_default(),
                        span: ["colspan", "rowspan"].map(|name| span(name) as usize),
                        content: self.content(token.text, of_lines, depth),
                    });
                }
                _ => self.change_font(&token),
            }
        }
        (table, "")
    }
}

fn stacked(parts: Vec<Content>) -> Content {
    let row = |content| {
        vec![TableCell { frame: Frame::default(), align: Align::Centre, span: [1; 2], content }]
    };
    Content::Table(Table { rows: parts.into_iter().map(row).collect(), ..Table::default() }.into())
}
