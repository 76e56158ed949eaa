#![doc = include_str!("../README.md")]

mod check;
mod cloud;
mod communities;
mod curves;
mod diagram;
mod dots;
mod edges;
mod figure;
mod frame;
mod groups;
mod labels;
mod legend;
mod link;
mod mark;
mod marks;
mod measure;
mod nodes;
mod page;
mod paint;
mod room;
mod scene;
mod style;
mod text;
mod theme;
mod warnings;
mod write;

pub use cloud::write_point_cloud;
pub use diagram::{has_boxes, is_diagram};
pub use groups::{GROUP_MARGIN, group_title_boxes};
pub use nodes::node_boxes;
pub use scene::Picture;
pub use style::{Labels, Measure, PictureError, PictureFormat, Style};
pub use theme::Theme;
