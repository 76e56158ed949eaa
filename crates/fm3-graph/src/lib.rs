#![doc = include_str!("../README.md")]

mod builder;
mod components;
mod convert;
mod family;
mod generate;
mod graph;
#[doc(hidden)]
pub mod plane;
#[doc(hidden)]
pub mod random;
mod rows;
mod subgraph;

pub use builder::{GraphBuilder, GraphError};
pub use components::Components;
pub use family::{Family, FamilyError};
pub use graph::Graph;
#[doc(hidden)]
pub use rows::Rows;
