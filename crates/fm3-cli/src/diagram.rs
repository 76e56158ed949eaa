//! The flags for sizes, overlaps, groups and direction, and what a document makes of their defaults.

use std::str::FromStr;

use anyhow::{Result, bail};
use clap::Args;
use fm3::{Concession, Direction, Graph, Group, Layout, Options, Preset, Start};
use fm3_io::Document;
use fm3_io::picture::{Style, group_title_boxes, has_boxes, node_boxes};

use crate::choices::one_of;

/// The space between labelled boxes, in edge lengths: 18 points by default, for edges to pass.
const BOX_GAP: f64 = 0.25;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
#[doc(hidden)]
pub enum NodeSizes {
    /// As `drawn` if the file has sizes or labels, is a diagram, or overlaps are removed; otherwise `none`
    Auto,
    /// As pictures draw them: the file's size, or else the label's, or else a dot's
    Drawn,
    /// Nodes are points
    None,
}

impl FromStr for NodeSizes {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        clap::ValueEnum::from_str(name, false)
            .map_err(|_| format!("node sizes must be auto, drawn or none, not {name:?}"))
    }
}

// (A doc comment here would replace the command's own.)
#[derive(Debug, Args)]
#[doc(hidden)]
pub struct DiagramArgs {
    /// Keep the nodes with one value of this attribute together, or `none` [default: the file's groups]
    #[arg(long, value_name = "ATTR", help_heading = "Diagrams")]
    pub group_by: Option<String>,
    /// Which way edges point; `auto` follows `rankdir`, or goes down, for directed boxes with few cycles
    #[arg(long, default_value = "auto", help_heading = "Diagrams")]
    #[arg(value_parser = one_of(Direction::ALL, Direction::name))]
    pub direction: Direction,
    /// Move nodes apart until none overlap [default: where they have sizes or are drawn as boxes]
    #[arg(long, help_heading = "Diagrams")]
    pub remove_overlaps: bool,
    /// Leave overlaps, in a drawing without a direction or boxes for groups
    #[arg(long, conflicts_with = "remove_overlaps", help_heading = "Diagrams")]
    pub keep_overlaps: bool,
}

impl DiagramArgs {
    /// Gives `document` the groups that the layout is to show. It may have a warning about that.
    pub fn group(&self, document: &mut Document, preset: Preset) -> Result<Option<&'static str>> {
        match self.group_by.as_deref() {
            Some("none") => document.ungroup(),
            Some(_) if preset == Preset::Classic => bail!("the classic preset takes no groups"),
            Some(name) => document.group_by(name)?,
            None if preset == Preset::Classic && !document.groups().is_empty() => {
                document.ungroup();
                return Ok(Some("the classic preset does not keep groups together"));
            }
            None => {}
        }
        Ok(None)
    }

    /// The room that each node takes, or nothing for points. `options` have their preset and style.
    pub fn sizes(
        &self,
        asked: NodeSizes,
        options: &Options,
        document: &Document,
        style: &Style,
    ) -> Result<Vec<[f64; 2]>> {
        let takes_room = match asked {
            NodeSizes::Auto => {
                document.has_sizes_or_labels() || self.needs_sizes(document, style, options)
            }
            NodeSizes::Drawn => true,
            NodeSizes::None => false,
        };
        Ok(if takes_room { node_boxes(document, style)? } else { Vec::new() })
    }

    /// Whether nodes take room even in a file without sizes or labels.
    fn needs_sizes(&self, document: &Document, style: &Style, options: &Options) -> bool {
        self.remove_overlaps
            || self.has_direction()
            || options.preset != Preset::Classic
                && (has_boxes(document, style)
                    || allows_overlaps(document) == Some(false)
                    || boxes_groups(document, options))
    }

    /// Completes `options`, which have their preset, style and sizes.
    pub fn steer(&self, options: &mut Options, document: &Document, graph: &Graph, style: &Style) {
        let takes_defaults = options.preset != Preset::Classic && !options.sizes.is_empty();
        let are_boxes = takes_defaults && has_boxes(document, style);
        let has_sizes =
            || (0..document.node_count()).any(|node| document.node_size(node).is_some());
        let parts =
            || allows_overlaps(document).map_or_else(|| are_boxes || has_sizes(), |allows| !allows);
        options.remove_overlaps =
            self.remove_overlaps || takes_defaults && !self.keep_overlaps && parts();
        options.node_gap = are_boxes.then_some(BOX_GAP * options.edge_length);
        options.groups = groups(document, style);
        options.box_groups = boxes_groups(document, options);
        if self.has_direction() || self.direction == Direction::Auto && are_boxes {
            options.direction = self.direction;
            options.preferred_direction = rankdir(document);
            options.arrows = self.arrows(document, graph);
        }
    }

    fn has_direction(&self) -> bool {
        !matches!(self.direction, Direction::Auto | Direction::None)
    }

    /// The directed edges, less those that DOT frees. Where a direction is asked for and that leaves
    /// none, each edge runs from the end that the file names first.
    fn arrows(&self, document: &Document, graph: &Graph) -> Vec<[u32; 2]> {
        let constraint = document.edge_attributes().exact("constraint");
        let is_arrow = |edge: usize| {
            let is_freed = constraint.and_then(|values| values.text(edge)).is_some_and(is_false);
            document.is_edge_directed(edge) && !is_freed
        };
        let chosen = |is_chosen: &dyn Fn(usize) -> bool| -> Vec<[u32; 2]> {
            let edges = document.edges().iter().enumerate().filter(|(edge, _)| is_chosen(*edge));
            // An edge of weight zero is not in the graph.
            let attracts =
                |&[tail, head]: &[u32; 2]| graph.neighbours(tail).binary_search(&head).is_ok();
            edges.map(|(_, &ends)| ends).filter(attracts).collect()
        };
        let arrows = chosen(&is_arrow);
        if arrows.is_empty() && self.has_direction() { chosen(&|_| true) } else { arrows }
    }
}

