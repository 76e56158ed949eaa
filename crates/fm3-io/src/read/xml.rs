//! A pull parser for GraphML and GEXF. It knows no entities but the standard ones.

use std::borrow::Cow;
use std::collections::BTreeMap;

use fm3_document::raw::{decode_entities, entity};
use quick_xml::Reader;
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes as XmlAttributes;

use super::builder::{Builder, check_depth, check_length};
use super::error::{Fault, Parsed, Warnings, fail, quote};
use super::scan::{end_of, truth};
use crate::{Attributes, Kind, Value, limits};

pub(crate) struct Element<'a> {
    /// Without any prefix.
    pub(crate) name: &'a str,
    /// The start tag, with its brackets.
    pub(crate) tag: &'a str,
    pub(crate) attributes: Vec<(&'a str, Cow<'a, str>)>,
    is_empty: bool,
}

impl Element<'_> {
    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|pair| pair.0.eq_ignore_ascii_case(name)).map(|pair| &*pair.1)
    }

    pub(crate) fn number(&self, name: &str) -> Option<f64> {
        Value::plain(self.get(name)?).number()
    }

    pub(crate) fn require(&self, name: &str) -> Parsed<&str> {
        self.get(name).ok_or_else(|| Fault::at(self.tag, format!("<{}> has no {name}", self.name)))
    }
}

enum Item<'a> {
    Start(Element<'a>),
    Text(Cow<'a, str>),
    End,
    Finished,
}

pub(crate) struct Xml<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    depth: usize,
    /// The first address of each prefix that an element read by [`Xml::child`] declares.
    prefixes: BTreeMap<&'a str, Cow<'a, str>>,
}

fn refuse_entity<T>(place: &str, name: &str) -> Parsed<T> {
    fail!(place, "the entity {} is not a standard one, and others are never expanded", quote(name))
}

fn attribute_value<'a>(tag: &str, raw: Cow<'a, str>) -> Parsed<Cow<'a, str>> {
    if !raw.bytes().any(|byte| matches!(byte, b'&' | b'\n' | b'\t')) {
        return Ok(raw);
    }
    let mut names = raw.split('&').skip(1).filter_map(|part| Some(part.split_once(';')?.0));
    match names.find(|name| !name.contains([' ', '=']) && entity(name).is_none()) {
        Some(name) => refuse_entity(tag, name),
        None => Ok(decode_entities(&raw.replace(['\n', '\t'], " ")).into()),
    }
}

impl<'a> Xml<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        let mut reader = Reader::from_str(text);
        reader.config_mut().allow_dangling_amp = true;
        Self { text, reader, depth: 0, prefixes: BTreeMap::new() }
    }

    fn position(&self) -> usize {
        self.text.floor_char_boundary(self.reader.buffer_position() as usize)
    }

    fn next(&mut self) -> Parsed<Item<'a>> {
        loop {
            let start = self.position();
            let event = self.reader.read_event();
            let raw = &self.text[start..self.position().max(start)];
            check_length(raw, raw)?;
            return Ok(
                match event.map_err(|cause| Fault::at(raw, format!("bad XML: {cause}")))? {
                    Event::Start(tag) => {
                        self.depth += 1;
                        check_depth(raw, self.depth)?;
                        Item::Start(element(raw, tag.name().into_inner().len(), false)?)
                    }
                    Event::Empty(tag) => {
                        Item::Start(element(raw, tag.name().into_inner().len(), true)?)
                    }
                    Event::End(_) => {
                        self.depth = self.depth.saturating_sub(1);
                        Item::End
                    }
                    Event::Text(text) => Item::Text(text.into_inner()),
                    Event::CData(text) => Item::Text(text.into_inner()),
                    Event::GeneralRef(name) => match entity(&name) {
                        Some(letter) => Item::Text(letter.to_string().into()),
                        None => return refuse_entity(raw, &name),
                    },
                    Event::Eof if self.depth > 0 => {
                        fail!(end_of(self.text), "the file ends inside an element")
                    }
                    Event::Eof => Item::Finished,
                    _ => continue,
                },
            );
        }
    }

    /// The next element at any depth.
    pub(crate) fn any(&mut self) -> Parsed<Option<Element<'a>>> {
        loop {
            match self.next()? {
                Item::Start(element) => return Ok(Some(element)),
                Item::Finished => return Ok(None),
                _ => {}
            }
        }
    }

    /// The next child of `parent`. The caller must read or skip each child to its end.
    pub(crate) fn child(&mut self, parent: &Element<'_>) -> Parsed<Option<Element<'a>>> {
        if parent.is_empty {
            return Ok(None);
        }
        loop {
            match self.next()? {
                Item::Start(element) => {
                    for (name, address) in
                        element.attributes.iter().filter(|pair| pair.0.starts_with("xmlns:"))
                    {
                        self.prefixes.entry(name).or_insert_with(|| address.clone());
                    }
                    return Ok(Some(element));
                }
                Item::End | Item::Finished => return Ok(None),
                Item::Text(_) => {}
            }
        }
    }

    /// The element's own text, and if it has children, all its content as written.
    pub(crate) fn content(
        &mut self,
        element: &Element<'_>,
    ) -> Parsed<(Cow<'a, str>, Option<&'a str>)> {
        let (start, depth) = (self.position(), self.depth);
        let (mut text, mut has_children, mut end) = (Cow::Borrowed(""), false, start);
        while !element.is_empty && self.depth >= depth {
            end = self.position();
            match self.next()? {
                Item::Start(_) => has_children = true,
                Item::Text(piece) if self.depth == depth => text += piece,
                Item::Finished => break,
                _ => {}
            }
        }
        check_length(element.tag, &self.text[start..end])?;
        Ok((text, has_children.then(|| &self.text[start..end])))
    }

    /// Steps over the element that has just started, and returns all of it as written.
    pub(crate) fn whole(&mut self, element: &Element<'_>) -> Parsed<&'a str> {
        let start = self.position() - element.tag.len();
        while let Some(child) = self.child(element)? {
            self.whole(&child)?;
        }
        Ok(&self.text[start..self.position()])
    }

    pub(super) fn skip(&mut self, element: &Element<'_>, warnings: &mut Warnings) -> Parsed {
        warnings.count(&format!("{} elements, skipped", quote(element.name)), 1);
        self.whole(element).map(drop)
    }

    /// The root element. Its namespaces are kept for the markup that uses them.
    pub(super) fn root(&mut self, name: &str, builder: &mut Builder) -> Parsed<Element<'a>> {
        let Some(root) = self.any()? else {
            fail!(self.text, "expected <{name}>, but there is no XML")
        };
        if !root.name.eq_ignore_ascii_case(name) {
            fail!(root.tag, "expected <{name}>, not {}", quote(root.name));
        }
        for (name, address) in root.attributes.iter().filter(|pair| pair.0.starts_with("xmlns:")) {
            builder.document.native.set(0, name, Value::plain(address));
        }
        Ok(root)
    }

    /// Reads past the root. Inner namespaces join its own, since their elements are written anew.
    pub(super) fn finish(&mut self, builder: &mut Builder) -> Parsed {
        while let Some(element) = self.any()? {
            self.skip(&element, &mut builder.warnings)?;
        }
        for (name, address) in &self.prefixes {
            if builder.document.native.exact(name).is_none() {
                builder.document.native.set(0, name, Value::plain(address));
            }
        }
        Ok(())
    }
}

