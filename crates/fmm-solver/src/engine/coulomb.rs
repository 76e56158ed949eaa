use std::ops::Range;
use std::slice;
use std::sync::{Mutex, PoisonError};

use fmm_core::{Charges, Complex, NearField, Operators, Values};
use rayon::prelude::*;

use super::{Cell, Kernel, POINTS_PER_TASK, RadiusRule, Settings, Source};

/// Results that a task collects before it takes the lock on the outputs.
const BATCH: usize = 512;

/// Source cells for each call of the vector M2L.
const M2L_BATCH: usize = 32;

type Coefficient = Complex<f64>;

/// The kernel of the field q (p − s) / |p − s|² and the potential q ln |p − s|, on the vector
/// operators of `fmm-core`. A cell whose points coincide acts as one point.
#[derive(Debug)]
pub struct Coulomb<'a> {
    settings: Settings,
    /// Tells the cells that need fewer terms.
    remote: RadiusRule,
    operators: Operators,
    sources: Charges<'a>,
    targets: &'a [[f64; 2]],
    order: &'a [u32],
    with_potentials: bool,
    outputs: Mutex<Values<'a>>,
}

/// The results of consecutive targets, on their way to the outputs.
#[derive(Debug)]
pub struct CoulombTask {
    near: NearField,
    targets: Range<usize>,
    fields: [[f64; 2]; BATCH],
    potentials: [f64; BATCH],
}

impl<'a> Coulomb<'a> {
    /// `sources` and `targets` are in the order of their trees, and may be the same points. The
    /// results of `targets[i]` are written to `fields[order[i]]` and `potentials[order[i]]`. Other entries become zero.
    pub fn new(
        settings: &Settings,
        sources: Charges<'a>,
        targets: &'a [[f64; 2]],
        order: &'a [u32],
        fields: &'a mut [[f64; 2]],
        mut potentials: Option<&'a mut [f64]>,
    ) -> Self {
        // Fresh pages are slow to touch, and the scattered writes would touch them under the lock.
        touch(fields);
        touch(potentials.as_deref_mut().unwrap_or_default());
        let (operators, with_potentials) =
            (Operators::new(settings.instructions), potentials.is_some());
        let outputs = Mutex::new(Values { fields, potentials });
        Self {
            settings: *settings,
            remote: settings.rule.squared(),
            operators,
            sources,
            targets,
            order,
            with_potentials,
            outputs,
        }
    }

    fn points_of(&self, cell: &Cell) -> Charges<'a> {
        Charges {
            points: &self.sources.points[cell.points()],
            charges: &self.sources.charges[cell.points()],
        }
    }

    /// Merges coincident points, whose pairs would otherwise be quadratic in number.
    fn charges_of<'b>(&'b self, (cell, multipole): Source<'b, Coefficient>) -> Charges<'b> {
        let all = self.points_of(cell);
        if cell.is_point() && all.points.len() > 1 {
            Charges { points: &all.points[..1], charges: slice::from_ref(&multipole[0].re) }
        } else {
            all
        }
    }

    /// Makes room for the results of `targets`, and returns their place in the batch.
    fn reserve(&self, batch: &mut CoulombTask, targets: Range<usize>) -> Range<usize> {
        if batch.targets.end != targets.start || batch.targets.len() + targets.len() > BATCH {
            self.end(batch);
            batch.targets = targets.start..targets.start;
        }
        let first = batch.targets.len();
        batch.targets.end = targets.end;
        first..first + targets.len()
    }
}

fn touch<T: Copy + Default + Send>(values: &mut [T]) {
    values.par_chunks_mut(POINTS_PER_TASK).for_each(|chunk| chunk.fill(T::default()));
}

