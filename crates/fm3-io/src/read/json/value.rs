//! JSON values that borrow from the input, so that members keep their order, digits and place.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::Kind;
use crate::read::builder::check_length;
use crate::read::error::{Fault, Parsed, fail, quote};

/// The text of one valid value.
#[derive(Clone, Copy)]
pub(super) struct Json<'a>(pub(super) &'a str);

#[derive(Default)]
pub(super) struct Object<'a>(pub(super) Vec<(Cow<'a, str>, Json<'a>)>);

impl<'a> Deserialize<'a> for Json<'a> {
    fn deserialize<D: Deserializer<'a>>(from: D) -> Result<Self, D::Error> {
        <&RawValue>::deserialize(from).map(|raw| Self(raw.get()))
    }
}

struct Members;

impl<'a> Visitor<'a> for Members {
    type Value = Vec<(Json<'a>, Json<'a>)>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

fn fault(text: &str, error: &serde_json::Error) -> Fault {
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or(text);
    let cause = error.to_string();
    let cause = cause.rsplit_once(" at line").map_or(&*cause, |(cause, _)| cause);
    Fault::at(line, format!("bad JSON at column {}: {cause}", error.column()))
}

impl<'a> Json<'a> {
    pub(super) fn parse(text: &'a str) -> Parsed<Self> {
        serde_json::from_str(text).map_err(|error| fault(text, &error))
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
        let members = serde_json::Deserializer::from_str(self.0).deserialize_map(Members);
        let members = members.map_err(|error| fault(self.0, &error))?.into_iter();
        members.map(|(name, value)| Ok((name.text()?, value))).collect::<Parsed<_>>().map(Object)
    }

    pub(super) fn list(self) -> Parsed<Vec<Self>> {
        if !self.is_list() {
            fail!(self.0, "expected a list, not {}", quote(self.0));
        }
        serde_json::from_str(self.0).map_err(|error| fault(self.0, &error))
    }

    /// A string's content, or any other value as written.
    pub(super) fn text(self) -> Parsed<Cow<'a, str>> {
        check_length(self.0, self.0)?;
        match self.0.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(text) if !text.contains('\\') => Ok(text.into()),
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

    /// Removes the first of these members that is there.
    pub(super) fn take(&mut self, names: &[&str]) -> Option<Json<'a>> {
        let at =
            names.iter().find_map(|name| self.0.iter().position(|member| member.0 == *name))?;
        Some(self.0.remove(at).1)
    }

    /// Removes the member `name` if it is an object.
    pub(super) fn take_object(&mut self, name: &str) -> Parsed<Self> {
        let found = self.get(name).is_some_and(Json::is_object).then(|| self.take(&[name]));
        found.flatten().map_or(Ok(Self::default()), Json::object)
    }
}

/// The text with `null` for each `NaN` and `Infinity`, which Python writes, and their number.
pub(super) fn without_non_finite(text: &str) -> (String, usize) {
    let (mut patched, mut count, mut start) = (String::new(), 0, 0);
    let (mut in_string, mut is_escaped) = (false, false);
    for (at, byte) in text.bytes().enumerate() {
        in_string ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        let mut words =
            ["NaN", "Infinity", "-Infinity"].into_iter().filter(|_| !in_string && at >= start);
        if let Some(word) = words.find(|word| text.as_bytes()[at..].starts_with(word.as_bytes())) {
            patched.extend([&text[start..at], "null"]);
            (start, count) = (at + word.len(), count + 1);
        }
    }
    (patched + &text[start..], count)
}
