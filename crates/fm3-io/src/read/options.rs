use crate::Format;

/// What a reader would otherwise detect. Messages call each field by its flag in `fm3`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, whatever the name and content say.
    pub format: Option<Format>,
    /// An encoding label, such as `windows-1251`. A byte-order mark overrides it.
    pub encoding: Option<String>,
    /// The byte between a table's cells. A space stands for any run of spaces and tabs.
    pub delimiter: Option<u8>,
    /// Whether a table has a header.
    pub header: Option<bool>,
    /// Whether a table's `1,234` is a little more than one.
    pub decimal_comma: bool,
    /// The column of each edge's source: a name, or a number from 1.
    pub source: Option<String>,
    /// The column of each edge's target.
    pub target: Option<String>,
    /// Whether every edge has a direction, whatever the file says.
    pub directed: Option<bool>,
    /// Whether a table's sources and targets, or rows and columns, are two kinds of node, even where
    /// their ids are equal.
    pub two_mode: bool,
}

impl ReadOptions {
    pub(super) fn names_ends(&self) -> bool {
        self.source.is_some() || self.target.is_some()
    }
}
