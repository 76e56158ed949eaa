#![doc = include_str!("../README.md")]

mod animation;
mod arrange;
mod draft;
mod drawable;
mod error;
mod fit;
mod forces;
mod job;
mod layout;
mod lengths;
mod levels;
mod measure;
mod options;
mod orient;
mod overlap;
mod pack;
mod progress;
pub mod quality;
mod recipe;
mod sketch;
mod starts;
mod steer;
mod stress;
mod untangle;

pub use animation::Animation;
pub use drawable::Drawable;
pub use error::LayoutError;
pub use fm3_graph::{Family, FamilyError, Graph, GraphBuilder, GraphError};
pub use fmm_core::InstructionSet;
pub use layout::{Layout, layout, layout_with_progress};
pub use options::{Options, Preset, Start};
