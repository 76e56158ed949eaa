//! GML: lists of keys and values, where a value may be a list.

mod entries;
mod groups;

use std::borrow::Cow;

use fm3_document::raw::{Interner, Texts};

pub(crate) use self::entries::{Entries, Entry};
use self::groups::Parents;
use super::builder::{Builder, check_length};
use super::error::{Parsed, fail};
use super::scan::truth;
use super::yfiles;
use crate::{Attributes, Value};

/// Where the writer keeps an id that is no integer.
pub(crate) const ORIGINAL_ID: &str = "original_id";

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed {
    let (mut entries, mut graph, mut others) = (Entries(text), None, String::new());
    let (mut y_sign, mut clusters) = (1.0, None);
    while let Some(entry) = entries.next()? {
        match entry.list().filter(|_| entry.is("graph")) {
            Some(_) if graph.is_some() => {
                builder.warnings.count("graphs after the first, skipped", 1)
            }
            Some(list) => graph = Some(list),
            None => others.extend([entry.key, " ", entry.raw, "\n"]),
        }
        clusters = clusters.or(entry.list().filter(|_| entry.is("rootcluster")));
        // These two draw with y down.
        if entry.is("creator") && (entry.raw.contains("yFiles") || entry.raw.contains("Cytoscape"))
        {
            y_sign = -1.0;
            builder.document.native.set(0, "y_down", Value::plain(""));
        }
    }
    let Some(mut graph) = graph else { fail!(text, "there is no `graph [ ... ]`") };
    builder.document.native.set(0, "preamble", Value::plain(&others));
    builder.keep_repeats = true;
    let (mut originals, mut parents) = (Vec::new(), Parents::default());
    while let Some(entry) = graph.next()? {
        builder.check(entry.key)?;
        match entry.list() {
            Some(_) if entry.is("node") => {
                read_node(&entry, y_sign, &mut originals, &mut parents, builder)?
            }
            Some(list) if entry.is("edge") => read_edge(entry.key, list, builder)?,
            None if entry.is("directed") => {
                builder.document.directed =
                    !["0", "false"].contains(&&*entry.value().0.to_lowercase())
            }
            None if entry.is("multigraph") => {
                builder.document.native.set(0, "multigraph", Value::plain(entry.raw))
            }
            _ => entry.store(0, &mut builder.document.graph_attributes)?,
        }
    }
    let nodes = builder.settle();
    originals.iter_mut().for_each(|(row, _)| *row = nodes[*row as usize]);
    parents.nest(&nodes, builder);
    if let Some(clusters) = clusters.filter(|_| builder.document.nesting.is_empty()) {
        groups::read_clusters(clusters, builder)?;
    }
    restore_ids(originals, builder);
    Ok(())
}

type Originals<'a> = Vec<(u32, Cow<'a, str>)>;

fn read_node<'a>(
    node: &Entry<'a>,
    y_sign: f64,
    originals: &mut Originals<'a>,
    parents: &mut Parents<'a>,
    builder: &mut Builder,
) -> Parsed {
    let (mut entries, mut id) = (Entries::of(node.raw), None);
    while id.is_none()
        && let Some(entry) = entries.next()?
    {
        id = entry.is("id").then(|| entry.id());
    }
    let id = id.unwrap_or_else(|| {
        builder.warnings.count("nodes without an id, given one", 1);
        format!("unnamed{}", builder.queue.found().names.len()).into()
    });
    check_length(node.key, &id)?;
    let (row, mut entries) = (builder.queue.declare(&id), Entries::of(node.raw));
    while let Some(entry) = entries.next()? {
        if entry.key == ORIGINAL_ID && entry.raw.starts_with('"') {
            originals.push((row, entry.value().0));
        } else if !entry.is("id") {
            builder.check(entry.key)?;
            parents.note(row, &entry);
            entry.store(row, &mut builder.document.node_attributes)?;
            read_graphics(&entry, row, y_sign, &mut builder.document.node_look)?;
        }
    }
    Ok(())
}

