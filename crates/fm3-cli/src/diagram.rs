//! The flags for overlaps, groups and direction, and what a document makes of their defaults.

use anyhow::{Context, Result, bail};
use clap::Args;
use fm3::{Concession, Direction, Graph, Group, Layout, Options, Preset};
use fm3_io::Document;
use fm3_io::picture::{Style, group_title_boxes, has_boxes};

use crate::choices::one_of;
use crate::report::warn;

/// The space between labelled boxes, in edge lengths: 18 points by default, for edges to pass.
const BOX_GAP: f64 = 0.25;

// (A doc comment here would replace the command's own.)
#[derive(Debug, Args)]
pub(crate) struct DiagramArgs {
    /// Keep the nodes with one value of this attribute together, or `none` [default: the file's groups]
    #[arg(long, value_name = "ATTR", help_heading = "Diagrams")]
    group_by: Option<String>,
    /// Which way edges point; `auto` follows `rankdir`, or goes down, for directed boxes with few cycles
    #[arg(long, default_value = "auto", help_heading = "Diagrams")]
    #[arg(value_parser = one_of(Direction::ALL, Direction::name))]
    direction: Direction,
    /// Move nodes apart until none overlap [default: where they have sizes or are drawn as boxes]
    #[arg(long, help_heading = "Diagrams")]
    remove_overlaps: bool,
    /// Leave overlaps, in a drawing without a direction or boxes for groups
    #[arg(long, conflicts_with = "remove_overlaps", help_heading = "Diagrams")]
    keep_overlaps: bool,
}

impl DiagramArgs {
    /// Gives `document` the groups that the layout is to show.
    pub(crate) fn group(&self, document: &mut Document, preset: Preset, file: &str) -> Result<()> {
        match self.group_by.as_deref() {
            Some("none") => document.ungroup(),
            Some(_) if preset == Preset::Classic => bail!("the classic preset takes no --group-by"),
            Some(name) => document.group_by(name).with_context(|| file.to_owned())?,
            None if preset == Preset::Classic && !document.groups().is_empty() => {
                warn(format_args!("{file}: the classic preset does not keep groups together"));
                document.ungroup();
            }
            None => {}
        }
        Ok(())
    }

    /// Whether nodes take room even in a file without sizes or labels.
    pub(crate) fn needs_sizes(
        &self,
        document: &Document,
        style: &Style,
        options: &Options,
    ) -> bool {
        self.remove_overlaps
            || self.has_direction()
            || options.preset != Preset::Classic
                && (has_boxes(document, style)
                    || allows_overlaps(document) == Some(false)
                    || boxes_groups(document, options))
    }

    /// Completes `options`, which have their preset, style and sizes.
    pub(crate) fn steer(
        &self,
        options: &mut Options,
        document: &Document,
        graph: &Graph,
        style: &Style,
    ) {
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

    pub(crate) fn warn_about(&self, layout: &Layout) {
        // `auto` promises a direction only as far as cycles allow.
        let is_expected = |concession: &&Concession| {
            !self.has_direction() && matches!(concession, Concession::DirectionToCycles(_))
        };
        layout.concessions().iter().filter(|it| !is_expected(it)).for_each(warn);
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
