//! Nested groups of nodes.

use crate::attributes::Attributes;

const NONE: u32 = u32::MAX;

#[derive(Clone, Debug)]
struct Group {
    id: String,
    parent: Option<u32>,
    node: Option<u32>,
    depth: u32,
}

/// A forest of groups, such as clusters or nested graphs, and the place of each node in it.
///
/// Groups are numbered from zero, each after its parent. Each holds at least one node, itself or
/// through its children. A group may also *be* a node, as in GraphML; that node lies in the
/// group's parent, not in the group.
#[derive(Clone, Debug, Default)]
pub struct Groups {
    list: Vec<Group>,
    /// By node, up to the last that has one: the group that holds it, and the group that it is.
    of_node: Vec<u32>,
    as_group: Vec<u32>,
    /// `(edge, side, group)`, sorted.
    ends: Vec<(u32, usize, u32)>,
    #[doc(hidden)]
    pub attributes: Attributes,
    pub(crate) source_attribute: Option<String>,
}

fn look_up(table: &[u32], node: usize) -> Option<usize> {
    table.get(node).filter(|&&group| group != NONE).map(|&group| group as usize)
}

fn enter(table: &mut Vec<u32>, node: u32, group: Option<u32>) {
    table.resize(table.len().max(node as usize + 1), NONE);
    table[node as usize] = group.unwrap_or(NONE);
}

impl Groups {
    /// The most levels that groups have, so that code may recurse over them.
    pub const MAX_DEPTH: usize = 200;

    /// The number of groups.
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// The name of the cluster, the id of the group's node, or the value of the attribute.
    pub fn id(&self, group: usize) -> &str {
        &self.list[group].id
    }

    /// The group that holds `group`. Its number is lower.
    pub fn parent(&self, group: usize) -> Option<usize> {
        self.list[group].parent.map(|parent| parent as usize)
    }

    /// The number of groups around `group`.
    pub fn depth(&self, group: usize) -> usize {
        self.list[group].depth as usize
    }

    /// The node that `group` is, if any. It is shown as the group's box.
    pub fn node(&self, group: usize) -> Option<usize> {
        self.list[group].node.map(|node| node as usize)
    }

    /// The group that `node` is: the inverse of [`Groups::node`].
    pub fn as_group(&self, node: usize) -> Option<usize> {
        look_up(&self.as_group, node)
    }

    /// The innermost group that holds `node`.
    pub fn of_node(&self, node: usize) -> Option<usize> {
        look_up(&self.of_node, node)
    }

    /// The groups that hold `node`, from the innermost out.
    pub fn around(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.of_node(node), |&group| self.parent(group))
    }

    /// A row for each group, under Graphviz's names, with inherited values filled in. A group that
    /// is a node also has that node's attributes.
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }

    /// The node attribute that the groups were derived from, unless they are the file's own.
    pub fn source_attribute(&self) -> Option<&str> {
        self.source_attribute.as_deref()
    }

    pub(crate) fn stated_end(&self, edge: usize, side: usize) -> Option<usize> {
        let found = self.ends.binary_search_by_key(&(edge as u32, side), |end| (end.0, end.1));
        found.ok().map(|at| self.ends[at].2 as usize)
    }
}

#[doc(hidden)]
impl Groups {
    /// The groups that pairs `[child, parent]` of nodes make. The pairs must form a forest. What
    /// lies deeper than the limit belongs to its ancestor there.
    pub fn from_nesting(nesting: &[[u32; 2]], id: impl Fn(usize) -> String) -> Self {
        let mut by_parent: Vec<_> =
            nesting.iter().map(|&[child, parent]| [parent, child]).collect();
        by_parent.sort_unstable();
        let children = |node: u32| {
            let first = by_parent.partition_point(|pair| pair[0] < node);
            by_parent[first..].iter().take_while(move |pair| pair[0] == node).map(|pair| pair[1])
        };
        let mut parents = Vec::new();
        nesting.iter().for_each(|&[child, parent]| enter(&mut parents, child, Some(parent)));
        let all = by_parent.chunk_by(|a, b| a[0] == b[0]).map(|pairs| pairs[0][0]);
        let roots = all.filter(|&node| look_up(&parents, node as usize).is_none());
        let mut queue: std::collections::VecDeque<_> = roots.map(|node| (node, None)).collect();
        let mut groups = Self::default();
        while let Some((node, mut holder)) = queue.pop_front() {
            groups.put(node, holder);
            let has_room = holder.is_none_or(|g| groups.depth(g as usize) + 1 < Self::MAX_DEPTH);
            if has_room && children(node).next().is_some() {
                let group = groups.push(id(node as usize), holder);
                groups.set_node(group, node);
                holder = Some(group);
            }
            queue.extend(children(node).map(|child| (child, holder)));
        }
        groups
    }

    pub fn push(&mut self, id: String, parent: Option<u32>) -> u32 {
        let depth = parent.map_or(0, |parent| self.list[parent as usize].depth + 1);
        self.list.push(Group { id, parent, node: None, depth });
        self.list.len() as u32 - 1
    }

    pub fn put(&mut self, node: u32, group: Option<u32>) {
        enter(&mut self.of_node, node, group);
    }

    pub fn set_node(&mut self, group: u32, node: u32) {
        self.list[group as usize].node = Some(node);
        enter(&mut self.as_group, node, Some(group));
        self.put(node, self.list[group as usize].parent);
    }

    pub fn set_id(&mut self, group: usize, id: String) {
        self.list[group].id = id;
    }

    /// Lets the source (side 0) or target of each `(edge, side, group)` end at the group.
    pub fn add_ends(&mut self, ends: impl IntoIterator<Item = (u32, usize, u32)>) {
        self.ends.extend(ends);
        self.ends.sort_by_key(|end| (end.0, end.1));
        self.ends.dedup_by_key(|end| (end.0, end.1));
    }

    /// For each group, the first node within it that is no group, if it holds any.
    pub fn first_members(&self) -> Vec<Option<u32>> {
        let mut firsts = vec![None; self.len()];
        for node in (0..self.of_node.len()).filter(|&node| self.as_group(node).is_none()) {
            for group in self.around(node) {
                if firsts[group].is_some() {
                    break;
                }
                firsts[group] = Some(node as u32);
            }
        }
        firsts
    }

    /// Moves each node to `place[node]`, or forgets it if that is `u32::MAX`.
    pub fn renumber(&mut self, place: &[u32]) {
        let kept = |node: u32| Some(place[node as usize]).filter(|&node| node != NONE);
        for table in [&mut self.of_node, &mut self.as_group] {
            for (node, group) in (0..).zip(std::mem::take(table)) {
                kept(node).inspect(|&node| enter(table, node, Some(group)));
            }
        }
        self.list.iter_mut().for_each(|group| group.node = group.node.and_then(kept));
    }
}
