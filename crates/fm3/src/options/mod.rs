mod group;

use std::fmt;
use std::str::FromStr;

use fmm_core::InstructionSet;

pub use group::Group;

use crate::{Graph, LayoutError};

/// Coordinates and sizes up to this keep their squares within `f32`.
const LARGEST: f64 = 1e15;

/// Below this range no group holds together, and above it all collapse.
const TIGHTNESS: std::ops::RangeInclusive<f64> = 0.25..=100.0;

/// Prints and parses a choice by its `name`.
macro_rules! named {
    ($choice:ty, $unknown:ident) => {
        impl fmt::Display for $choice {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.pad(self.name())
            }
        }

        impl FromStr for $choice {
            type Err = LayoutError;

            fn from_str(name: &str) -> Result<Self, LayoutError> {
                let found = Self::ALL.iter().find(|choice| choice.name() == name);
                found.copied().ok_or_else(|| LayoutError::$unknown(name.to_owned()))
            }
        }
    };
}

/// A balance of speed and quality.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preset {
    /// Faster than [`Preset::Balanced`], with more crossings.
    Fast,
    /// The default.
    #[default]
    Balanced,
    /// The fewest crossings and the tightest clusters, at several times the cost.
    Best,
    /// The force model and parameters of Hachul and Jünger's paper.
    Classic,
}

impl Preset {
    /// Every preset.
    pub const ALL: &[Self] = &[Self::Fast, Self::Balanced, Self::Best, Self::Classic];

    /// The lower-case name, which `parse` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fast => "fast",
            Self::Balanced => "balanced",
            Self::Best => "best",
            Self::Classic => "classic",
        }
    }
}

named!(Preset, UnknownPreset);

/// What the drawing is to show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Whichever suits the graph: see [`choose_style`](crate::choose_style).
    #[default]
    Auto,
    /// The shape of the graph, with edges of about one length. For meshes, roads, trees and small graphs.
    Even,
    /// Which nodes belong together: neighbours lie close, and the edges between groups grow long.
    Communities,
}

impl Style {
    /// Every style.
    pub const ALL: &[Self] = &[Self::Auto, Self::Even, Self::Communities];

    /// The lower-case name, which `parse` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Even => "even",
            Self::Communities => "communities",
        }
    }
}

named!(Style, UnknownStyle);

/// Which way edges point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Direction {
    /// [`Options::preferred_direction`], or else down, if nodes have sizes and nearly all arrows can
    /// follow one order. Lengths, a chosen style, the classic preset and starts that show another
    /// drawing each rule it out.
    Auto,
    /// Towards lower y.
    Down,
    /// Towards higher y.
    Up,
    /// Towards lower x.
    Left,
    /// Towards higher x.
    Right,
    /// Any way.
    #[default]
    None,
}

impl Direction {
    /// Every direction.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Down, Self::Up, Self::Left, Self::Right, Self::None];

    /// The lower-case name, which `parse` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Down => "down",
            Self::Up => "up",
            Self::Left => "left",
            Self::Right => "right",
            Self::None => "none",
        }
    }
}

named!(Direction, UnknownDirection);

/// Where a node starts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Start {
    /// Wherever suits the drawing.
    #[default]
    Free,
    /// Here, from where it may move.
    At([f64; 2]),
    /// Here, where it stays, bit for bit.
    Pinned([f64; 2]),
}

impl Start {
    pub(crate) fn position(self) -> Option<[f64; 2]> {
        match self {
            Self::Free => None,
            Self::At(position) | Self::Pinned(position) => Some(position),
        }
    }

    pub(crate) fn pin(self) -> Option<[f64; 2]> {
        self.position().filter(|_| matches!(self, Self::Pinned(_)))
    }
}

