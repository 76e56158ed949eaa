use fmm_core::{Charges, Complex, Disc, MAX_TERMS};
use fmm_solver::engine::{Coulomb, Expansions, Interactions, Relation, Settings, gather};
use fmm_solver::{Accuracy, Error, Options, check};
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
pub struct Solver {
    tiling: &'static dyn Tiling,
    root: Option<Disc>,
    leaf_capacity: Option<usize>,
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

impl Solver {
    /// A solver with no points yet. The tiling takes the place of the options' `separation` and
    /// `construction`. Without a `leaf_capacity`, leaves have the paper's optimal density.
    ///
    /// # Errors
    /// If the accuracy is out of range.
    pub fn new(tiling: &'static dyn Tiling, options: &Options) -> Result<Self, Error> {
        let (mut settings, ratio) = (Settings::new(options)?, ratio(tiling.shape()));
        settings.rule = settings.rule.with_ratio(ratio);
        if let Accuracy::Tolerance(tolerance) = options.accuracy {
            // Points can sit in the very corners of their tiles. The worst pair then loses ratioᵖ of
            // its field to the local expansion, and ratioᵖ⁺¹ to the multipole expansion. That covers
            // separate targets too.
            let terms = libm::log(tolerance / (1.0 + ratio)) / libm::log(ratio);
            settings.terms = (terms.ceil() as usize).clamp(3, MAX_TERMS);
        }
        Ok(Self {
            tiling,
            root: None,
            leaf_capacity: options.leaf_capacity,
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

    /// Builds the tree and lists for points that both carry the charges and receive the results.
    ///
    /// # Errors
    /// If a coordinate is NaN or beyond ±1e150.
    pub fn set_points(&mut self, points: &[[f64; 2]]) -> Result<(), Error> {
        self.set_geometry(points, None)
    }

    /// Builds the trees and lists for charges at `sources` and results at `targets`.
    ///
    /// # Errors
    /// If a coordinate is NaN or beyond ±1e150.
    pub fn set_sources_and_targets(
        &mut self,
        sources: &[[f64; 2]],
        targets: &[[f64; 2]],
    ) -> Result<(), Error> {
        self.set_geometry(sources, Some(targets))
    }

    /// Writes the field at each target, for one charge at each source.
    ///
    /// # Errors
    /// If a slice has the wrong length, or a charge is NaN or beyond ±1e150.
    pub fn fields(&mut self, charges: &[f64], fields: &mut [[f64; 2]]) -> Result<(), Error> {
        self.evaluate(charges, fields, None)
    }

    /// Writes the field and the potential at each target, for one charge at each source.
    ///
    /// # Errors
    /// If a slice has the wrong length, or a charge is NaN or beyond ±1e150.
    pub fn fields_and_potentials(
        &mut self,
        charges: &[f64],
        fields: &mut [[f64; 2]],
        potentials: &mut [f64],
    ) -> Result<(), Error> {
        self.evaluate(charges, fields, Some(potentials))
    }

    fn set_geometry(
        &mut self,
        sources: &[[f64; 2]],
        targets: Option<&[[f64; 2]]>,
    ) -> Result<(), Error> {
        let others = targets.unwrap_or_default();
        check::points(sources, others)?;
        let frame = self.frame(sources, others);
        (self.sources, self.targets) = rayon::join(
            || self.tree(frame, sources, targets.unwrap_or(sources).len()),
            || targets.map(|targets| self.tree(frame, targets, sources.len())),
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

    fn frame(&self, sources: &[[f64; 2]], targets: &[[f64; 2]]) -> Frame {
        let all = || sources.par_iter().chain(targets).with_min_len(POINTS_PER_TASK).copied();
        (self.root.map(|root| Frame { tiling: self.tiling, root }))
            .filter(|frame| all().all(|point| frame.key(point).is_some()))
            .unwrap_or_else(|| Frame::around(self.tiling, all()))
    }

    /// The tree of `points`, which interact with so many `partners`.
    fn tree(&self, frame: Frame, points: &[[f64; 2]], partners: usize) -> Tree {
        let shape = self.tiling.shape();
        let density = shape.optimal_density(self.settings.terms, points.len(), partners);
        // A split divides the density by the number of children, so this centres it on the optimum.
        let optimal = (density * (shape.children as f64).sqrt()) as usize;
        Tree::new(frame, points, self.leaf_capacity.unwrap_or(optimal).max(1))
    }

    fn evaluate(
        &mut self,
        charges: &[f64],
        fields: &mut [[f64; 2]],
        potentials: Option<&mut [f64]>,
    ) -> Result<(), Error> {
        let (sources, targets) = (&self.sources, self.targets.as_ref().unwrap_or(&self.sources));
        let counts = [sources.order.len(), targets.order.len()];
        check::evaluation(counts, charges, fields, potentials.as_deref())?;
        if !fields.is_empty() {
            let mut sorted = Vec::new();
            gather(&sources.order, charges, &mut sorted);
            let charges = Charges { points: &sources.points, charges: &sorted };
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
