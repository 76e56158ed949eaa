use std::ops::Range;

use fmm_core::Disc;
use quadtree::Quadtree;
use rayon::prelude::*;
use smallvec::SmallVec;

use super::{CELLS_PER_TASK, COINCIDENT};

/// A group of points that stand together in their array, and a disc and a box around them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    disc: Disc,
    half_size: [f64; 2],
    points: Range<u32>,
    children: Range<u32>,
    parent: u32,
    index: u32,
}

impl Cell {
    /// A cell with a radius below this [is a point](Cell::is_point).
    pub const COINCIDENT: f64 = COINCIDENT;

    /// Its place in [`CellTree::cells`].
    #[inline]
    pub fn index(&self) -> u32 {
        self.index
    }

    /// The disc of its expansions.
    #[inline]
    pub fn disc(&self) -> Disc {
        self.disc
    }

    /// Where its points stand.
    #[inline]
    pub fn points(&self) -> Range<usize> {
        self.points.start as usize..self.points.end as usize
    }

    /// The indices of its children.
    #[inline]
    pub fn children(&self) -> Range<u32> {
        self.children.clone()
    }

    /// The index of its parent, unless it is the root.
    #[inline]
    pub fn parent(&self) -> Option<u32> {
        (self.index > 0).then_some(self.parent)
    }

    /// Whether it has no children.
    #[inline]
    pub fn is_leaf(&self) -> bool {
        self.children.is_empty()
    }

    /// Whether all its points coincide.
    #[inline]
    pub fn is_point(&self) -> bool {
        self.disc.radius < COINCIDENT
    }

    /// The square of the distance from `point` to the cell's box.
    #[inline]
    pub fn squared_distance(&self, point: [f64; 2]) -> f64 {
        let gap = |axis: usize| {
            larger((point[axis] - self.disc.centre[axis]).abs() - self.half_size[axis], 0.0)
        };
        gap(0) * gap(0) + gap(1) * gap(1)
    }

    /// Gives it a box and a disc around one centre.
    #[doc(hidden)]
    #[inline]
    pub fn set_bounds(&mut self, centre: [f64; 2], half_size: [f64; 2], radius: f64) {
        (self.disc, self.half_size) = (Disc { centre, radius }, half_size);
    }

    /// Fits the cell's box around others, each given by its centre and half its size.
    #[inline]
    fn enclose(&mut self, parts: impl Iterator<Item = ([f64; 2], [f64; 2])> + Clone) {
        let (mut min, mut max) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
        for (centre, half) in parts.clone() {
            for axis in 0..2 {
                min[axis] = smaller(centre[axis] - half[axis], min[axis]);
                max[axis] = larger(centre[axis] + half[axis], max[axis]);
            }
        }
        let (middle, mut size) = ([(min[0] + max[0]) / 2.0, (min[1] + max[1]) / 2.0], [0.0; 2]);
        // From exact differences: far from the origin, the rounding of `min` and `max` is not small.
        for (centre, half) in parts {
            for axis in 0..2 {
                size[axis] = larger((centre[axis] - middle[axis]).abs() + half[axis], size[axis]);
            }
        }
        (self.disc.centre, self.half_size) = (middle, size);
    }

    fn fit_points<T: Copy + Into<f64>>(&mut self, points: &[[T; 2]]) {
        let points = points.iter().map(|&[x, y]| [x.into(), y.into()]);
        let Some(first) = points.clone().next() else { return };
        let (mut min, mut max) = (first, first);
        for [x, y] in points.clone() {
            min = [smaller(min[0], x), smaller(min[1], y)];
            max = [larger(max[0], x), larger(max[1], y)];
        }
        self.enclose([(min, [0.0; 2]), (max, [0.0; 2])].into_iter());
        let squares = points.map(|point| squared_distance(point, self.disc.centre));
        self.disc.radius = squares.fold(0.0, larger).sqrt();
    }

    fn fit_children(&mut self, children: &[Cell]) {
        self.enclose(children.iter().map(|child| (child.disc.centre, child.half_size)));
        let reach = |child: &Cell| {
            squared_distance(child.disc.centre, self.disc.centre).sqrt() + child.disc.radius
        };
        let to_corner = squared_distance(self.half_size, [0.0; 2]).sqrt();
        self.disc.radius = smaller(children.iter().map(reach).fold(0.0, larger), to_corner);
    }
}

/// Receives the sizes of a cell's children in [`CellTree::rebuild`].
#[derive(Debug, Default)]
pub struct ChildSizes(SmallVec<[usize; 8]>);

impl ChildSizes {
    /// Adds a child that holds the next `points` of the parent's points.
    pub fn push(&mut self, points: usize) {
        self.0.push(points);
    }
}

