use std::sync::{Mutex, PoisonError};

use fmm_core::{Charges, InstructionSet, Value, Values};
use fmm_solver::engine::{Cell, Kernel, Source};

use super::pairs;
use super::rule::{Border, Side};

/// Sums over the bodies of a cell, where d runs from each body to one point.
#[derive(Clone, Copy, Debug, Default)]
pub struct Moments {
    /// Σ m
    pub mass: f64,
    /// Σ m d
    pub first: [f64; 2],
    /// Σ m d²
    pub second: f64,
}

impl Moments {
    /// Adds moments about `from` to these, which are about `to`.
    fn add(&mut self, other: Self, from: [f64; 2], to: [f64; 2]) {
        self.mass += other.mass;
        self.second += other.second;
        for axis in 0..2 {
            let shift = to[axis] - from[axis];
            self.first[axis] += other.first[axis] + other.mass * shift;
            self.second += shift * (2.0 * other.first[axis] + other.mass * shift);
        }
    }
}

/// Adds to the outputs what the bodies within the softening radius, and across it, exert.
#[derive(Debug)]
pub struct Inner<'a> {
    border: Border,
    instructions: InstructionSet,
    bodies: Charges<'a>,
    order: &'a [u32],
    with_potentials: bool,
    outputs: Mutex<Values<'a>>,
}

#[derive(Debug, Default)]
pub struct Buffers {
    /// The x, y and mass of each source.
    run: Vec<[f64; 3]>,
    values: Vec<Value>,
}

impl<'a> Inner<'a> {
    /// `bodies` are in the order of their tree, and `order` has the place of each among the `outputs`.
    pub fn new(
        border: Border,
        instructions: InstructionSet,
        bodies: Charges<'a>,
        order: &'a [u32],
        outputs: Values<'a>,
    ) -> Self {
        let with_potentials = outputs.potentials.is_some();
        Self { border, instructions, bodies, order, with_potentials, outputs: Mutex::new(outputs) }
    }

    fn bodies_of(&self, cell: &Cell) -> impl Iterator<Item = (&[f64; 2], &f64)> {
        self.bodies.points[cell.points()].iter().zip(&self.bodies.charges[cell.points()])
    }

    /// A mass m has the potential m (ln ε − ½ + d² / 2ε²) within ε. Each body is among its own sources.
    fn values_within(&self, leaf: &Cell, local: Moments) -> impl Iterator<Item = Value> {
        let stiffness = (self.border.radius * self.border.radius).recip();
        let floor = libm::log(self.border.radius) - 0.5;
        self.bodies_of(leaf).map(move |(&point, own_mass)| {
            let mut here = Moments::default();
            here.add(local, leaf.disc().centre, point);
            let potential = (here.mass - own_mass) * floor + 0.5 * stiffness * here.second;
            Value { field: here.first.map(|first| stiffness * first), potential }
        })
    }
}

impl Kernel for Inner<'_> {
    type Coefficient = Moments;
    type Task = Buffers;

    fn width(&self) -> usize {
        1
    }

    fn p2m(&self, leaf: &Cell, sum: &mut [Moments]) {
        for (&point, &mass) in self.bodies_of(leaf) {
            sum[0].add(Moments { mass, ..Moments::default() }, point, leaf.disc().centre);
        }
    }

    fn m2m(&self, (from, moments): Source<'_, Moments>, to: &Cell, sum: &mut [Moments]) {
        sum[0].add(moments[0], from.disc().centre, to.disc().centre);
    }

    fn m2l<'b>(
        &'b self,
        sources: impl Iterator<Item = Source<'b, Moments>>,
        target: &Cell,
        sum: &mut [Moments],
    ) {
        let within = sources.filter(|source| self.border.side(target, source.0) == Side::Within);
        within.for_each(|source| self.m2m(source, target, sum));
    }

    /// The rule chooses P2L and M2P only beyond the radius.
    fn p2l(&self, _: Source<'_, Moments>, _: &Cell, _: &mut [Moments]) {}

    fn l2l(&self, parent: (&Cell, &[Moments]), child: &Cell, sum: &mut [Moments]) {
        self.m2m(parent, child, sum);
    }

    fn begin(&self) -> Buffers {
        Buffers::default()
    }

    fn evaluate<'b>(
        &'b self,
        Buffers { run, values }: &mut Buffers,
        leaf: &Cell,
        local: &[Moments],
        _: impl Iterator<Item = Source<'b, Moments>> + Clone,
        near: impl Iterator<Item = Source<'b, Moments>> + Clone,
    ) {
        run.clear();
        for (source, _) in near.filter(|source| self.border.side(leaf, source.0) == Side::Across) {
            run.extend(self.bodies_of(source).map(|(&[x, y], &mass)| [x, y, mass]));
        }
        values.clear();
        values.extend(self.values_within(leaf, local[0]));
        let targets = &self.bodies.points[leaf.points()];
        pairs::add(
            self.instructions,
            self.border.radius,
            run,
            targets,
            values,
            self.with_potentials,
        );

        let outputs = &mut *self.outputs.lock().unwrap_or_else(PoisonError::into_inner);
        for (&body, value) in self.order[leaf.points()].iter().zip(values) {
            let field = &mut outputs.fields[body as usize];
            *field = [field[0] + value.field[0], field[1] + value.field[1]];
            if let Some(potentials) = &mut outputs.potentials {
                potentials[body as usize] += value.potential;
            }
        }
    }

    fn end(&self, _: &mut Buffers) {}
}
