//! Four dialects of JSON. They differ in their outer shape, and in where an item's attributes go.

mod ends;
mod items;
mod pieces;
mod value;

use self::items::{Item, read_adjacency, read_lists};
use self::value::{Json, List, Nodes, Object};
use super::builder::Builder;
use super::error::{Parsed, fail};
use super::scan::count_in_large;
use crate::Value;
use crate::native::Dialect;

/// For its place in a list, before the document takes it in.
const BYTES_PER_MEMBER: usize = 32;

const NODE_LISTS: [&str; 2] = ["nodes", "vertices"];
const EDGE_LISTS: [&str; 4] = ["links", "edges", "relationships", "arcs"];

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed {
    builder.reserve(text, count_in_large(text, b",") * BYTES_PER_MEMBER)?;
    let fault = match Json::parse(text) {
        Ok(root) => return read_root(root, builder),
        Err(fault) => fault,
    };
    let patched = value::mend(text, &mut builder.warnings);
    read_root(Json::parse(&patched).map_err(|_| fault)?, builder)
}

fn read_root(root: Json<'_>, builder: &mut Builder) -> Parsed {
    if root.is_list() {
        let first = root.items()?.next().map(Json::members).transpose()?;
        return match first.is_some_and(|first| first.get("data").is_some()) {
            true => read_elements(root, builder),
            false => read_lists(std::iter::empty(), root.items()?, builder),
        };
    }
    let mut graph = root.object()?;
    let mut dialect = Dialect::NodeLink;
    if graph.get("elements").is_some() {
        dialect = Dialect::Cytoscape;
    } else if !graph.has(&NODE_LISTS)
        && let Some(inner) = graph.take(&["graph", "graphs"])
    {
        let graphs = if inner.is_list() { inner.list()? } else { vec![inner] };
        let Some(first) = graphs.first() else { fail!(inner.0, "the list of graphs is empty") };
        builder.warnings.count("graphs after the first, skipped", graphs.len() - 1);
        builder.warnings.count("members beside the graph, skipped", graph.0.len());
        (graph, dialect) = (first.object()?, Dialect::JsonGraph);
    } else if !graph.has(&NODE_LISTS) && !graph.has(&EDGE_LISTS) {
        fail!(root.0, "this JSON is no graph: it has no nodes, edges, links, elements or graph");
    }
    read_graph(graph, dialect, builder)
}

/// The name and content of the first list of edges that has any.
fn take_edges<'a>(graph: &mut Object<'a>) -> Parsed<(&'static str, impl List<'a> + use<'a>)> {
    let is_filled = |list: Json<'_>| list.0[1..].trim_start().starts_with(['{', '[', '"']);
    let named = |name: &&str| graph.has(&[name]);
    let filled = EDGE_LISTS.into_iter().find(|name| graph.get(name).is_some_and(is_filled));
    let name = filled.or(EDGE_LISTS.into_iter().find(named)).unwrap_or("edges");
    let edges = graph.take(&[name]).unwrap_or(Json::EMPTY_LIST).items()?;
    if let Some(second) = graph.get(name) {
        fail!(second.0, "the graph has a second list of edges");
    }
    Ok((name, edges))
}

fn take_nodes<'a>(graph: &mut Object<'a>) -> Parsed<impl Nodes<'a> + use<'a>> {
    let nodes = graph.take(&NODE_LISTS).unwrap_or(Json::EMPTY_LIST).nodes()?;
    if let Some(second) = graph.get("nodes") {
        fail!(second.0, "the graph has a second list of nodes");
    }
    Ok(nodes)
}

/// Three dialects have a plain `nodes`, and differ in the nodes themselves.
fn dialect_of(first: &Object<'_>, edge_list: &str) -> Dialect {
    if first.get("id").is_some() {
        Dialect::NodeLink
    } else if first.get("key").is_some() && edge_list == "edges" {
        Dialect::Graphology
    } else if first.get("data").is_some_and(Json::is_object) {
        Dialect::Cytoscape
    } else {
        Dialect::NodeLink
    }
}

fn read_graph(mut graph: Object<'_>, mut dialect: Dialect, builder: &mut Builder) -> Parsed {
    if graph.get("nodes").is_none() && graph.get("vertices").is_some() {
        builder.document.native.set(0, "node_list", Value::plain("vertices"));
    }
    if graph.get("graph").is_some_and(|pairs| Object::from_pairs(pairs).is_some()) {
        builder.document.native.set(0, "graph_pairs", Value::plain(""));
    }
    let ((list, edges), nodes) = (take_edges(&mut graph)?, take_nodes(&mut graph)?);
    if dialect == Dialect::NodeLink
        && let Some((_, first)) = nodes.clone().next()
    {
        dialect = dialect_of(&first.members()?, list);
    }
    let options = graph.get("options").map(Json::members).transpose()?;
    let is_undirected =
        options.and_then(|o| o.get("type")).is_some_and(|kind| kind.0 == "\"undirected\"");
    let usual = dialect != Dialect::NodeLink && !is_undirected;
    let document = &mut builder.document;
    document.directed = graph.take(&["directed"]).map_or(usual, Json::is_true);
    document.dialect = dialect;
    document.native.set(0, "list", Value::plain(list));
    if let Some(json) = graph.take(&["multigraph"]) {
        document.native.set(0, "multigraph", Value::plain(json.0));
    }
    if let Some(hyperedges) = graph.take(&["hyperedges"]) {
        builder.warnings.count("hyperedges, skipped", hyperedges.list()?.len());
    }
    let elements = graph.take(&["elements"]);
    let adjacency = edges.clone().next().is_none().then(|| graph.take(&["adjacency"])).flatten();
    Item::of_graph(graph, dialect.bag().unwrap_or("graph"))?
        .store(0, &mut builder.document.graph_attributes)?;
    match (elements, adjacency) {
        (Some(elements), _) => read_elements(elements, builder),
        (None, Some(rows)) => read_adjacency(nodes, rows, builder),
        (None, None) => read_lists(nodes, edges, builder),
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
    read_lists(nodes.iter().map(|&node| (None, node)), edges.iter().copied(), builder)
}
