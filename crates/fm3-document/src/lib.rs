#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod assemble;
mod attributes;
mod brewer;
mod colour;
mod content;
mod document;
mod entities;
mod group_look;
mod grouping;
mod groups;
mod html_label;
mod ids;
mod interner;
mod item_look;
mod label;
mod look;
mod record;
mod texts;
mod values;
mod x11;

pub use assemble::DocumentError;
pub use attributes::{Attribute, Attributes, Kind, Value};
pub use colour::Rgba;
pub use document::{Document, Vocabulary};
pub use group_look::GroupLook;
pub use grouping::GroupError;
pub use groups::Groups;
pub use values::ValueError;

/// What readers, writers and pictures share. Like all hidden items, it may change in any version.
#[doc(hidden)]
pub mod raw {
    pub use crate::attributes::{Cell, Column};
    pub use crate::content::{Align, Content, Frame, Line, Table, TableCell};
    pub use crate::entities::{decode_entities, entity};
    pub use crate::ids::Ids;
    pub use crate::interner::Interner;
    pub use crate::item_look::{EdgeLook, Font, Link, NodeLook, Pen};
    pub use crate::look::{POINTS_PER_INCH, is_true};
    pub use crate::texts::Texts;
    pub use crate::values::list;
}
