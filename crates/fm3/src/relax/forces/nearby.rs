//! The short-range repulsion at a fixed strength, at whatever scale balances the springs.

use multilevel::Point;

use super::short_range::ShortRange;
use crate::relax::force::{Bodies, Force, Setup};
use crate::relax::lanes::LANES;

/// A first guess at the length of the springs, in units.
const STRETCH: f32 = 1.5;

pub(crate) struct Nearby {
    field: ShortRange,
    strength: f32,
}

impl Nearby {
    /// A cell is far when its radius is below `opening` times its distance.
    pub(crate) fn new(strength: f32, opening: f32, setup: &Setup<'_>) -> Self {
        Self { field: ShortRange::new(setup.charges.len(), opening, setup.instructions), strength }
    }
}

impl Force for Nearby {
    fn stretch(&self) -> f32 {
        STRETCH
    }

    fn update(&mut self, bodies: Bodies<'_>, is_due: bool) -> Option<f64> {
        if is_due {
            return Some(f64::from(self.strength) * self.field.update_all(bodies));
        }
        self.field.update_near(bodies);
        None
    }

    fn read(&self, first: usize, fields: &mut [[Point; LANES]]) -> f32 {
        self.field.read(first, fields);
        self.strength
    }
}
