//! The short-range repulsion at a fixed strength, at whatever scale balances the springs.

use multilevel::Point;

use super::short_range::{Kernel, ShortRange, Tally};
use crate::relax::force::{Bodies, Force, Rescaling, Setup};
use crate::relax::lanes::LANES;

/// The field's core outweighs its tail within the root of this, a third of a unit.
const CORE: f32 = 0.12;

/// A first guess at the length of the springs, in units.
const STRETCH: f32 = 1.5;

pub(crate) struct Nearby {
    field: ShortRange,
    strength: f32,
}

impl Nearby {
    /// A cell is far when its radius is below `opening` times its distance.
    pub(crate) fn new(strength: f32, opening: f32, setup: &Setup<'_>) -> Self {
        Self {
            field: ShortRange::new(
                Kernel { core: CORE, opening },
                setup.charges.len(),
                setup.instructions,
            ),
            strength,
        }
    }
}

impl Force for Nearby {
    fn stretch(&self) -> f32 {
        STRETCH
    }

    fn update(&mut self, bodies: Bodies<'_>, is_due: bool) -> Rescaling {
        if is_due {
            return Rescaling::ToBalance(
                f64::from(self.strength) * self.field.update_all(bodies, Tally::Virial),
            );
        }
        self.field.update_near(bodies);
        Rescaling::None
    }

    fn read(&self, _: Bodies<'_>, first: usize, fields: &mut [[Point; LANES]]) -> f32 {
        self.field.read(first, fields);
        self.strength
    }
}
