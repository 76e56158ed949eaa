use super::is_size;
use crate::LayoutError;

/// Nodes that stay together, in a box that holds no other node.
///
/// ```
/// use fm3::{Graph, Group, Options};
///
/// let graph = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3]])?;
/// let mut options = Options::default();
/// options.groups = vec![Group::new([0]), Group::new([2, 3]).inside(0).with_title([60.0, 14.0])];
/// let layout = fm3::layout(&graph, &options)?;
/// let [low, high] = layout.group_boxes()[1];
/// assert!(high[0] - low[0] >= 60.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Group {
    /// The nodes that lie in it, and in none of its inner groups.
    pub members: Vec<u32>,
    /// The group around it, which must come earlier in [`Options::groups`](crate::Options::groups).
    pub parent: Option<usize>,
    /// The width and height of its title, for which the box has room at the top.
    pub title: [f64; 2],
    /// Leaves the room for the title at the bottom instead.
    pub has_title_below: bool,
    /// A node that stands for the group, so that edges can end there. It takes no room, is no
    /// member of any group, and lies at the centre of the box unless it is pinned.
    pub node: Option<u32>,
}

impl Group {
    /// An outermost group without a title.
    pub fn new(members: impl IntoIterator<Item = u32>) -> Self {
        Self { members: members.into_iter().collect(), ..Self::default() }
    }

    /// Sets [`Group::parent`].
    #[must_use]
    pub fn inside(self, parent: usize) -> Self {
        Self { parent: Some(parent), ..self }
    }

    /// Sets [`Group::title`].
    #[must_use]
    pub fn with_title(self, title: [f64; 2]) -> Self {
        Self { title, ..self }
    }
}

/// Groups must form a forest in which each holds a node, and no node comes twice.
pub(super) fn check(groups: &[Group], node_count: usize) -> Result<(), LayoutError> {
    let mut is_taken = vec![false; if groups.is_empty() { 0 } else { node_count }];
    let mut has_inner = vec![false; groups.len()];
    for (index, group) in groups.iter().enumerate().rev() {
        let fault = |fault| Err(LayoutError::BadGroup { group: index, fault });
        match group.parent {
            Some(parent) if parent >= index => return fault("must come after its parent"),
            Some(parent) => has_inner[parent] = true,
            None => {}
        }
        if group.members.is_empty() && !has_inner[index] {
            return fault("holds no node");
        }
        if !is_size(group.title) {
            return fault("has a title with a size outside 0 to 1e15");
        }
        for &node in group.members.iter().chain(&group.node) {
            match is_taken.get_mut(node as usize) {
                None => return fault("names a node that the graph does not have"),
                Some(true) => return fault("names a node that is in a group already"),
                Some(is_taken) => *is_taken = true,
            }
        }
    }
    Ok(())
}
