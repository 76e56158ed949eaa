//! The evaluation, with each point staying on its rank.

mod border;
mod survey;

use bytemuck::Pod;
use fmm_core::{Charges, Complex};
use fmm_solver::engine::{CellTree, Coulomb, Expansions, Interactions, Relation, Settings};
use fmm_solver::{Input, Options, Separation};
use rayon::prelude::*;

use self::border::{Border, charge_count};
use self::survey::Survey;
use crate::work::Costs;
use crate::{Communicator, Error, tree};

/// One rank's part of the task. Bytes are those of the data, without MPI's envelopes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Load {
    /// The points that the rank owns.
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

/// One rank's part of a solver for the points of all ranks.
///
/// The results meet the tolerance however the points are spread. The traffic is small when each rank
/// has a compact region, which [`Migration::balanced`](crate::Migration::balanced) brings about.
#[derive(Debug)]
pub struct Solver {
    settings: Settings,
    tree: CellTree,
    /// The caller's index of each own point.
    order: Vec<u32>,
    /// The own points in the order of the tree, then the imported ones.
    points: Vec<[f64; 2]>,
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
            return Err(Error::Separation);
        }
        Ok(Self {
            settings: Settings::new(options)?,
            tree: CellTree::default(),
            order: Vec::new(),
            points: Vec::new(),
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
    /// points of other ranks.
    ///
    /// # Errors
    /// If any rank has a coordinate that is NaN or beyond ±1e150, or 2³¹ points. The solver is then
    /// as it was.
    pub fn set_points(
        &mut self,
        comm: &impl Communicator,
        points: &[[f64; 2]],
    ) -> Result<(), Error> {
        let mut tree = CellTree::default();
        let order = Input::Sources.check_values(points.as_flattened(), 2).and_then(|()| {
            let order = tree::shape(&mut tree, points, self.settings.leaf_capacity, 1);
            order.map_err(|_| fmm_solver::Error::TooManyPoints)
        });
        (self.order, self.tree) = (comm.agree(order)?, tree);
        gather(&self.order, points, &mut self.points);
        self.tree.fit(&self.points);
        self.setup_bytes = 0;
        let (tree, bytes) = (&self.tree, &mut self.setup_bytes);
        self.survey.run(comm, tree, self.settings.rule, bytes);
        self.border.open(comm, tree, &self.survey, &mut self.points, bytes);
        self.interactions.rebuild(tree, tree, &self.settings.rule);
        Ok(())
    }

    /// Writes the field of all ranks' charges at each of this rank's points, and the potential too
    /// if there is a place for it. `charges` has one for each of this rank's points.
    ///
    /// # Errors
    /// If on any rank a slice has the wrong length, or a charge is NaN or beyond ±1e150.
    pub fn evaluate(
        &mut self,
        comm: &impl Communicator,
        charges: &[f64],
        fields: &mut [[f64; 2]],
        potentials: Option<&mut [f64]>,
    ) -> Result<(), Error> {
        let count = self.order.len();
        comm.agree(
            (Input::Charges.check_length(charges.len(), count))
                .and(Input::Fields.check_length(fields.len(), count))
                .and(
                    Input::Potentials
                        .check_length(potentials.as_ref().map_or(count, |p| p.len()), count),
                )
                .and(Input::Charges.check_values(charges, 1)),
        )?;
        if self.tree.cells().is_empty() {
            return Ok(());
        }
        gather(&self.order, charges, &mut self.charges);
        let (tree, own) = (&self.tree, &self.points[..count]);
        let sources = Charges { points: own, charges: &self.charges };
        self.expansions
            .upward(&Coulomb::new(&self.settings, sources, &[], &[], &mut [], None), tree);
        self.evaluation_bytes = 0;
        self.border.swap(
            comm,
            tree,
            &self.expansions,
            &mut self.charges,
            &mut self.evaluation_bytes,
        );
        if count == 0 {
            return Ok(());
        }

        let sources = Charges { points: &self.points, charges: &self.charges };
        let kernel = Coulomb::new(&self.settings, sources, own, &self.order, fields, potentials);
        let (lists, border) = (&self.survey.interactions, &self.border);
        self.expansions.downward_with(&kernel, tree, tree, &self.interactions, |cell, relation| {
            lists
                .list(cell.index(), relation)
                .iter()
                .map(move |&cell| border.source(cell, relation))
        });
        Ok(())
    }

    /// This rank's points, work and traffic. Walks the lists, and sends nothing.
    pub fn load(&self) -> Load {
        let (costs, tree, points) = (Costs::new(&self.settings), &self.tree, self.order.len());
        let own = |cell: u32| charge_count(&tree.cells()[cell as usize]);
        let imported = |cell: u32| self.border.source(cell, Relation::P2P).0.points().len();
        Load {
            points,
            border_points: self.points.len() - points,
            work: costs.of_points(points as f64)
                + costs.of_lists(tree, &self.interactions, own)
                + costs.of_lists(tree, &self.survey.interactions, imported),
            setup_bytes: self.setup_bytes,
            evaluation_bytes: self.evaluation_bytes,
        }
    }
}

/// [`Communicator::exchange`], adding what leaves this rank to `bytes`.
fn send<T: Pod>(comm: &impl Communicator, outgoing: Vec<Vec<T>>, bytes: &mut u64) -> Vec<Vec<T>> {
    let leaving = outgoing.iter().enumerate().filter(|&(rank, _)| rank != comm.rank());
    *bytes += leaving.map(|(_, items)| size_of_val(&items[..]) as u64).sum::<u64>();
    comm.exchange(outgoing)
}

/// Leaves room for the imports, so that appending them rarely moves the rest.
fn gather<T: Copy + Send + Sync>(order: &[u32], values: &[T], sorted: &mut Vec<T>) {
    sorted.clear();
    sorted.reserve(order.len() + order.len() / 8);
    sorted.par_extend(order.par_iter().with_min_len(1 << 14).map(|&at| values[at as usize]));
}
