use fmm_core::{Charges, Complex, Disc, MAX_TERMS};
use fmm_solver::engine::{Coulomb, Expansions, Interactions, Relation, Settings};
use fmm_solver::{Accuracy, Error, Input, Options};
use rayon::prelude::*;

use crate::Tiling;
use crate::frame::Frame;
use crate::rule::{TileRule, ratio};
use crate::tree::{POINTS_PER_TASK, Tree};

/// Evaluates the fields and potentials of [`fmm_solver::Solver`] on the tiles of a [`Tiling`].
///
/// Set the points once, then evaluate any number of charge vectors on them. It runs on the rayon pool
/// that it is called in, and gives the same bits on any number of threads. A call that fails leaves
/// it as it was.
#[derive(Debug)]
pub struct TiledSolver {
    tiling: &'static dyn Tiling,
    root: Option<Disc>,
    settings: Settings,
    sources: Tree,
    targets: Option<Tree>,
    interactions: Interactions,
    expansions: Expansions<Complex<f64>>,
}

/// What one evaluation does, on any machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// Expansions have the coefficients 0 to this number.
    pub terms: usize,
    /// M2L translations.
    pub translations: usize,
    /// Pairs of a target and a source that are summed directly. Coincident sources may count as one.
    pub pairs: u64,
}

impl TiledSolver {
    /// A solver with no points yet.
    ///
    /// # Errors
    /// If the accuracy is out of range.
    pub fn new(tiling: &'static dyn Tiling, accuracy: Accuracy) -> Result<Self, Error> {
        let mut options = Options::default();
        options.accuracy = accuracy;
        let (mut settings, ratio) = (Settings::new(&options)?, ratio(tiling.shape()));
        settings.rule = settings.rule.with_ratio(ratio);
        if let Accuracy::Tolerance(tolerance) = accuracy {
            // Points can sit in the very corners of their tiles. The worst pair then loses ratioᵖ of
            // its field to the local expansion, and ratioᵖ⁺¹ to the multipole expansion.
            let terms = libm::log(tolerance / (1.0 + ratio)) / libm::log(ratio);
            settings.terms = (terms.ceil() as usize).clamp(3, MAX_TERMS);
        }
        Ok(Self {
            tiling,
            root: None,
            settings,
            sources: Tree::default(),
            targets: None,
            interactions: Interactions::default(),
            expansions: Expansions::default(),
        })
    }

    /// Scales the tiling by `radius` and moves it to `centre`, for points that follow its lattice.
    /// Without this, or if the root then misses a point or is larger than 1e150, it is fitted to
    /// the points.
    #[must_use]
    pub fn with_root(self, centre: [f64; 2], radius: f64) -> Self {
        Self { root: (radius > 0.0 && radius <= 1e150).then_some(Disc { centre, radius }), ..self }
    }

    /// Builds the trees and lists for charges at `sources` and results at `targets`, or without
    /// those, at the sources.
    ///
    /// # Errors
    /// If a coordinate is NaN or beyond ±1e150.
    pub fn set_points(
        &mut self,
        sources: &[[f64; 2]],
        targets: Option<&[[f64; 2]]>,
    ) -> Result<(), Error> {
        let others = targets.unwrap_or_default();
        if sources.len().max(others.len()) > i32::MAX as usize {
            return Err(Error::TooManyPoints);
        }
        Input::Sources.check_values(sources.as_flattened(), 2)?;
        Input::Targets.check_values(others.as_flattened(), 2)?;
        let all = || sources.par_iter().chain(others).with_min_len(POINTS_PER_TASK).copied();
        let frame = (self.root.map(|root| Frame { tiling: self.tiling, root }))
            .filter(|frame| all().all(|point| frame.key(point).is_some()))
            .unwrap_or_else(|| Frame::around(self.tiling, all()));

        let tree = |points: &[[f64; 2]], partners: &[[f64; 2]]| {
            let shape = self.tiling.shape();
            let density = shape.optimal_density(self.settings.terms, points.len(), partners.len());
            // A split divides the density by the number of children, so this centres it on the optimum.
            Tree::new(frame, points, ((density * (shape.children as f64).sqrt()) as usize).max(1))
        };
        (self.sources, self.targets) = rayon::join(
            || tree(sources, targets.unwrap_or(sources)),
            || targets.map(|targets| tree(targets, sources)),
        );
        let (sources, targets) = (&self.sources, self.targets.as_ref().unwrap_or(&self.sources));
        let rule = TileRule {
            discs: self.settings.rule,
            targets: &targets.points,
            sources: &sources.points,
        };
        self.interactions.rebuild(&targets.cells, &sources.cells, &rule);
        Ok(())
    }

    /// Writes the field at each target, and the potential if asked, for one charge at each source.
    ///
    /// # Errors
    /// If a slice has the wrong length, or a charge is NaN or beyond ±1e150.
    pub fn evaluate(
        &mut self,
        charges: &[f64],
        fields: &mut [[f64; 2]],
        potentials: Option<&mut [f64]>,
    ) -> Result<(), Error> {
        let (sources, targets) = (&self.sources, self.targets.as_ref().unwrap_or(&self.sources));
        Input::Charges.check_length(charges.len(), sources.order.len())?;
        Input::Fields.check_length(fields.len(), targets.order.len())?;
        if let Some(potentials) = &potentials {
            Input::Potentials.check_length(potentials.len(), fields.len())?;
        }
        Input::Charges.check_values(charges, 1)?;
        if !fields.is_empty() {
            let order = sources.order.par_iter().with_min_len(POINTS_PER_TASK);
            let charges: Vec<_> = order.map(|&index| charges[index as usize]).collect();
            let charges = Charges { points: &sources.points, charges: &charges };
            let Tree { cells, points, order } = targets;
            let kernel = Coulomb::new(&self.settings, charges, points, order, fields, potentials);
            self.expansions.upward(&kernel, &sources.cells);
            self.expansions.downward(&kernel, cells, &sources.cells, &self.interactions);
        }
        Ok(())
    }

    /// Counts the work for the current points.
    pub fn work(&self) -> Work {
        let sources = self.sources.cells.cells();
        let mut pairs = 0;
        for target in self.targets.as_ref().unwrap_or(&self.sources).cells.cells() {
            for &source in self.interactions.list(target.index(), Relation::P2P) {
                let source = &sources[source as usize];
                let count = if source.is_point() { 1 } else { source.points().len() };
                pairs += count as u64 * target.points().len() as u64;
            }
        }
        let translations = self.interactions.count(Relation::M2L);
        Work { terms: self.settings.terms, translations, pairs }
    }
}

#[cfg(test)]
mod tests;
