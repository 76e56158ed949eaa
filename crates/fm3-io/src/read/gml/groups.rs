//! Groups in GML: yEd's `gid`, and the `rootcluster` of OGDF.

use std::borrow::Cow;

use fm3_document::raw::is_true;

use super::entries::{Entries, Entry};
use crate::Value;
use crate::read::builder::Builder;
use crate::read::error::Parsed;

#[derive(Default)]
pub(super) struct Parents<'a> {
    named: Vec<(u32, Cow<'a, str>)>,
    groups: Vec<u32>,
}

impl<'a> Parents<'a> {
    pub(super) fn note(&mut self, row: u32, entry: &Entry<'a>) {
        if entry.is("gid") {
            self.named.push((row, entry.id()));
        } else if entry.is("isGroup") && is_true(entry.raw) {
            self.groups.push(row);
        }
    }

    /// `nodes` has the node of each row. A `gid` that names no group is a plain attribute.
    pub(super) fn nest(self, nodes: &[u32], builder: &mut Builder) {
        let groups: foldhash::HashSet<u32> =
            self.groups.iter().map(|&row| nodes[row as usize]).collect();
        for (row, id) in self.named {
            let parent = builder.names.find(&id).filter(|parent| groups.contains(parent));
            builder.document.nesting.extend(parent.map(|parent| [nodes[row as usize], parent]));
        }
    }
}

pub(super) fn read_clusters(root: Entries<'_>, builder: &mut Builder) -> Parsed {
    read_cluster(root, &mut Vec::new(), builder)?;
    builder.document.native.set(0, "rootcluster", Value::plain(""));
    builder.document.groups.attributes.finish(false);
    Ok(())
}

/// A cluster that is being read. It becomes a group with its first vertex.
struct Open<'a> {
    id: Cow<'a, str>,
    label: Cow<'a, str>,
    group: Option<u32>,
}

fn read_cluster<'a>(
    mut list: Entries<'a>,
    open: &mut Vec<Open<'a>>,
    builder: &mut Builder,
) -> Parsed {
    while let Some(entry) = list.next()? {
        if let Some(inner) = entry.list().filter(|_| entry.is("cluster")) {
            let (mut cluster, mut parts) =
                (Open { id: "".into(), label: "".into(), group: None }, Entries(inner.0));
            while let Some(part) = parts.next()? {
                if part.is("id") {
                    cluster.id = part.id();
                } else if part.is("label") {
                    cluster.label = part.value().0;
                }
            }
            open.push(cluster);
            read_cluster(inner, open, builder)?;
            open.pop();
        } else if entry.is("vertex") {
            let (id, groups) = (entry.id(), &mut builder.document.content.groups);
            let node =
                builder.names.find(&id).or_else(|| builder.names.find(id.strip_prefix('v')?));
            let Some(node) = node.filter(|&node| groups.of_node(node as usize).is_none()) else {
                builder.warnings.count("unknown or repeated members of clusters, skipped", 1);
                continue;
            };
            let innermost = open.iter_mut().fold(None, |parent, cluster| {
                Some(*cluster.group.get_or_insert_with(|| {
                    let group = groups.push(cluster.id.to_string(), parent);
                    groups.attributes.set(group, "label", Value::plain(&cluster.label));
                    group
                }))
            });
            groups.put(node, innermost);
        }
    }
    Ok(())
}
