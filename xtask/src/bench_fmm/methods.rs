//! The methods that are compared. All are threaded, and all but Barnes–Hut use the same vector kernels.

use anyhow::Result;
use fmm_core::{Charges, InstructionSet, NearField, Precision, Values};
use fmm_solver::{Construction, Options, Separation, Solver};
use rayon::prelude::*;

use super::{LEAF_CAPACITY, barnes_hut, uniform};

/// Barnes and Hut's opening angle at each step of accuracy.
const ANGLES: [f64; 12] = [0.7, 0.5, 0.4, 0.3, 0.2, 0.15, 0.1, 0.07, 0.05, 0.03, 0.02, 0.01];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Method {
    BarnesHut,
    Uniform,
    Aluru,
    WayA,
    WayB,
    Default,
}

impl Method {
    pub(super) const ALL: [Self; 6] =
        [Self::BarnesHut, Self::Uniform, Self::Aluru, Self::WayA, Self::WayB, Self::Default];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::BarnesHut => "Barnes–Hut",
            Self::Uniform => "Uniform FMM",
            Self::Aluru => "Aluru",
            Self::WayA => "Way A",
            Self::WayB => "Way B",
            Self::Default => "Default",
        }
    }

    /// The last step of accuracy. Steps count from 1, and for a multipole method they are its terms.
    pub(super) fn steps(self) -> usize {
        if self == Self::BarnesHut { ANGLES.len() } else { 30 }
    }

    pub(super) fn parameter(self, step: usize) -> String {
        if self == Self::BarnesHut {
            format!("α = {}", ANGLES[step - 1])
        } else {
            format!("p = {step}")
        }
    }

    /// Builds the tree and evaluates the fields, from nothing.
    pub(super) fn solve(
        self,
        step: usize,
        sources: Charges<'_>,
        fields: &mut [[f64; 2]],
    ) -> Result<()> {
        let (separation, construction, leaf_capacity) = match self {
            Self::BarnesHut => return barnes_hut::solve(ANGLES[step - 1], sources, fields),
            Self::Uniform => return uniform::solve(step, sources, fields),
            Self::Aluru => (Separation::Neighbour, Construction::SortedLists, Some(1)),
            Self::WayA => (Separation::Neighbour, Construction::SortedLists, Some(LEAF_CAPACITY)),
            Self::WayB => (Separation::Neighbour, Construction::Morton, Some(LEAF_CAPACITY)),
            Self::Default => Default::default(),
        };
        let mut options = Options::with_terms(step);
        (options.separation, options.construction) = (separation, construction);
        options.leaf_capacity = leaf_capacity;
        let mut solver = Solver::new(&options)?;
        solver.set_points(sources.points)?;
        Ok(solver.fields(sources.charges, fields)?)
    }
}

/// Adds every pair to `values`, in double precision.
pub(crate) fn sum_directly(
    sources: Charges<'_>,
    targets: &[[f64; 2]],
    fields: &mut [[f64; 2]],
    potentials: Option<&mut [f64]>,
) {
    const RUN: usize = 128;
    let mut potentials = potentials.into_iter().flat_map(|all| all.chunks_mut(RUN));
    let runs: Vec<_> = fields
        .chunks_mut(RUN)
        .map(|fields| Values { fields, potentials: potentials.next() })
        .collect();
    runs.into_par_iter().zip(targets.par_chunks(RUN)).for_each(|(mut values, targets)| {
        let mut near = NearField::new(Precision::Double, InstructionSet::default());
        near.p2p(targets, None, [sources], &mut values);
    });
}

#[test]
fn every_method_converges_to_the_direct_sum() {
    use super::problem::{DISTRIBUTIONS, Problem};

    for (name, distribution) in DISTRIBUTIONS {
        let (problem, mut fields) = (Problem::new(distribution, 1700, 1700), vec![[0.0; 2]; 1700]);
        sum_directly(problem.sources(), &problem.points, &mut fields, None);
        assert!(problem.error(&fields) < 1e-13);
        for method in Method::ALL {
            for (step, bound) in [(2, 0.1), (11, 1e-4)] {
                fields.fill([f64::NAN; 2]);
                method.solve(step, problem.sources(), &mut fields).unwrap();
                let error = problem.error(&fields);
                assert!(error < bound, "{name}, {method:?}, step {step}: {error}");
            }
        }
    }
}
