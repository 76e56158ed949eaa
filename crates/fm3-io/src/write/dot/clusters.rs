//! Groups as clusters, and their boxes.

use super::text::Writer;
use crate::native::GROUP_NODE;
use crate::read::scan::starts_with_ignoring_case;
use crate::write::job::Corners;
use crate::write::rows::{push_number, put};
use crate::{Groups, Value};

/// Graphviz's default, in points.
const FONT_SIZE: f64 = 14.0;
/// The height of a line of text, in ems.
const LINE_HEIGHT: f64 = 1.2;
/// The points between a title and the rim of its box.
const TITLE_MARGIN: f64 = 4.0;

fn push_numbers(out: &mut String, name: &str, numbers: &[f64]) {
    put!(out, "  ", name, "=\"");
    for &number in numbers {
        push_number(out, number);
        out.push(',');
    }
    out.pop();
    out.push_str("\";\n");
}

/// A name for each group. Subgraphs of one name would be one cluster, so all differ.
pub(super) fn names(groups: &Groups) -> Vec<String> {
    let mut used = foldhash::HashSet::default();
    let name = |group| {
        let id = groups.id(group);
        let is_kept = groups.node(group).is_none() && starts_with_ignoring_case(id, "cluster");
        let mut name = if is_kept { id.to_owned() } else { format!("cluster_{id}") };
        while !used.insert(name.clone()) {
            name = format!("{name}_{group}");
        }
        name
    };
    (0..groups.len()).map(name).collect()
}

impl Writer<'_, '_> {
    pub(super) fn group_box(&self, out: &mut String, group: usize) {
        let document = self.job.document;
        let kept = || {
            document
                .group_box(group)
                .filter(|_| !self.job.is_native() && self.job.positions.is_none())
        };
        let Some(corners @ [low, high]) = self.job.boxes.get(group).copied().or_else(kept) else {
            return;
        };
        push_numbers(out, "bb", corners.as_flattened());
        if let Some(title) = document.group_title(group) {
            let look = document.group_look(group);
            let height =
                title.lines().count() as f64 * LINE_HEIGHT * look.font_size.unwrap_or(FONT_SIZE);
            let inset = (TITLE_MARGIN + height / 2.0).min(high[1] - low[1]);
            let y = if look.has_title_below { low[1] + inset } else { high[1] - inset };
            push_numbers(out, "lp", &[f64::midpoint(low[0], high[0]), y]);
        }
    }

    /// Graphviz takes the boxes of clusters only from a graph that has one itself.
    pub(super) fn outer_box(&self, out: &mut String) {
        let Some(&first) = self.job.boxes.first() else { return };
        let around = |(node, at): (usize, &[f64; 2])| {
            let size = self.job.document.node_size(node).unwrap_or_default();
            [-0.5, 0.5].map(|share| [0, 1].map(|k| at[k] + share * size[k]))
        };
        let nodes = self.job.positions.unwrap_or_default().iter().enumerate().map(around);
        let join = |[low, high]: Corners, [a, b]: Corners| {
            [[0, 1].map(|k| low[k].min(a[k])), [0, 1].map(|k| high[k].max(b[k]))]
        };
        let all = nodes.chain(self.job.boxes.iter().copied()).fold(first, join);
        push_numbers(out, "bb", all.as_flattened());
    }

    /// Whether the groups need clusters of their own, since the outline does not have them.
    pub(super) fn adds_clusters(&self) -> bool {
        match self.job.document.groups().source_attribute() {
            Some(_) => !self.job.boxes.is_empty(),
            None => !self.job.is_native(),
        }
    }

    pub(super) fn clusters(&self, out: &mut String) {
        let document = self.job.document;
        let groups = document.groups();
        // The last entry is the graph itself.
        let mut contents = vec![(Vec::new(), Vec::new()); groups.len() + 1];
        for group in 0..groups.len() {
            contents[groups.parent(group).unwrap_or(groups.len())].0.push(group);
        }
        for node in 0..document.node_count() {
            let group = groups.as_group(node).or(groups.of_node(node));
            group.inspect(|&group| contents[group].1.push(node as u32));
        }
        contents[groups.len()].0.iter().for_each(|&group| self.cluster(out, group, &contents));
    }

    /// Attributes come last, so that the clusters within do not inherit them.
    fn cluster(&self, out: &mut String, group: usize, contents: &[(Vec<usize>, Vec<u32>)]) {
        let document = self.job.document;
        out.push_str("  subgraph ");
        self.id(out, &self.cluster_names[group]);
        out.push_str(" {\n");
        contents[group].0.iter().for_each(|&child| self.cluster(out, child, contents));
        for &node in &contents[group].1 {
            out.push_str("  ");
            self.node_id(out, node);
            out.push_str(";\n");
        }
        out.push_str("  label=");
        self.label(out, &document.group_title(group).unwrap_or_default());
        out.push_str(";\n");
        let fill = document.group_look(group).fill.map(|colour| colour.to_string());
        let node = document.groups().node(group).map(|node| document.id(node).into_owned());
        for (name, text) in [("bgcolor", fill), (GROUP_NODE, node)] {
            if let Some(text) = text {
                out.push_str("  ");
                self.pair(out, name, Value::plain(&text));
                out.push_str(";\n");
            }
        }
        self.group_box(out, group);
        out.push_str("  }\n");
    }
}
