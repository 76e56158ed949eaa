//! Draws very large graphs with the Fast Multipole Multilevel Method.

mod overlap;
pub mod quality;

#[doc(hidden)]
pub use overlap::remove_overlaps;