/// How to draw a graph. Lengths and weights of edges belong to the [`Graph`](crate::Graph).
///
/// All lengths are in the units of the drawing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Decides every random choice. The default is 1.
    pub seed: u64,
    /// The balance of speed and quality.
    pub preset: Preset,
    /// What the drawing is to show.
    pub style: Style,
    /// For [`Style::Communities`], from 0.25 to 100. The default, 1, shows many small groups, as t-SNE
    /// does. About 3 is like UMAP, and about 25 gives the continuous shapes of ForceAtlas2.
    pub tightness: f64,
    /// The mean length of an edge, where the graph has no lengths. The default is 72.
    pub edge_length: f64,
    /// The width and height of each node, or empty for points. Edges and packing leave room for them.
    pub sizes: Vec<[f64; 2]>,
    /// Moves nodes apart until no two of their boxes overlap, unless both are pinned.
    pub remove_overlaps: bool,
    /// The least space between boxes that are kept apart. `None` is a quarter of the edge length in
    /// a drawing with a direction or with boxes for groups, and else an eighteenth.
    pub node_gap: Option<f64>,
    /// Nodes that stay together, or empty.
    pub groups: Vec<Group>,
    /// Whether each group gets a box, as it does by default. Nodes then never overlap. If not, and
    /// there is no direction, the forces only gather its members.
    pub box_groups: bool,
    /// Puts the nodes in rows, without overlaps, so that [`Options::arrows`] point this way as far as
    /// cycles allow. The style and the lengths of edges then do not count. The default is none.
    pub direction: Direction,
    /// The way that [`Direction::Auto`] takes. With one, it is enough that most arrows can follow.
    pub preferred_direction: Option<Direction>,
    /// The tail and head of each edge that is to follow the direction. Other edges only pull.
    pub arrows: Vec<[u32; 2]>,
    /// Where each node starts, or empty.
    ///
    /// A component with positions for at least half of its nodes is only refined. One with fewer is
    /// drawn anew and fitted to them. Either stays where it is, and the rest are packed beside them.
    pub starts: Vec<Start>,
    /// The width of the page that components are packed into, over its height. The default is 1.
    pub page_ratio: f64,
    /// The space between components. `None` is one edge length, and then, without given lengths,
    /// components are scaled so that the nodes of all have about the same room. With a
    /// direction, `None` is the space between rows, and nothing is scaled.
    pub component_gap: Option<f64>,
    /// The vector instructions to use. All that [fuse](InstructionSet::fuses) give the same bits.
    pub instructions: InstructionSet,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 1,
            preset: Preset::default(),
            style: Style::default(),
            tightness: 1.0,
            edge_length: 72.0,
            sizes: Vec::new(),
            remove_overlaps: false,
            node_gap: None,
            groups: Vec::new(),
            box_groups: true,
            direction: Direction::None,
            preferred_direction: None,
            arrows: Vec::new(),
            starts: Vec::new(),
            page_ratio: 1.0,
            component_gap: None,
            instructions: InstructionSet::default(),
        }
    }
}

impl Options {
    pub(crate) fn has_group_boxes(&self) -> bool {
        self.box_groups && !self.groups.is_empty()
    }

    pub(crate) fn check(&self, graph: &Graph) -> Result<(), LayoutError> {
        let node_count = graph.node_count();
        let numbers = [
            ("edge length", self.edge_length, 1.0 / LARGEST),
            ("page ratio", self.page_ratio, 1.0 / LARGEST),
            ("component gap", self.component_gap.unwrap_or(0.0), 0.0),
            ("node gap", self.node_gap.unwrap_or(0.0), 0.0),
        ];
        if let Some((option, value, least)) =
            numbers.into_iter().find(|(_, value, least)| !(*least..=LARGEST).contains(value))
        {
            return Err(LayoutError::BadOption { option, value, least });
        }
        if !TIGHTNESS.contains(&self.tightness) {
            return Err(LayoutError::BadTightness(self.tightness));
        }
        for (option, found) in [("sizes", self.sizes.len()), ("starts", self.starts.len())] {
            if found != 0 && found != node_count {
                return Err(LayoutError::CountMismatch { option, found, node_count });
            }
        }
        if let Some(node) = self.sizes.iter().position(|&size| !is_size(size)) {
            return Err(LayoutError::BadSize { node });
        }
        self.check_diagram(graph)?;
        let bad = self
            .starts
            .iter()
            .position(|start| start.position().is_some_and(|position| !is_in_range(position)));
        bad.map_or(Ok(()), |node| Err(LayoutError::BadPosition { node }))
    }

    fn check_diagram(&self, graph: &Graph) -> Result<(), LayoutError> {
        group::check(&self.groups, graph.node_count())?;
        let is_edge = |&[tail, head]: &[u32; 2]| {
            graph.nodes().contains(&tail)
                && (tail == head || graph.neighbours(tail).binary_search(&head).is_ok())
        };
        if let Some(arrow) = self.arrows.iter().position(|arrow| !is_edge(arrow)) {
            return Err(LayoutError::BadArrow { arrow });
        }
        let has_direction = !matches!(self.direction, Direction::Auto | Direction::None);
        if self.preset == Preset::Classic && (has_direction || !self.groups.is_empty()) {
            return Err(LayoutError::ClassicDiagram);
        }
        if has_direction && self.arrows.is_empty() && graph.edge_count() > 0 {
            return Err(LayoutError::NoArrows);
        }
        Ok(())
    }
}

pub(crate) fn is_size(size: [f64; 2]) -> bool {
    size.iter().all(|side| (0.0..=LARGEST).contains(side))
}

pub(crate) fn is_in_range(position: [f64; 2]) -> bool {
    position.iter().all(|value| value.abs() <= LARGEST)
}
