//! t-SNE's repulsion, kept from wasting the page.
//!
//! Left alone, it drives stragglers and loosely linked groups so far off that the rest shrink to dots.
//! So a pull to the centre rounds the rim, and the drawing shrinks while much of it is empty.

use fm3_graph::plane::Vec2;
use multilevel::Point;

use super::Normalised;
use crate::relax::force::{Bodies, Force, Rescaling, Setup};
use crate::relax::lanes::LANES;

/// The centre and the radius come from about this many nodes.
const SAMPLED_NODES: usize = 4096;

/// The pull grows with the distance r from the centre as r · (1 + (WALL · r² / R²)³), where R is the
/// radius of an even disc with the drawing's spread. So it stops stragglers, and spares the middle.
const WALL: f32 = 0.6;

/// Where WALL · r² / R² stops counting, so that the far stragglers do not overshoot.
const FARTHEST: f32 = 3.0;

/// A drawing whose nodes are less crowded than 1 / this times those of an even disc has room enough
/// between its groups.
const LEAST_FILL: f64 = 0.55;

/// An emptier drawing shrinks in one phase by its fill over the least to this power, and its groups
/// swell back in place. Shrinking faster would run them into each other.
const SHRINKING_POWER: f64 = 0.8;
const MOST_SHORTFALL: f64 = 0.1;

pub(crate) struct Confined {
    repulsion: Normalised,
    /// The pull on a unit charge at the typical radius, times that radius.
    virial: f32,
    total_charge: f64,
    /// The iterations that may shrink the drawing, and how many of them are left.
    shrinking: [usize; 2],
    centre: Vec2<f32>,
    /// The pull on a unit charge per length in the drawing, and WALL / R².
    rate: f32,
    wall: f32,
}

impl Confined {
    /// Σ pull · distance is about `pull` times the strength of all springs, at any size of the drawing.
    /// If it `may_shrink`, it does so in the first half of the phase, and settles in the second.
    pub(crate) fn new(
        repulsion: Normalised,
        pull: f32,
        may_shrink: bool,
        setup: &Setup<'_>,
    ) -> Self {
        let total_charge: f64 = setup.charges.iter().map(|&charge| f64::from(charge)).sum();
        Self {
            repulsion,
            virial: pull * (2.0 * (setup.spring_strength)() / setup.charges.len() as f64) as f32,
            total_charge,
            shrinking: [if may_shrink { setup.iterations / 2 } else { 0 }; 2],
            centre: Vec2::default(),
            rate: 0.0,
            wall: 0.0,
        }
    }

    /// The closeness of an even disc with this mean squared radius, over that of the drawing.
    fn fill(&self, spread: f64) -> f64 {
        let squared_radius = (2.0 * spread).max(f64::MIN_POSITIVE);
        let of_a_pair = libm::log1p(squared_radius) / squared_radius;
        self.total_charge * self.total_charge / 2.0 * of_a_pair / self.repulsion.closeness()
    }
}

impl Force for Confined {
    fn stretch(&self) -> f32 {
        self.repulsion.stretch()
    }

    fn update(&mut self, bodies: Bodies<'_>, is_due: bool) -> Rescaling {
        self.repulsion.update(bodies, is_due);
        let ((centre, spread), unit) = (centre_and_spread(bodies), f64::from(bodies.unit));
        self.centre = centre.narrow();
        self.rate = self.virial / ((spread + 1.0) * unit) as f32;
        self.wall = WALL / (2.0 * (spread + 1.0) * unit * unit) as f32;
        let [all, left @ (1..)] = self.shrinking else { return Rescaling::None };
        self.shrinking = [all, left - 1];
        let shortfall = (self.fill(spread) / LEAST_FILL).clamp(MOST_SHORTFALL, 1.0);
        Rescaling::By(libm::pow(shortfall, SHRINKING_POWER / all as f64) as f32)
    }

    fn read(&self, bodies: Bodies<'_>, first: usize, fields: &mut [[Point; LANES]]) -> f32 {
        let strength = self.repulsion.read(bodies, first, fields);
        for (field, &at) in fields.as_flattened_mut().iter_mut().zip(&bodies.positions[first..]) {
            let inward = self.centre - at.into();
            let out = (inward.square() * self.wall).min(FARTHEST);
            let pull = inward * (self.rate * (1.0 + out * out * out));
            *field = (Vec2::from(*field) * strength + pull).into();
        }
        1.0
    }
}

/// The centre of charge, and the mean squared distance from it in units.
fn centre_and_spread(Bodies { positions, charges, unit }: Bodies<'_>) -> (Vec2, f64) {
    let (mut total, mut moment, mut squares) = (0.0, Vec2::default(), 0.0);
    for node in (0..positions.len()).step_by((positions.len() / SAMPLED_NODES) | 1) {
        let (position, charge) = (Vec2::from(positions[node]).widen(), f64::from(charges[node]));
        total += charge;
        moment += position * charge;
        squares += position.square() * charge;
    }
    let (centre, unit) = (moment / total, f64::from(unit));
    (centre, (squares / total - centre.square()).max(0.0) / (unit * unit))
}
