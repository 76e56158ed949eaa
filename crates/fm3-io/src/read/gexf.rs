//! GEXF 1.1 to 1.3, without its dynamics.

use foldhash::HashMap;

use super::builder::Builder;
use super::error::{Parsed, fail, quote};
use super::xml::{Element, Xml, kind_of, set_from_tag, typed};
use crate::{Attributes, Kind, Rgba, Value};

const TIMES: [&str; 7] =
    ["start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"];
const DYNAMIC: &str = "times of dynamic data, skipped";

struct Reader<'a, 'b> {
    xml: Xml<'a>,
    builder: &'b mut Builder,
    /// For nodes and for edges, the column and kind of each attribute id.
    keys: [HashMap<String, (u32, Kind)>; 2],
}

/// The attributes and the look of nodes or of edges.
fn tables(document: &mut fm3_document::Document, is_edge: bool) -> [&mut Attributes; 2] {
    match is_edge {
        true => [&mut document.edge_attributes, &mut document.edge_look],
        false => [&mut document.node_attributes, &mut document.node_look],
    }
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed {
    let mut reader = Reader { xml: Xml::new(text), builder, keys: Default::default() };
    let root = reader.xml.root("gexf", reader.builder)?;
    let mut has_graph = false;
    while let Some(child) = reader.xml.child(&root)? {
        match child.name {
            "meta" => {
                let meta = Value::plain(reader.xml.whole(&child)?);
                reader.builder.document.native.set(0, "preamble", meta);
            }
            "graph" if !std::mem::replace(&mut has_graph, true) => {
                let document = &mut reader.builder.document;
                document.name =
                    child.get("name").filter(|name| !name.is_empty()).map(str::to_owned);
                document.directed = is_directed(&child, "defaultedgetype")?.unwrap_or(false);
                reader.items(&child, None)?;
            }
            _ => reader.xml.skip(&child, &mut reader.builder.warnings)?,
        }
    }
    if !has_graph {
        fail!(root.tag, "there is no <graph>");
    }
    reader.builder.settle();
    reader.xml.finish(reader.builder)
}

fn is_directed(element: &Element<'_>, name: &str) -> Parsed<Option<bool>> {
    let Some(word) = element.get(name) else { return Ok(None) };
    match &*word.trim().to_ascii_lowercase() {
        "directed" | "dir" => Ok(Some(true)),
        "undirected" | "mutual" | "simple" | "sim" | "double" | "dou" => Ok(Some(false)),
        "mixed" | "" => Ok(None),
        _ => fail!(element.tag, "{} is no type of edge", quote(word)),
    }
}

impl Reader<'_, '_> {
    fn items(&mut self, list: &Element<'_>, parent: Option<u32>) -> Parsed {
        while let Some(child) = self.xml.child(list)? {
            self.builder.check(child.tag)?;
            match child.name {
                "attributes" => self.declarations(&child)?,
                "nodes" | "edges" => self.items(&child, parent)?,
                "node" => {
                    let node = self.builder.queue.declare(child.require("id")?);
                    let named = child.get("pid").filter(|id| !id.is_empty());
                    let parent = named.map(|id| self.builder.queue.mention(id)).or(parent);
                    self.builder.document.nesting.extend(parent.map(|parent| [node, parent]));
                    self.item(&child, false, node, &["id", "pid"])?;
                }
                "edge" => {
                    let ids = [child.require("source")?, child.require("target")?];
                    let edge = self.builder.queue_edge(ids, is_directed(&child, "type")?);
                    self.item(&child, true, edge, &["source", "target", "type"])?;
                }
                _ => self.xml.skip(&child, &mut self.builder.warnings)?,
            }
        }
        Ok(())
    }

    fn declarations(&mut self, list: &Element<'_>) -> Parsed {
        let is_edge = match &*list.get("class").unwrap_or("node").to_ascii_lowercase() {
            "edge" => true,
            "node" => false,
            _ => return self.xml.skip(list, &mut self.builder.warnings),
        };
        while let Some(attribute) = self.xml.child(list)? {
            let mut default = None;
            while let Some(child) = self.xml.child(&attribute)? {
                match child.name {
                    "default" => default = Some(self.xml.content(&child)?.0),
                    _ => self.xml.skip(&child, &mut self.builder.warnings)?,
                }
            }
            let (id, declared) =
                (attribute.require("id")?, attribute.get("type").unwrap_or("string"));
            let kind = kind_of(declared);
            let default =
                default.as_ref().and_then(|text| typed(text, kind, &mut self.builder.warnings));
            let [table, _] = tables(&mut self.builder.document, is_edge);
            let column = table.declare(attribute.get("title").unwrap_or(id), kind, default);
            table.columns[column as usize].declared = vec![("type".into(), declared.into())];
            self.keys[usize::from(is_edge)].insert(id.to_owned(), (column, kind));
        }
        Ok(())
    }

    fn item(&mut self, item: &Element<'_>, is_edge: bool, row: u32, used: &[&str]) -> Parsed {
        let Builder { document, warnings, .. } = &mut *self.builder;
        let [table, _] = tables(document, is_edge);
        for (name, text) in &item.attributes {
            if TIMES.contains(name) {
                warnings.count(DYNAMIC, 1);
            } else if !used.iter().any(|used| name.eq_ignore_ascii_case(used)) {
                let kind = if *name == "weight" { Kind::Real } else { Kind::Text };
                typed(text, kind, warnings).inspect(|&value| set_from_tag(table, row, name, value));
            }
        }
        self.parts(item, is_edge, row)
    }

    fn parts(&mut self, item: &Element<'_>, is_edge: bool, row: u32) -> Parsed {
        while let Some(child) = self.xml.child(item)? {
            self.builder.check(child.tag)?;
            match child.name {
                "attvalues" | "parents" => self.parts(&child, is_edge, row)?,
                "nodes" | "edges" => self.items(&child, (!is_edge).then_some(row))?,
                "spells" | "slices" => {
                    self.builder.warnings.count(DYNAMIC, 1);
                    self.xml.whole(&child)?;
                }
                "attvalue" | "parent" | "color" | "position" | "size" | "shape" | "thickness" => {
                    self.leaf(&child, is_edge, row)?;
                    while let Some(inner) = self.xml.child(&child)? {
                        self.xml.skip(&inner, &mut self.builder.warnings)?;
                    }
                }
                _ => self.xml.skip(&child, &mut self.builder.warnings)?,
            }
        }
        Ok(())
    }

    fn leaf(&mut self, leaf: &Element<'_>, is_edge: bool, row: u32) -> Parsed {
        if leaf.name == "parent" {
            let parent = self.builder.queue.mention(leaf.require("for")?);
            self.builder.document.nesting.extend((!is_edge).then_some([row, parent]));
            return Ok(());
        }
        let Builder { document, warnings, .. } = &mut *self.builder;
        if leaf.attributes.iter().any(|pair| TIMES.contains(&pair.0)) {
            warnings.count(DYNAMIC, 1);
        }
        let [table, look] = tables(document, is_edge);
        if leaf.name != "attvalue" {
            read_viz(leaf, row, table, look);
            return Ok(());
        }
        let id = leaf.get("id").map_or_else(|| leaf.require("for"), Ok)?;
        let (column, kind) =
            self.keys[usize::from(is_edge)].get(id).copied().unwrap_or_else(|| {
                warnings.count("values of undeclared attributes, kept as text", 1);
                (table.column(id), Kind::Text)
            });
        match leaf.get("value") {
            Some(text) => _ = typed(text, kind, warnings).inspect(|&v| table.put(row, column, v)),
            None => warnings.count("<attvalue> elements without a value, skipped", 1),
        }
        Ok(())
    }
}

/// Colours are kept in `look` alone; the other elements also as the attributes of their tag.
fn read_viz(viz: &Element<'_>, row: u32, table: &mut Attributes, look: &mut Attributes) {
    let mut copy = |from: &str, to: &str, scale: f64| {
        viz.number(from).inspect(|number| look.set_number(row, to, scale * number));
    };
    match viz.name {
        "position" => ["x", "y"].into_iter().for_each(|axis| copy(axis, axis, 1.0)),
        // Gephi's size is a radius.
        "size" => ["width", "height"].into_iter().for_each(|side| copy("value", side, 2.0)),
        "color" => {
            let channels = ["r", "g", "b"].map(|name| viz.number(name).unwrap_or(0.0) as u8);
            let opaque = Rgba([channels[0], channels[1], channels[2], 255]);
            let mut colour = viz.get("hex").and_then(Rgba::parse).unwrap_or(opaque);
            let alpha = viz.number("a").or(viz.number("alpha"));
            colour.0[3] = alpha.map_or(colour.0[3], |alpha| (alpha * 255.0).round() as u8);
            return look.set(row, "colour", Value::plain(&colour.to_string()));
        }
        _ => {}
    }
    let pairs = viz.tag.split_once(char::is_whitespace).map_or("", |(_, pairs)| pairs);
    let pairs = pairs.trim_end_matches(['>', '/']).trim();
    table.set(row, &format!("viz:{}", viz.name), Value::new(pairs, Kind::Markup));
}
