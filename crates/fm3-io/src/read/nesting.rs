//! From nodes within nodes to groups.

use fm3_document::Groups;
use fm3_document::raw::Interner;

use super::error::Warnings;
use crate::native::{STAND_IN, Statement};
use crate::{Document, Format, Value};

/// Keeps each node's first parent, unless that closes a circle.
fn make_forest(nesting: &mut Vec<[u32; 2]>, nodes: usize, warnings: &mut Warnings) {
    nesting.sort_by_key(|pair| pair[0]);
    nesting.dedup();
    let stated = nesting.len();
    nesting.dedup_by_key(|pair| pair[0]);
    let mut roots: Vec<u32> = (0..nodes as u32).collect();
    nesting.retain(|&[child, parent]| {
        let mut root = parent as usize;
        while roots[root] as usize != root {
            roots[root] = roots[roots[root] as usize];
            root = roots[root] as usize;
        }
        roots[child as usize] = root as u32;
        root != child as usize
    });
    warnings.count("second parents and circles of parents, skipped", stated - nesting.len());
}

/// Makes groups of the document's nesting. Its tables must be finished.
pub(super) fn make_groups(document: &mut Document, warnings: &mut Warnings) {
    if document.nesting.is_empty() || !document.groups.is_empty() {
        return;
    }
    let count = document.node_count();
    make_forest(&mut document.nesting, count, warnings);
    document.groups = Groups::from_nesting(&document.nesting, |node| document.id(node).into());
    // Only their writers put such nodes back.
    if matches!(document.format, Some(Format::GraphMl | Format::Gml)) {
        dissolve_stand_ins(document);
    }
}

/// Makes a plain group again of each node that was only written to be one.
fn dissolve_stand_ins(document: &mut Document) {
    let mut stand_ins = Vec::new();
    let mut table = fm3_document::Attributes::default();
    for group in 0..document.groups.len() {
        let Some(id) = document.groups.id(group).strip_prefix(STAND_IN) else { continue };
        let Some(node) = document.groups.node(group) else { continue };
        let colour = document.node_colour(node).map(|colour| colour.to_string());
        let corners = document.group_box(group).map(|[[a, b], [c, d]]| format!("{a},{b},{c},{d}"));
        let label = document.node_label(node).map(String::from);
        for (name, text) in [("label", label), ("bgcolor", colour), ("bb", corners)] {
            text.inspect(|text| table.set(group as u32, name, Value::plain(text)));
        }
        let id = id.to_owned();
        document.groups.set_id(group, id);
        stand_ins.push(node as u32);
    }
    table.finish(false);
    document.groups.attributes = table;
    dissolve(document, &stand_ins);
}

/// Removes `nodes`, which are groups, and keeps the groups. An edge that ended at one ends at the
/// group, through its first member.
pub(super) fn dissolve(document: &mut Document, nodes: &[u32]) {
    if nodes.is_empty() {
        return;
    }
    let (mut place, mut names) = (vec![0; document.node_count()], Interner::default());
    nodes.iter().for_each(|&node| place[node as usize] = u32::MAX);
    for (node, place) in place.iter_mut().enumerate().filter(|(_, place)| **place == 0) {
        *place = names.intern(&document.id(node));
    }
    let content = &mut document.content;
    let (members, mut ends) = (content.groups.first_members(), Vec::new());
    for (edge, pair) in (0..).zip(&mut content.edges) {
        for (side, end) in pair.iter_mut().enumerate() {
            let group = content.groups.as_group(*end as usize);
            if let Some(group) = group.filter(|_| place[*end as usize] == u32::MAX) {
                ends.push((edge, side, group as u32));
                *end = members[group].expect("each group holds a node");
            }
            *end = place[*end as usize];
        }
    }
    content.ids = names.into();
    content.groups.add_ends(ends);
    content.groups.renumber(&place);
    for (table, keep_repeats) in
        [(&mut content.node_attributes, true), (&mut content.node_look, false)]
    {
        table.renumber(&place);
        table.finish(keep_repeats);
    }
    document.nesting.iter_mut().flatten().for_each(|node| *node = place[*node as usize]);
    document.nesting.retain(|pair| !pair.contains(&u32::MAX));
    for (_, statement) in &mut document.outline {
        if let Statement::Node(node) = statement {
            *node = place[*node as usize];
        }
    }
    document.outline.retain(|entry| !matches!(entry.1, Statement::Node(u32::MAX)));
}
