//! Finds the cells of other ranks that this rank's points interact with.
//!
//! The solver's traversal runs against what is known of the others, at first only groups of ranks.
//! Where it would look inside a cell whose children are unknown, a rank that holds it is asked for them.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};

use fmm_solver::engine::{Cell, CellTree, Interactions, Relation, Rule};

use super::groups::Groups;
use super::outline::{Name, Outline};
use crate::comm::{Communicator, any};

/// What a cell of the tree of other ranks stands for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Role {
    /// All of them.
    Top,
    /// A cell, and the rank to ask about it.
    Known(usize, Outline),
    /// The children of such a cell, which have not been asked for.
    Unknown(usize, Name),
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
        groups: &Groups,
        rule: &impl Rule,
    ) {
        let mut known = BTreeMap::new();
        let mut news: Vec<_> = groups.others().chain(groups.nearby(comm)).collect();
        loop {
            known.extend(news.iter().filter(|cell| cell.points > 0).map(|&cell| (cell.name, cell)));
            self.assemble(groups, &known);
            let questions = self.traverse(targets, rule, comm.size());
            if !any(comm, questions.iter().any(|cells| !cells.is_empty())) {
                return;
            }
            let answer = |names: Vec<Name>| describe(own, groups, &names);
            news =
                comm.exchange(comm.exchange(questions).into_iter().map(answer).collect()).concat();
        }
    }

    fn assemble(&mut self, groups: &Groups, known: &BTreeMap<Name, Outline>) {
        let lookup = |name: Name| {
            known.get(&name).map(|&cell| Role::Known(groups.hierarchy.member(name.group), cell))
        };
        let roles = &mut self.roles;
        roles.clear();
        roles.push(Role::Top);
        self.tree.rebuild(0, |cell, _, sizes| {
            let first = roles.len();
            match roles[cell as usize] {
                Role::Top => roles.extend(groups.others().filter_map(|other| lookup(other.name))),
                Role::Known(rank, outline) if !outline.is_leaf() => {
                    roles.extend(outline.children().filter_map(lookup));
                    if roles.len() == first {
                        roles.push(Role::Unknown(rank, outline.name));
                    }
                }
                _ => {}
            }
            for role in &roles[first..] {
                sizes.push(if let Role::Known(_, cell) = role { cell.points.into() } else { 0 });
            }
        });
        for (cell, role) in (0..).zip(&self.roles) {
            if let Role::Known(_, outline) = role {
                self.tree.set_disc(cell, outline.centre, outline.radius);
            }
        }
    }

    /// Builds the lists, and returns the cells of each rank whose children they lack.
    fn traverse(&mut self, targets: &CellTree, rule: &impl Rule, ranks: usize) -> Vec<Vec<Name>> {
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

/// The halves of a group. Or the children of a cell and theirs: two levels at a time halve the rounds.
fn describe(own: &CellTree, groups: &Groups, names: &[Name]) -> Vec<Outline> {
    let children = |cell: u32| own.cells()[cell as usize].children();
    let family = |child: u32| std::iter::once(child).chain(children(child));
    let mut outlines = Vec::new();
    for &Name { group, cell } in names {
        if group.ilog2() < groups.hierarchy.depth {
            outlines.extend(groups.halves(group.ilog2()));
        } else {
            let below = children(cell).flat_map(family);
            outlines.extend(below.map(|cell| Outline::of_cell(group, &own.cells()[cell as usize])));
        }
    }
    outlines
}

/// The solver's rule, noting where it reaches the unknown.
struct Scout<'a, R> {
    rule: &'a R,
    roles: &'a [Role],
    reached: Vec<AtomicBool>,
}

impl<R: Rule> Rule for Scout<'_, R> {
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