impl Kernel for Coulomb<'_> {
    type Coefficient = Coefficient;
    type Task = CoulombTask;

    fn width(&self) -> usize {
        self.settings.terms + 1
    }

    fn p2m(&self, leaf: &Cell, multipole: &mut [Coefficient]) {
        self.operators.p2m(self.points_of(leaf), leaf.disc(), multipole);
    }

    fn m2m(
        &self,
        (child, moments): Source<'_, Coefficient>,
        parent: &Cell,
        multipole: &mut [Coefficient],
    ) {
        self.operators.m2m(child.disc(), moments, parent.disc(), multipole);
    }

    fn m2l<'b>(
        &'b self,
        sources: impl Iterator<Item = Source<'b, Coefficient>>,
        target: &Cell,
        local: &mut [Coefficient],
    ) {
        // At the square of the rule's ratio, half the terms are as exact, for a quarter of the work.
        let widths = [self.width(), self.width().min(self.width() / 2 + 3)];
        let (mut batches, mut counts) = ([[Default::default(); M2L_BATCH]; 2], [0; 2]);
        let mut translate = |batch: &[_], width: usize| {
            self.operators.m2l(batch, target.disc(), &mut local[..width], self.with_potentials);
        };
        for (cell, multipole) in sources {
            let kind = usize::from(self.remote.separates(target, cell));
            batches[kind][counts[kind]] = (cell.disc(), multipole);
            counts[kind] = (counts[kind] + 1) % M2L_BATCH;
            if counts[kind] == 0 {
                translate(&batches[kind], widths[kind]);
            }
        }
        (0..2).for_each(|kind| translate(&batches[kind][..counts[kind]], widths[kind]));
    }

    fn p2l(&self, source: Source<'_, Coefficient>, target: &Cell, local: &mut [Coefficient]) {
        self.operators.p2l(self.charges_of(source), target.disc(), local, self.with_potentials);
    }

    fn l2l(
        &self,
        (parent, inherited): (&Cell, &[Coefficient]),
        child: &Cell,
        local: &mut [Coefficient],
    ) {
        self.operators.l2l(parent.disc(), inherited, child.disc(), local);
    }

    fn begin(&self) -> CoulombTask {
        let near = NearField::new(self.settings.precision, self.settings.instructions);
        CoulombTask { near, targets: 0..0, fields: [[0.0; 2]; BATCH], potentials: [0.0; BATCH] }
    }

    fn evaluate<'b>(
        &'b self,
        batch: &mut CoulombTask,
        leaf: &Cell,
        local: &[Coefficient],
        far: impl Iterator<Item = Source<'b, Coefficient>> + Clone,
        near: impl Iterator<Item = Source<'b, Coefficient>> + Clone,
    ) {
        for first in leaf.points().step_by(BATCH) {
            let range = first..leaf.points().end.min(first + BATCH);
            let place = self.reserve(batch, range.clone());
            let targets = &self.targets[range];
            let (fields, potentials) =
                (&mut batch.fields[place.clone()], &mut batch.potentials[place]);
            fields.fill([0.0; 2]);
            potentials.fill(0.0);
            let values =
                &mut Values { fields, potentials: self.with_potentials.then_some(potentials) };

            self.operators.l2p(leaf.disc(), local, targets, values);
            for (source, multipole) in far.clone() {
                self.operators.m2p(source.disc(), multipole, targets, values);
            }
            let groups = near.clone().map(|source| self.charges_of(source));
            let is_own = |group: &Charges<'_>| std::ptr::eq(group.points, targets);
            let own = groups.clone().find(is_own).map(|group| group.charges);
            batch.near.p2p(targets, own, groups.filter(|group| !is_own(group)), values);
        }
    }

    fn end(&self, batch: &mut CoulombTask) {
        let order = &self.order[batch.targets.clone()];
        let outputs = &mut *self.outputs.lock().unwrap_or_else(PoisonError::into_inner);
        order
            .iter()
            .zip(&batch.fields)
            .for_each(|(&index, &field)| outputs.fields[index as usize] = field);
        if let Some(potentials) = &mut outputs.potentials {
            order
                .iter()
                .zip(&batch.potentials)
                .for_each(|(&index, &potential)| potentials[index as usize] = potential);
        }
    }
}
