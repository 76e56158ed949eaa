//! `cargo xtask bench-diagrams`: what groups and a direction cost, and how that grows.

use std::num::NonZeroUsize;

use anyhow::Result;
use fm3::{Direction, Graph, Group, Options, Preset};
use fm3_graph::random::Random;

use crate::measure::{alternating_medians, seconds};
use crate::report::{Table, figure, grouped};
use crate::workspace;

const BOXES_PER_GROUP: usize = 100;
/// Each group holds up to this many others.
const INNER_GROUPS: usize = 6;
const ARROWS_PER_BOX: usize = 2;
/// The chance that an arrow leaves its group, and then that it goes one more level up.
const LEAVING: f64 = 0.2;

/// Time the layout of acyclic graphs of boxes in nested groups, and print a Markdown table
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The numbers of boxes; there is a group for every 100
    #[arg(long, value_name = "N,...", value_delimiter = ',', default_value = "100000,1000000")]
    boxes: Vec<NonZeroUsize>,
    /// Let arrows run to and fro between groups
    #[arg(long)]
    tangled: bool,
    /// The balance of speed and quality
    #[arg(long, default_value = "balanced")]
    preset: Preset,
    /// Report the median time of this many runs
    #[arg(long, value_name = "N", default_value = "3")]
    runs: NonZeroUsize,
}

/// Runs the benchmark.
pub fn run(args: &Args) -> Result<()> {
    let mut table =
        Table::new(["Boxes", "Groups", "Plain (s)", "Diagram (s)", "Ratio", "Growth", "Against"]);
    let mut previous = None;
    for count in args.boxes.iter().map(|count| count.get()) {
        let mut diagram = generate(count, args.tangled);
        diagram.preset = args.preset;
        let graph = Graph::from_edges(count, &diagram.arrows)?;
        let mut plain = diagram.clone();
        (plain.groups, plain.arrows, plain.direction) = (Vec::new(), Vec::new(), Direction::None);
        let mut positions = Vec::new();
        let seconds: [f64; 2] = alternating_medians(args.runs, |index| {
            seconds(|| {
                positions = fm3::layout(&graph, [&plain, &diagram][index])?.into_positions();
                Ok(())
            })
        })?;
        let heights = diagram.arrows.iter().map(|ends| ends.map(|end| positions[end as usize][1]));
        let against = heights.filter(|[tail, head]| head >= tail).count();
        table.row([
            grouped(count),
            grouped(diagram.groups.len()),
            figure(seconds[0]),
            figure(seconds[1]),
            figure(seconds[1] / seconds[0]),
            previous
                .replace(seconds[1])
                .map(|before| figure(seconds[1] / before))
                .unwrap_or_default(),
            format!("{:.3}", against as f64 / diagram.arrows.len().max(1) as f64),
        ]);
    }
    println!("{}", table.markdown());
    println!("Preset `{}`, median of {}; {}.", args.preset, args.runs, workspace::hardware());
    println!("Plain has the same boxes without overlaps, but no groups or direction.");
    Ok(())
}

/// Like the modules of a program: most arrows stay in their group, and the rest go to near ones.
fn generate(count: usize, is_tangled: bool) -> Options {
    let random = &mut Random::new(1);
    let group_count = count.div_ceil(BOXES_PER_GROUP);
    let parent = |group: usize| (group / INNER_GROUPS).checked_sub(1);
    let members = |group: usize| group * BOXES_PER_GROUP..count.min((group + 1) * BOXES_PER_GROUP);
    let mut options = Options::default();
    for index in 0..group_count {
        let mut group = Group::new(members(index).map(|node| node as u32)).with_title([60.0, 16.0]);
        group.parent = parent(index);
        options.groups.push(group);
    }
    // Arrows follow this order, and so form no cycle.
    let mut places: Vec<usize> = (0..count).collect();
    if is_tangled {
        random.shuffle(&mut places);
    }
    for node in 0..count {
        options.sizes.push([54.0 + 60.0 * random.unit(), 24.0]);
        for _ in 0..ARROWS_PER_BOX {
            let mut group = node / BOXES_PER_GROUP;
            while random.unit() < LEAVING {
                let sibling = group - group % INNER_GROUPS + random.below(INNER_GROUPS);
                let outer = parent(group).filter(|_| random.below(2) == 0);
                group = outer.unwrap_or(sibling.min(group_count - 1));
            }
            let other = members(group).start + random.below(members(group).len());
            let ends = if places[node] < places[other] { [node, other] } else { [other, node] };
            options.arrows.extend((node != other).then(|| ends.map(|end| end as u32)));
        }
    }
    (options.direction, options.remove_overlaps) = (Direction::Down, true);
    options
}
