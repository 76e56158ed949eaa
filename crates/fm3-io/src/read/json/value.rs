//! JSON values that borrow from the input, so that members keep their order, digits and place.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::pieces::Pieces;
use crate::Kind;
use crate::read::builder::check_length;
use crate::read::error::{Fault, Parsed, Warnings, fail, quote};

/// The text of one valid value.
#[derive(Clone, Copy)]
pub(super) struct Json<'a>(pub(super) &'a str);

/// Values that can be gone through again, without a list of them in memory.
pub(super) trait List<'a>: Iterator<Item = Json<'a>> + Clone {}
impl<'a, T: Iterator<Item = Json<'a>> + Clone> List<'a> for T {}

/// The same for nodes, each with its key if the nodes come as an object.
pub(super) trait Nodes<'a>: Iterator<Item = (Option<Json<'a>>, Json<'a>)> + Clone {}
impl<'a, T: Iterator<Item = (Option<Json<'a>>, Json<'a>)> + Clone> Nodes<'a> for T {}

#[derive(Default)]
pub(super) struct Object<'a>(pub(super) Vec<(Cow<'a, str>, Json<'a>)>);

fn fault(text: &str, error: &serde_json::Error) -> Fault {
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or(text);
    let cause = error.to_string();
    let cause = cause.rsplit_once(" at line").map_or(&*cause, |(cause, _)| cause);
    Fault::at(line, format!("bad JSON at column {}: {cause}", error.column()))
}

impl<'a> Json<'a> {
    pub(super) const EMPTY_LIST: Self = Self("[]");

    pub(super) fn parse(text: &'a str) -> Parsed<Self> {
        let raw: &RawValue = serde_json::from_str(text).map_err(|error| fault(text, &error))?;
        Ok(Self(raw.get()))
    }

    pub(super) fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    pub(super) fn is_list(self) -> bool {
        self.0.starts_with('[')
    }

    pub(super) fn object(self) -> Parsed<Object<'a>> {
        if !self.is_object() {
            fail!(self.0, "expected an object, not {}", quote(self.0));
        }
        let (mut pieces, mut members) = (Pieces::of(self.0), Vec::new());
        while let (Some(name), Some(value)) = (pieces.next(), pieces.next()) {
            members.push((Self(name).text()?, Self(value)));
        }
        Ok(Object(members))
    }

    /// The members of an object, or the items of a list without names.
    pub(super) fn nodes(self) -> Parsed<impl Nodes<'a>> {
        let is_object = self.is_object();
        let mut pieces = if is_object { Pieces::of(self.0) } else { self.pieces()? };
        Ok(std::iter::from_fn(move || {
            let key = if is_object { Some(Self(pieces.next()?)) } else { None };
            Some((key, Self(pieces.next()?)))
        }))
    }

    /// The members of an object. Any other value has none.
    pub(super) fn members(self) -> Parsed<Object<'a>> {
        if self.is_object() { self.object() } else { Ok(Object::default()) }
    }

    pub(super) fn is_true(self) -> bool {
        matches!(self.0, "true" | "1" | "\"true\"")
    }

    /// Go and others write `null` for an empty list.
    fn pieces(self) -> Parsed<Pieces<'a>> {
        match self.0 {
            "null" => Ok(Pieces::default()),
            _ if self.is_list() => Ok(Pieces::of(self.0)),
            _ => fail!(self.0, "expected a list, not {}", quote(self.0)),
        }
    }

    pub(super) fn items(self) -> Parsed<impl List<'a>> {
        Ok(self.pieces()?.map(Self))
    }

    pub(super) fn list(self) -> Parsed<Vec<Self>> {
        Ok(self.items()?.collect())
    }

    /// A string's content, or any other value as written.
    #[inline]
    pub(super) fn text(self) -> Parsed<Cow<'a, str>> {
        check_length(self.0, self.0)?;
        match self.0.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(text) if text.bytes().all(|byte| byte != b'\\') => Ok(text.into()),
            Some(_) => serde_json::from_str::<String>(self.0)
                .map(Cow::Owned)
                .map_err(|e| fault(self.0, &e)),
            None => Ok(self.0.into()),
        }
    }

    pub(super) fn kind(self) -> Kind {
        match self.0.bytes().next() {
            Some(b'"') => Kind::Text,
            Some(b't' | b'f') => Kind::Boolean,
            Some(b'{' | b'[' | b'n') => Kind::Nested,
            _ if self.0.contains(['.', 'e', 'E']) => Kind::Real,
            _ => Kind::Integer,
        }
    }
}

impl<'a> Object<'a> {
    pub(super) fn get(&self, name: &str) -> Option<Json<'a>> {
        self.0.iter().find(|member| member.0 == name).map(|member| member.1)
    }

    /// A list `[[name, value], ...]`.
    pub(super) fn from_pairs(list: Json<'a>) -> Option<Self> {
        let member = |pair: Json<'a>| match pair.list().ok()?[..] {
            [name, value] if name.kind() == Kind::Text => Some((name.text().ok()?, value)),
            _ => None,
        };
        let pairs = list.is_list().then(|| list.list().ok()).flatten()?;
        pairs.into_iter().map(member).collect::<Option<_>>().map(Self)
    }

    /// The first of these members that is there, or failing that, is there in another case.
    #[inline]
    fn find(&self, names: &[&str]) -> Option<usize> {
        let exact = |name: &&str| self.0.iter().position(|member| member.0 == *name);
        let loose =
            |name: &&str| self.0.iter().position(|member| member.0.eq_ignore_ascii_case(name));
        names.iter().find_map(exact).or_else(|| names.iter().find_map(loose))
    }

    pub(super) fn has(&self, names: &[&str]) -> bool {
        self.find(names).is_some()
    }

    pub(super) fn take(&mut self, names: &[&str]) -> Option<Json<'a>> {
        Some(self.0.remove(self.find(names)?).1)
    }

    /// Removes the member `name` if it is an object.
    pub(super) fn take_object(&mut self, name: &str) -> Parsed<Self> {
        let found = self.get(name).is_some_and(Json::is_object).then(|| self.take(&[name]));
        found.flatten().map_or(Ok(Self::default()), Json::object)
    }
}

/// The text without what JSON forbids but tools and people write: `NaN` and `Infinity`, `//`
/// comments, and a comma before a closing bracket.
pub(super) fn mend(text: &str, warnings: &mut Warnings) -> String {
    let (mut patched, mut start) = (String::new(), 0);
    let (mut in_string, mut is_escaped) = (false, false);
    for (at, byte) in text.bytes().enumerate() {
        if at < start {
            continue;
        }
        in_string ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        let rest = text.get(at..).filter(|_| !in_string);
        if let Some((length, replacement, what)) = rest.and_then(oddity) {
            patched.extend([&text[start..at], replacement]);
            warnings.count(what, 1);
            start = at + length;
        }
    }
    patched + &text[start..]
}

/// The length of what `text` must not start with, what replaces it, and the warning.
fn oddity(text: &str) -> Option<(usize, &'static str, &'static str)> {
    if text.starts_with("//") {
        Some((text.find('\n').unwrap_or(text.len()), "", "comments, skipped"))
    } else if text.strip_prefix(',').is_some_and(|rest| rest.trim_start().starts_with([']', '}'])) {
        Some((1, "", "commas before a closing bracket, skipped"))
    } else {
        let word =
            ["NaN", "Infinity", "-Infinity"].into_iter().find(|word| text.starts_with(word))?;
        Some((word.len(), "null", "NaN or Infinity values, read as null"))
    }
}
