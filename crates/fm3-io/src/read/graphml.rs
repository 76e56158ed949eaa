//! GraphML.

use foldhash::HashMap;

use super::builder::Builder;
use super::error::{Parsed, fail, quote};
use super::xml::{Element, Xml, kind_of, set_from_tag, typed};
use super::yed::read_graphics;
use crate::{Attributes, Document, Kind, Value};

#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Graph,
    Node,
    Edge,
}

impl Owner {
    fn table(self, document: &mut Document) -> &mut Attributes {
        match self {
            Self::Graph => &mut document.graph_attributes,
            Self::Node => &mut document.node_attributes,
            Self::Edge => &mut document.edge_attributes,
        }
    }
}

struct Reader<'a, 'b> {
    xml: Xml<'a>,
    builder: &'b mut Builder,
    /// For each owner, the column and kind of each key.
    keys: [HashMap<String, (u32, Kind)>; 3],
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed {
    let mut reader = Reader { xml: Xml::new(text), builder, keys: Default::default() };
    let root = reader.xml.root("graphml", reader.builder)?;
    let (mut has_graph, mut preamble) = (false, String::new());
    while let Some(child) = reader.xml.child(&root)? {
        match (child.name, child.get("for")) {
            ("key", Some("port")) | ("desc", _) => preamble += reader.xml.whole(&child)?,
            ("key", _) => reader.key(&child)?,
            ("data", _) => reader.data(&child, Owner::Graph, 0)?,
            ("graph", _) if !has_graph => {
                has_graph = true;
                reader.builder.document.name = child.get("id").map(str::to_owned);
                reader.builder.document.directed = is_directed(&child)?.unwrap_or(false);
                reader.graph(&child, None, true)?;
            }
            ("graph", _) => {
                reader.builder.warnings.count("graphs after the first, skipped", 1);
                reader.xml.whole(&child)?;
            }
            _ => reader.xml.skip(&child, &mut reader.builder.warnings)?,
        }
    }
    if !has_graph {
        fail!(root.tag, "there is no <graph>");
    }
    reader.builder.document.native.set(0, "preamble", Value::plain(&preamble));
    reader.builder.settle();
    reader.xml.finish(reader.builder)
}

fn is_directed(element: &Element<'_>) -> Parsed<Option<bool>> {
    let Some(word) = element.get("edgedefault").or(element.get("directed")) else {
        return Ok(None);
    };
    match &*word.trim().to_ascii_lowercase() {
        "directed" | "true" | "1" => Ok(Some(true)),
        "undirected" | "false" | "0" => Ok(Some(false)),
        "" => Ok(None),
        _ => fail!(element.tag, "{} is no direction", quote(word)),
    }
}

impl Reader<'_, '_> {
    fn key(&mut self, key: &Element<'_>) -> Parsed {
        let mut default = None;
        while let Some(child) = self.xml.child(key)? {
            match (child.name, self.xml.content(&child)?) {
                ("default", (text, None)) => default = Some(text),
                _ => self.builder.warnings.count("descriptions and markup of keys, skipped", 1),
            }
        }
        let (id, graphics) = (key.require("id")?, key.get("yfiles.type"));
        let name = key.get("attr.name").or(graphics).unwrap_or(id);
        let declared = key.get("attr.type").unwrap_or("string");
        let kind = if graphics.is_some() { Kind::Markup } else { kind_of(declared) };
        let default =
            default.as_ref().and_then(|text| typed(text, kind, &mut self.builder.warnings));
        let owners: &[Owner] = match &*key.get("for").unwrap_or("all").to_ascii_lowercase() {
            "node" => &[Owner::Node],
            "edge" => &[Owner::Edge],
            "graph" | "graphml" => &[Owner::Graph],
            "all" => &[Owner::Graph, Owner::Node, Owner::Edge],
            _ => &[],
        };
        for &owner in owners {
            let table = owner.table(&mut self.builder.document);
            let column = table.declare(name, kind, default);
            let pairs = [("type", declared), ("id", id), ("for", key.get("for").unwrap_or("all"))];
            let pairs = pairs.into_iter().chain(graphics.map(|graphics| ("yfiles.type", graphics)));
            table.columns[column as usize].declared =
                pairs.map(|(k, v)| (k.into(), v.into())).collect();
            self.keys[owner as usize].insert(id.to_owned(), (column, kind));
        }
        Ok(())
    }

