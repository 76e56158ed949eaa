//! Multilevel Fiduccia–Mattheyses refinement, of a bisection or of many parts.

mod adjacency;
mod bisection;
mod contract;
mod cut;
mod levels;
mod matching;
mod moves;

pub(crate) use bisection::refine;
pub(crate) use cut::Cut;
pub(crate) use levels::Levels;
