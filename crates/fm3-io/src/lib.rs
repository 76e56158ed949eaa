#![doc = include_str!("../README.md")]

mod document;
mod format;
pub mod picture;

pub use document::{Attribute, Attributes, Document, Kind, Rgba, Value, ValueError};
pub use format::Format;