    fn data(&mut self, data: &Element<'_>, owner: Owner, row: u32) -> Parsed {
        let (id, (text, markup)) = (data.require("key")?, self.xml.content(data)?);
        let Builder { document, warnings, .. } = &mut *self.builder;
        let (column, kind) = self.keys[owner as usize].get(id).copied().unwrap_or_else(|| {
            warnings.count("values of undeclared keys, kept as text", 1);
            (owner.table(document).column(id), Kind::Text)
        });
        let value = match markup {
            Some(markup) => Some(Value::new(markup, Kind::Markup)),
            None if kind == Kind::Markup && text.trim().is_empty() => None,
            None => typed(&text, if kind == Kind::Markup { Kind::Text } else { kind }, warnings),
        };
        value.inspect(|&value| owner.table(document).put(row, column, value));
        match (markup, owner) {
            (Some(markup), Owner::Node) => read_graphics(markup, row, &mut document.node_look),
            (Some(markup), Owner::Edge) => read_graphics(markup, row, &mut document.edge_look),
            _ => Ok(()),
        }
    }

    fn graph(&mut self, graph: &Element<'_>, parent: Option<u32>, is_top: bool) -> Parsed {
        let directed = is_directed(graph)?.filter(|_| !is_top);
        while let Some(child) = self.xml.child(graph)? {
            self.builder.check(child.tag)?;
            match child.name {
                "node" => {
                    let node = self.builder.queue.declare(child.require("id")?);
                    self.builder.document.nesting.extend(parent.map(|parent| [node, parent]));
                    self.item(&child, Owner::Node, node, &["id"])?;
                }
                "edge" => {
                    let ids = [child.require("source")?, child.require("target")?];
                    let edge = self.builder.queue_edge(ids, is_directed(&child)?.or(directed));
                    self.item(&child, Owner::Edge, edge, &["source", "target", "directed"])?;
                }
                "nodes" | "edges" => {
                    self.builder.warnings.count("<nodes> or <edges> wrappers, opened", 1);
                    self.graph(&child, parent, false)?;
                }
                "data" if is_top => self.data(&child, Owner::Graph, 0)?,
                "desc" if is_top => {
                    let markup = Value::new(self.xml.whole(&child)?, Kind::Markup);
                    self.builder.document.graph_attributes.set(0, CHILDREN, markup);
                }
                _ => self.xml.skip(&child, &mut self.builder.warnings)?,
            }
        }
        Ok(())
    }

    /// The rest of a node or an edge, whose tag's attributes `used` have been read.
    fn item(&mut self, item: &Element<'_>, owner: Owner, row: u32, used: &[&str]) -> Parsed {
        for (name, text) in &item.attributes {
            if !used.iter().any(|used| name.eq_ignore_ascii_case(used))
                && !name.starts_with("parse.")
            {
                let kind = if name.contains(['.', ':']) { Kind::Markup } else { Kind::Text };
                set_from_tag(
                    owner.table(&mut self.builder.document),
                    row,
                    name,
                    Value::new(text, kind),
                );
            }
        }
        let mut kept = String::new();
        while let Some(child) = self.xml.child(item)? {
            self.builder.check(child.tag)?;
            match child.name {
                "data" => self.data(&child, owner, row)?,
                "graph" => self.graph(&child, (owner == Owner::Node).then_some(row), false)?,
                "port" | "desc" => kept += self.xml.whole(&child)?,
                _ => self.xml.skip(&child, &mut self.builder.warnings)?,
            }
        }
        if !kept.is_empty() {
            owner.table(&mut self.builder.document).set(
                row,
                CHILDREN,
                Value::new(&kept, Kind::Markup),
            );
        }
        Ok(())
    }
}

/// The column for child elements that are kept as written.
pub(crate) const CHILDREN: &str = "<port> and <desc>";
