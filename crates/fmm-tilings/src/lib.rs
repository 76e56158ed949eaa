#![doc = include_str!("../README.md")]

mod frame;
mod hexagons;
mod rule;
mod solver;
mod squares;
mod tiling;
mod tree;
mod triangles;

pub use fmm_solver::{Accuracy, Error};
pub use hexagons::Hexagons;
pub use solver::{TiledSolver, Work};
pub use squares::Squares;
pub use tiling::{Shape, Tile, Tiling};
pub use triangles::Triangles;

/// The three tilings.
pub const TILINGS: [&dyn Tiling; 3] = [&Squares, &Hexagons, &Triangles];
