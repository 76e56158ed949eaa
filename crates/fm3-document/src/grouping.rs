//! A document's groups: where edges meet them, and groups from an attribute.

use crate::interner::Interner;
use crate::values::list;
use crate::{Document, Groups, Value};

/// Why an attribute gives no groups.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants explain their fields")]
pub enum GroupError {
    /// No node has the attribute. `known` has the first twenty that there are.
    #[error("no node has the attribute {name:?} to group by; the nodes have: {}", list(.known))]
    NoSuchAttribute { name: String, known: Vec<String> },
}

impl Document {
    /// The file's clusters or nested graphs, unless others were put in their place.
    pub fn groups(&self) -> &Groups {
        &self.groups
    }

    /// The groups at which the source and the target of `edge` end. Such an end in
    /// [`Document::edges`] is the group's own node, or else a node within it.
    pub fn edge_groups(&self, edge: usize) -> [Option<usize>; 2] {
        let own = |side: usize| self.groups.as_group(self.edges[edge][side] as usize);
        [0, 1].map(|side| self.groups.stated_end(edge, side).or_else(|| own(side)))
    }

    /// Replaces the groups by one for each value of a node attribute, in order of first
    /// appearance. Nodes without a value are in none.
    ///
    /// # Errors
    /// If no node has the attribute.
    pub fn group_by(&mut self, name: &str) -> Result<(), GroupError> {
        let attribute = self.node_attributes.get(name).ok_or_else(|| {
            let known = self.node_attributes.first_names();
            GroupError::NoSuchAttribute { name: name.to_owned(), known }
        })?;
        let (mut groups, mut values) = (Groups::default(), Interner::default());
        for node in 0..self.node_count() {
            let Some(value) = attribute.value(node).filter(|v| !v.is_missing()) else { continue };
            let group = values.intern(value.text);
            if group as usize == groups.len() {
                groups.push(value.text.to_owned(), None);
                groups.attributes.set(group, "label", Value::plain(value.text));
            }
            groups.put(node as u32, Some(group));
        }
        groups.attributes.finish(false);
        groups.source_attribute = Some(attribute.name().to_owned());
        self.groups = groups;
        Ok(())
    }

    /// Drops the groups. Those that were nodes are plain nodes again.
    pub fn ungroup(&mut self) {
        self.groups = Groups::default();
    }
}

#[test]
fn each_value_of_an_attribute_is_a_group() {
    let mut document = Document::from_ids(&["a", "b", "c", "d"], vec![[0, 1]], false).unwrap();
    document.set_node_attribute("team", crate::Kind::Text, ["red", "", "blue", "red"].map(Some));
    assert!(document.group_by("side").unwrap_err().to_string().contains("team"));
    document.group_by("Team").unwrap();
    let places = [0, 1, 2, 3].map(|node| document.groups().of_node(node));
    assert_eq!(places, [Some(0), None, Some(1), Some(0)]);
    assert_eq!(document.group_title(1).as_deref(), Some("blue"));
    assert_eq!(document.edge_groups(0), [None; 2]);
    document.ungroup();
    assert!(document.groups().is_empty());
}
