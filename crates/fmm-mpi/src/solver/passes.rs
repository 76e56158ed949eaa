//! One kernel's way up and down the tree of all ranks.

use bytemuck::Pod;
use fmm_core::Complex;
use fmm_nbody::softening::Moments;
use fmm_solver::engine::{Cell, Expansions, Kernel, Relation};

use super::lists::Lists;
use super::outline::Name;
use crate::Communicator;

/// A kernel's coefficient, and the form in which it is sent.
pub(super) trait Coefficient: Copy + Default + Send + Sync {
    type Sent: Pod;
    fn pack(&self) -> Self::Sent;
    fn unpack(sent: Self::Sent) -> Self;
}

impl Coefficient for Complex<f64> {
    type Sent = [f64; 2];

    fn pack(&self) -> [f64; 2] {
        [self.re, self.im]
    }

    fn unpack([re, im]: [f64; 2]) -> Self {
        Self::new(re, im)
    }
}

impl Coefficient for Moments {
    type Sent = [f64; 4];

    fn pack(&self) -> [f64; 4] {
        [self.mass, self.first[0], self.first[1], self.second]
    }

    fn unpack([mass, x, y, second]: [f64; 4]) -> Self {
        Self { mass, first: [x, y], second }
    }
}

#[derive(Debug, Default)]
pub(super) struct Passes<C> {
    pub(super) own: Expansions<C>,
    imported: Vec<C>,
}

impl<C: Coefficient> Passes<C> {
    /// Computes the expansions of the own cells and groups, and swaps those that the lists name.
    pub(super) fn upward(
        &mut self,
        comm: &impl Communicator,
        kernel: &impl Kernel<Coefficient = C>,
        lists: &Lists,
    ) {
        self.own.upward(kernel, &lists.sources.tree);
        let hierarchy = lists.groups.hierarchy;
        let mut by_level = vec![self.own.multipole(0).to_vec(); hierarchy.depth as usize + 1];
        // Nobody uses the expansion of all ranks together.
        for level in (1..hierarchy.depth).rev() {
            let own = &by_level[level as usize + 1];
            let other = hierarchy.swap(comm, level, &Vec::from_iter(own.iter().map(C::pack)));
            let other: Vec<C> = other.into_iter().flatten().map(C::unpack).collect();
            let ((whole, halves), mut sum) =
                (lists.groups.cells(level), vec![C::default(); kernel.width()]);
            (halves.iter().zip(hierarchy.in_order(level, &own[..], &other[..])))
                .filter(|(half, _)| !half.points().is_empty())
                .for_each(|half| kernel.m2m(half, whole, &mut sum));
            by_level[level as usize] = sum;
        }
        let multipole = |Name { group, cell }| match cell {
            0 => &by_level[group.ilog2() as usize][..],
            _ => self.own.multipole(cell),
        };
        let incoming =
            lists.border.swap_expansions(comm, |name| multipole(name).iter().map(C::pack));
        self.imported.clear();
        self.imported.extend(incoming.into_iter().map(C::unpack));
    }

    /// The solver's own downward pass, with the imports as further sources.
    pub(super) fn downward(&mut self, kernel: &impl Kernel<Coefficient = C>, lists: &Lists) {
        if lists.targets().order.is_empty() {
            return;
        }
        let (multipoles, width) = (&self.imported[..], kernel.width());
        let imported = |cell: &Cell, relation: Relation| {
            let listed = lists.survey.interactions.list(cell.index(), relation).iter();
            listed.map(move |&at| lists.border.source(at, relation, multipoles, width))
        };
        let (targets, sources) = (&lists.targets().tree, &lists.sources.tree);
        self.own.downward_with(kernel, targets, sources, &lists.interactions, imported);
    }
}
