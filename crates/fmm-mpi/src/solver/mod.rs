//! The evaluation, with each point staying on its rank.

mod border;
mod survey;

use bytemuck::Pod;
use fmm_core::{Charges, Complex};
use fmm_solver::engine::{Cell, Coulomb, Expansions, Interactions, Relation, Settings};
use fmm_solver::{Input, Options, Separation, check};

use self::border::{Border, charge_count};
use self::survey::Survey;
use crate::tree::{Geometry, gather};
use crate::work::Costs;
use crate::{Communicator, Error};

/// One rank's part of the task. Bytes are those of the data, without MPI's envelopes.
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
    /// Its own points are followed by the imported ones.
    sources: Geometry,
    targets: Option<Geometry>,
    charges: Vec<f64>,
    interactions: Interactions,
    expansions: Expansions<Complex<f64>>,
    survey: Survey,
    border: Border,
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
            sources: Geometry::default(),
            targets: None,
            charges: Vec::new(),
            interactions: Interactions::default(),
            expansions: Expansions::default(),
            survey: Survey::default(),
            border: Border::default(),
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
        self.sources = comm.agree(Geometry::new(Input::Sources, points, &settings))?;
        (self.settings, self.targets) = (settings, None);
        self.list_interactions(comm);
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
        (self.settings, self.sources, self.targets) = (settings, sources, Some(targets));
        self.list_interactions(comm);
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
        let (costs, sources) = (Costs::new(&self.settings), &self.sources);
        let targets = &self.targets.as_ref().unwrap_or(sources).tree;
        let points = sources.order.len() + self.targets.as_ref().map_or(0, |t| t.order.len());
        let own = |cell: u32| charge_count(&sources.tree.cells()[cell as usize]);
        let imported = |cell: u32| self.border.source(cell, Relation::P2P).0.points().len();
        Load {
            points,
            border_points: sources.points.len() - sources.order.len(),
            work: costs.of_points(points as f64)
                + costs.of_lists(targets, &self.interactions, own)
                + costs.of_lists(targets, &self.survey.interactions, imported),
            setup_bytes: self.setup_bytes,
            evaluation_bytes: self.evaluation_bytes,
        }
    }

    fn list_interactions(&mut self, comm: &impl Communicator) {
        self.setup_bytes = 0;
        let Geometry { tree: sources, points, .. } = &mut self.sources;
        let targets = self.targets.as_ref().map_or(&*sources, |targets| &targets.tree);
        let (rule, bytes) = (self.settings.rule, &mut self.setup_bytes);
        self.survey.run(comm, targets, sources, rule, bytes);
        self.border.open(comm, targets, sources, &self.survey, points, bytes);
        self.interactions.rebuild(targets, sources, &rule);
    }

    pub(crate) fn evaluate(
        &mut self,
        comm: &impl Communicator,
        charges: &[f64],
        fields: &mut [[f64; 2]],
        potentials: Option<&mut [f64]>,
    ) -> Result<(), Error> {
        let (sources, targets) = (&self.sources, self.targets.as_ref().unwrap_or(&self.sources));
        let count = targets.order.len();
        let counts = [sources.order.len(), count];
        comm.agree(check::evaluation(counts, charges, fields, potentials.as_deref()))?;
        if sources.tree.cells().is_empty() {
            return Ok(());
        }
        gather(&sources.order, charges, &mut self.charges);
        let settings = agree_on_terms(comm, self.settings, &self.options, &mut self.charges)?;
        let own = Charges { points: sources.own_points(), charges: &self.charges };
        let kernel = Coulomb::new(&settings, own, &[], &[], &mut [], None);
        self.expansions.upward(&kernel, &sources.tree);

        self.evaluation_bytes = 0;
        let bytes = &mut self.evaluation_bytes;
        self.border.swap(comm, &sources.tree, &self.expansions, &mut self.charges, bytes);
        if count == 0 {
            return Ok(());
        }

        let all = Charges { points: &sources.points, charges: &self.charges };
        let (at, order) = (targets.own_points(), &targets.order);
        let kernel = Coulomb::new(&settings, all, at, order, fields, potentials);
        let (lists, border) = (&self.survey.interactions, &self.border);
        let imported = |cell: &Cell, relation| {
            lists.list(cell.index(), relation).iter().map(move |&at| border.source(at, relation))
        };
        let (targets, sources) = (&targets.tree, &sources.tree);
        self.expansions.downward_with(&kernel, targets, sources, &self.interactions, imported);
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
    charges.push(comm.share(&[largest]).concat().into_iter().fold(0.0, f64::max));
    let wanted = settings.for_charges(options, charges);
    charges.pop();
    let mut settings = wanted?;
    settings.terms = comm.share(&[settings.terms]).concat().into_iter().fold(0, usize::max);
    Ok(settings)
}

/// [`Communicator::exchange`], adding what leaves this rank to `bytes`.
fn send<T: Pod>(comm: &impl Communicator, outgoing: Vec<Vec<T>>, bytes: &mut u64) -> Vec<Vec<T>> {
    let leaving = outgoing.iter().enumerate().filter(|&(rank, _)| rank != comm.rank());
    *bytes += leaving.map(|(_, items)| size_of_val(&items[..]) as u64).sum::<u64>();
    comm.exchange(outgoing)
}
