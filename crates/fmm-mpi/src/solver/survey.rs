//! Finds the cells of other ranks that this rank's points interact with.
//!
//! The solver's traversal runs against what is known of the other trees, at first only their roots.
//! Where it would look inside a cell whose children are unknown, the owner is asked for them.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use bytemuck::{Pod, Zeroable};
use fmm_solver::engine::{Cell, CellTree, Interactions, RadiusRule, Relation, Rule};

use super::send;
use crate::Communicator;

/// The rule only asks whether a cell has many points, and true counts could overflow the tree's.
const MANY: u32 = 1024;

/// What a rank tells others about one of its cells.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Outline {
    pub(super) centre: [f64; 2],
    pub(super) radius: f64,
    /// Its index in the owner's tree.
    pub(super) index: u32,
    points: u32,
    children: [u32; 2],
}

impl Outline {
    fn of(cell: &Cell) -> Self {
        let (disc, children) = (cell.disc(), cell.children());
        Self {
            centre: disc.centre,
            radius: disc.radius,
            index: cell.index(),
            points: cell.points().len() as u32,
            children: [children.start, children.end],
        }
    }

    fn children(&self) -> Range<u32> {
        self.children[0]..self.children[1]
    }
}

/// What a cell of the tree of other ranks stands for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Role {
    /// The parent of their roots.
    Top,
    /// A cell of the rank with this number.
    Known(usize, Outline),
    /// The children of this cell of this rank, which have not been asked for.
    Unknown(usize, u32),
}

/// The trees of the other ranks as far as they matter here, and the lists against them.
#[derive(Debug, Default)]
pub(super) struct Survey {
    tree: CellTree,
    pub(super) roles: Vec<Role>,
    pub(super) interactions: Interactions,
}

impl Survey {
    /// Lists the other ranks' cells for `targets`, and answers their questions about the `own` sources.
    pub(super) fn run(
        &mut self,
        comm: &impl Communicator,
        targets: &CellTree,
        own: &CellTree,
        rule: RadiusRule,
        bytes: &mut u64,
    ) {
        let mut known = vec![BTreeMap::new(); comm.size()];
        let mut answers = vec![Vec::new(); comm.size()];
        if !own.cells()[0].points().is_empty() {
            answers.fill(vec![Outline::of(&own.cells()[0])]);
            answers[comm.rank()].clear();
        }
        loop {
            for (known, outlines) in known.iter_mut().zip(send(comm, answers, bytes)) {
                known.extend(outlines.into_iter().map(|outline| (outline.index, outline)));
            }
            self.assemble(&known);
            let questions = self.traverse(targets, rule, comm.size());
            let is_asking = u8::from(questions.iter().any(|cells| !cells.is_empty()));
            if !send(comm, vec![vec![is_asking]; comm.size()], bytes).concat().contains(&1) {
                return;
            }
            answers =
                send(comm, questions, bytes).iter().map(|cells| describe(own, cells)).collect();
        }
    }

    fn assemble(&mut self, known: &[BTreeMap<u32, Outline>]) {
        let roles = &mut self.roles;
        roles.clear();
        roles.push(Role::Top);
        self.tree.rebuild(0, |cell, _, sizes| {
            let first = roles.len();
            let lookup = |rank: usize, index| Some(Role::Known(rank, *known[rank].get(&index)?));
            match roles[cell as usize] {
                Role::Top => roles.extend((0..known.len()).filter_map(|rank| lookup(rank, 0))),
                Role::Known(rank, outline) if !outline.children().is_empty() => {
                    roles.extend(outline.children().filter_map(|child| lookup(rank, child)));
                    if roles.len() == first {
                        roles.push(Role::Unknown(rank, outline.index));
                    }
                }
                _ => {}
            }
            for role in &roles[first..] {
                sizes.push(if let Role::Known(_, cell) = role {
                    cell.points.min(MANY) as usize
                } else {
                    0
                });
            }
        });
        for (cell, role) in (0..).zip(&self.roles) {
            if let Role::Known(_, outline) = role {
                self.tree.set_disc(cell, outline.centre, outline.radius);
            }
        }
    }

    /// Builds the lists, and returns the cells of each rank whose children they lack.
    fn traverse(&mut self, targets: &CellTree, rule: RadiusRule, ranks: usize) -> Vec<Vec<u32>> {
        let reached = self.roles.iter().map(|_| AtomicBool::new(false)).collect();
        let scout = Scout { rule, roles: &self.roles, reached };
        self.interactions.rebuild(targets, &self.tree, &scout);
        let mut questions = vec![Vec::new(); ranks];
        for (role, reached) in self.roles.iter().zip(scout.reached) {
            if let (&Role::Unknown(rank, cell), true) = (role, reached.into_inner()) {
                questions[rank].push(cell);
            }
        }
        questions
    }
}

/// The children of `cells` and their children: two levels at a time halve the rounds.
fn describe(own: &CellTree, cells: &[u32]) -> Vec<Outline> {
    let children = |cell: u32| own.cells()[cell as usize].children();
    let family = |child: u32| std::iter::once(child).chain(children(child));
    let below = cells.iter().copied().flat_map(children).flat_map(family);
    below.map(|cell| Outline::of(&own.cells()[cell as usize])).collect()
}

/// The solver's rule, noting where it reaches the unknown.
struct Scout<'a> {
    rule: RadiusRule,
    roles: &'a [Role],
    reached: Vec<AtomicBool>,
}

impl Rule for Scout<'_> {
    #[inline]
    fn relate(&self, target: &Cell, source: &Cell) -> Relation {
        // Splitting a cell without children drops the pair.
        match self.roles[source.index() as usize] {
            _ if target.points().is_empty() => Relation::SplitTarget,
            Role::Known(..) => self.rule.relate(target, source),
            Role::Top => Relation::SplitSource,
            Role::Unknown(..) => {
                self.reached[source.index() as usize].store(true, Ordering::Relaxed);
                Relation::SplitSource
            }
        }
    }
}
