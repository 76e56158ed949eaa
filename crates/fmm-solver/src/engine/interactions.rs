//! The traversal.

use rayon::prelude::*;

use super::{CELLS_PER_TASK, Cell, CellTree};

/// How a target cell receives from a source cell. The letters are Hachul and Jünger's sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// From its multipole expansion, into the target's local expansion: I.
    M2L,
    /// From its points, into the target's local expansion: D₂.
    P2L,
    /// From its multipole expansion, at the points of a target leaf: K.
    M2P,
    /// From its points, at the points of a target leaf: D₁ and D₃ of a leaf, and the leaf itself.
    P2P,
    /// Not yet: each child of the target decides again. R and D₁ of an inner cell.
    SplitTarget,
    /// Not yet: the target decides again for each child of the source.
    SplitSource,
}

const KEPT: usize = Relation::SplitSource as usize;

/// Decides how cells interact.
pub trait Rule: Sync {
    /// Must not split a leaf, and may choose M2P and P2P only for a target leaf.
    fn relate(&self, target: &Cell, source: &Cell) -> Relation;
}

/// For each target cell, the source cells that it receives from.
///
/// Each pair of a target point and a source point is covered exactly once, by a list of the
/// target's leaf or of one of its ancestors.
#[derive(Clone, Debug, Default)]
pub struct Interactions {
    /// The blocks in use come first. Spare ones keep their memory.
    blocks: Vec<Block>,
    block_of_cell: Vec<u32>,
}

/// The lists of a run of cells on one level, which one task fills.
#[derive(Clone, Debug, Default)]
struct Block {
    first_cell: usize,
    /// By relation. The last holds the sources that wait to be split.
    lists: [Vec<u32>; KEPT + 1],
    /// Where each cell's part of each list begins, and after them the ends.
    bounds: Vec<[u32; KEPT]>,
}

impl Interactions {
    /// Walks down both trees, which may be the same, and lists what `rule` decides.
    pub fn rebuild(&mut self, targets: &CellTree, sources: &CellTree, rule: &impl Rule) {
        const CELLS_PER_BLOCK: usize = 2 * CELLS_PER_TASK;
        self.block_of_cell.clear();
        let mut used = 0;
        for level in targets.levels() {
            let count = level.len().div_ceil(CELLS_PER_BLOCK);
            self.block_of_cell
                .extend((0..level.len()).map(|place| (used + place / CELLS_PER_BLOCK) as u32));
            if self.blocks.len() < used + count {
                self.blocks.resize_with(used + count, Block::default);
            }
            let (above, rest) = self.blocks.split_at_mut(used);
            let inherited = |cell: &Cell| match cell.parent() {
                Some(parent) => above[self.block_of_cell[parent as usize] as usize]
                    .list(parent, Relation::SplitTarget),
                None => &[0],
            };
            let runs = targets.cells()[level].par_chunks(CELLS_PER_BLOCK);
            rest[..count].par_iter_mut().zip(runs).with_max_len(1).for_each(|(block, cells)| {
                block.clear(cells[0].index() as usize);
                for cell in cells {
                    block.add_cell(cell, inherited(cell), sources.cells(), rule);
                }
            });
            used += count;
        }
    }

    /// The source cells in one relation to a target cell.
    #[inline]
    pub fn list(&self, target: u32, relation: Relation) -> &[u32] {
        self.blocks[self.block_of_cell[target as usize] as usize].list(target, relation)
    }

    /// The number of pairs of cells in one relation.
    pub fn count(&self, relation: Relation) -> usize {
        (0..self.block_of_cell.len() as u32).map(|target| self.list(target, relation).len()).sum()
    }
}

impl Block {
    fn clear(&mut self, first_cell: usize) {
        self.first_cell = first_cell;
        self.lists.iter_mut().for_each(Vec::clear);
        self.bounds.clear();
        self.bounds.push([0; KEPT]);
    }

    fn add_cell(&mut self, target: &Cell, candidates: &[u32], sources: &[Cell], rule: &impl Rule) {
        let lists = &mut self.lists;
        for &source in candidates {
            lists[rule.relate(target, &sources[source as usize]) as usize].push(source);
        }
        let mut next = 0;
        while let Some(&parent) = lists[KEPT].get(next) {
            next += 1;
            for source in sources[parent as usize].children() {
                lists[rule.relate(target, &sources[source as usize]) as usize].push(source);
            }
        }
        lists[KEPT].clear();
        self.bounds.push(std::array::from_fn(|relation| lists[relation].len() as u32));
    }

    #[inline]
    fn list(&self, cell: u32, relation: Relation) -> &[u32] {
        let (row, kind) = (cell as usize - self.first_cell, relation as usize);
        if kind == KEPT {
            return &[];
        }
        &self.lists[kind][self.bounds[row][kind] as usize..self.bounds[row + 1][kind] as usize]
    }
}