fn element(tag: &str, name_length: usize, is_empty: bool) -> Parsed<Element<'_>> {
    let inner = tag.get(1..tag.len().saturating_sub(1 + usize::from(is_empty)));
    let Some((inner, name)) = inner.and_then(|inner| Some((inner, inner.get(..name_length)?)))
    else {
        fail!(tag, "bad XML: a malformed tag");
    };
    let name = name.bytes().position(|byte| byte == b':').map_or(name, |at| &name[at + 1..]);
    let mut attributes = Vec::new();
    for attribute in XmlAttributes::new(inner, name_length).with_checks(false) {
        if attributes.len() == limits::COLUMNS {
            fail!(tag, "the tag has more attributes than the limit of {}", limits::COLUMNS);
        }
        let attribute = attribute.map_err(|cause| Fault::at(tag, format!("bad XML: {cause}")))?;
        attributes.push((attribute.key.into_inner(), attribute_value(tag, attribute.value)?));
    }
    Ok(Element { name, tag, attributes, is_empty })
}

/// The kind of a declared type of GraphML or GEXF.
pub(crate) fn kind_of(declared: &str) -> Kind {
    match &*declared.to_ascii_lowercase() {
        "boolean" | "bool" => Kind::Boolean,
        "int" | "integer" | "long" | "short" | "byte" | "biginteger" => Kind::Integer,
        "float" | "double" | "bigdecimal" => Kind::Real,
        _ => Kind::Text,
    }
}

/// `text` as a value of its declared kind, or as text if it is none. Blanks are no number.
pub(super) fn typed<'t>(text: &'t str, kind: Kind, warnings: &mut Warnings) -> Option<Value<'t>> {
    let word = text.trim();
    match kind {
        Kind::Text | Kind::Markup => Some(Value::new(text, kind)),
        _ if word.is_empty() => None,
        Kind::Boolean if truth(word) == Some(true) => Some(Value::new("true", kind)),
        Kind::Boolean if truth(word) == Some(false) => Some(Value::new("false", kind)),
        Kind::Integer if word.parse::<i128>().is_ok() => Some(Value::new(word, kind)),
        Kind::Integer | Kind::Real if word.parse::<f64>().is_ok() => {
            Some(Value::new(word, Kind::Real))
        }
        _ if Value::plain(word).is_gap() => None,
        _ => {
            warnings.count("values that do not fit their declared type, kept as text", 1);
            Some(Value::plain(text))
        }
    }
}

/// Keeps an attribute of the element's own tag, such as an edge's id, beside the declared ones.
pub(super) fn set_from_tag(table: &mut Attributes, row: u32, name: &str, value: Value<'_>) {
    let mut column = table.column(name);
    let mut other = String::new();
    while table.columns[column as usize].declared("type").is_some() {
        other.push('_');
        column = table.column(&format!("{name}{other}"));
    }
    let declared = &mut table.columns[column as usize].declared;
    if declared.is_empty() {
        declared.push(("tag".to_owned(), name.to_owned()));
    }
    table.put(row, column, value);
}
