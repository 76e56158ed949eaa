use bumpalo::Bump;
use rayon::prelude::*;

use crate::draft::Draft;
use crate::square::POINTS_PER_TASK;
use crate::{Construction, Options, Quadtree, morton, sorted_lists};

/// Keeps sides, and the scale factors of the Morton keys, finite.
const LARGEST_COORDINATE: f64 = 1e300;

/// Why a tree could not be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The point with this index has a coordinate that is NaN, or beyond ±1e300.
    #[error("point {0} has a coordinate that is not a number within ±1e300")]
    BadPoint(usize),
    /// There are 2³¹ points or more.
    #[error("a quadtree holds fewer than 2^31 points")]
    TooManyPoints,
}

impl<'arena> Quadtree<'arena> {
    /// Builds the tree of `points` in `arena`, on the current rayon pool.
    ///
    /// The result does not depend on the number of threads.
    ///
    /// # Errors
    /// If a coordinate is NaN or beyond ±1e300, or there are too many points.
    pub fn build(
        arena: &'arena Bump,
        points: &[[f64; 2]],
        options: &Options,
    ) -> Result<Self, BuildError> {
        match first_beyond(points.as_flattened(), LARGEST_COORDINATE) {
            Some(index) => Err(BuildError::BadPoint(index / 2)),
            None => Self::build_in_range(arena, points, options),
        }
    }

    /// [`Quadtree::build`] for a caller that has checked the coordinates already.
    ///
    /// # Errors
    /// If there are too many points.
    #[doc(hidden)]
    pub fn build_in_range(
        arena: &'arena Bump,
        points: &[[f64; 2]],
        options: &Options,
    ) -> Result<Self, BuildError> {
        let count = checked_count(points)?;
        let room = arena.alloc_slice_fill_copy(2 * count, 0);
        Self::build_with(arena, points, options, room, arena.alloc_slice_fill_copy(count, 0))
    }

    /// [`Quadtree::build_in_range`] in the caller's memory: `room` has two words for each point, and
    /// `order` one.
    ///
    /// # Errors
    /// If there are too many points.
    #[doc(hidden)]
    pub fn build_with(
        arena: &'arena Bump,
        points: &[[f64; 2]],
        options: &Options,
        room: &mut [u64],
        order: &'arena mut [u32],
    ) -> Result<Self, BuildError> {
        checked_count(points)?;
        let mut draft = Draft::new(arena, points, options);
        let rounds = match options.construction {
            Construction::SortedLists => 0,
            Construction::Morton => u32::MAX,
            Construction::Hybrid => points.len().max(2).ilog2(),
        };
        for node in morton::split(&mut draft, rounds, room, order) {
            sorted_lists::split(&mut draft, node, order);
        }
        Ok(Self { nodes: draft.nodes.into_bump_slice(), order })
    }
}

fn checked_count(points: &[[f64; 2]]) -> Result<usize, BuildError> {
    if points.len() > i32::MAX as usize { Err(BuildError::TooManyPoints) } else { Ok(points.len()) }
}

/// The index of the first of `values` that is NaN or beyond ±`limit`.
pub fn first_beyond(values: &[f64], limit: f64) -> Option<usize> {
    let is_good = |value: &f64| value.abs() <= limit;
    // No early exit inside a chunk, so that the loop is vectorised.
    let are_good = |chunk: &[f64]| chunk.iter().fold(true, |all, value| all & is_good(value));
    if values.par_chunks(POINTS_PER_TASK).all(are_good) {
        return None;
    }
    values.iter().position(|value| !is_good(value))
}
