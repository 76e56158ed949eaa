//! Two-mode tables, whose sources and targets are different kinds of node.

use fm3_document::raw::Interner;

use crate::read::builder::Builder;
use crate::read::error::quote;
use crate::{Kind, Value};

/// Keeps the second side's ids apart while they are read. No text holds it.
const MARK: char = '\0';

/// The node of the second side with this id.
pub(super) fn second(id: &str, builder: &mut Builder) -> u32 {
    builder.node(&format!("{MARK}{id}"))
}

/// Gives each node its `mode`. If the sides share an id, all ids get their side's name in front.
pub(super) fn finish(mut sides: [&str; 2], builder: &mut Builder) {
    let marked = std::mem::take(&mut builder.names);
    let ids = || (0..marked.len() as u32).map(|node| marked.get(node));
    let shared = ids().find_map(|id| id.strip_prefix(MARK).filter(|id| marked.find(id).is_some()));
    if sides[0] == sides[1] || sides.iter().any(|side| side.is_empty() || side.contains(':')) {
        sides = ["source", "target"];
    }
    let mut names = Interner::default();
    for id in ids() {
        let (side, id) = id.strip_prefix(MARK).map_or((0, id), |id| (1, id));
        let node = match shared {
            Some(_) => names.intern(&format!("{}:{id}", sides[side])),
            None => names.intern(id),
        };
        builder.document.node_attributes.set(
            node,
            "mode",
            Value::new(["1", "2"][side], Kind::Integer),
        );
    }
    if let Some(id) = shared {
        let [one, other] = sides.map(|side| quote(&format!("{side}:{id}")));
        builder
            .warnings
            .note(format!("the two sides share ids, so nodes are named as in {one} and {other}"));
    }
    builder.names = names;
}