/// A tree of any degree over an array of points, stored level by level.
#[derive(Clone, Debug, Default)]
pub struct CellTree {
    cells: Vec<Cell>,
    level_ends: Vec<u32>,
    leaves: Vec<u32>,
}

impl CellTree {
    /// Builds the shape of the tree, breadth first, reusing its memory.
    ///
    /// `divide` gets the index of each cell in turn and the range of its points, and pushes the sizes
    /// of its children, which add up to its own. A leaf pushes none. Afterwards, give the cells their
    /// discs by [`CellTree::fit`] or [`CellTree::set_disc`].
    pub fn rebuild(
        &mut self,
        point_count: usize,
        mut divide: impl FnMut(u32, Range<usize>, &mut ChildSizes),
    ) {
        let cells = &mut self.cells;
        cells.clear();
        cells.push(Cell { points: 0..point_count as u32, ..Cell::default() });
        self.level_ends.clear();
        let mut next = 0;
        while next < cells.len() {
            self.level_ends.push(cells.len() as u32);
            let level = next..cells.len();
            next = level.end;
            for parent in level {
                let mut sizes = ChildSizes::default();
                divide(parent as u32, cells[parent].points(), &mut sizes);
                let (first, mut start) = (cells.len() as u32, cells[parent].points.start);
                for (index, size) in (first..).zip(sizes.0) {
                    cells.push(Cell {
                        points: start..start + size as u32,
                        parent: parent as u32,
                        index,
                        ..Cell::default()
                    });
                    start += size as u32;
                }
                cells[parent].children = first..cells.len() as u32;
            }
        }
        self.leaves.clear();
        self.leaves.extend(cells.iter().filter(|cell| cell.is_leaf()).map(Cell::index));
        self.leaves.sort_unstable_by_key(|&leaf| (cells[leaf as usize].points.start, leaf));
    }

    /// [`CellTree::rebuild`] in the shape of `quadtree`, with `stride` places for each of its points.
    /// Fills `node_of_cell` with the index of each cell's node.
    #[doc(hidden)]
    pub fn copy_shape(
        &mut self,
        quadtree: &Quadtree<'_>,
        stride: usize,
        node_of_cell: &mut Vec<u32>,
    ) {
        let nodes = quadtree.nodes();
        node_of_cell.clear();
        node_of_cell.push(0);
        self.rebuild(stride * quadtree.order().len(), |cell, _, sizes| {
            for child in nodes[node_of_cell[cell as usize] as usize].child_range() {
                node_of_cell.push(child as u32);
                sizes.push(stride * nodes[child].range().len());
            }
        });
    }

    /// Shrinks each cell's disc and box to its points. Call it again when the points have moved.
    pub fn fit<T: Copy + Into<f64> + Sync>(&mut self, points: &[[T; 2]]) {
        self.fit_by(|leaf| leaf.fit_points(&points[leaf.points()]));
    }

    /// [`CellTree::fit`], where `fit_leaf` calls [`Cell::set_bounds`].
    #[doc(hidden)]
    pub fn fit_by(&mut self, fit_leaf: impl Fn(&mut Cell) + Sync) {
        for level in (0..self.level_ends.len()).rev() {
            let level = self.level(level);
            let (upper, lower) = self.cells.split_at_mut(level.end);
            upper[level.start..].par_iter_mut().with_min_len(4 * CELLS_PER_TASK).for_each(|cell| {
                if cell.is_leaf() {
                    fit_leaf(cell);
                } else {
                    let first = cell.children.start as usize - level.end;
                    cell.fit_children(&lower[first..first + cell.children.len()]);
                }
            });
        }
    }

    /// Gives a cell a disc, which must cover its points, and the box around that disc.
    pub fn set_disc(&mut self, cell: u32, centre: [f64; 2], radius: f64) {
        self.cells[cell as usize].set_bounds(centre, [radius; 2], radius);
    }

    /// All cells: the root, then each level in turn.
    #[inline]
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The indices of the leaves, in the order of their points.
    pub fn leaves(&self) -> &[u32] {
        &self.leaves
    }

    /// The cells of each level, from the root down.
    pub fn levels(&self) -> impl DoubleEndedIterator<Item = Range<usize>> {
        (0..self.level_ends.len()).map(|level| self.level(level))
    }

    fn level(&self, level: usize) -> Range<usize> {
        level.checked_sub(1).map_or(0, |above| self.level_ends[above] as usize)
            ..self.level_ends[level] as usize
    }
}

#[inline]
pub(super) fn squared_distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])
}

/// One instruction, where `f64::max` takes three to handle NaN.
#[inline]
pub(super) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline]
pub(super) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
