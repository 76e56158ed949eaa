//! What a label holds: lines, the fields of a record, or a table.
#![allow(missing_docs, reason = "shared with pictures only")]

use crate::Rgba;

/// Fields and tables that lie deeper are read as part of the one around them.
pub(crate) const MAX_DEPTH: usize = 24;

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Lines(Vec<Line>),
    /// Compartments. Those within one run across the direction of those around it.
    Fields(Vec<Content>),
    Table(Box<Table>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    Left,
    #[default]
    Centre,
    Right,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Line {
    pub text: String,
    pub align: Align,
    /// In points, if it is not the label's.
    pub size: Option<f64>,
    pub colour: Option<Rgba>,
    pub face: Option<String>,
    pub is_bold: bool,
    /// Whether some of its words have the label's size, whatever `size` says.
    pub has_usual_size: bool,
    /// The stretches of HTML text that it was made of.
    pub pieces: usize,
}

/// The box of a table or a cell. Lengths are in points.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Frame {
    pub border: f64,
    pub padding: f64,
    pub least_size: [f64; 2],
    pub fill: Option<Rgba>,
    pub colour: Option<Rgba>,
    /// Whether the left, top, right and bottom border are left out.
    pub open_sides: [bool; 4],
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub frame: Frame,
    pub spacing: f64,
    pub rows: Vec<Vec<TableCell>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TableCell {
    pub frame: Frame,
    pub align: Align,
    /// Its columns and rows.
    pub span: [usize; 2],
    pub content: Content,
}

impl Line {
    pub fn new(text: impl Into<String>, align: Align) -> Self {
        Self { text: text.into(), align, ..Self::default() }
    }
}

impl Content {
    /// Centred lines.
    pub fn of_text(text: &str) -> Self {
        Self::Lines(text.lines().map(|line| Line::new(line, Align::Centre)).collect())
    }

    /// The text alone, with `\n` between lines and rows, and a space between fields and cells.
    pub fn plain(&self) -> String {
        fn join(parts: impl Iterator<Item = String>, gap: &str) -> String {
            parts.filter(|part| !part.trim().is_empty()).collect::<Vec<_>>().join(gap)
        }
        match self {
            Self::Lines(lines) => {
                let text = lines.iter().map(|line| &*line.text).collect::<Vec<_>>().join("\n");
                text.trim_end_matches('\n').to_owned()
            }
            Self::Fields(fields) => join(fields.iter().map(Self::plain), " "),
            Self::Table(table) => {
                let cell = |cell: &TableCell| cell.content.plain().trim().to_owned();
                join(table.rows.iter().map(|row| join(row.iter().map(cell), " ")), "\n")
            }
        }
    }
}
