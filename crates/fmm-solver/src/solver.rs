use std::sync::{Mutex, PoisonError};

use fmm_core::{Charges, Complex};
use quadtree::Bump;

use crate::engine::{
    CellTree, Coulomb, Expansions, Interactions, NeighbourRule, Rule, Settings, gather,
};
use crate::geometry::Geometry;
use crate::{Error, Options, Separation, check};

/// Evaluates fields and potentials, and keeps its buffers from one call to the next.
///
/// Set the points once, then evaluate any number of charge vectors on them. A call that fails on
/// its input leaves the solver as it was.
#[derive(Debug)]
pub struct Solver {
    options: Options,
    settings: Settings,
    /// Never contended: the lock only makes the solver `Sync`.
    arena: Mutex<Bump>,
    sources: Geometry,
    targets: Geometry,
    has_own_targets: bool,
    interactions: Interactions,
    charges: Vec<f64>,
    expansions: Expansions<Complex<f64>>,
}

impl Solver {
    /// A solver with no points yet.
    ///
    /// # Errors
    /// If the accuracy is out of range.
    pub fn new(options: &Options) -> Result<Self, Error> {
        Ok(Self {
            options: options.clone(),
            settings: Settings::new(options)?,
            arena: Mutex::default(),
            sources: Geometry::default(),
            targets: Geometry::default(),
            has_own_targets: false,
            interactions: Interactions::default(),
            charges: Vec::new(),
            expansions: Expansions::default(),
        })
    }

    /// Builds the tree and lists for points that both carry the charges and receive the results.
    ///
    /// # Errors
    /// If a coordinate is NaN or beyond ±1e150.
    pub fn set_points(&mut self, points: &[[f64; 2]]) -> Result<(), Error> {
        self.set_geometry(points, None)
    }

    /// Like [`Solver::set_points`], with lists by your own rule, for a kernel of your own to run
    /// over [`Solver::source_tree`] and [`Solver::interactions`]. The solver's own evaluations
    /// then follow those lists too, and are only as accurate as your rule makes them.
    ///
    /// # Errors
    /// If a coordinate is NaN or beyond ±1e150.
    pub fn set_points_with_rule(
        &mut self,
        points: &[[f64; 2]],
        rule: &impl Rule,
    ) -> Result<(), Error> {
        self.build_trees(points, None)?;
        self.interactions.rebuild(&self.sources.tree, &self.sources.tree, rule);
        Ok(())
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

    /// The terms, precision and leaf size that the solver chose.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The interaction lists of the current points.
    pub fn interactions(&self) -> &Interactions {
        &self.interactions
    }

    /// The tree of the current sources, the sources in its order, and the caller's index of each.
    pub fn source_tree(&self) -> (&CellTree, &[[f64; 2]], &[u32]) {
        (&self.sources.tree, &self.sources.points, &self.sources.order)
    }

    fn build_trees(
        &mut self,
        sources: &[[f64; 2]],
        targets: Option<&[[f64; 2]]>,
    ) -> Result<(), Error> {
        check::points(sources, targets.unwrap_or_default())?;
        let choose = if targets.is_some() { Settings::for_separate_targets } else { Settings::new };
        self.settings = choose(&self.options)?;
        let mut tree_options = quadtree::Options::new(self.settings.leaf_capacity);
        tree_options.construction = self.options.construction;
        let separation = self.options.separation;
        let arena = self.arena.get_mut().unwrap_or_else(PoisonError::into_inner);
        self.sources.rebuild(arena, sources, tree_options.clone(), separation)?;
        if let Some(targets) = targets {
            self.targets.rebuild(arena, targets, tree_options, separation)?;
        }
        self.has_own_targets = targets.is_some();
        Ok(())
    }

    fn set_geometry(
        &mut self,
        sources: &[[f64; 2]],
        targets: Option<&[[f64; 2]]>,
    ) -> Result<(), Error> {
        self.build_trees(sources, targets)?;
        let (sources, targets) =
            (&self.sources, if self.has_own_targets { &self.targets } else { &self.sources });
        match self.options.separation {
            Separation::Radius => {
                self.interactions.rebuild(&targets.tree, &sources.tree, &self.settings.rule)
            }
            Separation::Neighbour => {
                let rule = NeighbourRule::new(&targets.squares, &sources.squares);
                self.interactions.rebuild(&targets.tree, &sources.tree, &rule);
            }
        }
        Ok(())
    }

    fn evaluate(
        &mut self,
        charges: &[f64],
        fields: &mut [[f64; 2]],
        potentials: Option<&mut [f64]>,
    ) -> Result<(), Error> {
        let (sources, targets) =
            (&self.sources, if self.has_own_targets { &self.targets } else { &self.sources });
        let counts = [sources.points.len(), targets.points.len()];
        check::evaluation(counts, charges, fields, potentials.as_deref())?;
        if fields.is_empty() {
            return Ok(());
        }
        let settings = self.settings.for_charges(&self.options, charges)?;
        gather(&sources.order, charges, &mut self.charges);
        let charges = Charges { points: &sources.points, charges: &self.charges };
        let kernel =
            Coulomb::new(&settings, charges, &targets.points, &targets.order, fields, potentials);
        self.expansions.upward(&kernel, &sources.tree);
        self.expansions.downward(&kernel, &targets.tree, &sources.tree, &self.interactions);
        Ok(())
    }
}
