use std::fmt;

/// Why a file could not be read. Displays as one line: file, line and cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// The name of the input.
    pub file: String,
    /// The line, from 1, unless the fault lies with the file as a whole.
    pub line: Option<usize>,
    /// What is wrong.
    pub cause: String,
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(formatter, "{}: line {line}: {}", self.file, self.cause),
            None => write!(formatter, "{}: {}", self.file, self.cause),
        }
    }
}

/// A parser's error. It holds the address of the offending text, so no parser counts lines.
#[derive(Debug)]
pub(crate) struct Fault(Box<(usize, String)>);

pub(crate) type Parsed<T = ()> = Result<T, Fault>;

impl Fault {
    /// `place` must be a slice of the input.
    #[cold]
    pub(crate) fn at(place: &str, cause: impl Into<String>) -> Self {
        Self(Box::new((place.as_ptr().addr(), cause.into())))
    }

    /// Carries a fault in an altered `copy` of the input over to the input.
    pub(crate) fn on_same_line(self, copy: &str, input: &str) -> Self {
        let ReadError { line, cause, .. } = self.locate("", copy);
        Self::at(line.and_then(|line| input.lines().nth(line - 1)).unwrap_or_default(), cause)
    }

    pub(crate) fn locate(self, file: &str, text: &str) -> ReadError {
        let (address, cause) = *self.0;
        let offset = address.checked_sub(text.as_ptr().addr()).filter(|&o| o <= text.len());
        let line = offset.map(|offset| {
            let before = &text.as_bytes()[..offset.min(text.len().saturating_sub(1))];
            1 + memchr::memchr_iter(b'\n', before).count()
        });
        ReadError { file: file.to_owned(), line, cause: cause.replace(char::is_control, " ") }
    }
}

/// Returns a [`Fault`] at a slice of the input.
macro_rules! fail {
    ($place:expr, $($cause:tt)+) => {
        return Err($crate::read::error::Fault::at($place, format!($($cause)+)))
    };
}
pub(crate) use fail;

/// A user's text for a message: in quotes, escaped and cut short.
pub(crate) fn quote(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// The first twenty of a table's columns, for a message.
pub(crate) fn quote_all(names: &[impl AsRef<str>]) -> String {
    let shown: Vec<_> = names.iter().take(20).map(|name| quote(name.as_ref())).collect();
    shown.join(", ") + if names.len() > 20 { ", ..." } else { "" }
}

/// One warning for each kind of event, with a count.
#[derive(Debug, Default)]
pub(crate) struct Warnings(Vec<(String, usize)>);

impl Warnings {
    /// Keeps a file from making a warning for each of its lines.
    const MOST: usize = 50;

    pub(crate) fn note(&mut self, message: impl Into<String>) {
        self.0.push((message.into(), 0));
    }

    pub(crate) fn count(&mut self, what: &str, count: usize) {
        let is_known = self.0.iter().any(|(known, _)| known == what);
        let what = if is_known || self.0.len() < Self::MOST { what } else { "other oddities" };
        match self.0.iter_mut().find(|(known, _)| known == what) {
            Some((_, total)) => *total += count,
            None if count > 0 => self.0.push((what.to_owned(), count)),
            None => {}
        }
    }

    pub(crate) fn into_lines(self) -> Vec<String> {
        let line = |(what, count)| if count == 0 { what } else { format!("{what}: {count}") };
        self.0.into_iter().map(line).collect()
    }
}
