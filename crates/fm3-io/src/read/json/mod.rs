//! Four dialects of JSON. They differ in their outer shape, and in where an item's attributes go.

mod value;

use std::borrow::Cow;

use self::value::{Json, Object};
use super::builder::Builder;
use super::error::{Parsed, fail};
use crate::{Attributes, Kind, Value};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    #[default]
    NodeLink,
    Cytoscape,
    Graphology,
    JsonGraph,
}

impl Dialect {
    /// The member that holds the attributes of a node or an edge.
    pub(crate) fn bag(self) -> Option<&'static str> {
        match self {
            Self::NodeLink => None,
            Self::Cytoscape => Some("data"),
            Self::Graphology => Some("attributes"),
            Self::JsonGraph => Some("metadata"),
        }
    }
}

/// The members of a graph, node or edge: those beside the bag, and those in it.
struct Item<'a> {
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

    fn take(&mut self, names: &[&str]) -> Option<Json<'a>> {
        self.outer.take(names).or_else(|| self.inner.take(names))
    }

    fn store(self, row: u32, table: &mut Attributes) -> Parsed {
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

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed {
    let fault = match Json::parse(text) {
        Ok(root) => return read_root(root, builder),
        Err(fault) => fault,
    };
    let (patched, count) = value::without_non_finite(text);
    builder.warnings.count("NaN or Infinity values, read as null", count);
    read_root(Json::parse(&patched).map_err(|_| fault)?, builder)
}

fn read_root(root: Json<'_>, builder: &mut Builder) -> Parsed {
    if root.is_list() {
        let first = root.list()?.first().map(|first| first.object()).transpose()?;
        return match first.is_some_and(|first| first.get("data").is_some()) {
            true => read_elements(root, builder),
            false => read_lists(Vec::new(), root.list()?, builder),
        };
    }
    let mut graph = root.object()?;
    let mut dialect = Dialect::NodeLink;
    if graph.get("elements").is_some() {
        dialect = Dialect::Cytoscape;
    } else if graph.get("nodes").is_none()
        && let Some(inner) = graph.take(&["graph", "graphs"])
    {
        let graphs = if inner.is_list() { inner.list()? } else { vec![inner] };
        let Some(first) = graphs.first() else { fail!(inner.0, "the list of graphs is empty") };
        builder.warnings.count("graphs after the first, skipped", graphs.len() - 1);
        builder.warnings.count("members beside the graph, skipped", graph.0.len());
        (graph, dialect) = (first.object()?, Dialect::JsonGraph);
    } else if let Some(other) = graph.get("adjacency") {
        fail!(other.0, "NetworkX's adjacency form is not read; save it with node_link_data");
    } else if ["nodes", "edges", "links"].iter().all(|name| graph.get(name).is_none()) {
        fail!(root.0, "this JSON is no graph: it has no nodes, edges, links, elements or graph");
    }
    read_graph(graph, dialect, builder)
}

fn read_graph(mut graph: Object<'_>, mut dialect: Dialect, builder: &mut Builder) -> Parsed {
    let document = &mut builder.document;
    let list = if graph.get("links").is_some() { "links" } else { "edges" };
    document.native.set(0, "list", Value::plain(list));
    let edges = graph.take(&[list]).map_or(Ok(Vec::new()), Json::list)?;
    let nodes: Vec<_> = match graph.take(&["nodes"]) {
        Some(map) if map.is_object() => {
            map.object()?.0.into_iter().map(|(id, n)| (Some(id), n)).collect()
        }
        nodes => {
            nodes.map_or(Ok(Vec::new()), Json::list)?.into_iter().map(|node| (None, node)).collect()
        }
    };
    if let Some(second) = graph.take(&["nodes", list]) {
        fail!(second.0, "the graph has a second list of nodes or of edges");
    }
    let first =
        nodes.first().filter(|node| node.1.is_object()).map(|node| node.1.object()).transpose()?;
    match first.filter(|first| dialect == Dialect::NodeLink && first.get("id").is_none()) {
        Some(first) if first.get("key").is_some() && list == "edges" => {
            dialect = Dialect::Graphology
        }
        Some(first) if first.get("data").is_some_and(Json::is_object) => {
            dialect = Dialect::Cytoscape
        }
        _ => {}
    }
    let options =
        graph.get("options").filter(|json| json.is_object()).map(Json::object).transpose()?;
    let is_undirected =
        options.and_then(|o| o.get("type")).is_some_and(|kind| kind.0 == "\"undirected\"");
    let usual = dialect != Dialect::NodeLink && !is_undirected;
    document.directed = graph.take(&["directed"]).map_or(usual, |json| json.0 == "true");
    document.dialect = dialect;
    graph
        .take(&["multigraph"])
        .inspect(|json| document.native.set(0, "multigraph", Value::plain(json.0)));
    if let Some(hyperedges) = graph.take(&["hyperedges"]) {
        builder.warnings.count("hyperedges, skipped", hyperedges.list()?.len());
    }
    let elements = graph.take(&["elements"]);
    Item::new(graph, dialect.bag().or(Some("graph")))?
        .store(0, &mut builder.document.graph_attributes)?;
    match elements {
        Some(elements) => read_elements(elements, builder),
        None => read_lists(nodes, edges, builder),
    }
}

/// Cytoscape's elements: lists of nodes and edges, or one list of both.
fn read_elements(elements: Json<'_>, builder: &mut Builder) -> Parsed {
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    if elements.is_list() {
        builder.document.directed |= builder.document.dialect != Dialect::Cytoscape;
        for element in elements.list()? {
            let data = element.object()?.take_object("data")?;
            let is_edge = data.get("source").is_some() && data.get("target").is_some();
            if is_edge { edges.push(element) } else { nodes.push(element) }
        }
    } else {
        let lists = elements.object()?;
        nodes = lists.get("nodes").map_or(Ok(nodes), Json::list)?;
        edges = lists.get("edges").map_or(Ok(edges), Json::list)?;
    }
    builder.document.dialect = Dialect::Cytoscape;
    read_lists(nodes.into_iter().map(|node| (None, node)).collect(), edges, builder)
}

fn read_lists(
    nodes: Vec<(Option<Cow<'_, str>>, Json<'_>)>,
    edges: Vec<Json<'_>>,
    builder: &mut Builder,
) -> Parsed {
    let dialect = builder.document.dialect;
    let first_end = edges.first().map(|&edge| parse_edge(edge, dialect)).transpose()?;
    let has_numeric_ends = first_end.is_some_and(|(ends, _)| ends[0].kind() == Kind::Integer);
    let (mut numbers, mut by_place) = (0, Vec::with_capacity(nodes.len()));
    for (index, (key, json)) in nodes.into_iter().enumerate() {
        let mut item = Item::new(
            if json.is_object() { json.object()? } else { Object::default() },
            dialect.bag(),
        )?;
        let own = match (&key, dialect) {
            (Some(_), _) => None,
            _ if !json.is_object() => Some(json),
            (_, Dialect::Graphology) => item.take(&["key"]),
            _ => item.take(&["id"]).or(item.inner.get("name").filter(|_| !has_numeric_ends)),
        };
        numbers += usize::from(key.is_none() && own.is_none_or(|id| id.kind() == Kind::Integer));
        let id = key.or(own.map(id_text).transpose()?).unwrap_or_else(|| index.to_string().into());
        let node = builder.declare(&id);
        by_place.push(node);
        if let Some(position) = item.outer.get("position").filter(|json| json.is_object()) {
            read_position(&position.object()?, node, &mut builder.document.node_look);
        }
        item.store(node, &mut builder.document.node_attributes)?;
    }
    if numbers == by_place.len() && (numbers > 0 || has_numeric_ends) {
        builder.document.native.set(0, "numeric_ids", Value::plain(""));
    }
    // Early d3 refers to nodes by their place in the list, whatever their ids.
    let are_places = has_numeric_ends && numbers == 0 && !edges_name_nodes(&edges, builder)?;
    for json in edges {
        let (ends, mut item) = parse_edge(json, dialect)?;
        let mut nodes = [0; 2];
        for (node, end) in nodes.iter_mut().zip(ends) {
            *node =
                match end.0.parse::<usize>().ok().filter(|_| are_places).map(|at| by_place.get(at))
                {
                    Some(Some(&node)) => node,
                    Some(None) => fail!(end.0, "there is no node at place {} of the list", end.0),
                    None => builder.node(&id_text(end)?),
                };
        }
        let mut flag = |name| item.outer.take(&[name]).map(|json| json.0 == "true");
        let directed = flag("directed").or(flag("undirected").map(|undirected| !undirected));
        let edge = builder.edge(nodes, directed);
        item.store(edge, &mut builder.document.edge_attributes)?;
    }
    Ok(())
}

fn edges_name_nodes(edges: &[Json<'_>], builder: &Builder) -> Parsed<bool> {
    for &edge in edges {
        let (ends, _) = parse_edge(edge, builder.document.dialect)?;
        if ends.iter().any(|end| builder.names.find(end.0).is_none()) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// NetworkX writes a tuple as a list, whose spacing depends on where it stands.
fn id_text(id: Json<'_>) -> Parsed<Cow<'_, str>> {
    if id.0 == "null" {
        fail!(id.0, "an id is null");
    }
    let tuple =
        id.is_list().then(|| serde_json::from_str::<serde_json::Value>(id.0).ok()).flatten();
    tuple.map_or_else(|| id.text(), |tuple| Ok(tuple.to_string().into()))
}

fn parse_edge(json: Json<'_>, dialect: Dialect) -> Parsed<([Json<'_>; 2], Item<'_>)> {
    if json.is_list()
        && let [source, target] = json.list()?[..]
    {
        return Ok(([source, target], Item::new(Object::default(), None)?));
    }
    let mut item = Item::new(json.object()?, dialect.bag())?;
    let (Some(source), Some(target)) =
        (item.take(&["source", "from"]), item.take(&["target", "to"]))
    else {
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
    Ok((ends, item))
}

/// Cytoscape draws with y down.
fn read_position(position: &Object<'_>, node: u32, look: &mut Attributes) {
    for (axis, sign) in [("x", 1.0), ("y", -1.0)] {
        let number = position.get(axis).and_then(|json| Value::plain(json.0).number());
        number.inspect(|number| look.set_number(node, axis, sign * number));
    }
}
