#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod check;
mod cloud;
mod edges;
mod frame;
mod html;
mod labels;
mod legend;
mod mark;
mod marks;
mod measure;
mod nodes;
mod overlay;
mod paint;
mod png;
mod raster;
mod room;
mod scene;
mod style;
mod svg;
mod svg_values;
mod text;
mod theme;
mod write;

pub use cloud::write_point_cloud;
pub use nodes::node_boxes;
pub use scene::Picture;
pub use style::{Labels, Measure, PictureError, PictureFormat, Style};
pub use theme::Theme;
