//! Trivial Graph Format: `id label` lines, a `#`, then `source target label` lines.

use crate::Value;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail};
use crate::read::scan::first_word;

pub(crate) fn read(text: &str, builder: &mut Builder) -> Parsed {
    builder.document.directed = true;
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    for line in lines.by_ref().take_while(|line| first_word(line).0 != "#") {
        let (id, label) = first_word(line);
        let node = builder.declare(id);
        if !label.is_empty() {
            builder.document.node_attributes.set(node, "label", Value::plain(label));
        }
        builder.check(line)?;
    }
    for line in lines {
        let (source, rest) = first_word(line);
        let (target, label) = first_word(rest);
        if target.is_empty() {
            fail!(line, "the edge lacks a target");
        }
        let ends = [source, target].map(|id| builder.node(id));
        let edge = builder.edge(ends, None);
        if !label.is_empty() {
            builder.document.edge_attributes.set(edge, "label", Value::plain(label));
        }
        builder.check(line)?;
    }
    if builder.document.edges.is_empty() {
        builder.warnings.note("no edges follow a line `#`, so every line was read as a node");
    }
    Ok(())
}