fn read_edge(place: &str, mut entries: Entries<'_>, builder: &mut Builder) -> Parsed {
    let (row, mut has_end) = (builder.next_edge(), [false; 2]);
    let mut directed = None;
    while let Some(entry) = entries.next()? {
        builder.check(entry.key)?;
        if entry.is("directed") {
            directed = truth(&entry.value().0);
        }
        match ["source", "target"].iter().position(|end| entry.is(end)) {
            Some(end) if has_end[end] => {
                fail!(entry.key, "the edge has a second {}", entry.key)
            }
            Some(end) => {
                has_end[end] = true;
                builder.queue.end(end, &entry.id());
            }
            None => {
                entry.store(row, &mut builder.document.edge_attributes)?;
                read_graphics(&entry, row, 1.0, &mut builder.document.edge_look)?;
            }
        }
    }
    if has_end != [true; 2] {
        fail!(place, "the edge lacks a source or a target");
    }
    builder.state_direction(row, directed);
    Ok(())
}

fn read_graphics(entry: &Entry<'_>, row: u32, y_sign: f64, look: &mut Attributes) -> Parsed {
    let is_graphics = entry.is("graphics") || entry.is("LabelGraphics") || entry.is("center");
    let Some(mut entries) = entry.list().filter(|_| is_graphics) else { return Ok(()) };
    while let Some(part) = entries.next()? {
        let (text, _) = part.value();
        let value = Value::plain(&text);
        match (entry.is("LabelGraphics"), &*part.key.to_ascii_lowercase(), value.number()) {
            (true, "text", _) => look.set(row, "label", value),
            (false, "x", _) => look.set(row, "x", value),
            (false, "y", Some(y)) => look.set_number(row, "y", y_sign * y),
            (false, "w" | "width", _) => look.set(row, "width", value),
            (false, "h" | "height", _) => look.set(row, "height", value),
            (false, "fill", _) => look.set(row, "colour", value),
            (true, "fontsize", _) => look.set(row, "fontsize", value),
            (true, "color", _) => look.set(row, "fontcolor", value),
            (false, "type", _) => look.set(row, "shape", Value::plain(&yfiles::shape(&text))),
            (false, "image", _) => look.set(row, "image", Value::plain("true")),
            (false, "outline", _) => look.set(row, "outline", value),
            (false, "outlinewidth" | "outline_width", _) => look.set(row, "penwidth", value),
            (false, "style" | "outlinestyle", _) => {
                look.set(row, "style", Value::plain(yfiles::line(&text)))
            }
            (false, "arrow", _) => {
                let ways = [("first", "back"), ("last", "forward")];
                let way = ways.iter().find(|way| way.0 == text).map_or(&*text, |way| way.1);
                look.set(row, "dir", Value::plain(way));
            }
            (false, key @ ("sourcearrow" | "targetarrow"), _) => {
                let name = if key == "sourcearrow" { "arrowtail" } else { "arrowhead" };
                look.set(row, name, Value::plain(yfiles::arrow(&text)));
            }
            (false, "center", _) => read_graphics(&part, row, y_sign, look)?,
            _ => {}
        }
    }
    Ok(())
}

/// The original ids count if each node has its own. Otherwise they are a plain attribute.
fn restore_ids(mut originals: Originals<'_>, builder: &mut Builder) {
    originals.sort_by_key(|original| original.0);
    let (mut ids, mut names, mut numbers) = (Texts::default(), Interner::default(), Vec::new());
    originals.iter().for_each(|(_, id)| ids.push(id));
    names.intern_all(&ids, &mut numbers);
    let are_distinct = originals.iter().map(|original| original.0).eq(numbers);
    if are_distinct && names.len() == builder.names.len() && names.len() == originals.len() {
        builder.names = names;
        return;
    }
    for (node, id) in originals {
        builder.document.node_attributes.set(node, ORIGINAL_ID, Value::plain(&id));
    }
}
