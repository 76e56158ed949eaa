//! Which rank should hold which point.

mod boxes;
mod graph;
mod wear;

use fmm_solver::engine::Settings;
use fmm_solver::{Input, Options};

use self::boxes::Tally;
use self::graph::CommunicationGraph;
pub use self::wear::Wear;
use crate::{Communicator, Error, Migration};

/// A box holds at most a rank's share of the points over this, so whole boxes can even out the work.
const BOXES_PER_RANK: u64 = 32;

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

/// What the communication graph predicts for one rank. [`Load`](crate::Load) has the outcome.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// The work of one evaluation, in directly summed pairs.
    pub work: f64,
    /// The bytes sent in one evaluation.
    pub bytes: f64,
}

/// A compact region of equal work for each rank.
#[derive(Clone, Debug)]
pub struct Decomposition {
    owners: Vec<u32>,
    forecasts: Vec<Forecast>,
}

impl Decomposition {
    /// Divides the `points` of all ranks among `ranks` ranks, for a solver with these `options`.
    ///
    /// `ranks` may exceed the communicator's size, to [forecast](Self::forecasts) a larger run;
    /// zero counts as one. The result does not depend on which rank holds which point. Coincident
    /// points stay together.
    ///
    /// # Errors
    /// If the accuracy is out of range, or a coordinate is NaN or beyond ±1e150.
    pub fn new(
        comm: &impl Communicator,
        points: &[[f64; 2]],
        options: &Options,
        ranks: usize,
        split: Split,
    ) -> Result<Self, Error> {
        let (settings, ranks) = (Settings::new(options)?, ranks.max(1));
        comm.agree(Input::Sources.check_values(points.as_flattened(), 2))?;
        let all = Tally::of_all(comm, points);
        let limit = all.count / BOXES_PER_RANK / ranks as u64;
        // Smaller boxes would cut up leaves. But few points should be shared out as well.
        let least = (settings.leaf_capacity as u64).min(all.count / ranks as u64).max(1);
        let (boxes, mut owners) = boxes::cut(comm, points, all, limit.max(least));

        let plan = || {
            let graph = CommunicationGraph::new(&boxes, &settings)?;
            let of_box = graph.split(ranks, split)?;
            let forecasts = graph.forecast(&of_box, ranks);
            let forecasts = forecasts.iter().map(|forecast| [forecast.work, forecast.bytes]);
            Ok::<_, Box<dyn std::error::Error>>((of_box, forecasts.collect::<Vec<_>>()))
        };
        let planned = (comm.rank() == 0 && !boxes.is_empty()).then(plan).transpose();
        let (of_box, forecasts) = comm.agree(planned)?.unwrap_or_default();
        let (of_box, mut forecasts) =
            (comm.share(&of_box).concat(), comm.share(&forecasts).concat());
        forecasts.resize(ranks, [0.0; 2]);
        owners.iter_mut().for_each(|owner| *owner = of_box[*owner as usize]);
        let forecasts = forecasts.into_iter().map(|[work, bytes]| Forecast { work, bytes });
        Ok(Self { owners, forecasts: forecasts.collect() })
    }

    /// The rank for each of this rank's points.
    pub fn into_owners(self) -> Vec<u32> {
        self.owners
    }

    /// The predicted load of each rank.
    pub fn forecasts(&self) -> &[Forecast] {
        &self.forecasts
    }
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
        Self::new(comm, owners(comm, points, options)?)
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
        let mut of_sources = owners(comm, &[sources, targets].concat(), options)?;
        let of_targets = of_sources.split_off(sources.len());
        Ok((Self::new(comm, of_sources)?, Self::new(comm, of_targets)?))
    }
}

fn owners(
    comm: &impl Communicator,
    points: &[[f64; 2]],
    options: &Options,
) -> Result<Vec<u32>, Error> {
    Ok(match comm.size() {
        1 => vec![0; points.len()],
        ranks => Decomposition::new(comm, points, options, ranks, Split::Graph)?.into_owners(),
    })
}
