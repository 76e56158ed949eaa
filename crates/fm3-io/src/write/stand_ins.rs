//! Nodes for groups, in the formats whose groups must be nodes.

use super::job::Job;
use crate::native::{STAND_IN, Statement};
use crate::{Document, Format, Value};

/// The document and any positions with a node added for each group that is none, if the job needs
/// that: to hold new boxes, or to put back such nodes that were read.
pub(super) fn add(job: &Job<'_>) -> Option<(Document, Option<Vec<[f64; 2]>>)> {
    let (source, groups) = (job.document, job.document.groups());
    let had_them = matches!(source.format, Some(Format::GraphMl | Format::Gml))
        && groups.source_attribute().is_none()
        && source.native.exact("rootcluster").is_none();
    let bare: Vec<_> = (0..groups.len()).filter(|&group| groups.node(group).is_none()).collect();
    let holds_them = matches!(job.format, Format::GraphMl | Format::Gml);
    if bare.is_empty() || !holds_them || job.boxes.is_empty() && !had_them {
        return None;
    }
    let (mut document, mut names) = (source.clone(), source.ids.interner());
    let mut positions = job.positions.map(<[_]>::to_vec);
    let members = groups.first_members();
    for group in bare {
        let mut id = format!("{STAND_IN}{}", groups.id(group));
        if names.find(&id).is_some() {
            id = format!("{id}:{group}");
        }
        while names.find(&id).is_some() {
            id.push('_');
        }
        let node = names.intern(&id);
        document.groups.set_node(group as u32, node);
        describe(source, group, node, &mut document);
        // Without a box, yEd fits the group around its members.
        positions.iter_mut().for_each(|all| all.push(all[members[group].unwrap_or(0) as usize]));
    }
    document.ids = names.into();
    document.node_attributes.finish(true);
    document.node_look.finish(false);
    let groups = &document.content.groups;
    let parent = |node| Some([node as u32, groups.node(groups.of_node(node)?)? as u32]);
    document.nesting = (0..document.node_count()).filter_map(parent).collect();
    for edge in 0..source.edge_count() {
        for (side, group) in source.edge_groups(edge).into_iter().enumerate() {
            let node = group.and_then(|group| document.groups.node(group));
            node.inspect(|&node| document.edges[edge][side] = node as u32);
        }
    }
    // What is left of the outline is reported as lost.
    let mut open = Vec::new();
    for (edge, statement) in std::mem::take(&mut document.outline) {
        match statement {
            Statement::Open(_) => open.push((edge, statement)),
            Statement::Close(group) => {
                document.outline.extend(open.pop().filter(|_| group.is_none()))
            }
            _ => {}
        }
    }
    Some((document, positions))
}

fn describe(source: &Document, group: usize, node: u32, document: &mut Document) {
    // A label of one space asks for no text.
    let mut title = source.group_title(group).map_or(" ".into(), String::from);
    if source.format == Some(Format::Dot) {
        title = title.replace('\\', "\\\\").replace('&', "&amp;");
    }
    document.node_attributes.set(node, "label", Value::plain(&title));
    let look = &mut document.node_look;
    if let Some(fill) = source.group_look(group).fill {
        look.set(node, "colour", Value::plain(&fill.to_string()));
    }
    if let Some([low, high]) = source.group_box(group) {
        for (axis, [centre, side]) in [["x", "width"], ["y", "height"]].into_iter().enumerate() {
            look.set_number(node, centre, f64::midpoint(low[axis], high[axis]));
            look.set_number(node, side, high[axis] - low[axis]);
        }
    }
}
