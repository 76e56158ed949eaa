#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod frame;
mod hexagons;
mod rule;
mod solver;
mod squares;
mod tiling;
mod tree;
mod triangles;

pub use fmm_solver::{Error, Options};
pub use hexagons::Hexagons;
pub use solver::{Solver, Work};
pub use squares::Squares;
pub use tiling::{Shape, Tile, Tiling};
pub use triangles::Triangles;

/// The three tilings.
pub const TILINGS: [&dyn Tiling; 3] = [&Squares, &Hexagons, &Triangles];
