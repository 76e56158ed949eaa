use crate::comm::combine;
use crate::{Communicator, Load};

/// Decomposing, moving the points and evaluating afresh cost about this many evaluations.
const COST_OF_REBALANCING: f64 = 1.5;

/// Tells when moving points should be balanced again: once the time lost since the last time
/// would have paid for it. Start a new one after each migration.
#[derive(Clone, Debug, Default)]
pub struct Wear {
    /// The least slowdown so far, which no rebalancing is likely to beat.
    best: Option<f64>,
    /// In evaluations.
    lost: f64,
}

impl Wear {
    /// Takes this rank's load in one step, and gives all ranks the same answer.
    pub fn calls_for_rebalancing(&mut self, comm: &impl Communicator, load: &Load) -> bool {
        // A border point counts like an own one, so that regions that mingle are sorted out too.
        let held = (load.points + load.border_points) as f64 / load.points.max(1) as f64;
        let merge = |a: [f64; 2], b: [f64; 2]| [a[0] + b[0], a[1].max(b[1])];
        let [total, slowest] = combine(comm, 0, [load.work, load.work * held], merge);
        let slowdown = slowest / (total / comm.size() as f64).max(1.0);
        let best = self.best.map_or(slowdown, |best| best.min(slowdown));
        (self.best, self.lost) = (Some(best), self.lost + slowdown - best);
        self.lost > COST_OF_REBALANCING
    }
}
