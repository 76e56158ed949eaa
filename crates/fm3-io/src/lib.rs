#![doc = include_str!("../README.md")]

mod document;
mod format;
mod limits;
pub mod picture;
mod read;
mod write;

pub use document::{Attribute, Attributes, Document, DocumentError, Kind, Rgba, Value, ValueError};
pub use format::Format;
pub use read::{
    Input, NumberColumn, Numbers, Positions, ReadError, ReadOptions, read, read_numbers,
    read_positions, read_with_nodes,
};
pub use write::{WriteError, write, write_nodes, write_numbers};
