//! A rank's points, and whom they receive from.

use fmm_solver::engine::{Interactions, Rule};

use super::border::{Border, charge_count};
use super::groups::Groups;
use super::survey::Survey;
use crate::Communicator;
use crate::tree::Geometry;
use crate::work::Costs;

#[derive(Debug, Default)]
pub(super) struct Lists {
    /// Its own points are followed by the imported ones.
    pub(super) sources: Geometry,
    pub(super) separate_targets: Option<Geometry>,
    /// Among the own cells.
    pub(super) interactions: Interactions,
    pub(super) groups: Groups,
    pub(super) survey: Survey,
    pub(super) border: Border,
}

impl Lists {
    pub(super) fn targets(&self) -> &Geometry {
        self.separate_targets.as_ref().unwrap_or(&self.sources)
    }

    /// Call it once for new points: it appends the imported ones.
    pub(super) fn fill(&mut self, comm: &impl Communicator, rule: &impl Rule) {
        self.groups = Groups::new(comm, &self.sources, self.targets());
        let Geometry { tree: sources, points, .. } = &mut self.sources;
        let targets = self.separate_targets.as_ref().map_or(&*sources, |targets| &targets.tree);
        self.survey.run(comm, targets, sources, &self.groups, rule);
        self.border.open(comm, targets, sources, &self.survey, points);
        self.interactions.rebuild(targets, sources, rule);
    }

    /// The work on the lists of each target cell.
    pub(super) fn work(&self, costs: Costs) -> impl Iterator<Item = f64> {
        let own = |cell: u32| charge_count(&self.sources.tree.cells()[cell as usize]);
        let imported = |cell: u32| self.border.charge_count(cell);
        self.targets().tree.cells().iter().map(move |cell| {
            costs.of_lists(cell, &self.interactions, own)
                + costs.of_lists(cell, &self.survey.interactions, imported)
        })
    }
}
