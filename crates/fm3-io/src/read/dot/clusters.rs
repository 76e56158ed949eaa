//! Clusters as groups, and the edges that end at them.

use fm3_document::raw::is_true;
use fm3_document::{Attributes, Groups};
use foldhash::HashMap;

use super::scopes::Scope;
use crate::native::{GROUP_NODE, Statement};
use crate::read::builder::Builder;
use crate::read::scan::starts_with_ignoring_case;

/// `declared` tells which nodes have a statement of their own.
pub(super) fn make_groups(scopes: &[Scope], declared: &[bool], builder: &mut Builder) {
    let mut table = std::mem::take(&mut builder.document.groups.attributes);
    for (row, scope) in (0..).zip(scopes).skip(1) {
        scope.attributes().for_each(|cell| table.place(row, cell));
    }
    table.finish(false);
    let (mut groups, of_scope) = nest(scopes, &table, builder);
    for (_, statement) in &mut builder.document.outline {
        if let Statement::Close(scope) = statement {
            *scope = scope.and_then(|scope| of_scope[scope as usize]);
        }
    }
    if groups.is_empty() {
        return;
    }
    table.renumber(&of_scope.iter().map(|group| group.unwrap_or(u32::MAX)).collect::<Vec<_>>());
    table.finish(false);
    groups.attributes = table;
    add_clipped_ends(&mut groups, builder);
    find_stand_ins(&groups, declared, builder);
    let parent = |node| Some([node as u32, groups.node(groups.of_node(node)?)? as u32]);
    builder.document.nesting = (0..builder.names.len()).filter_map(parent).collect();
    builder.document.groups = groups;
}

/// The groups, and the one that each scope is. As in Graphviz, a node that two clusters name lies
/// in the first, and an empty cluster is none.
fn nest(scopes: &[Scope], table: &Attributes, builder: &Builder) -> (Groups, Vec<Option<u32>>) {
    let text = |name, row| table.exact(name)?.text(row);
    let is_cluster = |row: usize| {
        let is_named = |name: &str| starts_with_ignoring_case(name, "cluster");
        scopes[row].name.as_deref().is_some_and(is_named)
            || text("cluster", row).is_some_and(is_true)
    };
    // A node that has a cluster's name, or that a cluster names, is that cluster.
    let own_node =
        |row: usize| builder.names.find(text(GROUP_NODE, row).or(scopes[row].name.as_deref())?);
    let clusters = (1..scopes.len()).filter(|&row| is_cluster(row));
    let mut unplaced: foldhash::HashSet<u32> = clusters.filter_map(own_node).collect();
    let own_nodes = unplaced.clone();

    let mut groups = Groups::default();
    let (mut of_scope, mut innermost) = (vec![None; scopes.len()], vec![None; scopes.len()]);
    for (row, scope) in scopes.iter().enumerate().skip(1) {
        let parent = innermost[scope.parent];
        innermost[row] = parent;
        if !is_cluster(row) {
            continue;
        }
        let is_free =
            |node: &u32| groups.of_node(*node as usize) == parent.map(|g: u32| g as usize);
        let members: Vec<u32> = scope.members.iter().copied().filter(is_free).collect();
        if members.iter().all(|node| own_nodes.contains(node)) {
            continue;
        }
        let id = scope.name.as_deref().map_or_else(|| format!("cluster_{row}"), str::to_owned);
        let group = groups.push(id, parent);
        for node in
            members.into_iter().filter(|&n| unplaced.contains(&n) || !own_nodes.contains(&n))
        {
            groups.put(node, Some(group));
        }
        if let Some(node) = own_node(row).filter(|node| unplaced.remove(node)) {
            groups.set_node(group, node);
        }
        (of_scope[row], innermost[row]) = (Some(group), Some(group));
    }
    (groups, of_scope)
}

/// `ltail` and `lhead` name a cluster around that end.
fn add_clipped_ends(groups: &mut Groups, builder: &mut Builder) {
    let document = &mut builder.document.content;
    let mut ends = Vec::new();
    for (side, name) in ["ltail", "lhead"].into_iter().enumerate() {
        if document.edge_attributes.exact(name).is_some() {
            document.edge_attributes.finish(false);
        }
        let Some(attribute) = document.edge_attributes.exact(name) else { continue };
        for (edge, pair) in document.edges.iter().enumerate() {
            let Some(id) = attribute.text(edge) else { continue };
            let group = groups.around(pair[side] as usize).find(|&group| groups.id(group) == id);
            ends.extend(group.map(|group| (edge as u32, side, group as u32)));
        }
    }
    groups.add_ends(ends);
}

/// To fdp alone, a cluster's name in an edge is no node.
fn find_stand_ins(groups: &Groups, declared: &[bool], builder: &mut Builder) {
    let document = &mut builder.document;
    if document.graph_attributes.exact("layout").and_then(|a| a.text(0)) != Some("fdp") {
        return;
    }
    let named =
        (0..groups.len()).filter_map(|group| Some((groups.node(group)? as u32, groups.id(group))));
    let names: HashMap<u32, &str> =
        named.filter(|&(node, _)| declared.get(node as usize) != Some(&true)).collect();
    for (edge, pair) in (0..).zip(&document.content.edges) {
        let named = (0..2).filter_map(|side| Some((edge, side, (*names.get(&pair[side])?).into())));
        document.cluster_ends.extend(named);
    }
    builder.stand_ins = names.into_keys().collect();
}
