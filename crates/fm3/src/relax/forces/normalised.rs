//! t-SNE's repulsion: the short-range field, at a strength of W / (ρ Z).
//!
//! W sums the springs' strengths, and Z sums qᵢ qⱼ / (1 + d²) over all pairs. The exaggeration ρ is 1
//! in t-SNE, about 4 in UMAP and about 30 in ForceAtlas2 (Böhm, Berens and Kobak, 2022).

use multilevel::Point;

use super::short_range::{Kernel, ShortRange, Tally};
use crate::relax::force::{Bodies, Force, Rescaling, Setup};
use crate::relax::lanes::LANES;

pub(crate) struct Normalised {
    field: ShortRange,
    /// ρ, and the factor that it changes by at each iteration.
    exaggeration: f64,
    change: f64,
    springs: f64,
    /// The part of the tally that comes from each node meeting itself.
    own_pairs: f64,
    /// Z.
    closeness: f64,
}

impl Normalised {
    /// ρ moves from the first of `exaggerations` to the second in the course of the phase.
    pub(crate) fn new(exaggerations: [f32; 2], kernel: Kernel, setup: &Setup<'_>) -> Self {
        let [first, last] = exaggerations.map(f64::from);
        let squares: f64 = setup.charges.iter().map(|&charge| f64::from(charge * charge)).sum();
        Self {
            field: ShortRange::new(kernel, setup.charges.len(), setup.instructions),
            exaggeration: first,
            change: libm::pow(last / first, 1.0 / setup.iterations as f64),
            springs: (setup.spring_strength)(),
            own_pairs: squares / 2.0 * ShortRange::OWN_CLOSENESS,
            closeness: 1.0,
        }
    }

    /// Z, as of the last evaluation of the far field.
    pub(super) fn closeness(&self) -> f64 {
        self.closeness
    }
}

impl Force for Normalised {
    fn stretch(&self) -> f32 {
        1.0
    }

    fn update(&mut self, bodies: Bodies<'_>, is_due: bool) -> Rescaling {
        /// The tally is rounded, so what its own pairs leave of it counts only above this share.
        const RESOLUTION: f64 = 1e-4;
        self.exaggeration *= self.change;
        if is_due {
            let tally = self.field.update_all(bodies, Tally::Closeness);
            self.closeness = (tally - self.own_pairs).max(RESOLUTION * self.own_pairs);
        } else {
            self.field.update_near(bodies);
        }
        Rescaling::None
    }

    fn read(&self, _: Bodies<'_>, first: usize, fields: &mut [[Point; LANES]]) -> f32 {
        self.field.read(first, fields);
        (self.springs / (self.exaggeration * self.closeness)) as f32
    }
}
