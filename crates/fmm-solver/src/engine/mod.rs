//! The parts of the solver, for trees, separation rules and kernels of your own.
//!
//! 1. Sort the points so that those of each cell stand together, and describe the cells in a [`CellTree`].
//! 2. [`Interactions::rebuild`] walks the tree with a [`Rule`], and lists how each cell receives from others.
//! 3. [`Expansions::upward`] and [`Expansions::downward`] run a [`Kernel`] over those lists.
//!    [`Coulomb`] is the kernel of the [`Solver`](crate::Solver).
//!
//! The parts check nothing, and trust that the trees, lists and points that they are given belong
//! together. Like indexing, they panic otherwise.

mod cells;
mod coulomb;
mod interactions;
mod passes;
mod rules;
mod settings;

use rayon::prelude::*;

pub use cells::{Cell, CellTree, ChildSizes};
pub use coulomb::{Coulomb, CoulombTask};
pub use interactions::{Interactions, Relation, Rule};
pub use passes::{Expansions, Kernel, Source};
pub use rules::{NeighbourRule, RadiusRule};
pub use settings::Settings;

/// Points closer than this count as coincident: the square of their distance would underflow.
pub(crate) const COINCIDENT: f64 = 1e-150;

/// For passes that do little with each point.
pub(crate) const POINTS_PER_TASK: usize = 1 << 14;

pub(crate) const CELLS_PER_TASK: usize = 64;

/// Fills `sorted` with `values` in the given order.
#[doc(hidden)]
pub fn gather<T: Copy + Send + Sync>(order: &[u32], values: &[T], sorted: &mut Vec<T>) {
    order
        .par_iter()
        .with_min_len(POINTS_PER_TASK)
        .map(|&index| values[index as usize])
        .collect_into_vec(sorted);
}
