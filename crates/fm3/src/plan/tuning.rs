//! What sets the presets apart.

use crate::relax::forces::{Coulomb, Nearby, Quadratic};
use crate::relax::{Motion, Phase};

/// A spring with rest length 1: tension r (r − 1).
const ELASTIC: Quadratic = Quadratic([0.0, -1.0, 1.0]);

/// The tension of a finishing spring of no length. Being a push, it keeps neighbours off each other.
const FINISHING_PRELOAD: f32 = -0.1;

/// The 1/d field comes mostly from afar, so it keeps however far the nodes travel. Being stale, it
/// calls for shorter steps.
const SPREADING: Motion =
    Motion { step: 0.7, momentum: 0.85, reach: 1.0, cooling: 0.3, far_travel: f32::INFINITY };

/// The longest steps that do not oscillate, and a slow cooling, since these are the last moves.
const FINISHING: Motion =
    Motion { step: 1.0, momentum: 0.9, reach: 1.0, cooling: 0.6, far_travel: f32::INFINITY };

/// Iterations on a level as large as a large graph.
#[derive(Clone, Copy)]
pub(super) struct Iterations {
    pub(super) spreading: f32,
    pub(super) finishing: f32,
    pub(super) coarse: f32,
    /// In place of all three, where edges have given lengths.
    pub(super) with_lengths: f32,
    /// However small the level.
    pub(super) most: f32,
    /// A level of 1/k of the cost gets k to this power times the iterations. Below 1, all levels sum
    /// to linear time.
    pub(super) coarse_power: f32,
    /// Finishing cools over at least this many. A shorter one starts cool: it has no time to settle from long moves.
    pub(super) cooling: f32,
}

/// The balance of forces on the graph itself.
#[derive(Clone, Copy)]
pub(super) struct Finish {
    /// The springs have tension r + `hardening` · r² − 0.1. Harder ones even out the edge lengths;
    /// softer ones let clusters part.
    pub(super) hardening: f32,
    /// Of the repulsion.
    pub(super) strength: f32,
    /// A node's charge is its degree to this power, which gives hubs room.
    pub(super) degree_power: f32,
    /// [`Shape::lower_degree`](crate::relax::Shape::lower_degree) in large graphs.
    pub(super) lower_degree: f32,
    /// The hardening on coarse levels, which must keep both their clusters and their shape.
    pub(super) coarse_hardening: f32,
}

/// How closely the far field is followed.
#[derive(Clone, Copy)]
pub(super) struct Accuracy {
    /// A cell acts as one charge when its radius is below this times its distance.
    opening: f32,
    /// The most iterations that the 1/d field is kept for.
    coulomb_interval: usize,
    /// The same for the far part of the nearby repulsion.
    nearby_interval: usize,
    /// That part is stale once the mean node has moved by this many units.
    travel: f32,
    /// The same on coarse levels, whose details the finer ones replace.
    coarse_travel: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Tuning {
    pub(super) iterations: Iterations,
    pub(super) finish: Finish,
    pub(super) accuracy: Accuracy,
}

pub(super) const BALANCED: Tuning = Tuning {
    iterations: Iterations {
        spreading: 10.0,
        finishing: 17.0,
        coarse: 4.5,
        with_lengths: 22.0,
        most: 300.0,
        coarse_power: 0.6,
        cooling: 18.0,
    },
    finish: Finish {
        hardening: 0.6,
        strength: 1.4,
        degree_power: 0.35,
        lower_degree: 0.85,
        coarse_hardening: 0.7,
    },
    accuracy: Accuracy {
        opening: 0.87,
        coulomb_interval: 20,
        nearby_interval: 11,
        travel: 1.0,
        coarse_travel: 3.0,
    },
};

pub(super) const FAST: Tuning = Tuning {
    iterations: Iterations {
        spreading: 0.0,
        finishing: 6.0,
        coarse: 3.0,
        with_lengths: 6.0,
        most: 100.0,
        cooling: 5.0,
        ..BALANCED.iterations
    },
    accuracy: Accuracy { opening: 1.0, travel: 1.5, ..BALANCED.accuracy },
    ..BALANCED
};

/// The crowd around a large hub opens only under the 1/d repulsion.
pub(super) const FAST_WITH_HUBS: Tuning =
    Tuning { iterations: Iterations { spreading: 8.0, finishing: 4.0, ..FAST.iterations }, ..FAST };

pub(super) const BEST: Tuning = Tuning {
    iterations: Iterations {
        spreading: 40.0,
        finishing: 80.0,
        coarse: 25.0,
        with_lengths: 80.0,
        most: 600.0,
        coarse_power: 0.75,
        ..BALANCED.iterations
    },
    finish: Finish {
        hardening: 0.08,
        strength: 0.45,
        degree_power: 0.9,
        lower_degree: 0.7,
        coarse_hardening: 0.4,
    },
    accuracy: Accuracy {
        opening: 0.7,
        coulomb_interval: 10,
        nearby_interval: 6,
        travel: 1.5,
        coarse_travel: 1.5,
    },
};

impl Accuracy {
    /// Elastic springs against the 1/d repulsion, which holds them at `stretch` times their length.
    pub(super) fn spreading(self, iterations: usize, stretch: f32) -> Phase {
        Phase::new(iterations, self.coulomb_interval, SPREADING, ELASTIC, move |setup| {
            Coulomb::holding(stretch, setup)
        })
    }
}

impl Tuning {
    /// Of a coarse level.
    pub(super) fn coarse(self, iterations: usize, strength: f32) -> Phase {
        let motion = Motion { far_travel: self.accuracy.coarse_travel, ..FINISHING };
        self.nearby(iterations, motion, self.finish.coarse_hardening, strength)
    }

    /// Of the graph itself.
    pub(super) fn finishing(self, iterations: usize, strength: f32) -> Phase {
        let cooling = FINISHING.cooling.max(self.iterations.cooling / iterations as f32);
        let motion = Motion { cooling, far_travel: self.accuracy.travel, ..FINISHING };
        self.nearby(iterations, motion, self.finish.hardening, strength)
    }

    /// Hardening springs against the nearby repulsion.
    fn nearby(self, iterations: usize, motion: Motion, hardening: f32, strength: f32) -> Phase {
        let (law, Accuracy { opening, nearby_interval, .. }) =
            (Quadratic([FINISHING_PRELOAD, 1.0, hardening]), self.accuracy);
        Phase::new(iterations, nearby_interval, motion, law, move |setup| {
            Nearby::new(strength, opening, setup)
        })
    }
}
