//! Which rank should hold which point.

mod boxes;
mod graph;
mod stages;
mod wear;

use fmm_solver::engine::Settings;
use fmm_solver::{Input, Options};

use self::stages::Stages;
pub use self::wear::Wear;
use crate::{Communicator, Error, Migration};

/// How boxes are dealt to ranks. Both ways aim at equal work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Split {
    /// By partitioning the communication graph, for the least traffic.
    #[default]
    Graph,
    /// In runs along the Morton curve.
    Morton,
}

impl Migration {
    /// The move that gives each rank a compact region of equal work, for a solver with these
    /// `options`. It does not depend on which rank holds which point. Coincident points stay together.
    ///
    /// # Errors
    /// If the accuracy is out of range, or a coordinate is NaN or beyond ±1e150. A lone rank checks
    /// nothing.
    pub fn balanced(
        comm: &impl Communicator,
        points: &[[f64; 2]],
        options: &Options,
    ) -> Result<Self, Error> {
        Self::balanced_by(comm, points, options, Split::Graph)
    }

    #[doc(hidden)]
    pub fn balanced_by(
        comm: &impl Communicator,
        points: &[[f64; 2]],
        options: &Options,
        split: Split,
    ) -> Result<Self, Error> {
        Self::new(comm, owners(comm, points, options, split)?)
    }

    /// Like [`Migration::balanced`], with one move for `sources` and one for `targets`, into the same
    /// regions.
    ///
    /// # Errors
    /// As [`Migration::balanced`].
    pub fn balanced_with_targets(
        comm: &impl Communicator,
        sources: &[[f64; 2]],
        targets: &[[f64; 2]],
        options: &Options,
    ) -> Result<(Self, Self), Error> {
        comm.agree(Input::Targets.check_values(targets.as_flattened(), 2))?;
        let mut of_sources = owners(comm, &[sources, targets].concat(), options, Split::Graph)?;
        let of_targets = of_sources.split_off(sources.len());
        Ok((Self::new(comm, of_sources)?, Self::new(comm, of_targets)?))
    }
}

fn owners(
    comm: &impl Communicator,
    points: &[[f64; 2]],
    options: &Options,
    split: Split,
) -> Result<Vec<u32>, Error> {
    if comm.size() == 1 {
        return Ok(vec![0; points.len()]);
    }
    let stages = Stages { comm, options, settings: Settings::new(options)?, split };
    comm.agree(Input::Sources.check_values(points.as_flattened(), 2))?;
    stages.owners(0, points, None)
}
