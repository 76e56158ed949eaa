use quadtree::{Bump, Quadtree, Square};

use crate::engine::{COINCIDENT, CellTree, gather};
use crate::{Error, Separation};

/// Points in the order of their quadtree, and that tree as cells.
#[derive(Debug, Default)]
pub(crate) struct Geometry {
    pub(crate) tree: CellTree,
    pub(crate) points: Vec<[f64; 2]>,
    /// The caller's index of each of `points`.
    pub(crate) order: Vec<u32>,
    /// The small cell of each cell, under the neighbour rule only.
    pub(crate) squares: Vec<Square>,
    /// The quadtree's node for each cell.
    nodes: Vec<u32>,
}

impl Geometry {
    /// The caller has checked `points`.
    pub(crate) fn rebuild(
        &mut self,
        arena: &mut Bump,
        points: &[[f64; 2]],
        mut options: quadtree::Options,
        separation: Separation,
    ) -> Result<(), Error> {
        options.resolution = COINCIDENT;
        let Self { tree, nodes: node_of_cell, order, points: sorted, .. } = self;
        resize(order, points.len());
        resize(sorted, points.len());
        // The points are sorted in the memory that then holds them: fresh pages cost as much as the sort.
        let room = bytemuck::cast_slice_mut(sorted);
        let quadtree = Quadtree::build_with(arena, points, &options, room, order)
            .map_err(|_| Error::TooManyPoints)?;
        let nodes = quadtree.nodes();
        rayon::join(
            || tree.copy_shape(&quadtree, 1, node_of_cell),
            || gather(quadtree.order(), points, sorted),
        );
        self.squares.clear();
        match separation {
            Separation::Radius => self.tree.fit(&self.points),
            Separation::Neighbour => {
                self.squares
                    .extend(self.nodes.iter().map(|&node| nodes[node as usize].small_cell()));
                for (cell, square) in self.squares.iter().enumerate() {
                    self.tree.set_disc(
                        cell as u32,
                        square.centre(),
                        square.side() * std::f64::consts::FRAC_1_SQRT_2,
                    );
                }
            }
        }
        // A reset keeps only the last chunk. With one chunk for all, the next build allocates nothing.
        if arena.iter_allocated_chunks().count() > 1 {
            *arena = Bump::with_capacity(arena.allocated_bytes());
        }
        arena.reset();
        Ok(())
    }
}

/// Like `Vec::resize`, but leaves the first touch of new memory to the threads that fill it.
fn resize<T: Copy + Default>(values: &mut Vec<T>, count: usize) {
    if count > values.capacity() {
        *values = vec![T::default(); count];
    }
    values.resize(count, T::default());
}
