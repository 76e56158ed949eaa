//! Lists of nodes and of edges.

use super::ends::{self, id_text};
use super::value::{Json, List, Nodes, Object};
use crate::native::Dialect;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail};
use crate::read::mirrors::Mirrors;
use crate::read::queue::Queue;
use crate::read::scan::truth;
use crate::{Attributes, Kind, Value};

/// The members of a graph, node or edge: those beside the bag, and those in it.
pub(super) struct Item<'a> {
    outer: Object<'a>,
    inner: Object<'a>,
}

impl<'a> Item<'a> {
    fn new(mut outer: Object<'a>, bag: Option<&str>) -> Parsed<Self> {
        Ok(match bag {
            Some(bag) => Self { inner: outer.take_object(bag)?, outer },
            None => Self { inner: outer, outer: Object::default() },
        })
    }

    /// NetworkX may write a graph's attributes as a list of pairs.
    pub(super) fn of_graph(mut outer: Object<'a>, bag: &str) -> Parsed<Self> {
        let pairs = outer.get(bag).and_then(Object::from_pairs);
        let Some(inner) = pairs else { return Self::new(outer, Some(bag)) };
        outer.take(&[bag]);
        Ok(Self { outer, inner })
    }

    fn take(&mut self, names: &[&str]) -> Option<Json<'a>> {
        self.outer.take(names).or_else(|| self.inner.take(names))
    }

    pub(super) fn store(self, row: u32, table: &mut Attributes) -> Parsed {
        for (object, is_outer) in [(self.outer, true), (self.inner, false)] {
            for (name, json) in object.0 {
                let column = table.column(&name);
                if is_outer && table.columns[column as usize].declared.is_empty() {
                    table.columns[column as usize].declared.push(("outer".into(), String::new()));
                }
                table.put(row, column, Value::new(&json.text()?, json.kind()));
            }
        }
        Ok(())
    }
}

pub(super) fn read_lists<'a>(
    nodes: impl Nodes<'a>,
    edges: impl List<'a>,
    builder: &mut Builder,
) -> Parsed {
    let dialect = builder.document.dialect;
    let ends_of = |edge| Ok(parse_edge(edge, dialect)?.0);
    let first = edges.clone().next().map(ends_of).transpose()?;
    if first.is_some() && edges.clone().all(Json::is_list) {
        builder.document.native.set(0, "edge_lists", Value::plain(""));
    }
    let has_numeric_ends = first.is_some_and(|ends| ends[0].kind() == Kind::Integer);
    let by_place = read_nodes(&nodes, has_numeric_ends, builder).or_else(|fault| {
        // A fault in an edge comes first.
        edges.clone().try_for_each(|edge| ends_of(edge).map(drop)).and(Err(fault))
    })?;
    let known = builder.names.len();
    if read_edges(edges.clone(), builder)? && builder.names.len() == known {
        return Ok(());
    }
    // Some end is no node's id, so the edges may name their nodes in another way.
    builder.names = builder.names.select(0..known as u32);
    let ends = edges.map(ends_of).collect::<Parsed<Vec<_>>>()?.into_flattened();
    let resolved = ends::resolve(&ends, &nodes, &by_place, builder)?;
    for (&end, &node) in ends.iter().zip(&resolved).filter(|(_, node)| **node as usize >= known) {
        note_spelling(is_bare(Some(end)), node, builder);
    }
    builder.document.edges.as_flattened_mut().copy_from_slice(&resolved);
    Ok(())
}

/// Takes each end for an id. False if some end cannot be one.
fn read_edges<'a>(edges: impl List<'a>, builder: &mut Builder) -> Parsed<bool> {
    builder.queue = Queue::after(std::mem::take(&mut builder.names));
    let mut are_ids = true;
    for json in edges {
        builder.check(json.0)?;
        let (ends, keys, mut item) = parse_edge(json, builder.document.dialect)?;
        let stated = item.inner.get("directed").and_then(|json| truth(json.0));
        let mut flag = |name| item.outer.take(&[name]).map(Json::is_true);
        let directed =
            flag("directed").or(flag("undirected").map(|undirected| !undirected)).or(stated);
        let (source, target) = (id_text(ends[0]), id_text(ends[1]));
        are_ids &= source.is_ok() && target.is_ok();
        let ids = [source.as_deref().unwrap_or(""), target.as_deref().unwrap_or("")];
        let edge = builder.queue_edge(ids, directed);
        if edge == 0 {
            builder.document.native.set(0, "source_key", Value::plain(keys[0]));
            builder.document.native.set(0, "target_key", Value::plain(keys[1]));
        }
        item.store(edge, &mut builder.document.edge_attributes)?;
    }
    builder.settle();
    Ok(are_ids)
}

