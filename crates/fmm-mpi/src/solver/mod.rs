//! The evaluation, with each point staying on its rank.

mod border;
mod groups;
mod lists;
mod outline;
mod passes;
mod survey;

use fmm_core::{Charges, Complex, Values};
use fmm_nbody::softening::{self, Inner, Moments, Outer};
use fmm_solver::engine::{Coulomb, Settings};
use fmm_solver::{Input, Options, Separation, check};

use self::lists::Lists;
use self::passes::Passes;
use crate::comm::{Metered, combine};
use crate::tree::{Geometry, gather};
use crate::work::Costs;
use crate::{Communicator, Error};

/// One rank's part of the task. Bytes are those of its own data, without envelopes or what it relays.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Load {
    /// The points that the rank owns: its sources, and any separate targets.
    pub points: usize,
    /// The points of other ranks that it holds copies of.
    pub border_points: usize,
    /// The operations on its interaction lists, each weighed as so many directly summed pairs.
    pub work: f64,
    /// What it sent in the last [`Solver::set_points`]: cells, requests and border points.
    pub setup_bytes: u64,
    /// What it sent in the last evaluation: expansions and the charges of border points.
    pub evaluation_bytes: u64,
}

/// One rank's part of a solver for the points of all ranks, with the methods of [`fmm_solver::Solver`].
///
/// The results meet the tolerance however the points are spread. The traffic is small when each rank
/// has a compact region, which [`Migration::balanced`](crate::Migration::balanced) brings about.
/// A call that fails leaves the solver as it was.
#[derive(Debug)]
pub struct Solver {
    pub(crate) options: Options,
    settings: Settings,
    softening: Option<softening::Border>,
    lists: Lists,
    charges: Vec<f64>,
    expansions: Passes<Complex<f64>>,
    moments: Passes<Moments>,
    setup_bytes: u64,
    evaluation_bytes: u64,
}

impl Solver {
    /// A solver with no points yet. All ranks must give the same options.
    ///
    /// # Errors
    /// If the accuracy is out of range, or the separation is not by radius.
    pub fn new(options: &Options) -> Result<Self, Error> {
        if options.separation != Separation::Radius {
            return Err(Error::BadSeparation);
        }
        Ok(Self {
            options: options.clone(),
            settings: Settings::new(options)?,
            softening: None,
            lists: Lists::default(),
            charges: Vec::new(),
            expansions: Passes::default(),
            moments: Passes::default(),
            setup_bytes: 0,
            evaluation_bytes: 0,
        })
    }

    /// Builds the tree and lists for this rank's points, which may be none, and fetches the border
    /// points of other ranks. The points both carry the charges and receive the results.
    ///
    /// # Errors
    /// If any rank has a coordinate that is NaN or beyond ±1e150, or 2³¹ points.
    pub fn set_points(
        &mut self,
        comm: &impl Communicator,
        points: &[[f64; 2]],
    ) -> Result<(), Error> {
        let settings = Settings::new(&self.options)?;
        let sources = comm.agree(Geometry::new(Input::Sources, points, &settings))?;
        self.list_interactions(comm, settings, sources, None);
        Ok(())
    }

    /// Like [`Solver::set_points`], for charges at `sources` and results at `targets`. If one rank
    /// calls this, all must, with or without points of either kind.
    ///
    /// # Errors
    /// As [`Solver::set_points`].
    pub fn set_sources_and_targets(
        &mut self,
        comm: &impl Communicator,
        sources: &[[f64; 2]],
        targets: &[[f64; 2]],
    ) -> Result<(), Error> {
        let settings = Settings::for_separate_targets(&self.options)?;
        let sources = comm.agree(Geometry::new(Input::Sources, sources, &settings))?;
        let targets = comm.agree(Geometry::new(Input::Targets, targets, &settings))?;
        self.list_interactions(comm, settings, sources, Some(targets));
        Ok(())
    }

    /// Writes the field of all ranks' charges at each of this rank's targets. `charges` has one for
    /// each of this rank's sources.
    ///
    /// # Errors
    /// If on any rank a slice has the wrong length, or a charge is NaN or beyond ±1e150.
    pub fn fields(
        &mut self,
        comm: &impl Communicator,
        charges: &[f64],
        fields: &mut [[f64; 2]],
    ) -> Result<(), Error> {
        self.evaluate(comm, charges, fields, None)
    }

    /// Like [`Solver::fields`], and writes the potential at each target too.
    ///
    /// # Errors
    /// As [`Solver::fields`].
    pub fn fields_and_potentials(
        &mut self,
        comm: &impl Communicator,
        charges: &[f64],
        fields: &mut [[f64; 2]],
        potentials: &mut [f64],
    ) -> Result<(), Error> {
        self.evaluate(comm, charges, fields, Some(potentials))
    }

