use crate::interner::Interner;

/// The type of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// `true` or `false`.
    Boolean,
    /// A whole number.
    Integer,
    /// Any other number.
    Real,
    /// Plain text.
    Text,
    /// An HTML-like string of DOT, without its outer brackets.
    Html,
    /// A JSON list, object or null, or a GML list, in its own syntax.
    Nested,
    /// Graphics or other markup that only the document's own format can hold.
    Markup,
}

impl Kind {
    /// The narrowest kind that holds values of both kinds.
    #[doc(hidden)]
    pub fn join(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Integer, Self::Real) | (Self::Real, Self::Integer) => Self::Real,
            _ => Self::Text,
        }
    }
}

/// One value, spelled as in the file, so that no digit is lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Value<'a> {
    /// The value, with the file's quotes and escapes removed.
    pub text: &'a str,
    /// Its type.
    pub kind: Kind,
}

impl<'a> Value<'a> {
    #[doc(hidden)]
    pub fn new(text: &'a str, kind: Kind) -> Self {
        Self { text, kind }
    }

    #[doc(hidden)]
    pub fn plain(text: &'a str) -> Self {
        Self::new(text, Kind::Text)
    }

    /// Whether it is blank, or JSON's `null`.
    #[doc(hidden)]
    pub fn is_missing(self) -> bool {
        self.text.trim().is_empty() || self.kind == Kind::Nested && self.text == "null"
    }

    /// Whether it is a usual way to say that a number is missing.
    #[doc(hidden)]
    pub fn is_gap(self) -> bool {
        const WORDS: [&str; 8] = ["", "NA", "N/A", "#N/A", "<NA>", "NaN", "null", "None"];
        let text = self.text.trim();
        text.len() <= 4 && WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
    }

    /// The finite number that the text spells, whatever its kind.
    pub fn number(self) -> Option<f64> {
        self.text.trim().parse().ok().filter(|number: &f64| number.is_finite())
    }
}

/// The attributes of all nodes, or all edges: a sparse table with a row for each.
#[derive(Clone, Debug, Default)]
pub struct Attributes {
    names: Interner,
    #[doc(hidden)]
    pub columns: Vec<Column>,
    cells: Vec<Cell>,
    /// Where each row starts in `cells`, up to the last row that has any. Set by `finish`.
    starts: Vec<usize>,
    text: String,
}

#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Column {
    pub kind: Option<Kind>,
    pub default: Option<String>,
    /// Whether it holds numbers or booleans, and words such as `NA` among them.
    pub has_gaps: bool,
    /// How the file declared the column, for a writer of the same format.
    pub declared: Vec<(String, String)>,
}

#[doc(hidden)]
impl Column {
    pub fn declared(&self, name: &str) -> Option<&str> {
        self.declared.iter().find(|pair| pair.0 == name).map(|pair| &*pair.1)
    }
}

/// A value in a table's text, which many rows can share.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    start: usize,
    length: u32,
    row: u32,
    /// The index of its column.
    pub column: u32,
    kind: Kind,
}

impl Cell {
    /// What a copy counts for against the limit on implied values.
    pub fn cost(&self) -> usize {
        1 + self.length as usize / 64
    }
}

/// One named column of [`Attributes`].
#[derive(Clone, Copy, Debug)]
pub struct Attribute<'a> {
    table: &'a Attributes,
    #[doc(hidden)]
    pub index: u32,
}

