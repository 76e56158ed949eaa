use fmm_core::Complex;
use fmm_solver::engine::{Cell, Coulomb, Kernel, Source};

use super::rule::{Border, Side};

type Term = Complex<f64>;

/// The solver's kernel, for the cells beyond the softening radius only.
#[derive(Debug)]
pub struct Outer<'a> {
    /// Does all the work.
    pub coulomb: Coulomb<'a>,
    /// Chooses the cells for it.
    pub border: Border,
}

impl<'a> Kernel for Outer<'a> {
    type Coefficient = Term;
    type Task = <Coulomb<'a> as Kernel>::Task;

    fn width(&self) -> usize {
        self.coulomb.width()
    }

    fn p2m(&self, leaf: &Cell, multipole: &mut [Term]) {
        self.coulomb.p2m(leaf, multipole);
    }

    fn m2m(&self, child: Source<'_, Term>, parent: &Cell, multipole: &mut [Term]) {
        self.coulomb.m2m(child, parent, multipole);
    }

    fn m2l<'b>(
        &'b self,
        sources: impl Iterator<Item = Source<'b, Term>>,
        target: &Cell,
        local: &mut [Term],
    ) {
        let beyond = sources.filter(|source| self.border.side(target, source.0) == Side::Beyond);
        self.coulomb.m2l(beyond, target, local);
    }

    fn p2l(&self, source: Source<'_, Term>, target: &Cell, local: &mut [Term]) {
        self.coulomb.p2l(source, target, local);
    }

    fn l2l(&self, parent: (&Cell, &[Term]), child: &Cell, local: &mut [Term]) {
        self.coulomb.l2l(parent, child, local);
    }

    fn begin(&self) -> Self::Task {
        self.coulomb.begin()
    }

    fn evaluate<'b>(
        &'b self,
        task: &mut Self::Task,
        leaf: &Cell,
        local: &[Term],
        far: impl Iterator<Item = Source<'b, Term>> + Clone,
        near: impl Iterator<Item = Source<'b, Term>> + Clone,
    ) {
        let beyond = near.filter(|source| self.border.side(leaf, source.0) == Side::Beyond);
        self.coulomb.evaluate(task, leaf, local, far, beyond);
    }

    fn end(&self, task: &mut Self::Task) {
        self.coulomb.end(task);
    }
}
