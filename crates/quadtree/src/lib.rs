#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod build;
mod draft;
mod entries;
mod morton;
mod options;
mod sorted_lists;
mod square;
mod tree;

pub use build::BuildError;
#[doc(hidden)]
pub use build::first_beyond;
pub use bumpalo::Bump;
pub use options::{Construction, Options};
pub use square::Square;
pub use tree::{Node, Quadtree};
