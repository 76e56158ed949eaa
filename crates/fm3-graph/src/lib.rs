#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod builder;
mod components;
mod convert;
mod family;
mod generate;
mod graph;
#[doc(hidden)]
pub mod plane;
mod planted;
#[doc(hidden)]
pub mod random;
mod row_sums;
mod rows;
mod subgraph;

pub use builder::{GraphBuilder, GraphError};
pub use components::Components;
pub use family::{Family, FamilyError};
pub use graph::Graph;
#[doc(hidden)]
pub use row_sums::RowSums;
#[doc(hidden)]
pub use rows::Rows;
