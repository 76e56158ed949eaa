use std::ops::Range;

use crate::Square;

/// A node of a [`Quadtree`].
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub(crate) small_cell: Square,
    pub(crate) parent: u32,
    pub(crate) children: Range<u32>,
    pub(crate) points: Range<u32>,
}

impl Node {
    /// The smallest square of the grid that covers the node's points.
    pub fn small_cell(&self) -> Square {
        self.small_cell
    }

    /// Where the node's points stand in [`Quadtree::order`].
    pub fn range(&self) -> Range<usize> {
        self.points.start as usize..self.points.end as usize
    }

    /// Where the node's children stand in [`Quadtree::nodes`].
    pub fn child_range(&self) -> Range<usize> {
        self.children.start as usize..self.children.end as usize
    }

    /// Whether the node has no children.
    pub fn is_leaf(&self) -> bool {
        self.children.is_empty()
    }
}

/// A reduced bucket quadtree, borrowed from the arena that it was [built](Quadtree::build) in.
#[derive(Clone, Copy, Debug)]
pub struct Quadtree<'arena> {
    pub(crate) nodes: &'arena [Node],
    pub(crate) order: &'arena [u32],
}

impl<'arena> Quadtree<'arena> {
    /// The node that holds all points. With no points, it is an empty leaf.
    pub fn root(&self) -> &'arena Node {
        &self.nodes[0]
    }

    /// All nodes: the root first, and each node after its parent.
    pub fn nodes(&self) -> &'arena [Node] {
        self.nodes
    }

    /// The indices of all points, along a Morton curve, so that those of a node stand together.
    pub fn order(&self) -> &'arena [u32] {
        self.order
    }

    /// The two to four children of a node of this tree, or none.
    pub fn children(&self, node: &Node) -> &'arena [Node] {
        &self.nodes[node.child_range()]
    }

    /// The indices of the points of a node of this tree.
    pub fn points(&self, node: &Node) -> &'arena [u32] {
        &self.order[node.range()]
    }

    /// The quarter of the parent's small cell that the node lies in. For the root, its small cell.
    pub fn large_cell(&self, node: &Node) -> Square {
        node.small_cell.enlarged(self.nodes[node.parent as usize].small_cell.side() / 2.0)
    }
}
