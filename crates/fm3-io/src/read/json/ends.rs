//! How edges name their nodes: by id, by place in the list, or by another member.

use std::borrow::Cow;

use fm3_document::raw::Texts;
use foldhash::HashMap;

use super::value::{Json, Nodes};
use crate::Kind;
use crate::native::Dialect;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail};

/// NetworkX writes a tuple as a list, whose spacing depends on where it stands.
#[inline]
pub(super) fn id_text(id: Json<'_>) -> Parsed<Cow<'_, str>> {
    if id.0 == "null" {
        fail!(id.0, "an id is null");
    }
    let tuple =
        id.is_list().then(|| serde_json::from_str::<serde_json::Value>(id.0).ok()).flatten();
    tuple.map_or_else(|| id.text(), |tuple| Ok(tuple.to_string().into()))
}

/// The node of each end. Another way of naming counts only if ids fail and it fits every end.
pub(super) fn resolve<'a>(
    ends: &[Json<'_>],
    nodes: &impl Nodes<'a>,
    by_place: &[u32],
    builder: &mut Builder,
) -> Parsed<Vec<u32>> {
    // pandas writes 1 as `1.0` in a row that also has a fraction.
    let by_id =
        |id: &str| builder.names.find(id).or_else(|| builder.names.find(id.strip_suffix(".0")?));
    if let Some(found) = find_all(ends, by_id)? {
        return Ok(found);
    }
    if let Some(found) = find_by_place(ends, by_place, builder)? {
        return Ok(found);
    }
    // NetworkX's Cytoscape form has the node itself in `value`.
    let is_cytoscape = builder.document.dialect == Dialect::Cytoscape;
    for member in is_cytoscape.then_some("value").into_iter().chain(["name", "label"]) {
        let index = index_by(member, nodes, by_place, builder.document.dialect.bag())?;
        if let Some(found) = find_all(ends, |id| index.get(id).copied().flatten())? {
            builder.warnings.note(format!("edges name their nodes by {member}, not by id"));
            return Ok(found);
        }
    }
    let (mut ids, mut found) = (Texts::default(), Vec::with_capacity(ends.len()));
    for batch in ends.chunks(1 << 12) {
        ids.truncate(0);
        batch.iter().try_for_each(|&end| id_text(end).map(|id| ids.push(&id)))?;
        builder.names.intern_all(&ids, &mut found);
    }
    Ok(found)
}

/// Early d3 and NetworkX count places, whatever the ids. Where ids are numbers too, only an end
/// that is 0, as no id is, shows that.
fn find_by_place(
    ends: &[Json<'_>],
    by_place: &[u32],
    builder: &mut Builder,
) -> Parsed<Option<Vec<u32>>> {
    let at_place = |id: &str| by_place.get(id.parse::<usize>().ok()?).copied();
    let found = find_all(ends, at_place)?;
    if by_place.iter().any(|&node| builder.names.get(node).parse::<i128>().is_ok()) {
        let lacks_zero = builder.names.find("0").is_none();
        let found = found.filter(|found| lacks_zero && found.contains(&by_place[0]));
        if found.is_some() {
            builder.warnings.note("edges name their nodes by place in the list, not by id");
        }
        return Ok(found);
    }
    let are_places = !by_place.is_empty() && ends.iter().all(|end| end.kind() == Kind::Integer);
    match ends.iter().find(|end| are_places && at_place(end.0).is_none()) {
        Some(end) => fail!(end.0, "there is no node at place {} of the list", end.0),
        None => Ok(found),
    }
}

fn find_all(ends: &[Json<'_>], find: impl Fn(&str) -> Option<u32>) -> Parsed<Option<Vec<u32>>> {
    ends.iter().map(|&end| Ok(find(&id_text(end)?))).collect()
}

/// The node that has each value of `member`, or `None` if several have it.
fn index_by<'a>(
    member: &str,
    nodes: &impl Nodes<'a>,
    by_place: &[u32],
    bag: Option<&str>,
) -> Parsed<HashMap<Cow<'a, str>, Option<u32>>> {
    let mut index = HashMap::default();
    for ((_, json), &node) in nodes.clone().zip(by_place) {
        let outer = json.members()?;
        let inner = bag.and_then(|bag| outer.get(bag)).map(Json::members).transpose()?;
        let value = outer.get(member).or_else(|| inner?.get(member));
        if let Some(text) = value.and_then(|value| id_text(value).ok()) {
            index.entry(text).and_modify(|known| *known = None).or_insert(Some(node));
        }
    }
    Ok(index)
}
