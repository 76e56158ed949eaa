#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod animation;
mod concession;
mod drawable;
mod edge_averages;
mod error;
mod finish;

mod layout;
mod options;
mod plan;
mod prepare;
mod progress;
pub mod quality;
mod relax;
mod rows;
mod separations;

pub use animation::Animation;
pub use concession::Concession;
pub use drawable::Drawable;
pub use error::LayoutError;
pub use finish::Layout;
pub use fm3_graph::{Family, FamilyError, Graph, GraphBuilder, GraphError};
pub use fmm_core::InstructionSet;

pub use layout::{layout, layout_with_progress};

pub use options::{Direction, Group, Options, Preset, Start, Style};
pub use prepare::{StyleChoice, choose_style};