impl<'a> Attribute<'a> {
    /// Its name.
    pub fn name(self) -> &'a str {
        self.table.names.get(self.index)
    }

    /// The narrowest type that holds all its values.
    pub fn kind(self) -> Kind {
        self.column().kind.unwrap_or(Kind::Text)
    }

    /// The value in `row`, or else the declared default. Among numbers, `NA`, `NaN`, `null` and
    /// the like are no value.
    pub fn value(self, row: usize) -> Option<Value<'a>> {
        let cell = self.table.cells(row).iter().find(|cell| cell.column == self.index);
        let value = cell.map(|cell| self.table.value(cell)).or_else(|| self.default());
        value.filter(|&value| !self.is_gap(value))
    }

    /// Whether `value` only marks a missing number in this column.
    #[doc(hidden)]
    pub fn is_gap(self, value: Value<'_>) -> bool {
        self.column().has_gaps && value.is_gap()
    }

    /// The text of [`Attribute::value`].
    pub fn text(self, row: usize) -> Option<&'a str> {
        self.value(row).map(|value| value.text)
    }

    /// The finite number that [`Attribute::value`] spells.
    pub fn number(self, row: usize) -> Option<f64> {
        self.value(row)?.number()
    }

    #[doc(hidden)]
    pub fn default(self) -> Option<Value<'a>> {
        self.column().default.as_deref().map(|text| Value::new(text, self.kind()))
    }

    #[doc(hidden)]
    pub fn column(self) -> &'a Column {
        &self.table.columns[self.index as usize]
    }
}