/// Adds the document's own pins to `starts`, which may be empty. Pins that are there come first.
pub fn keep_pins(starts: &mut Vec<Start>, document: &Document) {
    if document.node_attributes().is_empty() {
        return;
    }
    for node in (0..document.node_count()).filter(|&node| document.is_pinned(node)) {
        starts.resize(document.node_count(), Start::Free);
        if !matches!(starts[node], Start::Pinned(_)) {
            starts[node] = document.position(node).map_or(starts[node], Start::Pinned);
        }
    }
}

/// What the layout gave up that its user would not expect.
pub fn concessions(layout: &Layout, options: &Options) -> Vec<String> {
    // `auto` promises a direction only as far as cycles allow.
    let is_expected = |concession: &&Concession| {
        options.direction == Direction::Auto
            && matches!(concession, Concession::DirectionToCycles(_))
    };
    layout.concessions().iter().filter(|it| !is_expected(it)).map(Concession::to_string).collect()
}

/// Drops the groups that a layout only gathered, which pictures and files would put boxes around.
pub fn drop_gathered(document: &mut Document, options: &Options) {
    if !options.box_groups {
        document.ungroup();
    }
}

/// Among communities, groups by attribute only gather.
fn boxes_groups(document: &Document, options: &Options) -> bool {
    let groups = document.groups();
    let only_gather =
        options.style == fm3::Style::Communities && groups.source_attribute().is_some();
    !groups.is_empty() && !only_gather
}

fn groups(document: &Document, style: &Style) -> Vec<Group> {
    let own = document.groups();
    if own.is_empty() {
        return Vec::new();
    }
    let group = |(index, title)| {
        let mut group = Group::new([]).with_title(title);
        group.parent = own.parent(index);
        group.node = own.node(index).map(|node| node as u32);
        group.has_title_below = document.group_look(index).has_title_below;
        group
    };
    let mut groups: Vec<Group> =
        group_title_boxes(document, style).into_iter().enumerate().map(group).collect();
    for node in (0..document.node_count()).filter(|&node| own.as_group(node).is_none()) {
        own.of_node(node).into_iter().for_each(|group| groups[group].members.push(node as u32));
    }
    groups
}

fn setting<'a>(document: &'a Document, name: &str) -> Option<&'a str> {
    Some(document.graph_attributes().exact(name)?.text(0)?.trim()).filter(|text| !text.is_empty())
}

fn rankdir(document: &Document) -> Option<Direction> {
    match setting(document, "rankdir")?.to_ascii_uppercase().as_str() {
        "TB" => Some(Direction::Down),
        "BT" => Some(Direction::Up),
        "LR" => Some(Direction::Right),
        "RL" => Some(Direction::Left),
        _ => None,
    }
}

/// DOT's `overlap`, in which all but a true value name a way to remove overlaps.
fn allows_overlaps(document: &Document) -> Option<bool> {
    let text = setting(document, "overlap")?;
    Some(["true", "yes", "1"].iter().any(|word| text.eq_ignore_ascii_case(word)))
}

fn is_false(text: &str) -> bool {
    ["false", "no", "0"].iter().any(|word| text.trim().eq_ignore_ascii_case(word))
}