/// NetworkX's adjacency form: a list of neighbours for each node. An undirected edge is in two.
pub(super) fn read_adjacency<'a>(
    nodes: impl Nodes<'a>,
    rows: Json<'_>,
    builder: &mut Builder,
) -> Parsed {
    let (by_place, lists) = (read_nodes(&nodes, false, builder)?, rows.list()?);
    if lists.len() != by_place.len() {
        fail!(rows.0, "the adjacency has {} lists for {} nodes", lists.len(), by_place.len());
    }
    let mut mirrors = Mirrors::default();
    for (source, list) in by_place.into_iter().zip(lists) {
        for json in list.items()? {
            let mut item = Item::new(json.object()?, None)?;
            let Some(id) = item.take(&["id"]) else { fail!(json.0, "the neighbour has no id") };
            let target = builder.node(&id_text(id)?);
            if target as usize >= builder.document.bare_ids.len() {
                note_spelling(is_bare(Some(id)), target, builder);
            }
            if !builder.document.directed && !mirrors.is_new([source, target]) {
                continue;
            }
            item.store(
                builder.edge([source, target], None),
                &mut builder.document.edge_attributes,
            )?;
        }
    }
    builder.document.native.set(0, "list", Value::plain("adjacency"));
    Ok(())
}

/// Returns the node at each place of the list.
fn read_nodes<'a>(
    nodes: &impl Nodes<'a>,
    has_numeric_ends: bool,
    builder: &mut Builder,
) -> Parsed<Vec<u32>> {
    let dialect = builder.document.dialect;
    let (mut parents, mut are_bare) = (Vec::new(), Vec::new());
    for (place, (key, json)) in nodes.clone().enumerate() {
        let key = key.map(Json::text).transpose()?;
        let mut item = Item::new(json.members()?, dialect.bag())?;
        let own = match (&key, dialect) {
            (Some(_), _) => None,
            _ if !json.is_object() => Some(json),
            (_, Dialect::Graphology) => item.take(&["key"]),
            _ => item.take(&["id"]).or(item.inner.get("name").filter(|_| !has_numeric_ends)),
        };
        are_bare.extend(key.is_none().then(|| is_bare(own)));
        let id = key.or(own.map(id_text).transpose()?);
        let row = builder.queue.declare(&id.unwrap_or_else(|| place.to_string().into()));
        builder.check(json.0)?;
        if let Some(position) = item.outer.get("position") {
            read_position(&position.members()?, row, &mut builder.document.node_look);
        }
        let parent = item.inner.get("parent").filter(|_| dialect == Dialect::Cytoscape);
        parents.extend(parent.and_then(|parent| Some((row, id_text(parent).ok()?))));
        item.store(row, &mut builder.document.node_attributes)?;
    }
    let by_place = builder.settle();
    for (&node, is_bare) in by_place.iter().zip(are_bare) {
        note_spelling(is_bare, node, builder);
    }
    let known = parents
        .iter()
        .filter_map(|(row, id)| Some([by_place[*row as usize], builder.names.find(id)?]));
    builder.document.nesting.extend(known);
    Ok(by_place)
}

fn is_bare(id: Option<Json<'_>>) -> bool {
    id.is_none_or(|id| id.kind() != Kind::Text)
}

/// Notes an id that is no string, so that it is written as it came. JSON never renumbers its nodes.
fn note_spelling(is_bare: bool, node: u32, builder: &mut Builder) {
    let all = &mut builder.document.bare_ids;
    all.resize(all.len().max(node as usize + 1), false);
    all[node as usize] = is_bare;
}

type Keys = [&'static str; 2];

/// The first pair that is whole names the ends, so a `source` beside `from` and `to` is a value.
const END_KEYS: [Keys; 3] = [["source", "target"], ["from", "to"], ["src", "dst"]];

fn parse_edge(json: Json<'_>, dialect: Dialect) -> Parsed<([Json<'_>; 2], Keys, Item<'_>)> {
    if json.is_list() {
        let (ends, members) = match json.list()?[..] {
            [source, target] => ([source, target], Object::default()),
            [source, target, data] if data.is_object() => ([source, target], data.object()?),
            [source, target, weight] => ([source, target], Object(vec![("weight".into(), weight)])),
            _ => fail!(json.0, "expected an edge: [source, target], with or without a weight"),
        };
        return Ok((ends, END_KEYS[0], Item::new(members, None)?));
    }
    let mut item = Item::new(json.object()?, dialect.bag())?;
    let has = |key: &str| item.outer.has(&[key]) || item.inner.has(&[key]);
    let mixed = || {
        Some([
            END_KEYS.iter().find(|keys| has(keys[0]))?[0],
            END_KEYS.iter().find(|keys| has(keys[1]))?[1],
        ])
    };
    let keys = END_KEYS
        .into_iter()
        .find(|keys| keys.iter().all(|key| has(key)))
        .or_else(mixed)
        .unwrap_or(END_KEYS[0]);
    let [Some(source), Some(target)] = keys.map(|key| item.take(&[key])) else {
        fail!(json.0, "the edge lacks a source or a target");
    };
    let mut ends = [source, target];
    // A running d3 simulation replaces each end by the node itself.
    for end in ends.iter_mut().filter(|end| end.is_object()) {
        let Some(id) = end.object()?.take(&["id", "index"]) else {
            fail!(end.0, "the end has no id")
        };
        *end = id;
    }
    Ok((ends, keys, item))
}

/// Cytoscape draws with y down.
fn read_position(position: &Object<'_>, node: u32, look: &mut Attributes) {
    for (axis, sign) in [("x", 1.0), ("y", -1.0)] {
        let number = position.get(axis).and_then(|json| Value::plain(json.0).number());
        number.inspect(|number| look.set_number(node, axis, sign * number));
    }
}