    /// This rank's points, work and traffic. Walks the lists, and sends nothing.
    pub fn load(&self) -> Load {
        let Lists { sources, separate_targets, .. } = &self.lists;
        let points = sources.order.len() + separate_targets.as_ref().map_or(0, |t| t.order.len());
        let costs = Costs::new(&self.settings);
        Load {
            points,
            border_points: sources.points.len() - sources.order.len(),
            work: costs.of_points(points as f64) + self.lists.work(costs).sum::<f64>(),
            setup_bytes: self.setup_bytes,
            evaluation_bytes: self.evaluation_bytes,
        }
    }

    /// The work at each target, which bears an equal part of that of each cell around it.
    pub(crate) fn work_at_targets(&self) -> Vec<u32> {
        let (costs, Geometry { tree, order, .. }) =
            (Costs::new(&self.settings), self.lists.targets());
        let (mut of_cell, mut of_point) = (Vec::new(), vec![0; order.len()]);
        for (cell, work) in tree.cells().iter().zip(self.lists.work(costs)) {
            let above = cell.parent().map_or(costs.of_points(1.0), |at| of_cell[at as usize]);
            let each = above + work / cell.points().len() as f64;
            of_cell.push(each);
            if cell.is_leaf() {
                order[cell.points()].iter().for_each(|&at| of_point[at as usize] = each as u32);
            }
        }
        of_point
    }

    /// Holds from the next [`Solver::set_points`] on, and not for separate targets.
    pub(crate) fn soften(&mut self, radius: f64) -> Result<(), fmm_nbody::Error> {
        self.softening = softening::Border::new(radius, &Settings::new(&self.options)?)?;
        Ok(())
    }

    fn list_interactions(
        &mut self,
        comm: &impl Communicator,
        settings: Settings,
        sources: Geometry,
        targets: Option<Geometry>,
    ) {
        let (comm, lists) = (&Metered::new(comm), &mut self.lists);
        (self.settings, lists.sources, lists.separate_targets) = (settings, sources, targets);
        match &self.softening {
            Some(rule) => lists.fill(comm, rule),
            None => lists.fill(comm, &settings.rule),
        }
        self.setup_bytes = comm.bytes();
    }

    pub(crate) fn evaluate(
        &mut self,
        comm: &impl Communicator,
        charges: &[f64],
        fields: &mut [[f64; 2]],
        mut potentials: Option<&mut [f64]>,
    ) -> Result<(), Error> {
        let (lists, sources, targets) = (&self.lists, &self.lists.sources, self.lists.targets());
        let counts = [sources.order.len(), targets.order.len()];
        comm.agree(check::evaluation(counts, charges, fields, potentials.as_deref()))?;
        if sources.tree.cells().is_empty() {
            return Ok(());
        }
        gather(&sources.order, charges, &mut self.charges);
        let settings = agree_on_terms(comm, self.settings, &self.options, &mut self.charges)?;
        let own = Charges { points: sources.own_points(), charges: &self.charges };
        let kernel = Coulomb::new(&settings, own, &[], &[], &mut [], None);
        let comm = &Metered::new(comm);
        self.expansions.upward(comm, &kernel, lists);
        lists.border.swap_charges(comm, &sources.tree, &self.expansions.own, &mut self.charges);

        let all = Charges { points: &sources.points, charges: &self.charges };
        let (at, order) = (targets.own_points(), &targets.order);
        let coulomb = Coulomb::new(&settings, all, at, order, fields, potentials.as_deref_mut());
        if let Some(border) = self.softening {
            self.expansions.downward(&Outer { coulomb, border }, lists);
            let outputs = Values { fields, potentials };
            let inner = Inner::new(border, settings.instructions, all, order, outputs);
            self.moments.upward(comm, &inner, lists);
            self.moments.downward(&inner, lists);
        } else {
            self.expansions.downward(&coulomb, lists);
        }
        self.evaluation_bytes = comm.bytes();
        Ok(())
    }
}

/// [`Settings::for_charges`] across ranks: each weighs the largest charge of all against its own,
/// and all take the most terms that any wants.
fn agree_on_terms(
    comm: &impl Communicator,
    settings: Settings,
    options: &Options,
    charges: &mut Vec<f64>,
) -> Result<Settings, Error> {
    let largest = charges.iter().fold(0.0, |most: f64, charge| most.max(charge.abs()));
    charges.push(combine(comm, 0, largest, f64::max));
    let wanted = settings.for_charges(options, charges);
    charges.pop();
    let mut settings = wanted?;
    settings.terms = combine(comm, 0, settings.terms, usize::max);
    Ok(settings)
}
