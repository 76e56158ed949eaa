use rayon::prelude::*;
use smallvec::{SmallVec, smallvec};

use super::{CELLS_PER_TASK, Cell, CellTree, Interactions, POINTS_PER_TASK, Relation};

/// A source cell and its multipole expansion.
pub type Source<'a, C> = (&'a Cell, &'a [C]);

/// The operators that the passes call. Each adds to its last argument.
pub trait Kernel: Sync {
    /// One coefficient of an expansion. The default is zero.
    type Coefficient: Copy + Default + Send + Sync;
    /// What one task keeps from leaf to leaf.
    type Task;

    /// The number of coefficients in an expansion: at least one.
    fn width(&self) -> usize;

    /// From the points of a leaf to its multipole expansion.
    fn p2m(&self, leaf: &Cell, multipole: &mut [Self::Coefficient]);

    /// From a child's multipole expansion to its parent's.
    fn m2m(
        &self,
        child: Source<'_, Self::Coefficient>,
        parent: &Cell,
        multipole: &mut [Self::Coefficient],
    );

    /// From multipole expansions to a local one.
    fn m2l<'a>(
        &'a self,
        sources: impl Iterator<Item = Source<'a, Self::Coefficient>>,
        target: &Cell,
        local: &mut [Self::Coefficient],
    );

    /// From the points of a source cell to a local expansion.
    fn p2l(
        &self,
        source: Source<'_, Self::Coefficient>,
        target: &Cell,
        local: &mut [Self::Coefficient],
    );

    /// From a parent's local expansion to its child's.
    fn l2l(
        &self,
        parent: (&Cell, &[Self::Coefficient]),
        child: &Cell,
        local: &mut [Self::Coefficient],
    );

    /// Begins a run of leaves.
    fn begin(&self) -> Self::Task;

    /// Gives the points of a leaf their results: L2P from `local`, M2P from `far` and P2P from `near`.
    fn evaluate<'a>(
        &'a self,
        task: &mut Self::Task,
        leaf: &Cell,
        local: &[Self::Coefficient],
        far: impl Iterator<Item = Source<'a, Self::Coefficient>> + Clone,
        near: impl Iterator<Item = Source<'a, Self::Coefficient>> + Clone,
    );

    /// Ends a run of leaves.
    fn end(&self, task: &mut Self::Task);
}

/// The multipole expansions of a source tree and the local ones of a target tree.
///
/// Each cell only gathers, in the order of its lists, so the threads need no locks and do not change
/// the result.
#[derive(Clone, Debug, Default)]
pub struct Expansions<C> {
    width: usize,
    multipoles: Vec<C>,
    locals: Vec<C>,
}

impl<C: Copy + Default + Send + Sync> Expansions<C> {
    /// Computes the multipole expansion of each source cell, from the leaves up.
    pub fn upward(&mut self, kernel: &impl Kernel<Coefficient = C>, sources: &CellTree) {
        let (width, cells) = (kernel.width(), sources.cells());
        self.width = width;
        zero(&mut self.multipoles, cells.len() * width);
        for level in sources.levels().rev() {
            let (upper, lower) = self.multipoles.split_at_mut(level.end * width);
            let multipoles = upper[level.start * width..].par_chunks_exact_mut(width);
            multipoles.zip(&cells[level.clone()]).with_min_len(CELLS_PER_TASK).for_each(
                |(multipole, cell)| {
                    if cell.is_leaf() {
                        kernel.p2m(cell, multipole);
                    }
                    for child in cell.children().map(|child| child as usize) {
                        kernel.m2m(
                            (&cells[child], &lower[(child - level.end) * width..][..width]),
                            cell,
                            multipole,
                        );
                    }
                },
            );
        }
    }

    /// The multipole expansion of a source cell, after [`Expansions::upward`].
    #[inline]
    pub fn multipole(&self, cell: u32) -> &[C] {
        &self.multipoles[cell as usize * self.width..][..self.width]
    }

    /// Computes the local expansion of each target cell, from the root down, and evaluates the leaves.
    pub fn downward(
        &mut self,
        kernel: &impl Kernel<Coefficient = C>,
        targets: &CellTree,
        sources: &CellTree,
        interactions: &Interactions,
    ) {
        self.downward_with(kernel, targets, sources, interactions, |_, _| std::iter::empty());
    }

    /// As [`Expansions::downward`], with further sources whose expansions were computed elsewhere.
    ///
    /// `imported` lists those in a relation to a target cell. The kernel must hold the points of
    /// the ones that it lists for P2L and P2P.
    pub fn downward_with<'a, I: Iterator<Item = Source<'a, C>> + Clone>(
        &'a mut self,
        kernel: &'a impl Kernel<Coefficient = C>,
        targets: &CellTree,
        sources: &'a CellTree,
        interactions: &Interactions,
        imported: impl Fn(&Cell, Relation) -> I + Sync,
    ) {
        let (width, cells, multipoles) = (self.width, targets.cells(), &self.multipoles);
        let listed = |cell: &Cell, relation| {
            let source = move |&index: &u32| {
                (&sources.cells()[index as usize], &multipoles[index as usize * width..][..width])
            };
            let own = interactions.list(cell.index(), relation).iter().map(source);
            own.chain(imported(cell, relation))
        };
        let receive = |cell: &Cell, above: &[C], local: &mut [C]| {
            if let Some(parent) = cell.parent().map(|parent| parent as usize) {
                kernel.l2l((&cells[parent], &above[parent * width..][..width]), cell, local);
            }
            kernel.m2l(listed(cell, Relation::M2L), cell, local);
            listed(cell, Relation::P2L).for_each(|source| kernel.p2l(source, cell, local));
        };
        // Most cells are leaves at the end of the tree, whose expansions are used once and not stored.
        let stored = cells.iter().rposition(|cell| !cell.is_leaf()).map_or(0, |last| last + 1);
        zero(&mut self.locals, stored * width);
        for level in targets.levels().take_while(|level| level.start < stored) {
            let (above, rest) = self.locals.split_at_mut(level.start * width);
            (rest.par_chunks_exact_mut(width).zip(&cells[level]))
                .with_min_len(CELLS_PER_TASK / 4)
                .filter(|(_, cell)| !cell.is_leaf())
                .for_each(|(local, cell)| receive(cell, above, local));
        }
        let locals = &self.locals;
        // A task is costly to begin, but with too few the threads wait for the last.
        let per_task = (targets.leaves().len() / 128).clamp(CELLS_PER_TASK / 2, 4 * CELLS_PER_TASK);
        targets.leaves().par_chunks(per_task).with_max_len(1).for_each(
            // A task is large, and inlined it would take its stack at each level of the splitting.
            #[inline(never)]
            |leaves| {
                let mut task = kernel.begin();
                let mut local: SmallVec<[C; 64]> = smallvec![C::default(); width];
                for leaf in leaves.iter().map(|&leaf| &cells[leaf as usize]) {
                    local.fill(C::default());
                    receive(leaf, locals, &mut local);
                    kernel.evaluate(
                        &mut task,
                        leaf,
                        &local,
                        listed(leaf, Relation::M2P),
                        listed(leaf, Relation::P2P),
                    );
                }
                kernel.end(&mut task);
            },
        );
    }
}

fn zero<C: Copy + Default + Send>(coefficients: &mut Vec<C>, count: usize) {
    rayon::iter::repeat_n(C::default(), count)
        .with_min_len(POINTS_PER_TASK)
        .collect_into_vec(coefficients);
}