impl Attributes {
    /// Whether there are no columns.
    pub fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    /// The column with this name, or failing that, with this name in another case.
    pub fn get(&self, name: &str) -> Option<Attribute<'_>> {
        self.exact(name).or_else(|| self.iter().find(|a| a.name().eq_ignore_ascii_case(name)))
    }

    /// All columns, in order of first appearance.
    pub fn iter(&self) -> impl Iterator<Item = Attribute<'_>> {
        (0..self.columns.len() as u32).map(|index| Attribute { table: self, index })
    }

    /// The names of the first twenty columns, for an error about a missing one.
    #[doc(hidden)]
    pub fn first_names(&self) -> Vec<String> {
        self.iter().take(20).map(|attribute| attribute.name().to_owned()).collect()
    }

    /// The values that the file gives for `row`, in its order, without declared defaults.
    pub fn row(&self, row: usize) -> impl Iterator<Item = (Attribute<'_>, Value<'_>)> {
        let cells = self.cells(row).iter();
        cells.map(|cell| (Attribute { table: self, index: cell.column }, self.value(cell)))
    }

    #[doc(hidden)]
    pub fn exact(&self, name: &str) -> Option<Attribute<'_>> {
        if self.is_empty() {
            return None;
        }
        self.names.find(name).map(|index| Attribute { table: self, index })
    }

    fn cells(&self, row: usize) -> &[Cell] {
        self.starts.get(row..row + 2).map_or(&[], |ends| &self.cells[ends[0]..ends[1]])
    }

    fn value(&self, cell: &Cell) -> Value<'_> {
        Value::new(&self.text[cell.start..][..cell.length as usize], cell.kind)
    }

    /// Each value with the index of its column.
    #[doc(hidden)]
    pub fn values(&self) -> impl Iterator<Item = (u32, Value<'_>)> {
        self.cells.iter().map(|cell| (cell.column, self.value(cell)))
    }

    /// How many values the declared defaults can stand for in so many rows.
    #[doc(hidden)]
    pub fn implied(&self, rows: usize) -> usize {
        self.columns.iter().filter(|column| column.default.is_some()).count() * rows
    }

    /// Like [`Attributes::column`], for a format that declares types and defaults.
    #[doc(hidden)]
    pub fn declare(&mut self, name: &str, kind: Kind, default: Option<Value<'_>>) -> u32 {
        let index = self.column(name);
        let column = &mut self.columns[index as usize];
        let kinds = [column.kind, Some(kind), default.map(|value| value.kind)];
        column.kind = kinds.into_iter().flatten().reduce(Kind::join);
        column.default = default.map(|value| value.text.to_owned()).or(column.default.take());
        index
    }

    /// The index of the column with this name, which is added if it is new.
    #[doc(hidden)]
    pub fn column(&mut self, name: &str) -> u32 {
        let index = self.names.intern(name);
        self.columns.resize_with(self.names.len(), Column::default);
        index
    }

    #[doc(hidden)]
    pub fn store(&mut self, column: u32, value: Value<'_>) -> Cell {
        let kind = &mut self.columns[column as usize].kind;
        *kind = Some(kind.map_or(value.kind, |kind| kind.join(value.kind)));
        let (start, length) = (self.text.len(), value.text.len() as u32);
        self.text.push_str(value.text);
        Cell { start, length, row: 0, column, kind: value.kind }
    }

    #[doc(hidden)]
    pub fn place(&mut self, row: u32, cell: Cell) {
        self.cells.push(Cell { row, ..cell });
    }

    #[doc(hidden)]
    pub fn put(&mut self, row: u32, column: u32, value: Value<'_>) {
        let cell = self.store(column, value);
        self.place(row, cell);
    }

    #[doc(hidden)]
    pub fn set(&mut self, row: u32, name: &str, value: Value<'_>) {
        let column = self.column(name);
        self.put(row, column, value);
    }

    #[doc(hidden)]
    pub fn set_number(&mut self, row: u32, name: &str, number: f64) {
        self.set(row, name, Value::new(zmij::Buffer::new().format(number), Kind::Real));
    }

    /// About how much memory the table takes.
    #[doc(hidden)]
    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..])
            + size_of_val(&self.columns[..])
            + self.text.len()
            + self.names.bytes()
    }

    /// Finds the gaps in columns of numbers, which do not count for their kind. If kinds were
    /// `guessed` value by value, one text makes its whole column text.
    #[doc(hidden)]
    pub fn settle_kinds(&mut self, guessed: bool) {
        #[derive(Clone, Default)]
        struct Seen {
            kind: Option<Kind>,
            gaps: bool,
            words: bool,
        }
        let mut seen = vec![Seen::default(); self.columns.len()];
        for (column, value) in self.values() {
            let seen = &mut seen[column as usize];
            if value.kind != Kind::Integer && value.is_gap() {
                seen.gaps = true;
                continue;
            }
            let number = || value.text.trim().parse::<f64>().ok();
            let is_infinity = || value.text.ends_with(['f', 'F', 'y']) && number().is_some();
            let kind = if guessed && value.kind == Kind::Text && is_infinity() {
                Kind::Real
            } else {
                value.kind
            };
            seen.kind = Some(seen.kind.map_or(kind, |known| known.join(kind)));
            seen.words = seen.words
                || !matches!(kind, Kind::Integer | Kind::Real | Kind::Boolean)
                    && number().is_none();
        }
        for (column, seen) in self.columns.iter_mut().zip(&seen) {
            column.has_gaps = seen.gaps && seen.kind.is_some() && !seen.words;
            if !seen.words && column.declared("type").is_none() {
                column.kind = seen.kind.or(column.kind);
            }
        }
        for cell in self.cells.iter_mut().filter(|_| guessed) {
            let is_plain = matches!(cell.kind, Kind::Integer | Kind::Real | Kind::Boolean);
            if is_plain && self.columns[cell.column as usize].kind == Some(Kind::Text) {
                cell.kind = Kind::Text;
            }
        }
    }

    /// Moves each row to `place[row]`, or drops it if that is `u32::MAX`.
    #[doc(hidden)]
    pub fn renumber(&mut self, place: &[u32]) {
        self.cells.iter_mut().for_each(|cell| cell.row = place[cell.row as usize]);
        self.cells.retain(|cell| cell.row != u32::MAX);
    }

    /// Makes the rows readable. Unless `keep_repeats`, a later value in a cell replaces an earlier
    /// one. Returns how many values were replaced by a different one.
    #[doc(hidden)]
    pub fn finish(&mut self, keep_repeats: bool) -> usize {
        if !self.cells.is_sorted_by_key(|cell| cell.row) {
            self.cells.sort_by_key(|cell| cell.row);
        }
        let mut latest = vec![usize::MAX; self.columns.len()];
        let (mut kept, mut replaced) = (0, 0);
        self.starts.clear();
        for index in 0..self.cells.len() {
            let cell = self.cells[index];
            self.starts.resize(cell.row as usize + 1, kept);
            let latest = &mut latest[cell.column as usize];
            if !keep_repeats && (self.starts[cell.row as usize]..kept).contains(latest) {
                replaced += usize::from(self.value(&self.cells[*latest]) != self.value(&cell));
            } else {
                *latest = kept;
                kept += 1;
            }
            self.cells[*latest] = cell;
        }
        self.cells.truncate(kept);
        self.starts.push(kept);
        replaced
    }
}
