//! The field m d / max(d², ε²), in two passes over the same lists.
//!
//! Beyond ε it is the solver's own kernel. Within ε its potential is a quadratic, which a cell's
//! moments give exactly, so a crowd of bodies there costs no more than one. Only leaves that lie
//! across that border are summed pair by pair.

mod inner;
mod outer;
mod pairs;
mod rule;

use fmm_core::{Charges, Complex, Values};
use fmm_solver::engine::{Coulomb, Expansions};
use fmm_solver::{Error, Options, Solver, check};

pub use inner::{Inner, Moments};
pub use outer::Outer;
pub use rule::Border;

#[derive(Debug)]
pub(crate) struct Softened {
    border: Border,
    options: Options,
    sorted_masses: Vec<f64>,
    expansions: Expansions<Complex<f64>>,
    moments: Expansions<Moments>,
}

impl Softened {
    pub(crate) fn new(border: Border, options: &Options) -> Self {
        Self {
            border,
            options: options.clone(),
            sorted_masses: Vec::new(),
            expansions: Expansions::default(),
            moments: Expansions::default(),
        }
    }

    pub(crate) fn evaluate(
        &mut self,
        solver: &mut Solver,
        positions: &[[f64; 2]],
        masses: &[f64],
        fields: &mut [[f64; 2]],
        mut potentials: Option<&mut [f64]>,
    ) -> Result<(), Error> {
        let count = positions.len();
        check::evaluation([count; 2], masses, fields, potentials.as_deref())?;
        if count == 0 {
            return Ok(());
        }
        solver.set_points_with_rule(positions, &self.border)?;
        let (tree, points, order) = solver.source_tree();
        self.sorted_masses.clear();
        self.sorted_masses.extend(order.iter().map(|&body| masses[body as usize]));
        let bodies = Charges { points, charges: &self.sorted_masses };
        let (border, settings) =
            (self.border, &solver.settings().for_charges(&self.options, masses)?);

        let coulomb =
            Coulomb::new(settings, bodies, points, order, fields, potentials.as_deref_mut());
        let outer = Outer { coulomb, border };
        self.expansions.upward(&outer, tree);
        self.expansions.downward(&outer, tree, tree, solver.interactions());

        let outputs = Values { fields, potentials };
        let inner = Inner::new(border, settings.instructions, bodies, order, outputs);
        self.moments.upward(&inner, tree);
        self.moments.downward(&inner, tree, tree, solver.interactions());
        Ok(())
    }
}
