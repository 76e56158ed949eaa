#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod document;
mod format;
mod formulas;
mod limits;
mod memory;
mod native;
mod pipeline;
mod read;
mod write;

pub use document::Document;
pub use fm3_document::{
    Attribute, Attributes, DocumentError, GroupError, GroupLook, Groups, Kind, Rgba, Value,
    ValueError,
};
#[cfg(feature = "picture")]
#[doc(inline)]
pub use fm3_picture as picture;
pub use format::Format;
#[doc(hidden)]
pub use memory::check_memory;
pub use read::{
    Input, NumberColumn, Numbers, Positions, ReadError, ReadOptions, read, read_numbers,
    read_positions, read_with_nodes,
};
pub use write::{
    JsonDialect, WriteError, WriteOptions, write, write_nodes, write_numbers, write_with,
};
