use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

use crate::options::FINEST_RESOLUTION;
use crate::{Node, Options, Square};

/// A tree under construction.
pub(crate) struct Draft<'arena, 'input> {
    pub(crate) arena: &'arena Bump,
    pub(crate) points: &'input [[f64; 2]],
    pub(crate) nodes: ArenaVec<'arena, Node>,
    leaf_capacity: usize,
    resolution: f64,
}

impl<'arena, 'input> Draft<'arena, 'input> {
    pub(crate) fn new(arena: &'arena Bump, points: &'input [[f64; 2]], options: &Options) -> Self {
        let leaf_capacity = options.leaf_capacity.max(1);
        let mut nodes = ArenaVec::with_capacity_in(
            1 + (4 * points.len() / leaf_capacity).min(2 * points.len()),
            arena,
        );
        let small_cell = if points.is_empty() {
            Square::point([0.0; 2])
        } else {
            Square::around(points, |&p| p)
        };
        nodes.push(Node { small_cell, parent: 0, children: 0..0, points: 0..points.len() as u32 });
        Self {
            arena,
            points,
            nodes,
            leaf_capacity,
            resolution: options.resolution.max(FINEST_RESOLUTION),
        }
    }

    /// Whether a node, whose small cell is set, needs children.
    pub(crate) fn must_split(&self, node: usize) -> bool {
        let node = &self.nodes[node];
        node.points.len() > self.leaf_capacity && node.small_cell.side() > self.resolution
    }

    /// Gives a node a child for each quarter that has points. The caller sets their small cells.
    pub(crate) fn add_children(
        &mut self,
        parent: usize,
        counts: [usize; 4],
    ) -> std::ops::Range<usize> {
        let first = self.nodes.len();
        let (small_cell, mut start) =
            (self.nodes[parent].small_cell, self.nodes[parent].points.start);
        for count in counts.into_iter().filter(|&count| count > 0) {
            let points = start..start + count as u32;
            start = points.end;
            self.nodes.push(Node { small_cell, parent: parent as u32, children: 0..0, points });
        }
        self.nodes[parent].children = first as u32..self.nodes.len() as u32;
        first..self.nodes.len()
    }
}
