#![doc = include_str!("../README.md")]

mod build;
mod morton;
mod sorted_lists;
mod square;
mod tree;

pub use build::{BuildError, Construction, Options};
pub use bumpalo::Bump;
pub use square::Square;
pub use tree::{Node, Quadtree};
